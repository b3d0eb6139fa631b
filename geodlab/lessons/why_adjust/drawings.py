"""The drawings of the lesson on why measurements are adjusted."""

import cmath

import numpy as np

from geodlab.angles import HALF_TURN, RHO, format_angle, parse_angle
from geodlab.drawing.colours import BLUE, ORANGE, RED
from geodlab.lessons.sketch import INK, chart, panels
from geodlab.lessons.wording import texts_beside
from geodlab.numerals import localise
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

TRIANGLE = tuple(parse_angle(text) for text in ("52 29 54", "69 55 18", "57 34 54"))
MISCLOSURE = sum(TRIANGLE) - HALF_TURN
TRIALS = ((-MISCLOSURE, 0, 0), (-MISCLOSURE / 2, -MISCLOSURE / 2, 0), (-MISCLOSURE - 4, 1, 3), (-MISCLOSURE / 3,) * 3)
"""Four sets of corrections that close the triangle. The last is the best."""
STATION = tuple(parse_angle(text) for text in ("38 12 20", "41 05 33", "79 17 44"))
"""Two neighbouring angles, and the whole angle that they make."""


def _values_beside(angles: tuple[float, ...]) -> str:
    return "\n".join(f"$\\beta_{number}$ = {format_angle(value, 0)}" for number, value in enumerate(angles, 1))


def triangle() -> Picture:
    picture, (sketch,) = panels(height=2.8)
    first, second, third = (angle / RHO for angle in TRIANGLE)
    a, b, c = 0j, 1 + 0j, cmath.rect(np.sin(second) / np.sin(third), first)
    sketch.line(a, b, c, a)
    sketch.points({"A": a, "B": b, "C": c})
    for number, (vertex, start, end) in enumerate([(a, c, b), (b, a, c), (c, b, a)], 1):
        sketch.angle(vertex, start, end, f"$\\beta_{number}$", 0.14)
    sketch.label(1.6 + 0.45j, _values_beside(TRIANGLE))
    return picture


def bowl() -> Picture:
    picture, axes = chart(5.2, 3.8)
    v1, v2 = np.meshgrid(np.linspace(-11, 4, 151), np.linspace(-7, 4, 111))
    v3 = -MISCLOSURE - v1 - v2
    contours = axes.contour(v1, v2, v1**2 + v2**2 + v3**2, [18, 36, 70, 110], colors=BLUE, linewidths=0.9)
    clear_of_the_dots = [(v, v) for v in (-1, 0, 1, 2)]
    axes.clabel(contours, fmt=lambda level: localise(f"{level:g}"), manual=clear_of_the_dots)
    *others, best = TRIALS
    axes.plot([trial[0] for trial in others], [trial[1] for trial in others], "o", color=INK)
    axes.plot(best[0], best[1], "o", color=RED)
    axes.set(xlabel="$v_1$, ″", ylabel="$v_2$, ″", title=_("The sum of squares [vv]"), aspect="equal")
    return picture


def station() -> Picture:
    picture, (sketch,) = panels(height=2.6)
    top = STATION[2] / RHO
    left, middle, right = cmath.rect(1, top), cmath.rect(1, top - STATION[0] / RHO), 1 + 0j
    for end in (left, middle, right):
        sketch.line(0j, end)
    sketch.point(0j)
    sketch.angle(0j, left, middle, r"$\beta_1$", 0.3)
    sketch.angle(0j, middle, right, r"$\beta_2$", 0.36)
    sketch.angle(0j, left, right, "", 0.75, ORANGE)
    sketch.label(cmath.rect(0.75, top / 4), r"$\beta_3$", 1, ORANGE)
    sketch.label(1.7 + 0.5j, _values_beside(STATION))
    return picture


DRAWINGS = (triangle, bowl, station)
