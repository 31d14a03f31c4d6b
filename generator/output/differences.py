"""How one form's printed values differ between two editions of a plan."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from generator.output.printed_values import Item
from generator.values.text import fold, lines

_BLANK = "(blank)"
_ADDED = "(not there)"
_REMOVED = "(removed)"


@dataclass(frozen=True)
class Difference:
    """One row of a revision's page."""

    what: str
    before: str
    now: str


def differences(old: Sequence[Item], new: Sequence[Item]) -> Iterator[Difference]:
    """The differences in a form's fields, and then in each of its tables."""
    for table in dict.fromkeys(item.table for item in (*new, *old)):
        old_rows = [item for item in old if item.table == table]
        new_rows = [item for item in new if item.table == table]
        yield from _in_table(table, old_rows, new_rows)


def _in_table(table: str, old: list[Item], new: list[Item]) -> Iterator[Difference]:
    """The rows that were changed or added, then those that were removed, then any change of order."""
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
        before = old.values.get(label, _BLANK)
        now = new.values.get(label, _BLANK)
        if before != now:
            yield Difference(lines(new.name, label), before, now)


def _reordered(table: str, rows: list[tuple[int, str]]) -> Iterator[Difference]:
    """The stretch of a table whose order changed. `rows` are each one's old place and name, in the new order."""
    earlier = sorted(rows)
    moved = [place for place, row in enumerate(rows) if row != earlier[place]]
    if not moved:
        return
    stretch = slice(moved[0], moved[-1] + 1)
    before = lines(*(name for _, name in earlier[stretch]))
    now = lines(*(name for _, name in rows[stretch]))
    if before != now:
        yield Difference(lines(table, "Order"), before, now)


def _described(item: Item) -> str:
    """A whole row, with each value on a line. A named row with one value needs no label."""
    if len(item.values) == 1 and item.name:
        return lines(*item.values.values())
    return lines(*(f"{label}: {text}" for label, text in item.values.items()))


def _pair(old: list[Item], new: list[Item]) -> dict[int, int]:
    """By each new row's place, the place of the old row that it continues."""
    pairs: dict[int, int] = {}
    free = dict(enumerate(old))
    # The surest test comes first, and each pairs only the rows that are left.
    tests: tuple[Callable[[Item, Item], bool], ...] = (
        lambda before, now: before == now,
        lambda before, now: before.name == now.name and _is_mostly_alike(before, now),
        lambda before, now: fold(before.name) == fold(now.name),
        _is_mostly_alike,
    )
    for continues in tests:
        for place, item in enumerate(new):
            if place in pairs:
                continue
            for old_place, old_item in free.items():
                if continues(old_item, item):
                    pairs[place] = old_place
                    del free[old_place]
                    break
    return pairs


def _is_mostly_alike(before: Item, now: Item) -> bool:
    """Whether at least two thirds of two rows' values are the same."""
    labels = before.values | now.values
    same = sum(before.values.get(label) == now.values.get(label) for label in labels)
    return same >= 2 * (len(labels) - same)
