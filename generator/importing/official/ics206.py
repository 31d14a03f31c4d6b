from generator.importing.mapping import (
    Detail,
    OfficialForm,
    Rows,
    Ticks,
    grid,
    heading,
    page_number,
    preparer,
    tick,
    yes_or_no,
)
from generator.importing.transcript import Transcript


def _arrange(transcript: Transcript) -> None:
    """Put a ticked Trauma Center in the level's cell, if no level is typed, and note what the PDF lacks."""
    for row in transcript.rows("hospitals"):
        if ticked := row.pop("trauma_center", None):
            row.setdefault("trauma_level", ticked)
    transcript.notes.append(
        "FEMA's PDF has no box for the Emergency Number, or for the units that each hospital Serves. Type them in."
    )


OFFICIAL = OfficialForm(
    "206",
    (
        *heading("1 Incident Name_10"),
        Rows(
            "3. Medical Aid Stations",
            "aid_stations",
            grid(
                6,
                name="NameRow{n}",
                location="LocationRow{n}",
                contact="Contact NumbersFrequencyRow{n}",
                paramedics_on_site=yes_or_no("Paramedics on Site - Yes, Row {n}", "Paramedics on Site - No, Row {n}"),
            ),
            runs_on=("location", "contact"),
        ),
        Rows(
            "4. Transportation",
            "transportation",
            grid(
                4,
                service="Ambulance ServiceRow{n}",
                location="LocationRow{n}-2",
                contact="Contact NumbersFrequencyRow{n}_2",
                level=Ticks(
                    ("Check Box{n} Level of Service - ALS", "Check Box{n} Level of Service - BLS"), ("ALS", "BLS")
                ),
            ),
            runs_on=("location", "contact"),
        ),
        Rows(
            "5. Hospitals",
            "hospitals",
            grid(
                5,
                name="Hospital NameRow{n}",
                address="Address Latitude Longitude if HelipadRow{n}",
                contact="Contact Numbers FrequencyRow{n}",
                travel_time_air="AirRow{n}",
                travel_time_ground="GroundRow{n}",
                trauma_center=tick("Check Box Trauma Center {n}"),
                trauma_level="Trauma Center - Level (Row {n})",
                burn_center=yes_or_no("Check Box Burn Center Yes {n}", "Check Box Burn Center No {n}"),
                helipad=yes_or_no("Check Box Helipad Yes {n}", "Check Box Helipad No {n}"),
            ),
            runs_on=("address", "contact"),
        ),
        Detail(
            "6. Special Medical Emergency Procedures", "emergency_procedures", "Special Medical Emergency Procedures"
        ),
        Detail("6. Aviation Assets", "aviation_used", tick("Check Box if aviation assests are utilized for rescue")),
        *preparer(7, "7 Prepared by Medical Unit Leader Name", when="DateTime_10"),
        Detail("8. Approved by", "approved_by", "8 Approved by Safety Officer Name"),
        page_number("IAP Page_6"),
    ),
    _arrange,
)
