from generator.importing.mapping import (
    Detail,
    OfficialForm,
    Rows,
    grid,
    heading,
    preparer,
)

OFFICIAL = OfficialForm(
    "210",
    (
        *heading("1 Incident Name_17"),
        Rows(
            "3 to 7. Status Changes",
            "changes",
            grid(
                28,
                resource_identifier="3 Resource NumberRow{n}",
                new_status="4 New Status Available Assigned OSRow{n}",
                from_="5 From Assignment and StatusRow{n}",
                to="6 To Assignment and StatusRow{n}",
                time="7 Time and Date of ChangeRow{n}",
                date="7 Time and Date of ChangeRow{n}_2",
            ),
        ),
        Detail("8. Comments", "comments", "8 Comments"),
        *preparer(9, "9 Prepared by Name_3", "PositionTitle_11", "DateTime_13"),
    ),
)
