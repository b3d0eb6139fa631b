"""The drawings of the lesson on intersections by two azimuths."""

import cmath
import math
from itertools import pairwise

from geodlab.drawing.colours import BLUE, GREY, ORANGE, RED
from geodlab.lessons.sketch import Sketch, panels
from geodlab.lessons.wording import texts_beside
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

UPPER_ROW = {"A": 1000 + 1200j, "$P_1$": 1205 + 1200j, "$P_2$": 1415 + 1190j, "$P_3$": 1610 + 1210j, "B": 1810 + 1215j}
LOWER_ROW = {"1": 1005 + 1000j, "2": 1210 + 1000j, "3": 1400 + 1005j, "4": 1620 + 995j, "5": 1815 + 1000j}
"""The example chain, as Y + 1j·X. Points 1 and 5 only complete the quadrilaterals, and are not among its data."""


def _heading(degrees: float) -> complex:
    """A step of length 1 with this azimuth."""
    return cmath.rect(1, math.radians(90 - degrees))


# The sketches of small shifts have these two lines, which meet at the origin.
_FIRST = _heading(90)
_SECOND = _heading(145)
_SIN_GAMMA = (_FIRST / _SECOND).imag


def quadrilaterals() -> Picture:
    picture, (sketch,) = panels(width=7.5, height=2.7)
    sketch.axes.margins(0.06, 0.14)
    upper, lower = list(UPPER_ROW.values()), list(LOWER_ROW.values())
    for at, numeral in enumerate(["I", "II", "III", "IV"]):
        corners = [upper[at], upper[at + 1], lower[at + 1], lower[at]]
        middle = sum(corners) / len(corners)
        sketch.fill(*(middle + 0.8 * (corner - middle) for corner in corners), colour=GREY)
        sketch.label(middle, numeral, colour=GREY)
    sketch.line(upper[0], *lower, upper[-1])
    for start, end in [*pairwise(upper), *zip(lower[1:-1], upper[1:-1], strict=True)]:
        sketch.arrow(start, end, BLUE, 1.6)
    for name, place in UPPER_ROW.items():
        sketch.point(place, name, is_fixed=name in ("A", "B"))
    for name, place in LOWER_ROW.items():
        sketch.point(place, name, -1j, is_fixed=True)
    return picture


def classical() -> Picture:
    picture, (sketch,) = panels(width=4.6, height=2.9)
    first, second, third, fourth = 0.28 + 1j, 1.65 + 1.25j, 2.05 + 0j, 0j
    sketch.line(second, third, fourth)
    sketch.line(fourth, first, second, width=3)
    corners = [fourth, first, second, third, fourth, first]
    for number in range(1, 5):
        before, vertex, after = corners[number - 1 : number + 2]
        sketch.angle(vertex, after, before, f"$\\beta_{number}$", 0.16)
        sketch.beside(vertex, after, f"${'abcd'[number - 1]}$")
    foot = complex(second.real, 0)
    sketch.line(second, foot, colour=ORANGE, style="--")
    sketch.label(foot + 0.42j, r"$b\,\sin\beta_3$", -1, ORANGE, 28)
    return picture


def _intersection(sketch: Sketch, azimuths: tuple[float, float], names: tuple[str, str, str]) -> None:
    for number, azimuth in enumerate(azimuths, 1):
        heading = _heading(azimuth)
        station = -heading
        sketch.line(station, 0j, width=1.6)
        sketch.line(0j, 0.42 * heading, colour=GREY, style="--")
        sketch.arrow(station, station + 0.42j, GREY, 0.9)
        sketch.label(station + 0.42j, "$X$", -1, GREY)
        sketch.angle(station, station + 1j, 0j, "", 0.15)
        towards = _heading(min(azimuth / 2, 60))
        sketch.label(station + 0.15 * towards, f"$\\alpha_{number}$", towards, BLUE)
        sketch.label(0.45 * station, f"$S_{number}$", -1j if number == 1 else 1, gap=15)
        sketch.point(station, "", is_fixed=True)
        sketch.label(station, names[number - 1], -1, gap=29)
    sketch.angle(0j, _heading(azimuths[0]), _heading(azimuths[1]), r"$\gamma$", 0.17, ORANGE)
    sketch.point(0j, names[2], 1 + 1.1j)


def symbols() -> Picture:
    picture, (general, ours) = panels(2, width=7.5, height=3.4)
    general.title(_("Any intersection"))
    _intersection(general, (70, 140), ("$L$", "$F$", "$P$"))
    ours.title(_("The first point of our chain"))
    _intersection(ours, (90, 358.6), ("A", "2", "$P_1$"))
    return picture


def _two_lines(sketch: Sketch) -> None:
    for heading, name in ((_FIRST, "$L$"), (_SECOND, "$F$")):
        sketch.line(-heading, 0.5 * heading)
        sketch.point(-heading, name, -1, is_fixed=heading == _SECOND)
    sketch.point(0j, "$P$", 0.5 + 1j)


def turning() -> Picture:
    picture, (left, right) = panels(2, width=7.5, height=3.2)
    slide = 0.36

    left.title(_("The first line turns"))
    _two_lines(left)
    moved = slide * _SECOND
    left.line(-_FIRST, moved, colour=BLUE, style="--")
    left.angle(-_FIRST, 0j, moved, "$V_1$", 0.55)
    left.line(moved, complex(moved.real, 0), colour=ORANGE)
    left.beside(complex(moved.real, 0), moved, "$h_1$", ORANGE)
    left.arrow(0j, moved, RED, 2)
    left.label(0.35 * moved, "$t_2$", -1 - 0.35j, RED)
    left.angle(0j, _FIRST, _SECOND, "", 0.08, GREY)
    left.label(0.15 * _heading(115), r"$\gamma$", colour=GREY)

    right.title(_("The second line turns"))
    _two_lines(right)
    moved = -slide * _FIRST
    foot = (moved / _SECOND).real * _SECOND
    right.line(-_SECOND, moved, colour=BLUE, style="--")
    right.angle(-_SECOND, 0j, moved, "$V_2$", 0.42)
    right.line(moved, foot, colour=ORANGE)
    right.label(0.3 * moved + 0.7 * foot, "$h_2$", 1j - 0.6, ORANGE, 10)
    right.arrow(0j, moved, RED, 2)
    right.beside(0j, moved, "$t_1$", RED)
    return picture


def moving_the_start() -> Picture:
    picture, (sketch,) = panels(width=5.5, height=3.0)
    _two_lines(sketch)
    across = 0.28
    start = -_FIRST + 0.3 - across * 1j
    moved = across / _SIN_GAMMA * _SECOND
    sketch.line(-_FIRST - across * 1j, moved + 0.3, colour=BLUE, style="--")
    sketch.arrow(-_FIRST, start, BLUE, 2)
    sketch.label(start, r"$\delta X_L,\ \delta Y_L$", -1j, BLUE)
    sketch.line(-0.4 + 0j, -0.4 - across * 1j, colour=ORANGE)
    sketch.beside(-0.4 + 0j, -0.4 - across * 1j, "$h_1$", ORANGE)
    sketch.arrow(0j, moved, RED, 2)
    sketch.label(0.55 * moved, "$t_2$", 1, RED, 14)
    return picture


DRAWINGS = (quadrilaterals, classical, symbols, turning, moving_the_start)
