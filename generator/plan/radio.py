"""The 205's channels, completed from the 217A."""

from generator.values.text import fold
from generator.values.value import Row

TUNING = ("rx_frequency", "rx_bandwidth", "rx_tone", "tx_frequency", "tx_bandwidth", "tx_tone", "mode")


def listed_channels(name: str, available: list[Row]) -> list[Row]:
    """The 217A's rows for a channel, by its name, else its display name, else its number."""
    wanted = fold(name).replace(" ", "")
    for key in ("name", "display_name", "channel"):
        if rows := [row for row in available if wanted and fold(row[key]).replace(" ", "") == wanted]:
            return rows
    return []


def disagreement(channel: Row, listed: Row) -> str | None:
    """The first key under which both rows are filled in and differ."""
    for key in TUNING:
        ours, theirs = channel[key], listed[key]
        differ = (ours.data != theirs.data) if key.endswith("frequency") else fold(ours) != fold(theirs)
        if differ and ours and theirs and ours.valid and theirs.valid:
            return key
    return None


def matching_channel(channel: Row, available: list[Row]) -> Row | None:
    """The one tuning on the 217A that fits this 205 row. None when there is none, or a choice."""
    fitting = [row for row in listed_channels(channel["name"], available) if not disagreement(channel, row)]
    return fitting[0] if len({tuple(row[key] for key in TUNING) for row in fitting}) == 1 else None


def complete_channels(channels: list[Row], available: list[Row]) -> None:
    for channel in channels:
        if listed := matching_channel(channel, available):
            for key in TUNING:
                if listed[key].valid:
                    channel.fill(key, listed[key])


def frequency(channel: Row, direction: str) -> str:
    """The `rx` or `tx` frequency, with its bandwidth."""
    value, bandwidth = channel[f"{direction}_frequency"], channel[f"{direction}_bandwidth"]
    return value if value.endswith(f" {bandwidth}") else f"{value} {bandwidth}".strip()
