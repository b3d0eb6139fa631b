"""The drawings of the lesson on errors and weights."""

import cmath
import math
from collections.abc import Sequence

from geodlab.angles import RHO
from geodlab.drawing.colours import BLUE, GREY, ORANGE, RED
from geodlab.lessons.sketch import INK, chart, panels
from geodlab.lessons.why_adjust.drawings import TRIANGLE
from geodlab.lessons.wording import texts_beside
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

# Made-up true errors of an angle, in arcseconds.
CLEAR_ERRORS = (1, -3, 2, 0, -1, 3, -2, 2)
HAZY_ERRORS = (-5, 2, 7, -1, -4, 4, -4, -1)


def _standard_error(errors: Sequence[int]) -> float:
    return math.sqrt(sum(error**2 for error in errors) / len(errors))


def scatter() -> Picture:
    picture, axes = chart(6.2, 2.6)
    for level, errors, colour in [(1, CLEAR_ERRORS, BLUE), (0, HAZY_ERRORS, ORANGE)]:
        m = _standard_error(errors)
        axes.fill_between([-m, m], level - 0.25, level + 0.25, color=colour, alpha=0.15, linewidth=0)
        axes.text(-m, level + 0.28, "$-m$", color=colour, ha="center")
        axes.text(m, level + 0.28, "$+m$", color=colour, ha="center")
        # Equal errors stand one above another.
        heights = [level - 0.06 + 0.14 * errors[:at].count(error) for at, error in enumerate(errors)]
        axes.plot(errors, heights, "o", color=colour)
    axes.axvline(0, color=GREY, linewidth=0.8, zorder=0)
    axes.set_yticks([1, 0], [_("clear air"), _("haze")])
    axes.set(xlim=(-8, 8), ylim=(-0.45, 1.55), xlabel=_("True error ε, ″"))
    return picture


def plot_of_land() -> Picture:
    picture, (sketch,) = panels(width=5.6, height=2.8)
    length, width, first_error, second_error = 2.0, 0.9, 0.3, 0.2
    corner = complex(length, width)
    sketch.line(0j, length + 0j, corner, width * 1j, 0j)
    sketch.label(corner / 2, "$U = x_1x_2$")
    sketch.beside(length + 0j, 0j, "$x_1$")
    sketch.beside(0j, width * 1j, "$x_2$")

    sketch.fill(length + 0j, length + first_error + 0j, corner + first_error, corner, colour=BLUE)
    sketch.label(complex(length + first_error / 2, width / 2), r"$x_2\varepsilon_1$", colour=BLUE)
    sketch.beside(length + first_error + 0j, length + 0j, r"$\varepsilon_1$", BLUE)

    top = (width + second_error) * 1j
    sketch.fill(width * 1j, corner, length + top, top, colour=RED)
    sketch.label(complex(length / 2, width + second_error / 2), r"$x_1\varepsilon_2$", colour=RED)
    sketch.beside(width * 1j, top, r"$\varepsilon_2$", RED)

    far_side = length + first_error
    sketch.line(length + 0j, far_side + 0j, far_side + top, top, width * 1j, colour=GREY, width=0.8, style="--")
    return picture


def hazy_triangle() -> Picture:
    picture, (sketch,) = panels(width=5.0, height=2.8)
    first, second, third = (angle / RHO for angle in TRIANGLE)
    a, b, c = 0j, 1 + 0j, cmath.rect(math.sin(second) / math.sin(third), first)
    sketch.line(a, b, c, a, colour=INK)
    sketch.points({"A": a, "B": b, "C": c})
    sketch.angle(a, c, b, r"$\beta_1$", 0.14)
    sketch.angle(b, a, c, r"$\beta_2$", 0.14)
    sketch.angle(c, b, a, r"$\beta_3$", 0.14, ORANGE)
    sketch.label(c + 0.5 - 0.15j, _("in haze"), colour=ORANGE)
    sketch.label(0.5 - 0.12j, _("in clear air"), colour=BLUE)
    return picture


DRAWINGS = (scatter, plot_of_land, hazy_triangle)
