from dataclasses import replace

from generator.forms import shared
from generator.forms.declaration import Field, Form, Suggest, Table
from generator.values import kinds

FACILITY_KINDS = kinds.choice(
    "Joint Field Office|JFO|Field Office|Initial Operating Facility|IOF",
    "Incident Command Post|ICP|Command Post",
    "Branch Office",
    "Division Office",
    "Staging Area|Staging|Federal Staging Area|State Staging Area",
    "Incident Support Base|ISB",
    "Camp|Incident Camp",
    "Helibase",
    "Helispot",
    "Fixed Wing Base|FW",
    "Disaster Recovery Center|DRC",
    "Hazard/Incident Origin|Hazard|Incident Origin|Origin",
    "Hospital",
    "Shelter",
    "Point of Distribution|POD",
    "Other",
    others=True,
)

FORM = Form(
    number="map",
    title="Incident Map",
    slug="incident_map",
    prepared_by="Situation Unit Leader",
    tips=(
        "Put a boundary file (GeoJSON or a zipped shapefile) in the maps folder, and list its areas here. Without "
        "one, the facilities are drawn on a grid.",
        "Place a facility by USNG, or by latitude and longitude.",
        "The field office and the hospitals come from the 200 and 206.",
        "If a GIS Unit supplies the map, put its PDF in the maps folder and leave this workbook empty.",
    ),
    tables=(
        Table(
            "Facilities",
            (
                Field("Name", replace(kinds.NAME, width=34), required=True, also="Facility|Facility Name"),
                Field("Kind", FACILITY_KINDS, required=True, also="Type|Facility Type", placeholders=False),
                Field("USNG", kinds.USNG),
                Field("Latitude", kinds.LATITUDE, also="Lat"),
                Field("Longitude", kinds.LONGITUDE, also="Lon|Long|Lng"),
            ),
        ),
        Table(
            "Areas",
            (
                Field(
                    "Area",
                    kinds.NAME,
                    required=True,
                    hint="A name or FIPS code in the boundary file.",
                    also="County|Parish|Municipio|FIPS",
                ),
                shared.BRANCH,
                Field("Division", kinds.UNIT, also="Division/Group", suggests=Suggest.UNITS),
                Field(
                    "Designation",
                    kinds.choice(
                        "IA|Individual Assistance",
                        "PA|Public Assistance",
                        "IA/PA|PA/IA|IA and PA|Both",
                        "HM|HMGP|Hazard Mitigation",
                    ),
                ),
            ),
            also="Counties",
        ),
    ),
    other_titles="Map",
    derived="The field office comes from the 200, and the hospitals from the 206.",
)
