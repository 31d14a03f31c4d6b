import re

from generator.forms import all_forms
from generator.importing.mapping import (
    Caption,
    Joined,
    OfficialForm,
    Rows,
    RowSources,
    grid,
    heading,
    page_number,
    preparer,
)
from generator.importing.positions import (
    ADD_BY_HAND,
    add_missing_superiors,
    add_position,
    division_or_group,
    is_designator,
    is_ics_title,
    names_its_kind,
    post,
    with_kind,
)
from generator.importing.transcript import Answer, Answers, Transcript, text_of
from generator.values.text import has_phrase, is_known, quoted
from generator.values.units import ROMAN

_OPERATIONS = "Operations Section Chief"
_AIR = "Air Operations Branch Director"
_FINANCE = "Finance/Adminsitration Section"  # as the PDF spells it
_MISNAMED = {"DivisionGroup Identifier 1": "Division/Group Identifier 1"}
_UNITS_IN_A_BRANCH = 5
_PERSON = re.compile(r"\b[A-Z]\. ?\w|\(")  # an initial, or a note such as (T) or (Night)


def _both(name: str, left: int = 1) -> Joined:
    """The two boxes of a line in the Operations Section, as a person each."""
    return Joined((f"{name} {left}", f"{name} {left + 1}"), "\n")


def _line(kind: str, beside: str, name: str | Joined) -> RowSources:
    """A line whose title depends on what is typed in the box beside the name.

    `kind` is commander, specialist, staging, branch or unit, or else the superior of a line with no caption.
    """
    return {"line": Caption(kind), "beside": beside, "name": name}


def _branch(number: int) -> list[RowSources]:
    """The lines of the form's first, second or third branch: its director, and its divisions and groups."""
    left = 2 * number - 1  # each branch has a left box and a right one
    director = {
        **_line("branch", f"Branch Director {left}", f"Branch Director {left + 1}"),
        "deputy": _both("Branch Director Deputy", left),
    }
    units = grid(
        _UNITS_IN_A_BRANCH * number,
        _MISNAMED,
        first=_UNITS_IN_A_BRANCH * (number - 1) + 1,
        line=Caption("unit"),
        beside="DivisionGroup Identifier {n}",
        name="DivisionGroup Name {n}",
    )
    return [{**row, "branch": Caption(ROMAN[number - 1])} for row in (director, *units)]


def _arrange(transcript: Transcript) -> list[Transcript]:
    """Move the positions to a transcript of the 207, from which the 203 is printed."""
    chart = Transcript(all_forms()["207"], list(transcript.files), dict(transcript.details))
    directors: dict[str, Answer] = {}
    for row in transcript.tables.pop("positions", []):
        line = row.pop("line", None)
        branch = row.pop("branch", None)
        if line and branch and line.text == "branch":
            _title_director(row, branch, chart)
            directors[branch.text] = row["position"]
        elif line:
            _title_line(row, line)
            if branch and branch.text in directors:
                row["reports_to"] = directors[branch.text]
        if "position" in row:
            add_position(chart.rows("positions"), row)
        else:
            chart.leave(row.get("name"), ADD_BY_HAND)
    add_missing_superiors(chart, "positions")
    return [chart]


def _place_named(row: Answers, kind: str) -> Answer | None:
    """The branch or staging area in the left box. The form gives them no box, so that one may hold a person."""
    left = row.pop("beside", None)
    if left is None or is_designator(left.text) or has_phrase(left.text, kind):
        return left
    has_second_name = any(character.isalpha() for character in text_of(row, "name"))
    if has_second_name and not _PERSON.search(left.text):
        return left
    row["name"] = left.reworded(f"{left.text}\n{text_of(row, 'name')}".strip())
    return None


def _title_director(row: Answers, numeral: Answer, chart: Transcript) -> None:
    """Give a branch director's row its title: by the branch's name if one is typed, or else by `numeral`."""
    branch = _place_named(row, "branch")
    title = f"{with_kind((branch or numeral).text, 'Branch')} Director"
    if not branch:
        chart.notes.append(f"The 203 gives a branch no name, so its director is the {title}. Correct that if need be.")
    elif not is_designator(branch.text) and not names_its_kind(branch.text):
        chart.notes.append(f"{quoted(branch.text)}, beside a Branch Director, was taken for the name of the branch.")
    row["position"] = numeral.reworded(title)
    row.setdefault("name", numeral.reworded("TBD"))  # a position with no name would not print


def _title_line(row: Answers, line: Answer) -> None:
    """Give the row its title, if there is one to give."""
    beside = _place_named(row, "staging") if line.text == "staging" else row.pop("beside", None)
    typed = " ".join(beside.text.split()) if beside else ""
    title = typed
    if line.text == "unit":
        if not has_phrase(typed, "supervisor"):
            title = f"{division_or_group(typed)} Supervisor" if is_known(typed) else ""
    elif line.text == "staging":
        place = re.sub(r"(?i)\bstaging(?: area)?\b", "", typed).strip()
        title = f"Staging Area {place} Manager" if is_designator(place) else f"{place} Staging Area Manager".strip()
    elif line.text == "commander":
        if not is_ics_title(typed):
            title = "Incident Commander"
            if beside:  # an agency, or the rest of a name
                name = text_of(row, "name")
                row["name"] = beside.reworded(f"{name} ({typed})" if name else typed)
    elif line.text == "specialist":
        if not is_ics_title(typed):
            specialty = re.sub(r"(?i) ?(?:technical )?specialist$", "", typed)
            title = f"{specialty} Technical Specialist".strip()
    else:
        row["reports_to"] = line
    if title:
        row["position"] = line.reworded(title)
        row.setdefault("name", line.reworded("TBD"))
    elif beside:
        row["name"] = beside.reworded(f"{typed} {text_of(row, 'name')}".strip())


OFFICIAL = OfficialForm(
    "203",
    (
        *heading("1 Incident Name"),
        Rows(
            "3. Incident Commanders and Command Staff",
            "positions",
            (
                post("Incident Commander", "ICUCs", deputy="Deputy_2"),
                _line("commander", "ICUCsRow1", "3 Incident Commanders and Command StaffRow2"),
                _line("commander", "ICUCsRow2", "3 Incident Commanders and Command StaffRow3"),
                post("Safety Officer", "Safety Officer_3"),
                post("Public Information Officer", "Public Info Officer"),
                post("Liaison Officer", "Liaison Officer_2"),
            ),
        ),
        Rows(
            "4. Agency/Organization Representatives",
            "representatives",
            grid(6, agency="AgencyOrganizationRow{n}", name="NameRow{n}"),
            runs_on=("name",),
        ),
        Rows(
            "7. Operations Section",
            "positions",
            (
                post(_OPERATIONS, _both("Operations Section Chief"), deputy=_both("Operations Section Deputy")),
                _line(_OPERATIONS, "Operations Section Alternate", _both("Operations Section Alternate")),
                _line("staging", "Operations Section Staging Area 1", "Operations Section Staging Area 2"),
                *_branch(1),
                *_branch(2),
                *_branch(3),
                post(_AIR, "Air Ops Branch Dir"),
                _line(_AIR, "Air Ops Branch Director 2", "Air Operations BranchDirector 2"),
                _line(_AIR, "Air Ops Branch Director 3", "Air Operations Branch Director 3"),
            ),
        ),
        Rows(
            "5. Planning Section",
            "positions",
            (
                post("Planning Section Chief", "Planning Section Chief", deputy="Planning Section Deputy"),
                post("Resources Unit Leader", "Planning Section Resources Unit"),
                post("Situation Unit Leader", "Planning Section Situation Unit"),
                post("Documentation Unit Leader", "Planning Section Documentation Unit"),
                post("Demobilization Unit Leader", "Planning Section Demobilization Unit"),
                post("Technical Specialist", "Planning Section Technical Specialists"),
                _line("specialist", "Technical SpecialistsRow1", "5 Planning SectionRow8"),
                _line("specialist", "Technical SpecialistsRow2", "5 Planning SectionRow9"),
                _line("specialist", "Technical SpecialistsRow3", "5 Planning SectionRow10"),
            ),
        ),
        Rows(
            "6. Logistics Section",
            "positions",
            (
                post("Logistics Section Chief", "Logistics Section Chief", deputy="Logistics Section Deputy"),
                post("Support Branch Director", "Support Branch Director"),
                post("Supply Unit Leader", "Support Branch Supply Unit"),
                post("Facilities Unit Leader", "Support Branch Facilities Unit"),
                post("Ground Support Unit Leader", "Support Branch Ground Support Unit"),
                post("Service Branch Director", "Service Branch Director"),
                post("Communications Unit Leader", "Service Branch Communications Unit"),
                post("Medical Unit Leader", "Service Branch Medical Unit"),
                post("Food Unit Leader", "Service Branch Food Unit"),
            ),
        ),
        Rows(
            "8. Finance/Administration Section",
            "positions",
            (
                post("Finance/Administration Section Chief", f"{_FINANCE} Chief", deputy=f"{_FINANCE} Deputy"),
                post("Time Unit Leader", f"{_FINANCE} Time Unit"),
                post("Procurement Unit Leader", f"{_FINANCE} Procurement Unit"),
                post("Compensation/Claims Unit Leader", f"{_FINANCE} CompClaims Unit"),
                post("Cost Unit Leader", f"{_FINANCE} Cost Unit"),
            ),
        ),
        *preparer(9, "9 Prepared by Name", "PositionTitle_6", "DateTime_6"),
        page_number("IAP Page_2"),
    ),
    _arrange,
)
