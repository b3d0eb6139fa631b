"""The page on which a network is drawn: where its points fall, its lines, its scale bar and its legend.

Places are complex numbers, east + i·north, in metres. Pixels are complex numbers too.
"""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from geodlab.drawing.colours import GREY
from geodlab.drawing.labels import Labeller
from geodlab.drawing.legend import Entry, legend_between
from geodlab.drawing.shapes import Drawing, Label, Lines, Marks, Shape
from geodlab.heights.layout import page_layout
from geodlab.heights.levelling import Levelling
from geodlab.language import _
from geodlab.network import Network
from geodlab.numerals import localise
from geodlab.plane.survey import Survey

BORDER = 34
"""The pixels left around the network for its labels and ellipses."""
_LEGEND_ROOM = 26
"""The pixels left under it for the legend and the scale bar."""
_LONGEST_SCALE_BAR = 90  # pixels
_SCALE_BAR_START = 12 + 9j  # 12 pixels from the left, and 9 from the bottom
_TICK = 4j  # 4 pixels upwards
_LONG_FIGURE = 0.45
"""The elongation above which a figure is laid along the page. It is 0 for a square and 1 for a straight line."""
_MANY_LINES = 300
"""From this many on, the lines are drawn thin."""
_MOST_LINES_AVOIDED = 1000
"""Labels keep off no more lines than this, since each takes time."""
_ROUNDING_ALLOWANCE = 1.0001
"""So that 499.99999 still counts as 500."""


Drawn = Survey | Levelling


def surveyed(network: Network) -> Drawn:
    if network.is_levelling:
        return Levelling(network, may_be_unchecked=True)
    return Survey(network, may_be_unchecked=True)


def page_places(survey: Drawn) -> dict[str, complex]:
    """Where each point falls on the page. A figure with no bearing of its own stands on its first line."""
    if isinstance(survey, Levelling):
        return dict(zip(survey.names, page_layout(survey).tolist(), strict=True))
    places = 1j * survey.start.positions.conj()
    has_bearing = survey.network.points or any(each.kind == "azimuth" for each in survey.network.observations)
    if not has_bearing:
        offsets = places - places.mean()
        # Squaring doubles each offset's direction, so that the two ends of the long axis add up and do not cancel.
        spread = np.sum(offsets**2)
        if abs(spread) > _LONG_FIGURE * np.sum(abs(offsets) ** 2):
            places = places * cmath.exp(-0.5j * cmath.phase(spread))
        is_upside_down = places.mean().imag < places[:2].mean().imag
        if is_upside_down:
            places = -places
    return dict(zip(survey.names, places.tolist(), strict=True))


def round_down(value: float) -> float:
    """The largest of 1, 2, 5, 10, 20, 50 and so on, or of their tenths, that does not exceed the value."""
    power = 10.0 ** math.floor(math.log10(value))
    return max(step * power for step in (1, 2, 5) if step * power <= value * _ROUNDING_ALLOWANCE)


def _distinct_lines(network: Network) -> list[tuple[str, str]]:
    """Each observed line once, from whichever ends it was observed."""
    lines = {}
    for observation in network.observations:
        for line in observation.lines:
            lines[frozenset(line)] = line
    return list(lines.values())


class Canvas:
    """A drawing in the making, of this size in pixels. The network fills it, and its lines are drawn."""

    def __init__(self, size: complex, survey: Drawn) -> None:
        self.survey = survey
        self.lines = _distinct_lines(survey.network)
        self._size = size
        self._shapes: list[Shape] = []
        self._legend: list[Entry] = []

        places = page_places(survey)
        self._origin, self.metres_per_pixel = _fitted(list(places.values()), size)
        self.pixels = {name: (place - self._origin) / self.metres_per_pixel for name, place in places.items()}

        paths = self.paths(self.lines)
        self.add(Lines(paths, GREY, 1.0 if len(paths) < _MANY_LINES else 0.3))
        self.labeller = Labeller(size, paths[:_MOST_LINES_AVOIDED])

    def paths(self, lines: Sequence[Sequence[str]]) -> list[tuple[complex, complex]]:
        return [(self.pixels[start], self.pixels[end]) for start, end in lines]

    def add(self, shape: Shape) -> None:
        self._shapes.append(shape)

    def add_to_legend(self, text: str, sample: Lines | Marks) -> None:
        self._legend.append(Entry(text, sample))

    def finish(self, *, with_scale: bool = True, with_legend: bool = True) -> Drawing:
        shapes = list(self._shapes)
        legend_start = 0.0
        if with_scale and isinstance(self.survey, Survey) and self.survey.has_scale:
            metres = round_down(_LONGEST_SCALE_BAR * self.metres_per_pixel)
            end = _SCALE_BAR_START + metres / self.metres_per_pixel
            shapes += _scale_bar(_SCALE_BAR_START, end, metres)
            legend_start = end.real + _SCALE_BAR_START.real
        if with_legend:
            shapes += legend_between(self._legend, legend_start, self._size.real)
        return Drawing(self._size, shapes, self._origin, self.metres_per_pixel)


def _fitted(places: Sequence[complex], size: complex) -> tuple[complex, float]:
    """The place of the lower left corner, and the metres in a pixel, at which these places fill a drawing."""
    east, north = np.real(places), np.imag(places)
    lower_left = complex(east.min(), north.min())
    upper_right = complex(east.max(), north.max())
    extent = upper_right - lower_left

    free_width = size.real - 2 * BORDER
    free_height = size.imag - 2 * BORDER - _LEGEND_ROOM
    metres_per_pixel = max(extent.real / free_width, extent.imag / free_height)

    middle = (upper_right + lower_left) / 2 - 0.5j * _LEGEND_ROOM * metres_per_pixel
    return middle - size * metres_per_pixel / 2, metres_per_pixel


def _scale_bar(start: complex, end: complex, metres: float) -> list[Shape]:
    bar = Lines([(start, end), (start - _TICK, start + _TICK), (end - _TICK, end + _TICK)], GREY, 1)
    text = _("{length} m").format(length=localise(f"{metres:.10g}"))
    return [bar, Label(text, 8, (start + end) / 2 + 2 * _TICK, GREY)]
