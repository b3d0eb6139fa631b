"""The drawings of the lesson that works a fan, and surveys the groups of variants."""

from geodlab.course.assignments import Assignment, named_problem
from geodlab.course.variants import variant
from geodlab.drawing.canvas import page_places, surveyed
from geodlab.drawing.colours import BLUE, GREY, ORANGE, PURPLE, RED
from geodlab.drawing.networks import draw_network
from geodlab.drawing.on_matplotlib import paint, size_of
from geodlab.lessons.sketch import INK, panels
from geodlab.lessons.wording import texts_beside
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

PROBLEM = "fan:lesson1"
_THICK = 3.0


def figure() -> Picture:
    name, seed = named_problem(PROBLEM)
    network = Assignment(name, seed=seed).data
    places = page_places(surveyed(network))
    picture, (sketch,) = panels(width=6.4, height=3.2)
    lines = {"BA": INK, "BC": INK, "BD": ORANGE, "BE": ORANGE, "DE": PURPLE}
    for side, colour in lines.items():
        sketch.line(*(places[name] for name in side), colour=colour, width=_THICK)
    for side in ("AD", "EC"):
        sketch.line(*(places[name] for name in side))
    radius = 0.13 * abs(places["A"] - places["B"])
    # In each triangle the angles face, in order, the known side, the outer side and the next side.
    for number, (angle, colour) in enumerate(zip(network.measured, (RED, GREY, BLUE) * 3, strict=True), 1):
        sketch.angle(places[angle.at], places[angle.start], places[angle.to], str(number), radius, colour)
    sketch.points(places, fixed="ABC")
    return picture


def _groups(firsts: list[int], height: float, numbered: list[int] | None = None) -> Picture:
    """The first variant of each group, to scale. `numbered` are the indices of the angles to mark, if not all."""
    picture = Picture(9.6, height)
    width = 1 / len(firsts)
    for position, first in enumerate(firsts):
        problem = variant(first)
        axes = picture.add_axes((position * width, 0, width, 0.9))
        side = (problem.side[0], problem.side[1])
        canvas = draw_network(size_of(axes), surveyed(problem.network), side, numbered=numbered)
        paint(canvas.finish(with_scale=False, with_legend=False), axes)
        title = _("Variants {first}–{last}").format(first=first, last=first + 9)
        picture.text((position + 0.5) * width, 0.95, title, ha="center", va="center", fontsize=11)
    return picture


def fans() -> Picture:
    return _groups([1, 31, 41], 3.6, numbered=[1, 4, 7])  # only the angles at B, since the middle fan is narrow


def chain_and_central_system() -> Picture:
    return _groups([11, 21], 3.6)


def quadrilaterals() -> Picture:
    return _groups([51, 61], 3.8)


DRAWINGS = (figure, fans, chain_and_central_system, quadrilaterals)
