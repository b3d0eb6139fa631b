"""The drawings of the lesson on the customary computation of a traverse."""

import cmath
import math

from geodlab.angles import RHO
from geodlab.drawing.colours import BLUE, GREY, ORANGE, RED
from geodlab.lessons.sketch import INK, panels
from geodlab.lessons.wording import texts_beside
from geodlab.views.picture import Picture
from geodlab.views.solutions import sheet_of

_ = texts_beside(__file__)

OPEN = "traverse-open:4"
CLOSED = "traverse-closed:3"
_TO_A_MARK = 330.0  # metres; only the direction to an orientation mark is known


def _step(length: float, azimuth: float) -> complex:
    """On the paper north is up, and an azimuth, here in radians, runs clockwise from it."""
    return cmath.rect(length, math.pi / 2 - azimuth)


def _values_of(problem: str) -> dict[str, float]:
    sheet = sheet_of(problem)
    return {cell.id: sheet.values[cell.index] for cell in sheet.cells}


def _places(problem: str, names: str) -> dict[str, complex]:
    values = _values_of(problem)
    places = {names[0]: complex(values["given.y.first"], values["given.x.first"])}
    for number, name in enumerate(names[1:], 1):
        places[name] = complex(values[f"first.y.{number}"], values[f"first.x.{number}"])
    return places


OPEN_PLACES = _places(OPEN, "APQRB")


def between_fixed_points() -> Picture:
    picture, (sketch,) = panels(width=8.4, height=3.4)
    sketch.axes.margins(0.05)
    values = _values_of(OPEN)
    stations = list(OPEN_PLACES.values())
    behind = stations[0] - _step(_TO_A_MARK, values["given.azimuth.first"] / RHO)
    ahead = stations[-1] + _step(_TO_A_MARK, values["given.azimuth.last"] / RHO)
    route = [behind, *stations, ahead]
    sketch.line(behind, stations[0], width=2.8)
    sketch.line(stations[-1], ahead, width=2.8)
    for number, name in enumerate(OPEN_PLACES):
        back, station, forward = route[number : number + 3]
        sketch.angle(station, back, forward, f"$\\beta_{2 * number + 1}$", 65)
        sketch.point(station, name, -1j, is_fixed=name in "AB")
        if name != "B":
            sketch.arrow(station, (station + forward) / 2)
            sketch.line(station, forward)
            sketch.beside(forward, station, f"$S_{2 * number + 2}$")
    sketch.point(behind, "M", -1, is_fixed=True)
    sketch.point(ahead, "N", 1, is_fixed=True)
    sketch.angle(behind, sketch.north(behind, 190), stations[0], "", 70, ORANGE)
    sketch.label(behind + 70 + 30j, r"$\alpha_{MA}$", 1, ORANGE, 18)
    return picture


def hands() -> Picture:
    picture, (left, right) = panels(2, width=8.0, height=3.3)
    back, station, forward = -_step(1.1, math.radians(55)), 0j, _step(1.1, math.radians(105))
    for sketch in (left, right):
        sketch.axes.margins(0.08)
        sketch.arrow(back, station)
        sketch.arrow(station, forward)
        sketch.point(station)
        sketch.angle(back, sketch.north(back, 0.7), station, r"$\alpha$", 0.3, ORANGE)
        sketch.angle(station, sketch.north(station, 0.8), forward, r"$\alpha^{+}$", 0.55, ORANGE)
    left.angle(station, back, forward, r"$\beta$", 0.2)
    left.title(_("A left-hand angle"))
    right.angle(station, forward, back, r"$\beta$", 0.2)
    right.title(_("A right-hand angle"))
    return picture


def increments() -> Picture:
    picture, (side, signs) = panels(2, width=8.0, height=3.2)
    end = _step(1.3, math.radians(55))
    corner = 1j * end.imag
    side.angle(0j, side.north(0j, 1.05), end, r"$\alpha$", 0.25, ORANGE)
    side.arrow(0j, end)
    side.beside(end, 0j, "$S$")
    side.line(0j, corner, end, colour=BLUE, width=2.2)
    side.beside(0j, corner, r"$\Delta x$", BLUE, 16)
    side.beside(corner, end, r"$\Delta y$", BLUE)
    side.point(0j)

    signs.axes.margins(0.04)
    signs.north(-1j, 2)
    signs.arrow(-1.3 + 0j, 1.3 + 0j, GREY, 0.9)
    signs.label(1.3 + 0j, "$y$", 1, GREY, 8)
    for quarter in range(4):
        middle = _step(1, math.radians(45 + 90 * quarter))
        of_x, of_y = (">" if part > 0 else "<" for part in (middle.imag, middle.real))
        place = complex(0.95 * middle.real, 0.7 * middle.imag)
        signs.label(place + 0.25j, f"{90 * quarter}°–{90 * quarter + 90}°", colour=ORANGE)
        signs.label(place - 0.1j, f"$\\Delta x {of_x} 0$\n$\\Delta y {of_y} 0$", colour=BLUE)
    return picture


def miss() -> Picture:
    picture, (sketch,) = panels(height=2.4)
    values = _values_of(OPEN)
    reached = complex(values["closing.y"], values["closing.x"])
    corner = 1j * reached.imag
    sketch.line(0j, corner, reached, colour=BLUE)
    sketch.beside(0j, corner, "$f_x$", BLUE)
    sketch.beside(corner, reached, "$f_y$", BLUE)
    sketch.arrow(0j, reached, RED, 1.8)
    sketch.beside(reached, 0j, "$f_s$", RED)
    sketch.point(0j, is_fixed=True)
    sketch.point(reached)
    sketch.label(0j, _("B, as it is known"), 1, INK, 72)
    sketch.label(reached, _("B, as it is computed"), 1, INK, 80)
    return picture


def closed() -> Picture:
    picture, (sketch,) = panels(height=3.5)
    sketch.axes.margins(0.08)
    places = _places(CLOSED, "APQRS")
    ring = list(places.values()) * 2
    for number in range(len(places)):
        back, station, forward = ring[number : number + 3]
        sketch.line(back, station)
        sketch.arrow(back, (back + station) / 2)
        sketch.beside(back, station, f"$S_{2 * number + 1}$")
        sketch.angle(station, forward, back, f"$\\beta_{{{2 * number + 2}}}$", 55)
    sketch.points(places, fixed="A")
    return picture


DRAWINGS = (between_fixed_points, hands, increments, miss, closed)
