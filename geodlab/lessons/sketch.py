"""A pen for the lessons' drawings. A place is a complex number: to the right, plus 1j times upwards."""

import cmath
import math
from collections.abc import Iterable, Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter

from geodlab.drawing.colours import BLUE, GREY
from geodlab.numerals import MINUS, localise
from geodlab.views.picture import Picture

INK = "#222222"
_LETTER_SIZE = 12  # in points, as are the gaps
_GAP = 12
_MARGIN = 0.14


def chart(width: float = 6.0, height: float = 3.4) -> tuple[Picture, Axes]:
    """Axes for a graph, whose ticks have the current language's decimal mark. The sizes are in inches."""
    picture = Picture(width, height)
    picture.set_layout_engine("constrained")
    axes = picture.add_subplot()
    dress(axes)
    return picture, axes


def dress(axes: Axes) -> None:
    axes.spines[["top", "right"]].set_visible(False)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _position: localise(f"{value:g}").replace("-", MINUS)))


def panels(count: int = 1, width: float = 6.0, height: float = 3.6) -> tuple[Picture, list["Sketch"]]:
    """Sketches side by side in one picture."""
    picture = Picture(width, height)
    picture.set_layout_engine("constrained")
    return picture, [Sketch(picture.add_subplot(1, count, number + 1)) for number in range(count)]


class Sketch:
    """Labels may hold mathematics between dollar signs. `axes` is there for whatever else is to be drawn."""

    def __init__(self, axes: Axes) -> None:
        self.axes = axes
        axes.set_aspect("equal", adjustable="datalim")
        axes.set_axis_off()
        axes.margins(_MARGIN)

    def title(self, text: str) -> None:
        self.axes.set_title(text, fontsize=_LETTER_SIZE - 1)

    def label(self, place: complex, text: str, towards: complex = 0j, colour: str = INK, gap: float = _GAP) -> None:
        """The text is centred `gap` points from the place, in the direction of `towards`."""
        offset = gap * towards / abs(towards) if towards else 0j
        self.axes.update_datalim([(place.real, place.imag)])
        self.axes.annotate(
            text,
            (place.real, place.imag),
            (offset.real, offset.imag),
            textcoords="offset points",
            ha="center",
            va="center",
            color=colour,
            fontsize=_LETTER_SIZE,
            annotation_clip=False,
        )

    def line(self, *places: complex, colour: str = INK, width: float = 1.2, style: str = "-") -> None:
        self.axes.plot(np.real(places), np.imag(places), color=colour, linewidth=width, linestyle=style)

    def arrow(self, start: complex, end: complex, colour: str = INK, width: float = 1.2, bend: float = 0.0) -> None:
        self.line(start, end, width=0)  # an annotation alone does not count in the limits
        look = {"arrowstyle": "-|>", "color": colour, "linewidth": width, "shrinkA": 0, "shrinkB": 0}
        look |= {"connectionstyle": f"arc3,rad={bend}", "mutation_scale": 14}
        self.axes.annotate("", (end.real, end.imag), (start.real, start.imag), arrowprops=look)

    def north(self, place: complex, length: float) -> complex:
        """The x axis through a place. Returns its tip, from which an azimuth's arc can start."""
        tip = place + 1j * length
        self.arrow(place, tip, GREY, 0.9)
        self.label(tip, "$x$", 1j, GREY, 8)
        return tip

    def beside(self, start: complex, end: complex, text: str, colour: str = INK, gap: float = _GAP) -> None:
        """A label at the middle of a line, on the left of one who walks it from the start."""
        self.label((start + end) / 2, text, 1j * (end - start), colour, gap)

    def fill(self, *corners: complex, colour: str = BLUE) -> None:
        self.axes.fill(np.real(corners), np.imag(corners), color=colour, alpha=0.13, linewidth=0)

    def point(self, place: complex, name: str = "", towards: complex = 1j, *, is_fixed: bool = False) -> None:
        """A fixed point is a black triangle, and any other a white circle."""
        marker, face = ("^", INK) if is_fixed else ("o", "white")
        self.axes.plot(place.real, place.imag, marker, color=INK, markerfacecolor=face, markersize=7, zorder=5)
        self.label(place, name, towards, gap=_GAP + 2)

    def points(self, places: Mapping[str, complex], fixed: Iterable[str] = ()) -> None:
        """Each is named on the side that is away from the middle of them all."""
        middle = sum(places.values()) / len(places)
        fixed_names = set(fixed)
        for name, place in places.items():
            self.point(place, name, place - middle or 1j, is_fixed=name in fixed_names)

    def angle(
        self, vertex: complex, start: complex, end: complex, text: str, radius: float, colour: str = BLUE
    ) -> None:
        """An arc clockwise from the ray towards `start` to the ray towards `end`, with its label outside it."""
        first = cmath.phase(start - vertex)
        size = (first - cmath.phase(end - vertex)) % math.tau
        self.line(*(vertex + radius * np.exp(1j * np.linspace(first, first - size, 40))), colour=colour)
        bisector = cmath.rect(1, first - size / 2)
        self.label(vertex + radius * bisector, text, bisector, colour)
