"""Put labels on a drawing where they cover neither each other nor, if that can be helped, the lines."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geodlab.drawing.shapes import Label

_MARGIN = 2.0
"""The clear pixels to the left and right of a label. Above and below there are half as many."""
_DOT_SPACING = 3
"""A line is kept as dots this many pixels apart, too close for a label to fit between them."""

# A candidate costs its place in the list, and this much more for what it covers. So a label moves far to clear a
# line, and any distance to clear another label or to stay within the frame.
_COST_OF_LABEL = 1e4
_COST_OF_LINE = 150.0

_Pixels = NDArray[np.complexfloating[Any, Any]]


def _dots_along(start: complex, end: complex) -> _Pixels:
    count = max(int(abs(end - start) / _DOT_SPACING), 2)
    return np.linspace(start, end, count)


def _is_near(candidates: Sequence[complex], others: _Pixels, reach: complex | _Pixels) -> NDArray[np.bool_]:
    """For each candidate, whether any of the others lies within reach of it in both x and y."""
    offsets = np.array(candidates)[:, None] - others
    is_within = (abs(offsets.real) < reach.real) & (abs(offsets.imag) < reach.imag)
    return np.asarray(is_within.any(axis=1))


class Labeller:
    """Works in pixels, on a drawing of this size."""

    def __init__(self, size: complex, lines: Sequence[tuple[complex, complex]]) -> None:
        self._size = size
        self._ink = np.concatenate([_dots_along(start, end) for start, end in lines])
        self._label_centres = np.zeros(0, complex)
        self._label_half_sizes = np.zeros(0, complex)

    def avoid(self, points: Iterable[complex]) -> None:
        """Keep later labels off these points, as off the lines."""
        self._ink = np.concatenate([self._ink, list(points)])

    def place(self, label: Label, candidates: Sequence[complex], berth: float = 0.0) -> Label:
        """The label at the first of the candidates that is free, or else at the least crowded.

        `berth` keeps it further from labels to its left and right, so that O and 1 do not read as O1.
        """
        half_size = label.extent / 2 + complex(_MARGIN, _MARGIN / 2)

        covers_label = _is_near(candidates, self._label_centres, self._label_half_sizes + half_size + berth)
        covers_line = _is_near(candidates, self._ink, half_size)
        is_outside = np.array([not self._is_inside(centre, half_size) for centre in candidates])
        costs = np.arange(len(candidates), dtype=float)
        costs[covers_label | is_outside] += _COST_OF_LABEL
        costs[covers_line] += _COST_OF_LINE
        best = candidates[int(costs.argmin())]

        self._label_centres = np.append(self._label_centres, best)
        self._label_half_sizes = np.append(self._label_half_sizes, half_size)
        return replace(label, centre=best)

    def _is_inside(self, centre: complex, half_size: complex) -> bool:
        room_before = centre - half_size
        room_after = self._size - centre - half_size
        return min(room_before.real, room_before.imag, room_after.real, room_after.imag) >= 0
