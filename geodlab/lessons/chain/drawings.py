"""The drawings of the lesson on the adjustment of a chain of quadrilaterals."""

import numpy as np

from geodlab.angles import RHO
from geodlab.drawing.colours import BLUE, GREY, ORANGE, RED
from geodlab.least_squares.arrays import Floats
from geodlab.lessons.intersections.drawings import LOWER_ROW, UPPER_ROW
from geodlab.lessons.sketch import INK, dress, panels
from geodlab.lessons.wording import texts_beside
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

SIGMA = 5
"""The standard error of an azimuth in the comparison, in arcseconds."""
EQUAL_SIDES = (200,) * 12
UNEQUAL_SIDES = (900, 60, 60, 60, 60, 60) * 2
_MM_IN_METRE = 1000


class StraightChain:
    """A chain of rectangles with these sides, in metres. Only the azimuths along it move its points sideways."""

    def __init__(self, sides: tuple[int, ...]) -> None:
        self.sides = np.array(sides, float)

    def errors(self, power: int | None) -> Floats:
        """Each new point's sideways standard error in mm, if the miss is shared as this power of the sides, or not."""
        count = len(self.sides)
        shares = np.zeros(count) if power is None else self.sides**power / (self.sides**power).sum()
        # A side's error moves all the points after it, and each point then gives back its share of the whole miss.
        influence = np.tri(count) - np.cumsum(shares)[:, None]
        errors: Floats = np.linalg.norm(influence * self.sides, axis=1) * SIGMA / RHO * _MM_IN_METRE
        return errors[:-1]


def azimuths() -> Picture:
    picture, (sketch,) = panels(width=7.5, height=2.7)
    sketch.axes.margins(0.06, 0.16)
    upper, lower = list(UPPER_ROW.values()), list(LOWER_ROW.values())
    sketch.line(upper[0], *lower, upper[-1], colour=GREY, width=0.7)
    lines = []
    for at in range(1, len(upper) - 1):
        lines += [(upper[at - 1], upper[at], BLUE), (lower[at], upper[at], BLUE)]
    lines.append((upper[-2], upper[-1], RED))
    for number, (start, end, colour) in enumerate(lines, 1):
        sketch.arrow(start, end, colour, 1.6)
        sketch.beside(start, end, f"$i = {number}$", colour, 12 if number % 2 else 22)
    for name, place in UPPER_ROW.items():
        sketch.point(place, name, is_fixed=name in ("A", "B"))
    for name, place in LOWER_ROW.items():
        sketch.point(place, name, -1j, is_fixed=True)
    return picture


def closing_line() -> Picture:
    picture, (sketch,) = panels(width=5.5, height=2.3)
    last, end, moved = 0j, 1 + 0j, -0.2j
    sketch.line(last, end)
    sketch.beside(last, end, "$S$")
    sketch.line(moved, end, colour=BLUE, style="--")
    sketch.arrow(last, moved, ORANGE, 2)
    sketch.beside(moved, last, "$h$", ORANGE)
    sketch.angle(end, moved, last, "", 0.45)
    sketch.label(0.55 - 0.05j, r"$h\rho''/S$", -1, BLUE, 28)
    sketch.arrow(last, 0.25j, GREY, 0.9)
    sketch.label(0.25j, "$X$", -1, GREY)
    sketch.angle(last, 1j, end, r"$\alpha_0$", 0.09, INK)
    sketch.point(last, "$P_3$", -1 + 0.5j)
    sketch.point(end, "B", 1, is_fixed=True)
    return picture


def sharing() -> Picture:
    picture = Picture(7.5, 3.6)
    picture.set_layout_engine("constrained")
    ways = [
        (None, _("not adjusted"), "s:", GREY),
        (0, _("shared equally"), "x--", ORANGE),
        (2, _("least squares"), "o-", BLUE),
    ]
    chains = {_("Equal sides"): EQUAL_SIDES, _("Unequal sides"): UNEQUAL_SIDES}
    for number, (title, sides) in enumerate(chains.items(), 1):
        axes = picture.add_subplot(1, 2, number)
        dress(axes)
        for power, name, style, colour in ways:
            errors = StraightChain(sides).errors(power)
            axes.plot(range(1, len(sides)), errors, style, color=colour, fillstyle="none", markersize=7, label=name)
        axes.set(title=title, xlabel=_("Number of the new point"), ylim=(0, 33), xticks=range(1, len(sides)))
        if number == 1:
            axes.set_ylabel(_("Sideways standard error, mm"))
            axes.legend(frameon=False, loc="upper left")
    return picture


DRAWINGS = (azimuths, closing_line, sharing)
