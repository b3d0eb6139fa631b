"""The drawings of the lesson on the Gauss–Doolittle scheme."""

from geodlab.angles import parse_angle
from geodlab.drawing.colours import BLUE, GREY, ORANGE, RED
from geodlab.lessons.normal_equations.drawings import STATION, Grid, Station
from geodlab.lessons.sketch import panels
from geodlab.lessons.wording import texts_beside
from geodlab.numerals import MINUS
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

SIX_ANGLES = (*STATION, parse_angle("122 11 03"))
"""The station of the lesson on normal equations, with the whole angle measured too."""
_HEADINGS = ("$K_1$", "$K_2$", "$K_3$", "$w$")
_EQUATIONS = (("[aa]", "[ab]", "[ac]", "w₁"), ("[ab]", "[bb]", "[bc]", "w₂"), ("[ac]", "[bc]", "[cc]", "w₃"))
_AFTER_ONE = (_EQUATIONS[0], ("0", "[bb·1]", "[bc·1]", "[bw·1]"), ("0", "[bc·1]", "[cc·1]", "[cw·1]"))
_AFTER_TWO = (*_AFTER_ONE[:2], ("0", "0", "[cc·2]", "[cw·2]"))


def station() -> Picture:
    return Station(SIX_ANGLES).picture


def eliminations() -> Picture:
    """The system as it is given, and after each elimination. The equation that is used stays as it is."""
    picture, sketches = panels(3, width=9.6, height=2.1)
    stages = [
        (_("The normal equations"), _EQUATIONS),
        (_("$K_1$ is eliminated"), _AFTER_ONE),
        (_("$K_2$ is eliminated too"), _AFTER_TWO),
    ]
    for done, (sketch, (title, rows)) in enumerate(zip(sketches, stages, strict=True)):
        grid = Grid(sketch, (-1.4, 2.6), (-0.6, 3.6))
        sketch.title(title)
        for column, name in enumerate(_HEADINGS):
            grid.write(-0.9, column, name)
        for row, texts in enumerate(rows):
            eliminating_row = done - 1
            if done == 0 or row < eliminating_row:
                shade = ""
            elif row == eliminating_row:
                shade = BLUE
            else:
                shade = GREY  # the rows that this elimination changes
            for column, text in enumerate(texts):
                if text == "0":
                    grid.box(row, column, text, colour=RED)
                else:
                    grid.box(row, column, text, shade)
    return picture


def anatomy() -> Picture:
    """The scheme for three equations in symbols, with what is done in each row."""
    picture, (sketch,) = panels(width=9.6, height=4.6)
    grid = Grid(sketch, (-1.5, 10.6), (-1.6, 5.2))
    minus_one = MINUS + "1"
    copy, divide = _("copy the equation"), _("divide by {0}")
    rows = [
        ("N₁", ["[aa]", "[ab]", "[ac]", "w₁"], BLUE, copy),
        ("E₁", [minus_one, "E₁(b)", "E₁(c)", "E₁(w)"], ORANGE, divide.format("−[aa]")),
        ("N₂", ["", "[bb]", "[bc]", "w₂"], "", copy),
        ("E₁(b) × N₁", ["", "E₁(b)·[ab]", "E₁(b)·[ac]", "E₁(b)·w₁"], "", _("multiply")),
        ("N₂⁽¹⁾", ["", "[bb·1]", "[bc·1]", "[bw·1]"], BLUE, _("add the two rows")),
        ("E₂", ["", minus_one, "E₂(c)", "E₂(w)"], ORANGE, divide.format("−[bb·1]")),
        ("N₃", ["", "", "[cc]", "w₃"], "", copy),
        ("E₁(c) × N₁", ["", "", "E₁(c)·[ac]", "E₁(c)·w₁"], "", _("multiply")),
        ("E₂(c) × N₂⁽¹⁾", ["", "", "E₂(c)·[bc·1]", "E₂(c)·[bw·1]"], "", _("multiply")),
        ("N₃⁽²⁾", ["", "", "[cc·2]", "[cw·2]"], BLUE, _("add the three rows")),
        ("E₃", ["", "", minus_one, "E₃(w)"], ORANGE, divide.format("−[cc·2]")),
    ]
    for column, name in enumerate(_HEADINGS):
        grid.write(-1, column, name)
    for row, (label, texts, shade, action) in enumerate(rows):
        grid.write(row, -1.05, label)
        grid.write(row, 4.35, action, GREY)
        for column, text in enumerate(texts):
            if text:
                grid.box(row, column, text, shade)
        if action == copy:
            sketch.line(grid.place(row - 0.5, -1.6), grid.place(row - 0.5, 5.2))
    # Each multiplier stands in the column in which its row of products begins.
    for source, target, column in ((1, 3, 1), (1, 7, 2), (5, 8, 2)):
        edge = column - 0.42
        sketch.arrow(grid.place(source, edge + 0.1), grid.place(target, edge - 0.04), RED, bend=0.22)
    return picture


DRAWINGS = (station, eliminations, anatomy)
