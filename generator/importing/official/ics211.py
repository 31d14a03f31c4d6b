from generator.importing.mapping import (
    Detail,
    Joined,
    OfficialForm,
    Rows,
    Ticks,
    grid,
    names_in,
    preparer,
)

_LOCATIONS = ("Base", "Staging Area", "ICP", "Helibase", "Other")
_MISNAMED = {
    "R1 State 1": "R1 State",
    "R2 Category 2": "R2 Category",
    "R1 Order Request Row1": "R1 Order Request",
    "R7 Order Request Row7": "R7 Order Request",
}
_ROWS = grid(
    8,
    _MISNAMED,
    state="R{n} State {n}",
    agency="R{n} Agency {n}",
    category="R{n} Category {n}",
    kind="R{n} Kind {n}",
    type="R{n} Type {n}",
    resource_identifier="R{n} Resource Name or ID {n}",
    st_or_tf="R{n} ST or TF {n}",
    order_request_number="R{n} Order Request Row{n}",
    date_time_check_in="R{n} Date/Time Check In {n}",
    leader="R{n} Leader's Name {n}",
    persons="R{n} Total Personnel {n}",
    contact="R{n} Incident Contact {n}",
    home_unit="R{n} Home Unit {n}",
    departure_point="R{n} Departure Point {n}",
    method_of_travel="R{n} Method of Travel {n}",
    incident_assignment="R{n} Incident Assignment {n}",
    other_qualifications="R{n} Other Qualifications {n}",
    data_provided="R{n} Date Resources to Unit {n}",
)


def _names_in_the_booklet() -> dict[str, str]:
    """The mapped name of each field in FEMA's booklet of all the forms, where names do not start with the row."""
    names = {"1 Incident Name_18": "1 Incident Name", "2 Incident Number_9": "2 Incident Number", "State 1": "R1 State"}
    for number, row in enumerate(_ROWS, 1):
        for source in row.values():
            (name,) = names_in(source)
            _, _, without_row = name.partition(" ")
            names[without_row] = name
        (order_request,) = names_in(row["order_request_number"])
        names[f"6 Order Request Row{number}"] = order_request
    return names


OFFICIAL = OfficialForm(
    "211",
    (
        Detail("1. Incident Name", "incident_name", "1 Incident Name"),
        Detail("2. Incident Number", "incident_number", "2 Incident Number"),
        Detail(
            "3. Check-In Location",
            "check_in_location",
            Ticks(tuple(f"Check-In Location - {place}" for place in _LOCATIONS), _LOCATIONS),
        ),
        Detail("4. Start Date/Time", "start_date_time", Joined(("Start Date", "Start Time"))),
        Rows(
            "5 to 16. Check-In Information",
            "check_ins",
            _ROWS,
        ),
        *preparer(17, "Name", "PositionTitle_12", "Date/Time"),
    ),
    other_names=_names_in_the_booklet(),
)
