"""The pages of the manual that are made from the code: forms, rules and checklists."""

from collections.abc import Iterable, Sequence

from generator.checks import RULE_GROUPS
from generator.checks.checklist import CHECKLIST, ChecklistLine
from generator.documents.contents.common import header_context
from generator.forms import all_forms
from generator.forms.declaration import Carry, Field, Form
from generator.output.loose_pages import blank_documents
from generator.plan.loading import empty_plan
from generator.profiles import DEFAULT_PROFILE, PROFILES
from generator.values.text import joined

_NOTICE = "<!-- Written by python -m tools.regenerate. Change the code, not this page. -->"
_CARRY = {Carry.KEEP: "kept", Carry.CLEAR: "cleared", Carry.SHIFT: "moved on"}
# The columns of a form's page, and what each means.
_COLUMNS = {
    "Label": "The label or heading in the workbook. If it is bold, you must fill it in",
    "Key": "The name to use in [your own template](templates.md). Otherwise you can ignore it",
    "Holds": "The kind of value to type, or the choices",
    "Hint": "Advice on what to type",
    "Also read as": "Other labels that mean the same, if you use a workbook of your own",
    "Next period": "Whether `iap next` keeps the value, clears it, or moves its date on with the period",
}


def reference_pages() -> dict[str, str]:
    forms = {f"docs/forms/{form.number.lower()}.md": _form_page(form) for form in all_forms().values()}
    return {"docs/forms.md": _forms_index(), "docs/rules.md": _rules(), "docs/checklists.md": _checklists(), **forms}


def _page(title: str, *blocks: str) -> str:
    return "\n\n".join((_NOTICE, f"# {title}", *filter(None, blocks))) + "\n"


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = (headings, ["---"] * len(headings), *rows)
    return "\n".join(f"| {' | '.join(cell.replace('|', '/') for cell in line)} |" for line in lines)


def _code(names: Iterable[str]) -> str:
    return joined(*(f"`{name}`" for name in names))


def _forms_index() -> str:
    rows = (
        (
            f"[{form.number}](forms/{form.number.lower()}.md)",
            form.title,
            form.prepared_by,
            *(p.place_of(form.number) for p in PROFILES.values()),
        )
        for form in all_forms().values()
    )
    orders = (f"- `{name}`: {joined(*profile.order)}, attachments." for name, profile in PROFILES.items())
    return _page(
        "Forms",
        "Click a form's number to see the labels of its workbook and the tags of its template. The last two columns "
        "say what each kind of plan does with the form:",
        "- **Required:** the plan is a draft without it.\n"
        "- **Optional:** it is in the plan if you fill it in.\n"
        "- **Working:** it prints in the `working` folder, and is in the plan only if you name it under Add Forms on "
        "the cover workbook.",
        _table(("Form", "Title", "Prepared by", *(f"{p.label} plan" for p in PROFILES.values())), rows),
        "## Order of assembly",
        "\n".join(orders),
        "To change the order, list forms or attachments under Form Order on the cover workbook. They come straight "
        "after the cover, and the rest follow in the usual order.",
        "## Reading a form's page",
        _table(("Column", "What it tells you"), _COLUMNS.items()),
    )


def _fields(fields: Iterable[Field], carry: Carry = Carry.KEEP) -> str:
    rows = (
        (
            f"**{item.label}**" if item.required else item.label,
            f"`{item.key}`",
            joined(*item.kind.choices) + ", or other text" * (item.kind.name == "choice or text") or item.kind.name,
            item.hint,
            item.also.replace("|", "; "),
            _CARRY[item.carry if carry is Carry.KEEP else carry],
        )
        for item in fields
    )
    return _table(list(_COLUMNS), rows)


def _form_page(form: Form) -> str:
    several = "A period may have several of these workbooks." if form.many else "A period has only one."
    stays = "" if form.carried else " It is not carried into the next period."
    layout = f"Adapted from {form.adapted_from}." if form.adapted_from else "Laid out after the NIMS ICS forms booklet."
    sheets = [
        block
        for table in form.tables
        for block in (f"## Sheet: {table.name} (`{table.key}`)", _fields(table.workbook_columns, table.carry))
    ]
    return _page(
        form.name,
        f"Workbook: `{form.file_name}`. Prepared by: {form.prepared_by}. {several}{stays}",
        " ".join(filter(None, (layout * (form.number != "map"), form.derived))),
        "\n".join(f"- {tip}" for tip in form.tips),
        "Bold labels are required. [Forms](../forms.md#reading-a-forms-page) explains the columns below.",
        "## Sheet: Details",
        _fields(item for item in form.details if item.offered),
        *sheets,
        *(_template(form) if form.number != "map" else ()),
    )


def _template(form: Form) -> tuple[str, str]:
    documents = [document for profile in PROFILES.values() for document in blank_documents([form], profile)]
    own = {
        *header_context(empty_plan(DEFAULT_PROFILE)),
        "credit",
        *(item.key for item in form.details),
        *(t.key for t in form.tables),
    }
    extra = sorted({key for document in documents for key in document.context} - own)
    names = _code(dict.fromkeys(f"{document.template}.docx" for document in documents))
    more = f" It may also use {_code(extra)}." if extra else ""
    return "## Template", f"{names} may use the keys above and the [common tags](../templates.md).{more}"


def _rules() -> str:
    blocks = [
        block
        for heading, rules in RULE_GROUPS.items()
        for block in (
            f"## {heading}",
            _table(
                ("Rule", "What it asks, and why", "Example of a finding", "Source"),
                (
                    (f"`{one.name}`<br>{one.standing}", f"{one.what} {one.why}", one.example, one.source)
                    for one in rules
                ),
            ),
        )
    ]
    return _page(
        "Rules",
        "Each check that the program makes is a rule, and every finding gives its rule's name. Look that name up "
        "here, or run a command such as `iap rules map-missing`.",
        "Beneath each name is the rule's level. An error makes the plan a draft until it is corrected or "
        "[waived](building.md#waivers). A warning is only advice. In a form that the plan takes nothing from, an error "
        "is reported as a warning. Your team can [change a rule's level](building.md#your-teams-own-rules).",
        'Under Source, "Guide" means FEMA\'s Incident Action Planning Guide (2015).',
        *blocks,
    )


def _how(line: ChecklistLine) -> str:
    how = _code(line.rules) or "For a person"
    return f"{how}, where `{line.goes_with}` is on" if line.goes_with else how


def _checklists() -> str:
    blocks = [
        block
        for section in CHECKLIST
        for block in (
            f"## {section.title}",
            f"Source: {section.source}.",
            _table(("Line", "Checked by"), ((line.text, _how(line)) for line in section.lines)),
        )
    ]
    outcomes = (
        ("Passed", "`passed`", "Every rule of the line ran, and found nothing"),
        ("Failed", "`failed`", "One of the line's rules found an error"),
        ("Warning", "`warning`", "One of the line's rules gave a warning"),
        ("Waived", "`waived`", "All its findings are waived"),
        ("Off", "`off`", "The profile or the team's Rules sheet turns its rule off"),
        ("Not applicable", "`not-applicable`", "There is nothing to judge, as when an optional form is not used"),
        ("Not checked", "`not-checked`", "A form that it needs is missing or unreadable, or only a build can check it"),
        ("An empty box", "`person`", "A person must judge it"),
    )
    return _page(
        "Checklists",
        "These are the checklists of FEMA's Incident Action Planning Guide (2015), in our own words. The program "
        "checks most lines with its [rules](rules.md), and leaves the others for a person.",
        "Each build writes `qa-checklist.pdf`, which gives one of these outcomes for each line. If a line was not "
        "checked, it also says why. `--json` gives the same information to other programs.",
        _table(("On the checklist", "In JSON", "Means"), outcomes),
        *blocks,
    )
