from generator.importing.mapping import (
    Detail,
    Joined,
    OfficialForm,
    Rows,
    grid,
    heading,
    preparer,
)

OFFICIAL = OfficialForm(
    "215A",
    (
        *heading("1 Incident Name_21", period_block=4),
        Detail("2. Incident Number", "incident_number", "2 Incident Number_10"),
        Detail("3. Date/Time Prepared", "date_time_prepared", Joined(("Date", "Time"))),
        Rows(
            "5 to 7. Hazards",
            "hazards",
            grid(
                14,
                incident_area="5 Incident AreaRow{n}",
                hazards_risks="6 HazardsRisksRow{n}",
                mitigations="7 MitigationsRow{n}",
            ),
            runs_on=("mitigations",),
        ),
        *preparer(8, "8 Prepared by Safety Officer Name", when="DateTime_17"),
        Detail("8. Prepared by", "operations_section_chief", "Prepared by Operations Section Chief Name"),
    ),
)
