from generator.forms.declaration import Field, Form, Table
from generator.values import kinds


def _sites(name: str, site: str) -> Table:
    columns = (
        Field("Site Number", kinds.SHORT),
        Field("Priority", kinds.SHORT),
        Field(site, kinds.TEXT, True, "Its name and where it is.", "Site"),
        Field("Issues", kinds.LONG),
    )
    return Table(name, columns)


FORM = Form(
    "232",
    "Resources at Risk Summary",
    "resources_at_risk",
    "Environmental Unit Leader",
    tips=("To print it in the plan, type 232 under Add Forms on the cover workbook.",),
    fields=(Field("Environmental Narrative", kinds.LONG), Field("Cultural Narrative", kinds.LONG)),
    tables=(_sites("Environmental", "Sensitive Area"), _sites("Cultural", "Cultural or Economic Site")),
    adapted_from="a vendor's description of the form",
)
