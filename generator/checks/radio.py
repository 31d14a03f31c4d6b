"""Rules for the radio plan (205)."""

from collections.abc import Iterator

from generator.checks.needs import CHANNEL_LIST, CHART, RADIO_PLAN, SOUND_CHART, NotApplicableError
from generator.checks.rule import ERROR, WARNING, Rule, rule
from generator.findings import Problem
from generator.plan.plan import Plan
from generator.plan.radio import disagreement
from generator.values.text import did_you_mean

RADIO_FREQUENCY_INVALID = Rule(
    "radio-frequency-invalid",
    ERROR,
    "Every frequency can be read as megahertz.",
    "Radios are programmed from this page.",
    "ICS forms booklet, form 205",
    "154,28 has a comma.",
    reads=(RADIO_PLAN,),
)


@rule(
    "radio-unit-missing",
    WARNING,
    source="Guide, appendix D",
    example="No channel is assigned to Division C.",
    needs=(RADIO_PLAN, CHART),
    reads=(SOUND_CHART,),
)
def every_unit_has_a_channel(plan: Plan) -> Iterator[Problem]:
    """Where there is a 205, each division and group has a channel.

    Phones may be down where it works.
    """
    if not plan.units_at_work:
        raise NotApplicableError("The 207 has no division or group.")
    for unit in plan.units_at_work:
        if not unit.leader or unit.leader.is_air_staff or not plan.is_placed(unit):
            continue
        if not any(unit in channel.assignment.units for channel in plan.channels):
            yield Problem(
                plan.form("205").next_rows["channels"],
                f"No channel is assigned to {unit.name}. Name it, its branch or All under Assignment.",
                cause="No channel is assigned to these units. Name them, their branch or All under Assignment.",
                about=(unit.name,),
            )


@rule(
    "radio-channel-unknown",
    WARNING,
    source="ICS forms booklet, form 217A",
    example="The 205's tone differs from the 217A's.",
    needs=(CHANNEL_LIST,),
    reads=(RADIO_PLAN,),
)
def channels_agree_with_the_217a(plan: Plan) -> Iterator[Problem]:
    """Where there is a 217A, each channel on the 205 is on it, with the same tuning.

    Radios programmed from one would not hear those programmed from the other.
    """
    available = [entry["name"] for entry in plan.form("217A").tables["channels"]]
    if not available:
        raise NotApplicableError("The 217A lists no channel.")
    labels = {item.key: item.label for item in plan.form("205").form.table("channels").columns}
    for channel in plan.channels:
        name = channel.name
        if not name or channel.is_as_listed:
            continue
        differences = [disagreement(channel.cells, listing.cells) for listing in channel.listings]
        if not channel.listings:
            hint = did_you_mean(name, available, cutoff=75)
            yield Problem(name.source, f"{name} is not on the 217A.{hint} Correct the name, or add the channel there.")
        elif differences[0] and all(differences):
            key = differences[0]
            yield Problem(
                channel[key].source,
                f"{labels[key]} for {name} is {channel[key]} here, but {channel.listings[0][key]} on the 217A. "
                "Correct one, or clear this cell to use the 217A's.",
            )
        else:
            remedy = "Type its tones and mode here too." if channel.receive.frequency else "Type its frequency here."
            yield Problem(name.source, f"The 217A lists {name} with more than one tuning. {remedy}")
