from generator.forms import shared
from generator.forms.declaration import Form

FORM = Form(
    number="207",
    title="Incident Organization Chart",
    slug="organization",
    prepared_by="Resources Unit Leader",
    tips=(
        "Use ICS titles or your own. With your own, fill in Reports To: whoever reports to no one is in command.",
        "An ICS position with no name does not print, so leave the ones that you do not need. One of your own prints "
        "as Vacant.",
        "A position names its unit: Division A Supervisor, Sheltering Group Supervisor, Debris Manager. If it does "
        "not, type the unit under Unit.",
        "Put a shift or a trainee in brackets after the title: (Night), (T).",
        "The 204s follow this sheet: each branch in row order, with its divisions and groups.",
        "A deputy goes in the Deputy column, or on a row of their own. Under the FEMA profile, deputies have no staff.",
        "On Level I and II incidents, stop at unit leaders and supervisors.",
    ),
    tables=(shared.POSITIONS,),
    other_titles="Organization Chart|Org Chart",
)
