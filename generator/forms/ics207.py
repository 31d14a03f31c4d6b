from generator.forms import shared
from generator.forms.declaration import Form

FORM = Form(
    "207",
    "Incident Organization Chart",
    "organization",
    "Resources Unit Leader",
    tips=(
        "A position with no name does not print, so leave the ones that you do not need.",
        "A position names its unit: Branch I Director, Division A Supervisor, Sheltering Group Supervisor.",
        "The 204s follow this sheet: each branch in row order, with its divisions and groups.",
        "A deputy goes in the Deputy column, and has no staff of their own.",
        "On Level I and II incidents, stop at unit leaders and supervisors.",
    ),
    tables=(shared.POSITIONS,),
    other_titles="Organization Chart|Org Chart",
)
