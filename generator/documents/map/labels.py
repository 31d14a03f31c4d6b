"""Find each label a place where it overlaps no other."""

import math
from collections.abc import Iterator
from typing import Any

import shapely

from generator.documents.map.view import Box

ANYWHERE = 700  # a reach, in points, that covers the whole map
_CLEARANCE = 1.5
_RING_STEP = 5


class FreeSpace:
    """The room inside a frame that no label or symbol has yet taken."""

    def __init__(self, frame: Box) -> None:
        self.frame = frame
        self.taken: list[Box] = []

    def is_free(self, box: Box) -> bool:
        """Whether a box, with some room around it, is inside the frame and clear of every other."""
        left, bottom, right, top = box
        padded = (left - _CLEARANCE, bottom - _CLEARANCE, right + _CLEARANCE, top + _CLEARANCE)
        return _is_inside(padded, self.frame) and not _overlaps_any(padded, self.taken)

    def take(
        self, x: float, y: float, width: float, height: float, reach: float = ANYWHERE, within: Any = None
    ) -> Box | None:
        """Take the free box of this size that is nearest to the point. None if there is none within `reach`.

        If a shape is given, the box has its middle `within` it.
        """
        # Steps are stretched to the box's shape, so that it is tried beside a symbol as soon as above it.
        stretch = 1 if within else max(1, (width + 20) / (height + 20))
        for dx, dy in _outwards(reach):
            middle_x, middle_y = x + dx * stretch, y + dy
            box = (middle_x - width / 2, middle_y - height / 2, middle_x + width / 2, middle_y + height / 2)
            if self.is_free(box) and (within is None or shapely.contains_xy(within, middle_x, middle_y)):
                self.taken.append(box)
                return box
        return None


def _is_inside(box: Box, frame: Box) -> bool:
    left, bottom, right, top = box
    frame_left, frame_bottom, frame_right, frame_top = frame
    return frame_left < left and frame_bottom < bottom and right < frame_right and top < frame_top


def _overlaps_any(box: Box, others: list[Box]) -> bool:
    left, bottom, right, top = box
    return any(
        left < other_right and other_left < right and bottom < other_top and other_bottom < top
        for other_left, other_bottom, other_right, other_top in others
    )


def _outwards(reach: float) -> Iterator[tuple[float, float]]:
    """Offsets from a point, in ever wider rings. In each ring, those straight across, up or down come first."""
    yield 0, 0
    for radius in range(_RING_STEP // 2, int(reach), _RING_STEP):
        per_quarter = min(3 + radius // 20, 12)  # a wider ring has more places
        count = 4 * per_quarter
        for turn in sorted(range(count), key=lambda turn: turn % per_quarter != 0):
            angle = turn * math.tau / count
            yield radius * math.cos(angle), radius * math.sin(angle)
