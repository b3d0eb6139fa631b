"""The drawings of the lesson on the two-group method."""

import cmath
import math

from geodlab.angles import LG_PER_SECOND, RHO, format_angle, parse_angle
from geodlab.drawing.colours import BLUE, GREY, ORANGE, RED
from geodlab.lessons.sketch import INK, chart, panels
from geodlab.lessons.wording import texts_beside
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

ANGLES = {
    "CBA": parse_angle("38 12 14.6"),
    "BAC": parse_angle("65 42 41.7"),
    "ACB": parse_angle("76 05 08.2"),
    "DBC": parse_angle("74 02 25.3"),
    "CDB": parse_angle("60 53 19.0"),
    "BCD": parse_angle("45 04 12.1"),
    "EDC": parse_angle("50 10 33.8"),
    "DCE": parse_angle("62 02 21.5"),
    "CED": parse_angle("67 47 07.1"),
}
"""The made-up angles 1 to 9 of a chain. "CBA" is the angle at C, clockwise from B to A."""
_SIGNS = (-1, 0, 1) * 3
BASE_COEFFICIENTS = [
    round(sign * LG_PER_SECOND / math.tan(angle / RHO), 2) for sign, angle in zip(_SIGNS, ANGLES.values(), strict=True)
]


def _places() -> dict[str, complex]:
    """Each triangle is built on a side of the one before it, by the sine rule."""
    places = {"A": 0j, "B": cmath.rect(1, math.radians(-80))}
    angles = [angle / RHO for angle in ANGLES.values()]
    # The new point, the ends of its known side, and whether the turn at the first end is clockwise.
    steps = (("C", "A", "B", False), ("D", "B", "C", True), ("E", "C", "D", False))
    for triangle, (new, start, end, is_clockwise) in enumerate(steps):
        at_new, at_end, at_start = angles[3 * triangle : 3 * triangle + 3]
        turned = cmath.rect(math.sin(at_end) / math.sin(at_new), -at_start if is_clockwise else at_start)
        places[new] = places[start] + (places[end] - places[start]) * turned
    return places


def chain() -> Picture:
    picture, (sketch,) = panels(width=7.4, height=3.0)
    places = _places()
    sketch.line(*(places[name] for name in "ACBDCE"))
    for start, end in (("A", "B"), ("D", "E")):
        sketch.line(places[start], places[end], colour=RED, width=3)
    sketch.points(places)
    for number, corner in enumerate(ANGLES, 1):
        at, left, right = (places[name] for name in corner)
        radius = 0.2 if number in (2, 5, 8) else 0.15
        sketch.angle(at, left, right, str(number), radius)
    values = [f"$\\beta_{number}$ = {format_angle(angle)}" for number, angle in enumerate(ANGLES.values(), 1)]
    sketch.label(places["E"] + 0.7, "\n".join(values))
    sketch.label(places["E"] + 1, "")  # keeps room for the values
    return picture


def urmaev_rule() -> Picture:
    picture, axes = chart(6.6, 3.2)
    for first in range(0, len(BASE_COEFFICIENTS), 3):
        numbers = [first + 1, first + 2, first + 3]
        coefficients = BASE_COEFFICIENTS[first : first + 3]
        mean = sum(coefficients) / 3
        level = axes.hlines(mean, numbers[0] - 0.4, numbers[-1] + 0.4, color=ORANGE, linewidth=2)
        stems = axes.vlines(numbers, mean, coefficients, color=BLUE, linewidth=4)
        (dots,) = axes.plot(numbers, coefficients, "o", color=INK)
    axes.axhline(0, color=GREY, linewidth=0.6)
    axes.set(xticks=range(1, len(BASE_COEFFICIENTS) + 1), xlabel=_("Number of the angle, i"))
    picture.legend(
        [dots, level, stems], ["$d_i$", _("mean of the triangle"), "$D_i$"], loc="outside upper center", ncols=3
    )
    return picture


def two_steps() -> Picture:
    """A diagram in which a set of corrections is a point, and a group of conditions is a line."""
    picture, (sketch,) = panels(width=6.6, height=3.3)
    start, primary, total = 1.5j, 0j, 2.4 + 0j
    second_line = cmath.rect(1, math.radians(50))
    # Solving the second group by itself goes to the nearest point of its line.
    astray = total + second_line * ((primary - total) / second_line).real
    sketch.line(-1 + 0j, 4.6 + 0j, colour=GREY)
    sketch.line(total - 2 * second_line, total + 2 * second_line, colour=GREY)
    sketch.label(4.1 + 0j, _("first group met"), -1j, GREY)
    sketch.label(total + 2 * second_line, _("second group met"), 1j, GREY)
    for tail, tip, name, colour in ((start, primary, "$v'$", BLUE), (primary, total, "$v''$", BLUE)):
        sketch.arrow(tail, tip, colour, 2)
        sketch.beside(tip, tail, name, colour)
    sketch.arrow(start, total, RED, 2)
    sketch.beside(start, total, "$v$", RED)
    sketch.line(primary, astray, colour=ORANGE, style="--")
    sketch.label((primary + astray) / 2, _("first try"), -1 - 0.45j, ORANGE, gap=50)
    sketch.line(0.18j, 0.18 + 0.18j, 0.18 + 0j, width=0.8)
    sketch.point(start, _("no corrections"))
    return picture


DRAWINGS = (chain, urmaev_rule, two_steps)
