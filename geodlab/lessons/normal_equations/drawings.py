"""The drawings of the lesson on the normal equations."""

import cmath
from collections.abc import Sequence
from itertools import accumulate

from geodlab.angles import RHO, format_angle, parse_angle
from geodlab.drawing.colours import BLUE, GREY, ORANGE, PURPLE, RED
from geodlab.lessons.sketch import INK, Sketch, panels
from geodlab.lessons.wording import texts_beside
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

STATION = tuple(parse_angle(text) for text in ("41 17 25", "36 48 12", "44 05 31", "78 05 31", "80 53 53"))
"""Made up: three neighbouring angles, then the first two measured as one, and the last two measured as one."""
# Each angle's arc: its first and last ray, its radius, its colour, and where its label stands, as a share of the arc.
_ARCS = (
    (0, 1, 0.26, BLUE, 0.5),
    (1, 2, 0.31, BLUE, 0.5),
    (2, 3, 0.26, BLUE, 0.5),
    (0, 2, 0.54, ORANGE, 0.25),
    (1, 3, 0.68, PURPLE, 0.75),
    (0, 3, 0.88, RED, 0.5),
)
_CELL_WIDTH = 2.4  # in heights of a row


class Station:
    """Four rays from one point, with as many of the six angles between them as are measured."""

    def __init__(self, angles: Sequence[float]) -> None:
        self.picture, (sketch,) = panels(width=6.4, height=2.9)
        turns = [0.0, *accumulate(angle / RHO for angle in angles[:3])]
        bearings = [(cmath.pi + turns[-1]) / 2 - turn for turn in turns]
        rays = [cmath.rect(1, bearing) for bearing in bearings]
        for ray in rays:
            sketch.line(0j, ray)
        sketch.point(0j)
        values = []
        for number, (angle, (first, last, radius, colour, share)) in enumerate(zip(angles, _ARCS, strict=False), 1):
            sketch.angle(0j, rays[first], rays[last], "", radius, colour)
            outwards = cmath.rect(1, bearings[first] + share * (bearings[last] - bearings[first]))
            sketch.label(radius * outwards, rf"$\beta_{number}$", outwards, colour)
            values.append(rf"$\beta_{number}$ = {format_angle(angle, 0)}")
        sketch.label(1.55 + 0.5j, "\n".join(values))
        sketch.axes.update_datalim([(1.9, 0)])
        sketch.axes.margins(0.05)


class Grid:
    """A table drawn cell by cell. Rows are counted downwards, and `rows` and `columns` are the picture's edges."""

    def __init__(self, sketch: Sketch, rows: tuple[float, float], columns: tuple[float, float]) -> None:
        self.sketch = sketch
        sketch.axes.set_aspect("auto")
        # The limits are set at once, or the layout would make room for labels that seem to lie far outside.
        top_left, bottom_right = self.place(rows[0], columns[0]), self.place(rows[1], columns[1])
        sketch.axes.set(xlim=(top_left.real, bottom_right.real), ylim=(bottom_right.imag, top_left.imag))

    @staticmethod
    def place(row: float, column: float) -> complex:
        return complex(column * _CELL_WIDTH, -row)

    def write(self, row: float, column: float, text: str, colour: str = INK) -> None:
        self.sketch.label(self.place(row, column), text, colour=colour)

    def box(self, row: float, column: float, text: str = "", shade: str = "", colour: str = INK) -> None:
        offsets = ((-0.5, -0.5), (-0.5, 0.5), (0.5, 0.5), (0.5, -0.5))
        corners = [self.place(row + down, column + across) for down, across in offsets]
        self.sketch.line(*corners, corners[0], colour=GREY, width=0.5)
        if shade:
            self.sketch.fill(*corners, colour=shade)
        self.write(row, column, text, colour)


def station() -> Picture:
    return Station(STATION).picture


def down_and_along() -> Picture:
    """Which brackets add up to [cs′], in a table that has only its upper half."""
    picture, (sketch,) = panels(width=5.6, height=2.6)
    grid = Grid(sketch, (-1.6, 3.6), (-1.2, 4.6))
    letters = ["a", "b", "c", "d", "s′"]
    checked = letters.index("c")
    for column, second in enumerate(letters):
        grid.write(-1, column, f"{second}]")
    for row, first in enumerate(letters[:-1]):
        grid.write(row, -0.8, f"[{first}")
        for column, second in enumerate(letters[row:], row):
            shade = BLUE if checked in (row, column) else ""
            if (first, second) == ("c", "s′"):
                shade = ORANGE
            grid.box(row, column, f"[{first}{second}]", shade)
    corner = grid.place(checked + 0.36, checked - 0.4)
    sketch.line(grid.place(-0.4, checked - 0.4), corner, colour=BLUE, width=1.8)
    sketch.arrow(corner, grid.place(checked + 0.36, checked + 1.7), BLUE, 1.8)
    sketch.title(_("Down the column, then along the row"))
    return picture


DRAWINGS = (station, down_and_along)
