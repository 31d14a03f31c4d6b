"""What a chart shows, and the parts into which it is divided."""

from dataclasses import dataclass, replace
from functools import cached_property


@dataclass(frozen=True)
class ChartBox:
    """A position, with those who report to it."""

    title: str
    names: str  # may have several lines
    staff: tuple["ChartBox", ...] = ()


@dataclass(frozen=True)
class Chart:
    """A whole organization, by where its positions are drawn."""

    heads: tuple[ChartBox, ...] = ()  # side by side at the top
    advisers: tuple[ChartBox, ...] = ()  # on either side of the trunk
    departments: tuple[ChartBox, ...] = ()  # beneath the trunk


@dataclass(frozen=True, eq=False)
class Node:
    """A box as one part of the chart shows it."""

    title: str
    names: str
    superior: str = ""
    staff: tuple["Node", ...] = ()  # those who are drawn beneath it
    continued_in: tuple["ChartPart", ...] = ()  # where the others are drawn
    is_repeat: bool = False  # it heads a continuation, and was drawn before

    @cached_property
    def size(self) -> int:
        """The number of boxes in its tree, its own included."""
        return 1 + sum(node.size for node in self.staff)

    @cached_property
    def depth(self) -> int:
        """The number of levels beneath it."""
        return max((node.depth + 1 for node in self.staff), default=0)

    def cut(self, depth: int = 0) -> "Node":
        """This node with only so many levels beneath it. The rest move to continuations."""
        if not self.staff:
            return self
        if depth:
            return replace(self, staff=tuple(node.cut(depth - 1) for node in self.staff))
        rest = ChartPart(heads=(repeat_of((self,)),), departments=self.staff)
        return replace(self, staff=(), continued_in=(rest,))

    def title_text(self, origin: str) -> str:
        """The box's title. A repeat says that it is continued from `origin`."""
        return f"{self.title}, continued from {origin}" if self.is_repeat else self.title

    def names_text(self, destinations: list[str]) -> str:
        """What stands beneath the title: the names, a repeat's superior, and where the box is continued."""
        lines = [self.names] if self.names else []
        if self.is_repeat and self.superior:
            lines.append(f"Reports to {self.superior}")
        lines += [f"Continued {destination}" for destination in destinations]
        return "\n".join(lines)


@dataclass(frozen=True, eq=False)
class ChartPart:
    """A chart, or a continuation of one."""

    heads: tuple[Node, ...] = ()
    advisers: tuple[Node, ...] = ()
    departments: tuple[Node, ...] = ()
    rest: "ChartPart | None" = None  # the members for whom there was no room

    @property
    def members(self) -> tuple[Node, ...]:
        return self.heads + self.advisers + self.departments

    def swapping(self, old: Node, new: Node) -> "ChartPart":
        """This part with one of its members in place of another."""

        def swapped(nodes: tuple[Node, ...]) -> tuple[Node, ...]:
            return tuple(new if node is old else node for node in nodes)

        return ChartPart(swapped(self.heads), swapped(self.advisers), swapped(self.departments))

    def first(self, count: int) -> "ChartPart":
        """Only so many of the members. The heads point to a continuation with the others."""
        if count >= len(self.members):
            return self
        adviser_count = max(count - len(self.heads), 0)
        department_count = max(adviser_count - len(self.advisers), 0)
        heads = self.heads[:count]
        repeated = (repeat_of(heads),) if heads else ()
        rest = ChartPart(
            repeated + self.heads[count:], self.advisers[adviser_count:], self.departments[department_count:]
        )
        heads = tuple(replace(head, continued_in=(*head.continued_in, rest)) for head in heads)
        return ChartPart(heads, self.advisers[:adviser_count], self.departments[:department_count], rest)


_JOINT_COMMAND = "Command"
_LONGEST_REMINDER = 120  # characters: what is repeated must leave room for what is new


def _shortened(text: str) -> str:
    if len(text) <= _LONGEST_REMINDER:
        return text
    return text[:_LONGEST_REMINDER].rstrip() + "…"


def _joint_title(titles: list[str]) -> str:
    """One short title for all the heads."""
    joined = " / ".join(dict.fromkeys(titles))
    if len(titles) > 1 and len(joined) > _LONGEST_REMINDER:
        return _JOINT_COMMAND
    return _shortened(joined)


def repeat_of(heads: tuple[Node, ...]) -> Node:
    """One box that stands for these at the top of a continuation."""
    names = "; ".join(line for head in heads for line in head.names.splitlines() if line.strip())
    return Node(_joint_title([head.title for head in heads]), _shortened(names), heads[0].superior, is_repeat=True)


def _nodes(boxes: tuple[ChartBox, ...], superior: str) -> tuple[Node, ...]:
    return tuple(Node(box.title, box.names, superior, _nodes(box.staff, _shortened(box.title))) for box in boxes)


def whole_chart(chart: Chart) -> ChartPart:
    """The chart as one part, before it is divided."""
    command = _joint_title([head.title for head in chart.heads])
    heads = _nodes(chart.heads, "")
    advisers = _nodes(chart.advisers, command)
    departments = _nodes(chart.departments, command)
    if len(heads) == 1:
        return ChartPart((replace(heads[0], staff=()),), advisers, departments + heads[0].staff)
    # The trunk belongs to all joint heads, so the staff of just one cannot hang from it.
    return ChartPart(tuple(head.cut() for head in heads), advisers, departments)
