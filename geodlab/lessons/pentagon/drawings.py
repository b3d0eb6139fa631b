"""The drawings of the lesson on the pentagon. They show it regular, so that its symmetry can be seen."""

import cmath
import math
from collections.abc import Iterable
from itertools import combinations

from geodlab.drawing.colours import GREY, ORANGE, RED
from geodlab.lessons.sketch import INK, Sketch, panels
from geodlab.lessons.wording import texts_beside
from geodlab.methods.two_group.pentagon import angle_places
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

_VERTICES = "ABCDE"
_PLACES = {name: cmath.rect(1, math.radians(234 - 72 * i)) for i, name in enumerate(_VERTICES)}
_ANGLES = dict(enumerate(angle_places(list(_VERTICES)), 1))
_CROSSING_RADIUS = math.cos(math.radians(72)) / math.cos(math.radians(36))
# Crossing 1 faces the side EA, crossing 2 the side AB, and so on.
_CROSSINGS = [cmath.rect(_CROSSING_RADIUS, math.radians(270 - 72 * i)) for i in range(len(_VERTICES))]
_POLE_ANGLES = {
    "ABCE": (1, 5, 6, 7, 8, 9, 15),
    "ACDE": (1, 9, 10, 11, 12, 13, 14, 15),
    "ABDE": (1, 5, 6, 12, 13, 14, 15),
}
"""The angles that stand in the pole condition of each quadrilateral."""


def _draw_lines(sketch: Sketch, vertices: Iterable[str], colour: str = INK, width: float = 1.2) -> None:
    for start, end in combinations(vertices, 2):
        sketch.line(_PLACES[start], _PLACES[end], colour=colour, width=width)


def figure() -> Picture:
    picture, (sketch,) = panels(width=6, height=5)
    sketch.axes.margins(0.07)
    _draw_lines(sketch, _VERTICES)
    for corners in ("AE", "BD"):
        sketch.fill(_CROSSINGS[0], *(_PLACES[name] for name in corners), colour=ORANGE)
    for number, (at, start, end) in _ANGLES.items():
        radius = 0.24 if number % 3 == 0 else 0.19
        sketch.angle(_PLACES[at], _PLACES[start], _PLACES[end], str(number), radius)
    for number, place in enumerate(_CROSSINGS, 1):
        sketch.axes.plot(place.real, place.imag, "o", color=RED, markersize=5)
        sketch.label(place, f"$P_{number}$", -place, RED, gap=15)
    sketch.points(_PLACES)
    return picture


def quadrilaterals() -> Picture:
    picture, sketches = panels(3, width=9.6, height=3.5)
    for number, (sketch, (vertices, angles)) in enumerate(zip(sketches, _POLE_ANGLES.items(), strict=True), 7):
        sketch.title(_("Condition {number}: {vertices}").format(number=number, vertices=vertices))
        sketch.axes.margins(0.1)
        _draw_lines(sketch, _VERTICES, GREY, 0.2)
        _draw_lines(sketch, vertices)
        for end in vertices[1:]:
            sketch.line(_PLACES["A"], _PLACES[end], colour=RED, width=2.4)
        for angle in angles:
            at, start, end = _ANGLES[angle]
            sketch.angle(_PLACES[at], _PLACES[start], _PLACES[end], str(angle), 0.27)
        for name in vertices:
            sketch.point(_PLACES[name], name, _PLACES[name])
    return picture


DRAWINGS = (figure, quadrilaterals)
