"""The drawings of the lesson that works the handout's quadrilateral."""

import math

from geodlab.course.variants import variant
from geodlab.drawing.canvas import page_places, surveyed
from geodlab.drawing.colours import BLUE, GREY, ORANGE, RED
from geodlab.lessons.sketch import INK, Sketch, chart, panels
from geodlab.lessons.wording import texts_beside
from geodlab.numerals import format_number
from geodlab.sheets.paper import paper_values
from geodlab.views.picture import Picture
from geodlab.views.solutions import sheet_of

_ = texts_beside(__file__)

UNCLOSED = "quadrilateral-2:lesson6"
"""A problem whose rounded corrections leave two triangles open."""
_THICK = 3.0


def _outline(sketch: Sketch) -> dict[str, complex]:
    places = page_places(surveyed(variant("appendix").network))
    for side in ("AB", "BC", "CD", "DA", "AC", "BD"):
        sketch.line(*(places[name] for name in side), colour=GREY, width=0.7)
    sketch.points(places, fixed="AB")
    return places


def _number_angle(sketch: Sketch, places: dict[str, complex], number: int, colour: str) -> None:
    angle = variant("appendix").network.measured[number - 1]
    radius = abs(places["A"] - places["B"]) * (0.17 if number % 2 else 0.14)
    sketch.angle(places[angle.at], places[angle.start], places[angle.to], str(number), radius, colour)


def conditions() -> Picture:
    picture, (*sketches, last) = panels(4, 9.6, 2.9)
    triangles = {"ABC": (4, 5, 6, 7), "ACD": (1, 2, 3, 8), "BCD": (2, 3, 4, 5)}
    for sketch, (name, numbers) in zip(sketches, triangles.items(), strict=True):
        places = _outline(sketch)
        sketch.fill(*(places[point] for point in name))
        for number in numbers:
            _number_angle(sketch, places, number, BLUE)
        sketch.title(_("Triangle {name}").format(name=name))
    places = _outline(last)
    for end in "ACD":
        last.line(places["B"], places[end], colour=ORANGE, width=_THICK)
    for number in (1, 2, 3, 4, 7, 8):
        _number_angle(last, places, number, BLUE)
    last.title(_("Pole at B"))
    return picture


def rounding() -> Picture:
    sheet = sheet_of(UNCLOSED)
    values = paper_values(sheet)
    picture, axes = chart(5.6, 1.9)
    for row, (number, colour) in enumerate([(4, RED), (5, BLUE)]):
        v = values[sheet.by_id[f"v.{number}"].index]
        tenths = math.floor(10 * v)
        place = 10 * v - tenths
        axes.plot([0, 1], [-row, -row], "|-", color=INK, markersize=12, linewidth=1)
        axes.plot(place, -row, "o", color=colour)
        axes.text(place, 0.2 - row, f"$v_{number}$ = {format_number(v, 3, signed=True)}″", color=colour, ha="center")
        for end, side in ((0, "right"), (1, "left")):
            text = f"  {format_number((tenths + end) / 10, 1, signed=True)}″  "
            axes.text(end, -row, text, ha=side, va="center")
    axes.plot([0.5, 0.5], [-1.4, 0.1], ":", color=GREY)
    axes.text(0.5, -1.45, _("halfway"), color=GREY, ha="center", va="top")
    axes.set(xlim=(-0.2, 1.2), ylim=(-1.8, 0.6))
    axes.set_axis_off()
    return picture


def sides() -> Picture:
    picture, sketches = panels(4, 9.6, 2.9)
    # The known side, the side that is found, and the angles that face them.
    triangles = [("AB", "AD", 1, 6), ("AB", "BC", 4, 7), ("BC", "CD", 2, 5), ("AD", "CD", 3, 8)]
    for sketch, (known, found, facing_known, facing_found) in zip(sketches, triangles, strict=True):
        places = _outline(sketch)
        sketch.fill(*(places[point] for point in sorted({*known, *found})), colour=GREY)
        for side, number, colour in ((known, facing_known, RED), (found, facing_found, BLUE)):
            sketch.line(*(places[point] for point in side), colour=colour, width=_THICK)
            _number_angle(sketch, places, number, colour)
        sketch.title(f"{known} → {found}")
    sketches[-1].title(_("Control: AD → CD"))
    return picture


DRAWINGS = (conditions, rounding, sides)
