"""The drawings of the lesson on levelling networks."""

from itertools import pairwise

import numpy as np

from geodlab.drawing.colours import BLUE, GREY, ORANGE, RED
from geodlab.lessons.levelling.exercises import network_of
from geodlab.lessons.sketch import INK, Sketch, panels
from geodlab.lessons.wording import texts_beside
from geodlab.numerals import MINUS, format_number
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

PROBLEM = "levelling-nodes:24"
WALKS = {"a": "PQRP", "b": "APQB", "c": "APRC", "d": "CRB"}
"""The points along each condition of that problem, in the order of its sheet."""
_PLACES = {"A": -1.5 + 4.5j, "P": 2.3 + 3.7j, "Q": 7 + 4.5j, "B": 9.5 + 0.3j, "R": 4.5 + 0.6j, "C": -0.3 - 0.6j}
_BENCHMARKS = "ABC"
_PALE = "#bbbbbb"


def _line(sketch: Sketch, start: complex, end: complex, colour: str = INK, width: float = 1.2) -> None:
    """With the arrow that says which way its height difference is counted."""
    sketch.line(start, end, colour=colour, width=width)
    sketch.arrow(start + 0.5 * (end - start), start + 0.6 * (end - start), colour)


def setups() -> Picture:
    picture, (sketch,) = panels(width=7.0, height=2.5)

    def ground(x: float) -> complex:
        return complex(x, 0.13 * x + 0.12 * np.sin(x))

    sketch.line(*(ground(x) for x in np.linspace(-0.5, 9.5, 60)), colour=GREY)
    staves = [ground(x) for x in (0, 3, 6, 9)]
    for foot in staves:
        sketch.line(foot, foot + 1.3j, width=2)
    for back, ahead in pairwise(staves):
        under = ground((back.real + ahead.real) / 2)
        level = under + 0.8j
        sketch.line(ground(under.real - 0.25), level, ground(under.real + 0.25), colour=BLUE)
        sketch.line(level - 0.2, level + 0.2, colour=BLUE, width=4)
        sketch.line(level - 1.5, level + 1.5, colour=BLUE, style="--", width=0.9)
    first, last = staves[0], staves[-1]
    sketch.point(first, "A", -1 + 0.8j, is_fixed=True)
    sketch.point(last, "P", 1 + 0.8j)
    below = complex(last.real, first.imag)
    sketch.line(first, below, colour=ORANGE, style=":")
    sketch.arrow(below, last - 0.1j, ORANGE)
    sketch.beside(last, below, "$h = H_P - H_A$", ORANGE, gap=44)
    sketch.beside(below, first, "$L$", ORANGE)
    sketch.label(last + 2, "")  # keeps room for the formula
    sketch.label(ground(4.5) + 1.15j, _("a set-up"), colour=BLUE)
    return picture


def network() -> Picture:
    picture, (sketch,) = panels(width=6.4, height=3.5)
    for number, line in enumerate(network_of(PROBLEM).measured, 1):
        start, end = _PLACES[line.at], _PLACES[line.to]
        _line(sketch, start, end)
        left, right = sorted((start, end), key=lambda place: place.real)
        is_steep = abs((right - left).imag) > abs((right - left).real)
        sketch.beside(left, right, f"$h_{number}$", BLUE)
        length = _("{length} km").format(length=format_number(line.length, 1))
        sketch.beside(right, left, length, GREY, gap=26 if is_steep else 15)
    sketch.points(_PLACES, _BENCHMARKS)
    return picture


def conditions() -> Picture:
    picture, _unused = panels(0, width=7.6, height=4.8)
    lines = network_of(PROBLEM).measured
    for position, (letter, walk) in enumerate(WALKS.items(), 1):
        sketch = Sketch(picture.add_subplot(2, 2, position))
        sketch.title(f"${letter}$:  " + " → ".join(walk))
        for number, line in enumerate(lines, 1):
            start, end = _PLACES[line.at], _PLACES[line.to]
            if line.at + line.to in walk:
                sign, colour = "+", BLUE
            elif line.to + line.at in walk:
                sign, colour = MINUS, RED
            else:
                _line(sketch, start, end, _PALE)
                continue
            _line(sketch, start, end, colour, 2.2)
            # Lines 4 and 6 are labelled outside the triangle PQR, where there is room.
            is_on_the_right = number in (3, 4, 6)
            sketch.beside(*((end, start) if is_on_the_right else (start, end)), f"{sign}$h_{number}$", colour, gap=16)
        sketch.points(_PLACES, _BENCHMARKS)
    return picture


DRAWINGS = (setups, network, conditions)
