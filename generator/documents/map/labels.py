"""Find each label a place where it overlaps no other."""

import math
from collections.abc import Iterator
from typing import Any

import shapely

from generator.documents.map.view import Box

_CLEARANCE = 1.5
_RING_STEP = 5


class FreeSpace:
    def __init__(self, frame: Box) -> None:
        self.frame, self.taken = frame, list[Box]()

    def is_free(self, box: Box) -> bool:
        left, bottom, right, top = box[0] - _CLEARANCE, box[1] - _CLEARANCE, box[2] + _CLEARANCE, box[3] + _CLEARANCE
        inside = self.frame[0] < left and self.frame[1] < bottom and right < self.frame[2] and top < self.frame[3]
        return inside and not any(left < o[2] and o[0] < right and bottom < o[3] and o[1] < top for o in self.taken)

    def take(
        self, x: float, y: float, width: float, height: float, reach: float = 700, within: Any = None
    ) -> Box | None:
        """The free box of this size that is nearest to the point, with its middle `within` a shape if one is given."""
        for dx, dy in _outwards(reach):
            # Steps are stretched to the box's shape, so that it is tried beside a symbol as soon as above it.
            middle = (x + dx * (1 if within else max(1, (width + 20) / (height + 20))), y + dy)
            box = (middle[0] - width / 2, middle[1] - height / 2, middle[0] + width / 2, middle[1] + height / 2)
            if self.is_free(box) and (within is None or shapely.contains_xy(within, *middle)):
                self.taken.append(box)
                return box
        return None


def _outwards(reach: float) -> Iterator[tuple[float, float]]:
    yield 0, 0
    for radius in range(_RING_STEP // 2, int(reach), _RING_STEP):
        count = 4 * min(3 + radius // 20, 12)
        turns = sorted(range(count), key=lambda turn: turn % (count // 4) != 0)  # straight across or up first
        for turn in turns:
            yield radius * math.cos(turn * math.tau / count), radius * math.sin(turn * math.tau / count)
