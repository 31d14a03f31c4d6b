from dataclasses import replace

from generator.forms.declaration import Field, Form, Suggest, Table
from generator.values import kinds

_NOTES = replace(kinds.LONG, width=30)
_OBJECTIVE_LABELS = "Objective Number|Obj|Obj Number|Incident Objective|Operation's Objectives|Operations Objectives"

FORM = Form(
    number="234",
    title="Work Analysis Matrix",
    slug="work_analysis",
    prepared_by="Operations Section Chief",
    tips=(
        "A strategy says how an objective will be met. Give each one a row, with the objective's number from the 202.",
        "Add an alternative for each primary strategy. Say what it would need, whether that can be had, and its cost.",
        "Record the Decision on each. The tactics of those that are Chosen become assignments on the 215.",
        "Command's priorities go on the Priorities sheet, the most important first. They do not go on the 202.",
        "iap build --packet prints the priorities and strategies at wall size.",
    ),
    tables=(
        Table(
            "Strategies",
            (
                Field(
                    "Objective",
                    kinds.OBJECTIVE_NUMBERS,
                    required=True,
                    also=_OBJECTIVE_LABELS,
                    placeholders=False,
                    suggests=Suggest.OBJECTIVES,
                ),
                Field(
                    "Strategy", replace(kinds.LONG, width=40), required=True, also="Strategies|Optional Strategies|How"
                ),
                Field(
                    "Kind",
                    kinds.only_printed(
                        kinds.choice("Primary|Main|Preferred|Plan A", "Alternative|Alternate|Alt|Backup|Plan B")
                    ),
                    hint="Primary if it is what Operations proposes. A blank counts as Primary.",
                    also="Type|Primary/Alternative|Primary or Alternative|Primary/Alternate",
                ),
                Field(
                    "Tactics",
                    replace(kinds.LONG, width=40),
                    hint="Who does what, where and when.",
                    also="Tactics/Work Assignments|Work Assignments|Tactics/Tasks|Tasks",
                ),
                Field("Resources", _NOTES, also="Resources Needed|Resources Required|Required Resources"),
                Field("Availability", hint="Whether they can be had, and when.", also="Resource Availability"),
                Field(
                    "Cost",
                    replace(kinds.TEXT, width=16),
                    hint="An estimate, with words if you like: $4,000 a day.",
                    also="Estimated Cost|Est. Cost|Cost Estimate",
                ),
                Field(
                    "Constraints",
                    _NOTES,
                    hint="Any law, policy or condition that limits it or rules it out.",
                    also="Limitations|Constraints and Limitations|Constraints/Limitations",
                ),
                Field("Pros and Cons", _NOTES, also="Pros/Cons|Advantages and Disadvantages"),
                Field(
                    "Decision",
                    kinds.only_printed(
                        kinds.choice(
                            "Chosen|Selected|Approved|Adopted|Accepted|Yes|Y|X|✓|✔",
                            "In Reserve|Reserve|Held in Reserve|Contingency|Fallback|Standby|Hold|On Hold",
                            "Not Chosen|Not Selected|Rejected|Disapproved|Declined|No|N",
                            "Ruled Out|Precluded|Not Feasible|Infeasible|Not Allowed",
                            "Undecided|Proposed|Pending|Open",
                        )
                    ),
                    hint="Ruled Out if it cannot be done, or is not allowed.",
                    also="Choice|Choice Made|Chosen|Selected|Status",
                ),
                Field("Reason", _NOTES, hint="Why that was decided.", also="Rationale|Justification"),
            ),
            also="Matrix|Work Analysis",
        ),
        Table(
            "Priorities",
            (
                Field(
                    "Priority",
                    kinds.LONG,
                    required=True,
                    hint="What matters most, in general terms: Life safety.",
                    also="Priorities|Incident Priority|Incident Priorities|Command Priority",
                ),
                Field("Set By", kinds.NAME, hint="Such as the Governor, or command.", also="Source|Authority"),
                Field("Objective", kinds.OBJECTIVE_NUMBERS, hint="Those that serve it: 1, 2a.", also=_OBJECTIVE_LABELS),
                Field("Guidance", kinds.LONG, hint="What its authors intend by it.", also="Intent|Description"),
            ),
        ),
    ),
    other_titles="Work Analysis",
    adapted_from="the Guide's chapters 4 and 5, and the Planning Section Chief's job aid on alternative strategies",
    derived="Each objective's wording and order come from the 202.",
)
