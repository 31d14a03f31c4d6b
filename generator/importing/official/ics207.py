from generator.importing.mapping import (
    Caption,
    OfficialForm,
    Rows,
    RowSources,
    heading,
    page_number,
    preparer,
)
from generator.importing.positions import ADD_BY_HAND, add_missing_superiors, post, titled_row
from generator.importing.transcript import Transcript

_OPERATIONS = "Operations Section Chief"
_PLANNING = "Planning Section Chief"
_FINANCE = "Finance/Administration Section Chief"


def _uncaptioned(name: str, superior: str) -> RowSources:
    return {"box": name, "reports_to": Caption(superior)}


def _arrange(transcript: Transcript) -> None:
    """Divide each box that has no caption into a title and a name."""
    rows = []
    for row in transcript.rows("positions"):
        if "box" not in row:
            rows.append(row)
        elif titled := titled_row(row["box"], row["reports_to"].text):
            rows.append(titled)
        else:
            transcript.leave(row["box"], ADD_BY_HAND)
    transcript.tables["positions"] = rows
    add_missing_superiors(transcript, "positions")


OFFICIAL = OfficialForm(
    "207",
    (
        *heading("1 Incident Name_11"),
        Rows(
            "3. Organization Chart",
            "positions",
            (
                post("Incident Commander", "Incident Commanders_2"),
                post("Liaison Officer", "Liaison Officer_3"),
                post("Safety Officer", "Safety Officer_4"),
                post("Public Information Officer", "Public Information Officer_2"),
                post(_OPERATIONS, "Operations Section ChiefRow1"),
                post("Staging Area Manager", "Staging Area Manager"),
                *(_uncaptioned(f"undefined_{number}", _OPERATIONS) for number in (27, 28, 29, 30)),
                post(_PLANNING, "Planning Section Chief_3"),
                post("Resources Unit Leader", "Resources Unit Ldr"),
                post("Situation Unit Leader", "Situation Unit Ldr"),
                post("Documentation Unit Leader", "Documentation Unit Ldr"),
                post("Demobilization Unit Leader", "Demobilization Unit Ldr"),
                _uncaptioned("undefined_31", _PLANNING),
                post("Logistics Section Chief", "Logistics Section Chief_2"),
                post("Support Branch Director", "Support Branch Dir"),
                post("Supply Unit Leader", "Supply Unit Ldr"),
                post("Facilities Unit Leader", "Facilities Unit Ldr"),
                post("Ground Support Unit Leader", "Ground Spt Unit Ldr"),
                post("Service Branch Director", "Service Branch Dir"),
                post("Communications Unit Leader", "Comms Unit Ldr"),
                post("Medical Unit Leader", "Medical Unit Ldr"),
                post("Food Unit Leader", "Food Unit Ldr"),
                post(_FINANCE, "FinanceAdmin Section Chief"),
                post("Time Unit Leader", "Time Unit Ldr"),
                post("Procurement Unit Leader", "Procurement Unit Ldr"),
                post("Compensation/Claims Unit Leader", "CompClaims Unit Ldr"),
                post("Cost Unit Leader", "Cost Unit Ldr"),
                _uncaptioned("undefined_32", _FINANCE),
            ),
        ),
        *preparer(4, "4 Prepared by Name_2", "PositionTitle_9", "DateTime_11"),
        page_number("IAP Page_6"),
    ),
    _arrange,
)
