from generator.importing.mapping import (
    OfficialForm,
    Rows,
    grid,
    heading,
    page_number,
    preparer,
)

OFFICIAL = OfficialForm(
    "205A",
    (
        *heading("1 Incident Name_9"),
        Rows(
            "3. Basic Local Communications Information",
            "contacts",
            grid(
                34,
                position="Incident Assigned PositionRow{n}",
                name="Name AlphabetizedRow{n}",
                phone="Methods of Contact phone pager cell etcRow{n}",
            ),
            runs_on=("phone",),
        ),
        *preparer(4, "4 Prepared by Name", "PositionTitle_8", "DateTime_9"),
        page_number("IAP Page_5"),
    ),
)
