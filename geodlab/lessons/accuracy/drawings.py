"""The drawings of the lesson on the accuracy of the measurements."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from geodlab.course.personal import Dice
from geodlab.drawing.colours import BLUE, GREY, ORANGE, RED
from geodlab.lessons.normal_equations.drawings import Grid
from geodlab.lessons.sketch import INK, chart, panels
from geodlab.lessons.wording import texts_beside
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

COEFFICIENTS = np.array([[1, 1, 0, -1, 0, 0], [0, 1, 1, 0, -1, 0], [1, 1, 1, 0, 0, -1]])
"""The three conditions of the station with six angles."""
SIGMA = 5.0
SURVEYS = 2000


class Simulation:
    """The station measured many times over with random errors, and adjusted each time."""

    @staticmethod
    @cache
    def sums_of_squares() -> NDArray[np.float64]:
        """[vv] of each survey."""
        dice = Dice("a station measured many times")
        errors = SIGMA * np.array([[dice.normal() for _survey in range(SURVEYS)] for _angle in COEFFICIENTS.T])
        correlates = np.linalg.solve(COEFFICIENTS @ COEFFICIENTS.T, -COEFFICIENTS @ errors)
        return np.asarray(((COEFFICIENTS.T @ correlates) ** 2).sum(axis=0), dtype=np.float64)


def extra_row() -> Picture:
    """The row [Kw], as one correlate after another is eliminated from it."""
    picture, (sketch,) = panels(width=9.0, height=2.2)
    grid = Grid(sketch, (-1.5, 3.6), (-2.3, 7.3))
    rows = [
        ("[Kw]", ["w₁", "w₂", "w₃"], "0"),
        ("+ E₁(w) × N₁", ["0", "[bw·1]", "[cw·1]"], "E₁(w)·w₁"),
        ("+ E₂(w) × N₂⁽¹⁾", ["0", "0", "[cw·2]"], "E₁(w)·w₁ + E₂(w)·[bw·1]"),
        ("+ E₃(w) × N₃⁽²⁾", ["0", "0", "0"], "E₁(w)·w₁ + E₂(w)·[bw·1] + E₃(w)·[cw·2]"),
    ]
    for column in range(3):
        grid.write(-1, column, f"$K_{column + 1}$")
    grid.write(-1, 4.9, _("the free term"))
    for row, (label, coefficients, free_term) in enumerate(rows):
        grid.write(row, -1.4, label)
        for column, text in enumerate(coefficients):
            grid.box(row, column, text, "" if text == "0" else BLUE, RED if text == "0" else INK)
        grid.write(row, 4.9, free_term)
        sketch.line(grid.place(row + 0.5, -2.3), grid.place(row + 0.5, 7.3), colour=GREY, width=0.5)
    sketch.fill(*(grid.place(*corner) for corner in ((2.5, 2.5), (2.5, 7.3), (3.5, 7.3), (3.5, 2.5))), colour=ORANGE)
    return picture


def divisors() -> Picture:
    picture, axes = chart(6.6, 3.2)
    r, n = COEFFICIENTS.shape
    counts = np.arange(1, SURVEYS + 1)
    means = np.cumsum(Simulation.sums_of_squares()) / counts
    axes.axhline(SIGMA**2, color=INK, linestyle="--", linewidth=1, label=_("the true $\\sigma^2$"))
    axes.plot(counts, means / r, color=BLUE, label=_("the mean of [vv]/r"))
    axes.plot(counts, means / n, color=ORANGE, label=_("the mean of [vv]/n"))
    axes.set(xlabel=_("Number of simulated surveys"), ylabel=_("Square seconds"), ylim=(0, 2 * SIGMA**2))
    axes.legend(frameon=False, loc="upper right")
    return picture


def scatter_of_m() -> Picture:
    picture, axes = chart(6.6, 3.5)
    r = len(COEFFICIENTS)
    error = SIGMA / np.sqrt(2 * r)
    axes.axvspan(
        SIGMA - error, SIGMA + error, color=ORANGE, alpha=0.2, linewidth=0, label=r"$\sigma \pm \sigma/\sqrt{2r}$"
    )
    axes.hist(np.sqrt(Simulation.sums_of_squares() / r), np.arange(0, 13, 0.5).tolist(), color=BLUE, rwidth=0.85)
    axes.axvline(SIGMA, color=INK, linestyle="--", linewidth=1, label=_("the true $\\sigma$"))
    axes.set(xlabel="$m$, ″", ylabel=_("Number of simulated surveys"))
    axes.legend(frameon=False)
    return picture


DRAWINGS = (extra_row, divisors, scatter_of_m)
