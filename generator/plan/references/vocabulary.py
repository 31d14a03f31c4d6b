"""The names that a cell may use, and what each one covers."""

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

from generator.plan.references.tokens import words_of
from generator.values.units import designator_key, designator_order

Thing = TypeVar("Thing", bound=Hashable)


class Vocabulary(Generic[Thing]):
    """The names that a cell may use. Each covers one thing or several: `Branch I`, the branch and its divisions."""

    def __init__(self, everything: Iterable[Thing]) -> None:
        self.everything = frozenset(everything)
        self.longest_name = 0  # in words
        self._names: dict[tuple[str, ...], frozenset[Thing]] = {}
        self._series: dict[str, dict[str, frozenset[Thing]]] = {}
        self._kinds: dict[str, frozenset[Thing]] = {}

    def add_name(self, name: str, things: Iterable[Thing]) -> None:
        """Let `name` stand for `things`, unless it already stands for something."""
        if words := words_of(name):
            self._names.setdefault(words, frozenset(things))
            self.longest_name = max(self.longest_name, len(words))

    def add_to_kind(self, kind: str, things: Iterable[Thing], designator: str = "") -> None:
        """Count `things` among all of a kind. With a designator, such as the A of Division A, they join its series."""
        things = frozenset(things)
        self._kinds[kind] = self.of_kind(kind) | things
        if designator:
            self._series.setdefault(kind, {}).setdefault(designator_key(kind, designator), things)

    def named(self, words: tuple[str, ...]) -> frozenset[Thing] | None:
        """What the name with these words covers. None if there is no such name."""
        return self._names.get(words)

    def of_kind(self, kind: str) -> frozenset[Thing]:
        """What `all divisions` or `all groups` covers."""
        return self._kinds.get(kind, frozenset())

    def designated(self, kind: str, designator: str) -> frozenset[Thing] | None:
        """What `Division Alpha` covers, given as its two words. None if there is no such unit."""
        return self._series.get(kind, {}).get(designator_key(kind, designator))

    def kinds_with(self, designator: str) -> list[str]:
        """The kinds of which a bare `A` or `2` could be one."""
        return [kind for kind in self._series if self.designated(kind, designator) is not None]

    def between(self, kind: str, first: str, last: str) -> frozenset[Thing]:
        """Everything in a series from one designator to another, both included."""
        low, high = sorted(designator_order(designator_key(kind, end)) for end in (first, last))
        inside = [things for key, things in self._series[kind].items() if low <= designator_order(key) <= high]
        return frozenset().union(*inside)
