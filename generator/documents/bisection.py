"""Search for how far something can be scaled up and still fit."""

from collections.abc import Callable

_HALVINGS = 30  # which leave a billionth of the range


def largest_that_fits(fits: Callable[[float], bool], below: float) -> float:
    """The largest number from 0 to `below` that fits. Whatever is smaller than one that fits must fit too."""
    low, high = 0.0, below
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        if fits(middle):
            low = middle
        else:
            high = middle
    return low
