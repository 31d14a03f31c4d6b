"""How one form's printed values differ between two editions of a plan."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from generator.output.printed_values import Item
from generator.values.text import fold, lines

_BLANK, _ADDED, _REMOVED = "(blank)", "(not there)", "(removed)"


@dataclass(frozen=True)
class Difference:
    what: str
    before: str
    now: str


def differences(old: Sequence[Item], new: Sequence[Item]) -> Iterator[Difference]:
    """The form's fields, then each of its tables."""
    for table in dict.fromkeys(item.table for item in (*new, *old)):
        yield from _in_table(table, *([item for item in items if item.table == table] for items in (old, new)))


def _in_table(table: str, old: list[Item], new: list[Item]) -> Iterator[Difference]:
    pairs = _pair(old, new)
    for place, item in enumerate(new):
        if place in pairs:
            yield from _changed(old[pairs[place]], item)
        elif item.values:
            yield Difference(lines(item.name, "Added"), _ADDED, _described(item))
    paired = set(pairs.values())
    for place, item in enumerate(old):
        if place not in paired and item.values:
            yield Difference(lines(item.name, "Removed"), _described(item), _REMOVED)
    yield from _reordered(table, [(pairs[place], new[place].name) for place in sorted(pairs)])


def _changed(old: Item, new: Item) -> Iterator[Difference]:
    for label in new.values | old.values:
        before, now = old.values.get(label, _BLANK), new.values.get(label, _BLANK)
        if before != now:
            yield Difference(lines(new.name, label), before, now)


def _reordered(table: str, rows: list[tuple[int, str]]) -> Iterator[Difference]:
    """`rows` are each one's old place and name, in the new order. Only the stretch that moved is shown."""
    earlier = sorted(rows)
    if moved := [place for place, row in enumerate(rows) if row != earlier[place]]:
        before, now = (lines(*(name for _, name in one[moved[0] : moved[-1] + 1])) for one in (earlier, rows))
        if before != now:
            yield Difference(lines(table, "Order"), before, now)


def _described(item: Item) -> str:
    if len(item.values) == 1 and item.name:
        return lines(*item.values.values())
    return lines(*(f"{label}: {text}" for label, text in item.values.items()))


def _pair(old: list[Item], new: list[Item]) -> dict[int, int]:
    """By each new row's place, the place of the old row that it continues."""
    pairs: dict[int, int] = {}
    free = dict(enumerate(old))
    tests: tuple[Callable[[Item, Item], bool], ...] = (
        lambda before, now: before == now,
        lambda before, now: before.name == now.name and _is_mostly_alike(before, now),
        lambda before, now: fold(before.name) == fold(now.name),
        _is_mostly_alike,
    )
    for continues in tests:
        for place, item in enumerate(new):
            if place not in pairs:
                found = next((other for other in free if continues(free[other], item)), None)
                if found is not None:
                    pairs[place] = found
                    del free[found]
    return pairs


def _is_mostly_alike(before: Item, now: Item) -> bool:
    labels = before.values | now.values
    same = sum(before.values.get(label) == now.values.get(label) for label in labels)
    return same >= 2 * (len(labels) - same)
