from generator.importing.mapping import (
    Detail,
    OfficialForm,
    Rows,
    grid,
    heading,
    preparer,
)

OFFICIAL = OfficialForm(
    "214",
    (
        *heading("1 Incident Name_19"),
        Detail("1. Incident Name", "incident_name", "1 Incident Name_20"),
        Detail("3. Name", "name", "3 Name"),
        Detail("4. ICS Position", "ics_position", "4 ICS Position"),
        Detail("5. Home Agency", "home_agency", "5 Home Agency and Unit"),
        Rows(
            "6. Resources Assigned",
            "resources",
            grid(
                8,
                {"NameRow7_3": "NameRow7", "NameRow8_3": "NameRow8"},
                name="NameRow{n}_3",
                ics_position="ICS PositionRow{n}",
                home_agency="Home Agency and UnitRow{n}",
            ),
        ),
        Rows(
            "7. Activity Log",
            "activities",
            grid(24, date_time="DateTimeRow{n}", notable_activities="Notable ActivitiesRow{n}"),
        ),
        Rows(
            "7. Activity Log (continuation)",
            "activities",
            (
                *grid(24, date_time="DateTimeRow{n}_2", notable_activities="Notable ActivitiesRow{n}_2"),
                *grid(36, first=25, date_time="DateTimeRow{n}", notable_activities="Notable ActivitiesRow{n}"),
            ),
        ),
        *preparer(8, "8 Prepared by Name", "PositionTitle_15", "DateTime_15"),
        *preparer(8, "8 Prepared by Name_2", "PositionTitle_16", "DateTime_16"),
    ),
    label_key="name",
)
