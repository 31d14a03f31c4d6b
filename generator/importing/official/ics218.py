from generator.importing.mapping import (
    Detail,
    Joined,
    OfficialForm,
    Rows,
    grid,
    preparer,
)

OFFICIAL = OfficialForm(
    "218",
    (
        Detail("1. Incident Name", "incident_name", "1 Incident Name_22"),
        Detail("2. Incident Number", "incident_number", "2 Incident Number_11"),
        Detail("3. Date/Time Prepared", "date_time_prepared", Joined(("Date", "Time"))),
        Detail("4. Vehicle/Equipment Category", "category", "4 VehicleEquipment Category"),
        Rows(
            "5. Vehicle/Equipment Information",
            "vehicles",
            grid(
                12,
                order_request_number="Order Request NumberRow{n}",
                incident_id="Incident ID NoRow{n}",
                classification="Vehicle or Equipment ClassificationRow{n}",
                make="Vehicle or Equipment MakeRow{n}",
                kind_type="Category KindType Capacity or SizeRow{n}",
                features="Vehicle or Equipment FeaturesRow{n}",
                owner="Agency or OwnerRow{n}",
                operator="Operator Name or ContactRow{n}",
                license="Vehicle License or ID NoRow{n}",
                incident_assignment="Incident AssignmentRow{n}",
                start="Incident Start Date and TimeRow{n}",
                release="Incident Release Date and TimeRow{n}",
            ),
        ),
        *preparer(6, "6 Prepared by Name_5", "PositionTitle_17"),
    ),
)
