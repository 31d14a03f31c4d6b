"""`iap new`: blank workbooks, the example, or an incident started from another plan."""

import shutil
from pathlib import Path

from generator.cycle.carrying import Shift
from generator.cycle.carrying_period import carry_workbooks
from generator.cycle.from_briefing import seed_from_briefing
from generator.cycle.launchers import write_launchers
from generator.cycle.period_writer import NewForm, NewPeriod
from generator.cycle.schedule import plan_cycle
from generator.errors import IapError
from generator.files import is_folder, is_present, new_folder, shipped, write_atomically
from generator.forms import all_forms
from generator.forms.declaration import PLAN_AND_PERIOD
from generator.plan.loading import load_plan
from generator.plan.period import Period
from generator.plan.plan import Plan
from generator.profiles import DEFAULT_PROFILE
from generator.profiles.profile import Profile
from generator.values.moments import Moment
from generator.values.numbers import ALL_EXCEPT
from generator.values.text import listed
from generator.workbook.collection import read_workbooks
from generator.workbook.entries import Entries
from generator.workbook.folder import FIRST_PERIOD, PeriodFolder
from generator.workbook.tab_names import label_in

STARTING_FORMS = ("200", "202", "205", "205A", "206", "207", "208", "215", "220", "230", "map")
SHARED_STEM = "incident_action_plan"
_ONE_INCIDENT_ONLY = (
    "209",
    "210",
    "211",
    "214",
    "218",
    "219",
    "233",
    "sitrep",
    "delegation",
    "demob-plan",
    "general-plan",
)


def starter_entries(
    number: str, profile: Profile, period: Period | None = None, deadline: Moment | None = None
) -> Entries:
    """What a new workbook already lists."""
    if number == "200":
        details = {
            "plan_number": "1",
            "profile": profile.label,
            "stafford_act": "Yes" if profile.stafford_act else "No",
        }
        return Entries(details, {"approvers": [{"role": role} for role in profile.approvers]})
    if number == "207":
        return Entries(tables={"positions": [{"position": title} for title in profile.positions]})
    if number == "230":
        steps = plan_cycle(profile, deadline, period)
        return Entries(tables={"meetings": [step.as_row() for step in steps if step.meeting]})
    return Entries()


def start_incident(
    incident: Path,
    profile: Profile | None = None,
    source: Path | None = None,
    deadline: Moment | None = None,
    one_workbook: bool = False,
) -> NewPeriod:
    """Write an incident's first period: blank workbooks, or those of the plan in `source` made ready for it.

    With `one_workbook`, the forms are all tabs of one file. Without it, they stay as `source` has them.
    """
    _refuse_if_in_use(incident)
    new = NewPeriod(incident / FIRST_PERIOD)
    plan = load_plan(source, needs_cover=False) if source else None
    if profile is None:
        profile = plan.profile if plan else DEFAULT_PROFILE
    if plan:
        _carry_from(new, plan)
    _add_blank_forms(new, plan, profile, deadline)
    if cover := new.entries("200"):
        cover.details["profile"] = profile.label
    if plan:
        seed_from_briefing(new, plan)
    if one_workbook:
        _gather(new)
    new.write()
    if plan:
        _copy_shared_files(plan.folder, incident)
    (incident / "logos").mkdir(exist_ok=True)
    write_launchers(incident)
    return new


def _add_blank_forms(new: NewPeriod, plan: Plan | None, profile: Profile, deadline: Moment | None) -> None:
    """Add each starting form that did not come from `plan`. They join its cover, if that is in a shared workbook."""
    for number in STARTING_FORMS:
        was_copied_unchanged = plan and any(not book.is_whole for book in plan.filled(number))
        if new.entries(number) or was_copied_unchanged:
            continue
        form = all_forms()[number]
        entries = starter_entries(number, profile, deadline=deadline)
        if number == "230" and number not in profile.required and deadline is None:
            entries = Entries()  # or the plan would print meetings that nobody has called
        if plan and plan.form("200").tabs:
            new.workbooks.append(NewForm(Path(plan.form("200").file).stem, form, entries, label=""))
        else:
            new.workbooks.append(NewForm(form.stem, form, entries))


def _gather(new: NewPeriod) -> None:
    """Make every form a part of one shared workbook."""
    for book in new.workbooks:
        if book.label is None:
            book.label = label_in(book.stem, book.form)
        book.stem = SHARED_STEM
    new.other_tabs = {SHARED_STEM: [sheet for sheets in new.other_tabs.values() for sheet in sheets]}


def _copy_shared_files(source: PeriodFolder, incident: Path) -> None:
    """Copy the old incident's logos, fonts and templates."""
    for name in ("logos", "fonts", "templates_docx"):
        if source.files(name):  # the period has its own, which have been carried with it
            continue
        for path in source.shared_files(name):
            if not is_present(incident / name / path.name):
                write_atomically(incident / name / path.name, path.read_bytes())


def copy_example(incident: Path, profile: Profile) -> Path:
    """Copy the profile's example into a new incident folder, and return the path of its latest period."""
    _refuse_if_in_use(incident)
    example = shipped(f"workbooks/{profile.example}")
    for folder in sorted(example.iterdir()):
        if not folder.is_dir() or is_present(incident / folder.name):
            continue
        with new_folder(incident / folder.name) as copy:
            shutil.copytree(folder, copy, dirs_exist_ok=True, copy_function=shutil.copyfile)
    write_launchers(incident)
    return PeriodFolder.find(incident).path


def _refuse_if_in_use(incident: Path) -> None:
    if is_folder(incident):
        folder = PeriodFolder.find(incident)
        if folder.path != incident.resolve() or folder.workbooks:
            raise IapError(
                f"{incident} already holds workbooks, and nothing in it was changed. Choose a new folder name."
            )
    elif is_present(incident):
        raise IapError(f"{incident} is a file. Choose a new folder name.")


def _carry_from(new: NewPeriod, plan: Plan) -> None:
    """Add another plan's workbooks, without what belongs only to its incident and its period."""
    carry_workbooks(new, plan, read_workbooks(plan.folder), Shift(), _ONE_INCIDENT_ONLY)
    if cover := new.entries("200"):
        for item in PLAN_AND_PERIOD:
            cover.details[item.key] = ""
        cover.details["plan_number"] = "1"
        if not plan.is_briefing:
            cover.details["incident_number"] = ""
            cover.tables["declarations"] = []
    new.attention.insert(
        0, "On the cover, type the period and the declarations, and check the incident's name and Exercise."
    )
    _note_forms_left_behind(new, plan)
    _renumber_objectives(new)


def _note_forms_left_behind(new: NewPeriod, plan: Plan) -> None:
    """Name the filled forms that belong to the old incident, and those of them that the cover still asks for."""
    if left := [number for number in _ONE_INCIDENT_ONLY if plan.has(number)]:
        new.attention.append(f"These forms belong to one incident, and were not carried over: {listed(left)}.")
    if asked_for := [number for number in left if number in plan.cover.added_forms.numbers]:
        new.attention.append(
            f"Add Forms on the cover still lists {listed(asked_for)}. Start each with iap add, or take it off the list."
        )


def _renumber_objectives(new: NewPeriod) -> None:
    """Number the objectives from 1, on the 202 and wherever another form cites them."""
    entries = new.entries("202")
    if entries is None:
        return
    objectives = entries.tables["objectives"]
    numbers = {row["number"]: str(number) for number, row in enumerate(objectives, 1) if row.get("number")}
    if all(old == number for old, number in numbers.items()):
        return
    new.attention.append(
        f"Objectives {listed(numbers)} are now {listed(numbers.values())}: a new incident starts at 1."
    )
    for row in objectives:
        if row.get("number"):
            row["number"] = numbers[row["number"]]
    for row in new.assignment_rows():
        row["objective"] = _renumbered(row.get("objective", ""), numbers)
    if matrix := new.entries("234"):
        for rows in matrix.tables.values():
            for row in rows:
                if row.get("objective"):
                    row["objective"] = _renumbered(row["objective"], numbers)


def _renumbered(objectives: str, numbers: dict[str, str]) -> str:
    """An assignment's Objective cell, with the new number for each old one."""
    typed = [old for old in objectives.removeprefix(ALL_EXCEPT).split(", ") if old[:1].isdigit()]
    new = ", ".join(numbers[old] for old in typed if old in numbers)
    if objectives.startswith(ALL_EXCEPT):
        return ALL_EXCEPT + new if new else "All"
    return new if typed else objectives
