"""The drawings of the two lessons on the central system adjusted by directions."""

import cmath
import math

import numpy as np

from geodlab.drawing.colours import BLUE, GREY, ORANGE, RED
from geodlab.lessons.sketch import INK, Sketch, panels
from geodlab.lessons.wording import texts_beside
from geodlab.methods.central.adjusting import direction_lines
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

_RING = "ABCDE"
_PLACES = {"O": 0j} | {name: cmath.rect(1, math.radians(126 - 72 * i)) for i, name in enumerate(_RING)}
_LINES = dict(enumerate(direction_lines(list(_RING), "O"), 1))


def station() -> Picture:
    picture, (sketch,) = panels(height=3.0)
    zero, *rays = (cmath.rect(1, math.radians(degrees)) for degrees in (160, 115, 62, 12))
    sketch.line(*(0.22 * np.exp(1j * np.linspace(0, math.tau, 60))), colour=GREY, width=0.8)
    sketch.line(0j, zero, colour=GREY, style="--")
    sketch.label(zero, _("zero of the circle"), -1 + 0.25j, GREY, gap=48)
    for number, ray in enumerate(rays, 1):
        sketch.line(0j, 1.25 * ray)
        radius = 0.2 + 0.18 * number
        sketch.angle(0j, zero, ray, "", radius, ORANGE)
        sketch.label(radius * ray * cmath.rect(1, 0.1 / radius), f"$r_{number}$", ray, ORANGE, gap=9)
    sketch.angle(0j, rays[0], rays[1], "$r_2 - r_1$", 1.02)
    sketch.angle(0j, rays[1], rays[2], "", 1.08)
    sketch.label(cmath.rect(1.08, math.radians(37)), "$r_3 - r_2$", 1 + 0.5j, BLUE, gap=28)
    sketch.point(0j)
    return picture


def _write_on_line(sketch: Sketch, number: int, text: str, colour: str = INK) -> None:
    """A direction's label stands on its line, near the station from which it is observed."""
    at, to = (_PLACES[name] for name in _LINES[number])
    place = at + 0.3 * (to - at) / abs(to - at)
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 1.5}
    sketch.axes.text(place.real, place.imag, text, ha="center", va="center", color=colour, fontsize=12, bbox=backing)


def _draw_network(sketch: Sketch) -> None:
    sketch.axes.margins(0.11)
    for name, following in zip(_RING, _RING[1:] + _RING[0], strict=True):
        sketch.line(0j, _PLACES[name], _PLACES[following])
        sketch.point(_PLACES[name], name, _PLACES[name])
    sketch.point(0j)


def figure() -> Picture:
    picture, (directions, angles) = panels(2, width=9.4, height=4.4)
    directions.title(_("Numbers of the directions"))
    _draw_network(directions)
    directions.label(0j, "O", 1j, gap=16)
    for number in _LINES:
        _write_on_line(directions, number, str(number), RED)

    angles.title(_("Angles of the triangles"))
    _draw_network(angles)
    for i, (name, following) in enumerate(zip(_RING, _RING[1:] + _RING[0], strict=True), 1):
        first, second = _PLACES[name], _PLACES[following]
        angles.angle(first, second, 0j, f"$a_{i}$", 0.17)
        angles.angle(second, 0j, first, f"$b_{i}$", 0.21)
        angles.angle(0j, first, second, f"$c_{i}$", 0.13, ORANGE)
    return picture


def neighbours() -> Picture:
    """The signs with which the directions stand in the conditions of the first two triangles."""
    picture, sketches = panels(2, width=8.0, height=3.6)
    signs = ({1: "−", 2: "+", 5: "−", 6: "+", 16: "−", 17: "+"}, {4: "−", 5: "+", 8: "−", 9: "+", 17: "−", 18: "+"})
    shared = signs[0].keys() & signs[1].keys()
    for number, (sketch, own) in enumerate(zip(sketches, signs, strict=True), 1):
        sketch.title(_("Condition of triangle {number}").format(number=number))
        sketch.line(*(_PLACES[name] for name in "BOABCO"), colour=GREY, width=0.5)
        corners = [_PLACES[name] for name in ("O", _RING[number - 1], _RING[number])]
        sketch.line(*corners, corners[0])
        sketch.fill(*corners)
        sketch.points({name: _PLACES[name] for name in "OABC"})
        for direction, sign in own.items():
            _write_on_line(sketch, direction, f"{sign}$v_{{{direction}}}$", RED if direction in shared else INK)
    return picture


def ring() -> Picture:
    """Each triangle's misclosure and correlate, and the symmetry that one misclosure alone leaves."""
    picture, (general, single) = panels(2, width=8.0, height=3.9)
    general.title(_("Misclosures and correlates"))
    single.title(_("A misclosure in the first triangle only"))
    for sketch in (general, single):
        _draw_network(sketch)
        sketch.label(0j, "O", 1j, gap=16)
        sketch.label(1.1j, "")  # keeps the title clear of A and B
    for i, (name, following) in enumerate(zip(_RING, _RING[1:] + _RING[0], strict=True)):
        middle = (_PLACES[name] + _PLACES[following]) / 3
        general.label(middle, f"$w_{i + 1}$", 1j, RED, gap=8)
        general.label(middle, f"$k_{i + 1}$", -1j, BLUE, gap=8)
        single.label(middle, f"${'xyzzy'[i]}$", -1j, BLUE, gap=4)
    single.fill(0j, _PLACES["A"], _PLACES["B"])
    single.label((_PLACES["A"] + _PLACES["B"]) / 2, "$w_1 = 1$", -1j, RED)
    return picture


DRAWINGS = (station, figure, neighbours, ring)
