from generator.forms.declaration import Field, Form, Table
from generator.values import kinds


def _sites(name: str, site: str) -> Table:
    """A table of sites at risk. `site` is the heading of the column that names them."""
    columns = (
        Field("Site Number", kinds.SHORT),
        Field("Priority", kinds.SHORT),
        Field(site, kinds.TEXT, required=True, hint="Its name and where it is.", also="Site"),
        Field("Issues", kinds.LONG),
    )
    return Table(name, columns)


FORM = Form(
    number="232",
    title="Resources at Risk Summary",
    slug="resources_at_risk",
    prepared_by="Environmental Unit Leader",
    tips=("To print it in the plan, type 232 under Add Forms on the cover workbook.",),
    fields=(Field("Environmental Narrative", kinds.LONG), Field("Cultural Narrative", kinds.LONG)),
    tables=(_sites("Environmental", "Sensitive Area"), _sites("Cultural", "Cultural or Economic Site")),
    adapted_from="a vendor's description of the form",
)
