from generator.forms.ics220 import NETS, POSITIONS
from generator.importing.mapping import (
    Caption,
    Detail,
    Joined,
    OfficialForm,
    Rows,
    grid,
    heading,
    preparer,
)

_NETS_IN_FIELD_NAMES = (
    "AirAir FixedWing",
    "AirAir RotaryWing Flight Following",
    "AirGround",
    "Command",
    "Deck Coordinator",
    "TakeOff Landing Coordinator",
    "Air Guard",
)

OFFICIAL = OfficialForm(
    "220",
    (
        *heading("1 Incident Name_23"),
        Detail("3. Sunrise", "sunrise", "3 Sunrise"),
        Detail("3. Sunset", "sunset", "3 Sunset"),
        Detail("4. Remarks", "remarks", "4 Remarks safety notes hazards air operations special equipment etc"),
        Detail("5. Medivac", "medivac_aircraft", "5 Ready Alert Aircraft Medivac"),
        Detail("5. New Incident", "new_incident_aircraft", "5 Ready Alert Aircraft New Incident"),
        Detail("6. Altitude", "tfr_altitude", "6 Temporary Flight Restriction Number: Altitude"),
        Detail("6. Center Point", "tfr_center_point", "6 Temporary Flight Restriction Number: Center Point"),
        Rows(
            "7. Personnel",
            "personnel",
            [
                {"position": Caption(title), "name": f"Name{title}", "phone": f"Phone Number{title}"}
                for title in POSITIONS
            ],
        ),
        Rows(
            "8. Frequencies",
            "frequencies",
            [
                {"use": Caption(net), "am": f"AM{name}", "fm": f"FM{name}"}
                for net, name in zip(NETS, _NETS_IN_FIELD_NAMES, strict=True)
            ],
        ),
        Detail(
            "9. Air Tactical Group Supervisor Aircraft",
            "air_tactical_aircraft",
            Joined(tuple(f"Air Tactical Group Supervisor Aircraft {line}" for line in (1, 2)), "\n"),
        ),
        Detail(
            "9. Other Fixed-Wing Aircraft",
            "other_fixed_wing_aircraft",
            Joined(tuple(f"Other Fixed Wing Aircraft {line}" for line in (1, 2, 3)), "\n"),
        ),
        Rows(
            "10. Helicopters",
            "helicopters",
            grid(
                7,
                faa_number="FAA NRow{n}",
                kind_type="CategoryKindTypeRow{n}",
                make_model="MakeModelRow{n}",
                base="BaseRow{n}",
                available="AvailableRow{n}",
                start="StartRow{n}",
                remarks="RemarksRow{n}_2",
            ),
            runs_on=("remarks",),
        ),
        *preparer(11, "11 Prepared by Name", "PositionTitle_21", "DateTime_18"),
        *preparer(11, "11 Prepared by Name_2", "PositionTitle_22", "DateTime_19"),
        Rows(
            "12. Task/Mission/Assignment",
            "missions",
            grid(
                23,
                function="CategoryKindType and FunctionRow{n}",
                instructions="Name of Personnel or Cargo if applicable or Instructions for Tactical AircraftRow{n}",
                mission_start="Mission StartRow{n}",
                fly_from="Fly FromRow{n}",
                fly_to="Fly ToRow{n}",
            ),
            runs_on=("instructions",),
        ),
    ),
)
