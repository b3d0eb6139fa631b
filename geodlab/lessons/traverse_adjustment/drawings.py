"""The drawings of the lesson on the rigorous adjustment of a traverse. The corrections are hugely exaggerated."""

import cmath

from geodlab.drawing.colours import BLUE, GREY, ORANGE, RED
from geodlab.lessons.sketch import Sketch, panels
from geodlab.lessons.traverse.drawings import OPEN_PLACES
from geodlab.views.picture import Picture

_STRETCH = 230.0  # metres
_TURN = 0.27  # radians


def _traverse(sketch: Sketch) -> None:
    sketch.axes.margins(0.07)
    sketch.line(*OPEN_PLACES.values())
    for name, place in OPEN_PLACES.items():
        sketch.point(place, name, {"P": -1 + 1j, "B": 1 + 1j}.get(name, 1j), is_fixed=name == "A")


def longer_side() -> Picture:
    picture, (sketch,) = panels(width=7.6, height=3.0)
    _traverse(sketch)
    _a, p, q, r, b = OPEN_PLACES.values()
    shift = _STRETCH * (q - p) / abs(q - p)
    sketch.line(q + shift, r + shift, b + shift, colour=RED, style="--")
    for place in (q, b):
        sketch.arrow(place, place + shift, RED, 1.8)
    sketch.beside(q, p, "$S_4$")
    sketch.beside(q + shift, q, "$v_4$", RED)
    corner = b + shift.real
    sketch.line(b, corner, b + shift, colour=BLUE)
    sketch.label(corner, r"$v_4\sin\alpha_{PQ}$", 0.5 + 1j, BLUE, 16)
    sketch.beside(corner, b + shift, r"$v_4\cos\alpha_{PQ}$", BLUE, 38)
    sketch.label(corner + 200, "")  # room for that label
    return picture


def larger_angle() -> Picture:
    picture, (sketch,) = panels(width=7.6, height=4.0)
    _traverse(sketch)
    _a, p, *rest = OPEN_PLACES.values()
    b = rest[-1]
    turned = [p + (place - p) * cmath.rect(1, -_TURN) for place in rest]
    sketch.line(p, *turned, colour=RED, style="--")
    sketch.arrow(p, p + 220j, GREY, 0.9)
    sketch.label(p + 220j, "$x$", 1j, GREY, 8)
    sketch.angle(p, p + 1j, b, r"$\theta$", 100, ORANGE)
    sketch.angle(p, rest[0], turned[0], "", 330, RED)
    sketch.label((p + 3 * turned[0]) / 4, "$v_3$", -1, RED)
    sketch.arrow(b, turned[-1], RED, 1.8)
    sketch.line(p, b, colour=ORANGE)
    sketch.label(p + 0.42 * (b - p), "$L$", 1j, ORANGE)
    corner = complex(b.real, p.imag)
    sketch.line(p, corner, b, colour=GREY, style=":")
    sketch.beside(p, corner, "$y_B - y_P$", GREY)
    sketch.beside(corner, b, "$x_B - x_P$", GREY, 32)
    sketch.label(corner + 200, "")  # room for that label
    return picture


DRAWINGS = (longer_side, larger_angle)
