"""The words that we put in a workbook ourselves, which must be told from what staff type there."""

import re
from functools import cache
from importlib import resources

from generator.forms.declaration import Form
from generator.values.text import clean
from generator.workbook.grid import Sheet

INSTRUCTIONS_SHEET = "Instructions"
INSTRUCTIONS_MARK = "How to fill in"  # how the first cell of that sheet starts
FRONT_TITLE = "Incident Action Plan: forms in this workbook"
FRONT_NOTES = (
    "Click the name of a tab to go there, and fill in the cover first. For another form, run iap add with its number.",
    "Type in the shaded cells. A required cell turns orange while it is blank. Type TBD where you do not know yet.",
    "Keep the form's number in each tab's name. Save the workbook before the plan is checked or built.",
)
TIPS_HEADING = "Tips for this form"
FRONT_HEADINGS = ("Form", "Who fills it in", "Tabs")
LISTS_SHEET = "IAP Lists"
LISTS_TITLE = "Choices for the drop-downs. IAP Generator writes this sheet, and nothing on it prints."
DETAILS_HEADINGS = ("Field", "Value", "Help")
EXAMPLE_NOTE = "This is an invented example. Every name, number and place in it is made up."
_OBJECTIVE_NOTE = re.compile(r"The next free objective number is \d+\.")
_GENERAL_TIPS = (
    "Type in the shaded cells. A heading with * is required. Click a cell for a hint.",
    "A required cell turns orange while it is blank. A drop-down of this incident's names takes any other text too.",
    "Type TBD, N/A or UNK where you do not know yet.",
    "You may add rows, columns and sheets. What you add under your own headings is kept, but does not print.",
    "Save the workbook before the plan is checked or built.",
)


def sheet_title(form: Form, sheet_name: str) -> str:
    """The text in the first cell of a form's sheet."""
    return f"{form.name}: {sheet_name}"


def sheet_note(form: Form) -> str:
    """The line under each title in a form's own workbook."""
    return f"{who_fills_it_in(form)} * means required. Tips are on the {INSTRUCTIONS_SHEET} sheet."


def tab_note(form: Form, has_front: bool) -> str:
    """The line under each title in a shared workbook."""
    way_back = " Click here for the list of forms." if has_front else ""
    return f"{who_fills_it_in(form)} * means required. Tips are on this form's Details tab.{way_back}"


def instructions_title(form: Form) -> str:
    return f"{INSTRUCTIONS_MARK} {form.name}"


def who_fills_it_in(form: Form) -> str:
    return f"Who fills it in: {form.prepared_by}."


def tips_by_heading(form: Form) -> dict[str, list[str]]:
    return {
        "This form": [f"• {tip}" for tip in form.tips],
        "Every workbook": [f"• {tip}" for tip in _GENERAL_TIPS],
    }


def is_front_tab(sheet: Sheet) -> bool:
    """Whether a sheet is our list of the forms in a shared workbook, whatever it is now called."""
    return _starts_with(sheet, FRONT_TITLE)


def is_lists_sheet(sheet: Sheet) -> bool:
    """Whether a sheet is our hidden one of choices, whatever it is now called."""
    return _starts_with(sheet, LISTS_TITLE)


def without_lists(sheets: list[Sheet]) -> list[Sheet]:
    """All but our hidden sheet of choices, which is no part of what a workbook says."""
    return [sheet for sheet in sheets if not is_lists_sheet(sheet)]


def _starts_with(sheet: Sheet, title: str) -> bool:
    """Whether `title` is a cell in one of the first three filled rows."""
    first_rows = [sheet.rows[number] for number in sorted(sheet.rows)[:3]]
    return any(cell.text == title for row in first_rows for cell in row.values())


def is_our_wording(text: str, form: Form) -> bool:
    """Whether a cell says just what this release, or an earlier one, writes in the form's workbook."""
    return text in _wording_of(form) or text in _released_wording() or bool(_OBJECTIVE_NOTE.fullmatch(text))


@cache
def _wording_of(form: Form) -> frozenset[str]:
    texts = [*DETAILS_HEADINGS, EXAMPLE_NOTE, sheet_note(form), instructions_title(form), who_fills_it_in(form)]
    texts += [sheet_title(form, name) for name in form.sheet_names]
    texts += [TIPS_HEADING, tab_note(form, has_front=True), tab_note(form, has_front=False)]
    texts += [item.help for item in form.details]
    for heading, tips in tips_by_heading(form).items():
        texts += [heading, *tips]
    return frozenset(map(clean, texts))


@cache
def _released_wording() -> frozenset[str]:
    listing = resources.files("generator.workbook").joinpath("released_wording.txt").read_text(encoding="utf-8")
    return frozenset(line for line in listing.splitlines() if not line.startswith("# "))
