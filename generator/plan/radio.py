"""The channels of the radio plan (205), completed from the 217A."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from generator.plan.coverage import Coverage, CoverageReader
from generator.plan.entry import Cells, Entry, cells_of, entry_of
from generator.values.dittos import means_as_received
from generator.values.radio import offset_of
from generator.values.text import fold
from generator.values.value import Row, Value

TUNING = ("rx_frequency", "rx_bandwidth", "rx_tone", "tx_frequency", "tx_bandwidth", "tx_tone", "mode")


@dataclass(frozen=True)
class Tuning:
    """How a radio receives on a channel, or how it transmits."""

    frequency: Value  # with its bandwidth
    tone: str


@dataclass(frozen=True, eq=False)
class Channel(Entry):
    """A row of the 205, with the units that use it."""

    name: Value
    zone: Value
    number: Value
    function: Value
    receive: Tuning
    transmit: Tuning
    assignment: Coverage
    listings: tuple[Entry, ...]  # its rows on the 217A
    is_as_listed: bool  # exactly one tuning among them fits it


def read_channels(rows: Sequence[Row], available: Sequence[Row], coverage: CoverageReader) -> tuple[Channel, ...]:
    """The rows of the 205. `All others` is for the units that have no other channel of the same Function."""
    users: dict[Row, Coverage] = {}
    for function in {fold(row["function"]) for row in rows}:
        alike = [row for row in rows if fold(row["function"]) == function]
        users.update(zip(alike, coverage.of_anyone([row["assignment"] for row in alike]), strict=True))
    return tuple(_channel(row, available, users[row]) for row in rows)


def _channel(row: Row, available: Sequence[Row], users: Coverage) -> Channel:
    """A row of the 205. Its blank frequencies, tones and mode are filled from the 217A, if that leaves no choice."""
    listings = _listings(row["name"], available)
    fitting = [listing for listing in listings if not disagreement(row.values, listing.cells)]
    is_as_listed = len({tuple(listing[key] for key in TUNING) for listing in fitting}) == 1
    if is_as_listed:
        for key in TUNING:
            if fitting[0][key].valid:
                row.fill(key, fitting[0][key])
    return Channel(
        row.source,
        cells_of(row),
        name=row["name"],
        zone=row["zone"],
        number=row["channel"],
        function=row["function"],
        receive=Tuning(frequency(row.values, "rx"), row["rx_tone"]),
        transmit=_transmit(row.values),
        assignment=users,
        listings=listings,
        is_as_listed=is_as_listed,
    )


def _transmit(channel: Cells) -> Tuning:
    """How a radio transmits on a channel, with `same` and `simplex` spelled out."""
    cells = dict(channel)
    if repeats_receive(channel, "tx_frequency"):
        cells["tx_frequency"] = channel["rx_frequency"]
        cells["tx_bandwidth"] = channel["tx_bandwidth"] or channel["rx_bandwidth"]
    if repeats_receive(channel, "tx_tone"):
        cells["tx_tone"] = channel["rx_tone"]
    return Tuning(frequency(cells, "tx"), cells["tx_tone"])


def repeats_receive(channel: Cells, key: str) -> bool:
    """Whether `key` is a transmit cell that says `same`, on a row that gives a receive frequency."""
    return key.startswith("tx_") and means_as_received(channel[key]) and bool(channel["rx_frequency"])


def _listings(name: str, available: Sequence[Row]) -> tuple[Entry, ...]:
    """The 217A's rows for a channel, by its name, else its display name, else its number."""
    wanted = fold(name).replace(" ", "")
    if not wanted:
        return ()
    for key in ("name", "display_name", "channel"):
        if rows := [row for row in available if fold(row[key]).replace(" ", "") == wanted]:
            return tuple(map(entry_of, rows))
    return ()


def disagreement(channel: Cells, listing: Cells) -> str | None:
    """The first key under which both rows are filled in and differ."""
    for key in TUNING:
        ours, theirs = channel[key], listing[key]
        differ = fold(ours) != fold(theirs)
        if key.endswith("frequency"):
            received = channel["rx_frequency"].data or listing["rx_frequency"].data
            differ = _megahertz(ours, received) != _megahertz(theirs, received)
        if differ and ours and theirs and ours.valid and theirs.valid:
            return key
    return None


def _megahertz(value: Value[Decimal], received: Decimal | None) -> Decimal | None:
    """A frequency, worked out from the one received where it is typed as an offset."""
    offset = offset_of(value)
    return received + offset if offset and received else value.data


def frequency(channel: Cells, direction: str) -> Value:
    """The `rx` or `tx` frequency, with its bandwidth."""
    value, bandwidth = channel[f"{direction}_frequency"], channel[f"{direction}_bandwidth"]
    return value if value.endswith(f" {bandwidth}") else value.reworded(f"{value} {bandwidth}".strip())
