from generator.forms.ics221 import SIGN_OFFS
from generator.importing.mapping import (
    Caption,
    Detail,
    Joined,
    OfficialForm,
    Rows,
    RowSources,
    Unplaced,
    preparer,
    tick,
    yes_or_no,
)

_FINANCE = "FINANCE/ADMINISTRATION SECTION"
_OTHER = "Other Section/Staff"
_PLANNING = "Planning Section"


def _printed_row(unit: str, box: str, remarks: str, name: str) -> RowSources:
    """The sign-off of a unit whose name is printed on the form."""
    return {"unit": Caption(unit), "required": tick(f"Check Box {box}"), "remarks": remarks, "name": name}


def _typed_row(section: str, unit: str, box: str, remarks: str, name: str) -> RowSources:
    """A spare sign-off in a section, whose unit is typed in the field `unit`."""
    return {**_printed_row("", box, remarks, name), "unit": unit, "section": Caption(section)}


OFFICIAL = OfficialForm(
    "221",
    (
        Detail("1. Incident Name", "incident_name", "1 Incident Name_25"),
        Detail("2. Incident Number", "incident_number", "2 Incident Number_12"),
        Detail("3. Planned Release", "planned_release", Joined(("Planned Release Date", "Planned Release Time"))),
        Detail("4. Resource or Personnel Released", "resource_released", "4 Resource or Personnel Released"),
        Detail("5. Order Request Number", "order_request_number", "5 Order Request Number"),
        Unplaced("6. Beside the heading Unit/Manager", "UnitManager"),
        Unplaced("6. Beside the heading Unit/Leader", "UnitLeader"),
        Rows(
            "6. Resource or Personnel",
            "sign_offs",
            (
                *(_printed_row(unit, unit, f"Remarks{unit}", f"Name {unit}") for unit in SIGN_OFFS["Logistics"]),
                _typed_row(
                    "Logistics", "Logistics Section, Unit Manager - Undefined", "Blank", "RemarksRow6_3", "Name Row6"
                ),
                _printed_row("Time Unit", "Time Unit 1", f"{_FINANCE} Remarks Row 1_3", f"{_FINANCE} Name Row 1_2"),
                _typed_row(
                    "Finance/Administration",
                    "Time UnitRow1",
                    "Time Unit 2",
                    f"{_FINANCE} RemarksRow2_3",
                    f"{_FINANCE} Name Row2",
                ),
                _typed_row(
                    "Finance/Administration",
                    "Time UnitRow2",
                    "Time Unit 3",
                    f"{_FINANCE} RemarksRow3_3",
                    f"{_FINANCE} Name Row3",
                ),
                _typed_row(
                    "Other", f"{_OTHER} UnitOtherRow1", f"{_OTHER} 1", f"{_OTHER} RemarksRow1_3", f"{_OTHER} Name Row1"
                ),
                _typed_row(
                    "Other",
                    f"{_OTHER} UnitOtherRow2",
                    f"{_OTHER} 2",
                    f"{_OTHER} RemarksRow2_4",
                    f"{_OTHER} Name Row2_2",
                ),
                _typed_row(
                    "Planning",
                    f"{_PLANNING} UnitLeaderRow1",
                    f"{_PLANNING} Unit Leader 1",
                    f"{_PLANNING} RemarksRow1_4",
                    f"{_PLANNING} Name Row1_2",
                ),
                *(
                    _printed_row(
                        unit, f"{_PLANNING} Unit Leader {row}", f"{_PLANNING} Remarks{unit}", f"{_PLANNING} Name {unit}"
                    )
                    for row, unit in enumerate(SIGN_OFFS["Planning"], 2)
                ),
            ),
        ),
        Detail("7. Remarks", "remarks", "7 Remarks"),
        Detail("8. Room Overnight", "room_overnight", yes_or_no("Room Overnight Yes", "Room Overnight No")),
        Detail("8. Estimated Time of Departure", "estimated_departure", "Estimated Time of Departure"),
        Detail("8. Actual Release", "actual_release", "Actual Release DateTime"),
        Detail("8. Destination", "destination", "Destination"),
        Detail("8. Estimated Time of Arrival", "estimated_arrival", "Estimated Time of Arrival"),
        Detail("8. Travel Method", "travel_method", "Travel Method"),
        Detail("8. Contact While Traveling", "contact_while_traveling", "Contact Information While Traveling"),
        Detail("8. Manifest", "manifest", yes_or_no("Manifest Yes", "Manifest No")),
        Detail("8. Manifest Number", "manifest_number", "Number"),
        Detail("8. Area/Agency/Region Notified", "region_notified", "AreaAgencyRegion Notified"),
        Detail(
            "9. Reassignment", "reassigned", yes_or_no("Reassignment Information: Yes", "Reassignment Information: No")
        ),
        Detail("9. Reassignment", "reassignment_incident_name", "Incident Name_18"),
        Detail("9. Reassignment", "reassignment_incident_number", "Incident Number_6"),
        Detail("9. Reassignment", "reassignment_location", "Location_3"),
        Detail("9. Reassignment", "reassignment_order_number", "Order Request Number_2"),
        *preparer(10, "10 Prepared by Name", "PositionTitle_23", "DateTime_20"),
        Unplaced("Beside the form's number", "ICS 221"),
    ),
    label_key="resource_released",
)
