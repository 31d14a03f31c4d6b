"""Rules for the radio plan (205)."""

from collections.abc import Iterator

from generator.checks.rule import ERROR, WARNING, Rule, rule
from generator.findings import Problem
from generator.plan.plan import Plan
from generator.plan.radio import disagreement, listed_channels, matching_channel
from generator.values.text import did_you_mean

RADIO_FREQUENCY_INVALID = Rule(
    "radio-frequency-invalid",
    ERROR,
    "Every frequency can be read as megahertz.",
    "Radios are programmed from this page.",
    "ICS forms booklet, form 205",
    "154,28 has a comma.",
)


@rule("radio-unit-missing", WARNING, source="Guide, appendix D", example="No channel is assigned to Division C.")
def every_unit_has_a_channel(plan: Plan) -> Iterator[Problem]:
    """Where there is a 205, each division and group has a channel.

    Phones may be down where it works.
    """
    for unit in plan.organization.field_units if plan.is_whole("205") else []:
        if not unit.is_air_staff and plan.leaves_out(unit, "205", "channels", "assignment"):
            yield Problem(
                plan.book("205").table_source("channels"),
                f"No channel is assigned to {unit.unit}. Name it, its branch or All under Assignment.",
            )


@rule(
    "radio-channel-unknown",
    WARNING,
    source="ICS forms booklet, form 217A",
    example="The 205's tone differs from the 217A's.",
)
def channels_agree_with_the_217a(plan: Plan) -> Iterator[Problem]:
    """Where there is a 217A, each channel on the 205 is on it, with the same tuning.

    Radios programmed from one would not hear those programmed from the other.
    """
    available = plan.rows("217A", "channels")
    labels = {item.key: item.label for item in plan.book("205").form.table("channels").columns}
    for channel in plan.rows("205", "channels") if plan.is_whole("217A") and available else []:
        name = channel["name"]
        if not name or matching_channel(channel, available):
            continue
        listed = listed_channels(name, available)
        if not listed:
            hint = did_you_mean(name, [row["name"] for row in available], 75)
            yield Problem(name.source, f"{name} is not on the 217A.{hint} Correct the name, or add the channel there.")
        elif all(disagreement(channel, row) for row in listed) and (key := disagreement(channel, listed[0])):
            yield Problem(
                channel[key].source,
                f"{labels[key]} for {name} is {channel[key]} here, but {listed[0][key]} on the 217A. Correct one, or "
                "clear this cell to use the 217A's.",
            )
        else:
            yield Problem(name.source, f"The 217A lists {name} with more than one tuning. Type its frequency here.")
