"""The drawings of the lesson on conditions. The angles are numbered as in the assignment's own figures."""

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from geodlab.course.variants import variant
from geodlab.drawing.colours import BLUE, GREY, ORANGE, RED
from geodlab.lessons.sketch import INK, Sketch, panels
from geodlab.lessons.wording import texts_beside
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

_LABEL_ROOM = 0.075
"""How wide an angle must have opened, in the units of the places, before its number fits inside it."""
_LEAST_RADIUS = 0.11
_RADIUS_AT_CENTRE = 0.16  # leaves room for the point's name inside the circle


class _Figure(NamedTuple):
    variant: int | str
    places: Mapping[str, complex]
    """Near enough to the true shape to be recognised, but with the thin angles opened up."""


_CENTRAL = _Figure(21, {"A": 1.6 + 0.25j, "B": 0j, "C": 0.35 + 1.1j, "O": 0.62 + 0.47j})
_FAN = _Figure(1, {"A": -0.8 - 0.2j, "B": 0j, "C": 1.05 - 0.05j, "D": -0.48 + 0.72j, "E": 0.44 + 0.7j})
_CHAIN = _Figure(11, {"A": 0.75j, "B": 0.45 + 0j, "C": 1.0 + 0.8j, "D": 1.5 + 0j, "E": 2.0 + 0.78j})
_QUADRILATERAL = _Figure("appendix", {"A": 1.1 + 0j, "B": 0j, "C": -0.12 + 0.95j, "D": 0.92 + 1.1j})


def _draw(sketch: Sketch, figure: _Figure, colours: Mapping[int, str], bold: Iterable[str] = ()) -> None:
    """The angles that have no colour are grey. The `bold` sides are drawn thick."""
    places = figure.places
    for number, angle in enumerate(variant(figure.variant).network.measured, 1):
        vertex, start, end = places[angle.at], places[angle.start], places[angle.to]
        sketch.line(start, vertex, end, width=0.8)
        size = cmath.phase((start - vertex) / (end - vertex)) % math.tau
        radius = max(_LEAST_RADIUS, _LABEL_ROOM / size) + 0.025 * (number % 2)  # neighbouring arcs must not merge
        if angle.at == "O":
            radius = _RADIUS_AT_CENTRE
        sketch.angle(vertex, start, end, str(number), radius, colours.get(number, GREY))
    for side in bold:
        sketch.line(*(places[name] for name in side), width=3)
    for name, place in places.items():
        if name == "O":
            sketch.point(place)
            sketch.label(place, name, 0.7 + 0.7j, gap=10)
        else:
            sketch.point(place, name, place - sum(places.values()) / len(places))


def _above_and_below(above: Iterable[int], below: Iterable[int]) -> dict[int, str]:
    return dict.fromkeys(above, BLUE) | dict.fromkeys(below, RED)


def _route(sketch: Sketch, pole: complex, ends: Sequence[complex], share: float) -> None:
    """Arrows from each ray to the next. They meet a ray at this share of its length."""
    for start, end in pairwise(ends):
        turn = cmath.phase((end - pole) / (start - pole))
        sketch.arrow(pole + share * (start - pole), pole + share * (end - pole), ORANGE, 1.5, 0.12 * turn)


def gap() -> Picture:
    picture, (sketch,) = panels(height=3.3)
    a, b, c, o = (_CENTRAL.places[name] for name in "ABCO")
    short = o + 0.8 * (a - o)
    for corners in [(o, a, b), (o, b, c), (o, c, short)]:
        sketch.fill(*corners)
        sketch.line(*corners, o)
    sketch.line(short, a, colour=RED, width=3)
    sketch.points({"A": a, "B": b, "C": c})
    sketch.point(o, "O", 0.4 + 1j)
    sketch.point(short, "A′", 0.5 + 1j)
    sketch.title(_("The gap A′A is greatly enlarged"))
    return picture


def angle_conditions() -> Picture:
    picture, (triangle, horizon, fixed) = panels(3, width=9.0, height=2.9)
    _draw(triangle, _QUADRILATERAL, dict.fromkeys((4, 5, 6, 7), BLUE))
    triangle.fill(*(_QUADRILATERAL.places[name] for name in "ABC"))
    triangle.axes.update_datalim([(0, 1.25)])  # keeps the name D clear of the title
    triangle.title(_("Triangle ABC"))
    _draw(horizon, _CENTRAL, dict.fromkeys((1, 5, 9), BLUE))
    horizon.title(_("Horizon at O"))
    _draw(fixed, _FAN, dict.fromkeys((2, 5, 8), BLUE), bold=["BA", "BC"])
    fixed.title(_("Fixed angle ABC"))
    for sketch in (triangle, horizon, fixed):
        sketch.axes.margins(0.07, 0.14)
    return picture


def round_the_pole() -> Picture:
    picture, (sketch,) = panels(height=3.8)
    _draw(sketch, _CENTRAL, _above_and_below((2, 4, 7), (3, 6, 8)))
    _route(sketch, _CENTRAL.places["O"], [_CENTRAL.places[name] for name in "ABCA"], 0.54)
    sketch.axes.margins(0.07)
    return picture


def base_to_base() -> Picture:
    picture, (sketch,) = panels(height=3.0)
    _draw(sketch, _FAN, _above_and_below((3, 6, 9), (1, 4, 7)), bold=["BA", "BC"])
    _route(sketch, _FAN.places["B"], [_FAN.places[name] for name in "ADEC"], 0.5)
    return picture


def along_the_chain() -> Picture:
    picture, (sketch,) = panels(height=2.7)
    _draw(sketch, _CHAIN, _above_and_below((3, 6, 9), (1, 4, 7)), bold=["AB", "DE"])
    for corners in ("ABC", "BCD", "CDE"):
        start, vertex, end = (_CHAIN.places[name] for name in corners)
        _route(sketch, vertex, [start, end], 0.5)
    return picture


def _crossing(places: Mapping[str, complex]) -> complex:
    a, b, c, d = (places[name] for name in "ABCD")
    # Divided by d − b, the diagonal BD lies along the real axis.
    return a + (c - a) * ((b - a) / (d - b)).imag / ((c - a) / (d - b)).imag


def quadrilateral_poles() -> Picture:
    picture, (at_vertex, at_crossing) = panels(2, width=8.4, height=3.9)
    places = _QUADRILATERAL.places
    a, b, c, d = (places[name] for name in "ABCD")

    _draw(at_vertex, _QUADRILATERAL, {1: BLUE, 7: BLUE, 2: RED, 4: RED})
    at_vertex.angle(c, d, b, "", 0.34, BLUE)
    at_vertex.label(c + cmath.rect(0.34, -0.25), "3+4", 1, BLUE, gap=18)
    at_vertex.angle(a, b, d, "", 0.34, RED)
    at_vertex.label(a + cmath.rect(0.34, 2.1), "7+8", -0.5 + 1j, RED, gap=14)
    at_vertex.arrow(0.42 * a, 0.42 * c, ORANGE, 1.5, 0.3)
    at_vertex.arrow(0.53 * c, 0.39 * d, ORANGE, 1.5, -0.15)
    at_vertex.arrow(0.39 * d, 0.53 * a, ORANGE, 1.5, -0.15)
    at_vertex.title(_("The pole is the vertex B"))

    _draw(at_crossing, _QUADRILATERAL, _above_and_below((1, 3, 5, 7), (2, 4, 6, 8)))
    crossing = _crossing(places)
    _route(at_crossing, crossing, [a, b, c, d, a], 0.4)
    at_crossing.label(crossing, "O", 1j, INK)
    at_crossing.title(_("The pole is the crossing O"))
    for sketch in (at_vertex, at_crossing):
        sketch.axes.margins(0.09)
    return picture


DRAWINGS = (gap, angle_conditions, round_the_pole, base_to_base, along_the_chain, quadrilateral_poles)
