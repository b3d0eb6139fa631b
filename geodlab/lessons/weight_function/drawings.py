"""The drawings of the lessons on the weight function and on the error of a side."""

import cmath
import math

from geodlab.angles import DEGREE, HALF_TURN, RHO, format_angle, parse_angle
from geodlab.course.variants import variant
from geodlab.drawing.canvas import page_places, surveyed
from geodlab.drawing.colours import BLUE, GREY, ORANGE, PURPLE, RED
from geodlab.lessons.sketch import INK, Sketch, panels
from geodlab.lessons.wording import texts_beside
from geodlab.numerals import format_number
from geodlab.plane.adjustment import LG_UNITS
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

TRIANGLE = tuple(parse_angle(text) for text in ("63 20 14", "74 29 45", "42 10 04"))
"""The made-up angles at A, B and C."""
APEX_ANGLES = (120 * DEGREE, 60 * DEGREE, 20 * DEGREE)
"""The angles that face the base in three isosceles triangles."""
_THICK = 3.0


def _inverse_weight_of_leg(apex: float) -> float:
    """Of the logarithm of an isosceles triangle's leg, in its 6th decimal."""
    upper, lower = (LG_UNITS / RHO / math.tan(angle / RHO) for angle in ((HALF_TURN - apex) / 2, apex))
    return upper**2 + lower**2 - (upper - lower) ** 2 / 3


LEG_INVERSE_WEIGHTS = tuple(_inverse_weight_of_leg(apex) for apex in APEX_ANGLES)


def triangle() -> Picture:
    picture, (sketch,) = panels(height=3.0)
    first, second, third = (angle / RHO for angle in TRIANGLE)
    a, b, c = 0j, 1 + 0j, cmath.rect(math.sin(second) / math.sin(third), first)
    sketch.line(a, c)
    sketch.line(a, b, width=_THICK)
    sketch.line(b, c, colour=PURPLE, width=_THICK)
    sketch.beside(b, a, _("base"))
    sketch.points({"A": a, "B": b, "C": c}, fixed="AB")
    for number, (vertex, start, end) in enumerate([(a, c, b), (b, a, c), (c, b, a)], 1):
        sketch.angle(vertex, start, end, f"$\\beta_{number}$", 0.3 if vertex == c else 0.16)
    values = [f"$\\beta_{number}$ = {format_angle(value, 0)}" for number, value in enumerate(TRIANGLE, 1)]
    sketch.label(1.9 + 0.65j, "\n".join(values))
    return picture


def _draw_route(sketch: Sketch, sides: list[str], upper: list[str], lower: list[str]) -> None:
    """Each angle is written as its numbers, a colon, its vertex, and the points that it runs between clockwise."""
    places = page_places(surveyed(variant("appendix").network))
    for side in ("AB", "BC", "CD", "DA", "AC", "BD"):
        sketch.line(*(places[name] for name in side), colour=GREY, width=0.6, style=":")
    for side, colour in zip(sides, (INK, ORANGE, PURPLE), strict=True):
        sketch.line(*(places[name] for name in side), colour=colour, width=_THICK)
    radius = 0.2 * abs(places["A"] - places["B"])
    for angles, colour in ((upper, BLUE), (lower, RED)):
        for angle in angles:
            numbers, names = angle.split(":")
            vertex, start, end = (places[name] for name in names)
            sketch.angle(vertex, start, end, "", radius, colour)
            bisector = (start - vertex) / abs(start - vertex) + (end - vertex) / abs(end - vertex)
            place = vertex + 1.45 * radius * bisector / abs(bisector)
            backing = {"color": "white", "pad": 1}  # a diagonal runs under the label of a compound angle
            sketch.axes.text(place.real, place.imag, numbers, c=colour, size=12, ha="center", va="center", bbox=backing)
    sketch.points(places, fixed="AB")
    sketch.title(" → ".join(sides))


def routes() -> Picture:
    picture, (left, right) = panels(2, 7.4, 3.6)
    _draw_route(left, ["AB", "BD", "CD"], upper=["7+8:ABD", "5:BCD"], lower=["1:DAB", "3+4:CDB"])
    _draw_route(right, ["AB", "BC", "CD"], upper=["7:ABC", "5:BCD"], lower=["4:CAB", "2:DBC"])
    return picture


def shapes() -> Picture:
    picture, (sketch,) = panels(width=7.0, height=3.8)
    for position, (apex, inverse_weight) in enumerate(zip(APEX_ANGLES, LEG_INVERSE_WEIGHTS, strict=True)):
        a = complex(2 * position)
        b = a + 1
        c = a + 0.5 + 0.5j / math.tan(apex / RHO / 2)
        sketch.line(a, c)
        sketch.line(a, b, width=_THICK)
        sketch.line(b, c, colour=PURPLE, width=_THICK)
        sketch.label(c, f"{apex / DEGREE:.0f}°", 1j, BLUE)
        sketch.beside(b, a, f"1/P = {format_number(inverse_weight, 1)}", gap=16)
    return picture


DRAWINGS = (triangle, routes, shapes)
