from generator.importing.mapping import (
    Detail,
    OfficialForm,
    heading,
    page_number,
    preparer,
    yes_or_no,
)

OFFICIAL = OfficialForm(
    "208",
    (
        *heading("1 Incident Name_12"),
        Detail(
            "3. Safety Message",
            "safety_message",
            "3 Safety MessageExpanded Safety Message Safety Plan Site Safety Plan",
        ),
        Detail(
            "4. Site Safety Plan Required",
            "site_safety_plan_required",
            yes_or_no("Site Safety Plan Required? Yes", "Site Safety Plan Required? No"),
        ),
        Detail(
            "4. Site Safety Plan Located At",
            "site_safety_plan_location",
            "4 Site Safety Plan Required Yes No Approved Site Safety Plans Located At",
        ),
        *preparer(5, "5 Prepared by Name", "PositionTitle_10", "DateTime_12"),
        page_number("IAP Page_7"),
    ),
)
