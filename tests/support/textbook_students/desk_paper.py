"""The sheet of paper on which the simulated students of the variants and of the chain write their numbers."""

import math
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal

DEGREE = 3600
CIRCLE = 360 * DEGREE
RHO = 648000 / math.pi
DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def sin(seconds):
    return math.sin(seconds / RHO)


def cos(seconds):
    return math.cos(seconds / RHO)


def rounded(value, places, rule=ROUND_HALF_UP):
    # Going through text removes binary noise, so that a half on paper is a half here.
    return float(Decimal(f"{value:.{max(places, 0) + 5}f}").quantize(Decimal(1).scaleb(-places), rule)) + 0.0


def significant(value, figures):
    if not value:
        return 0.0
    return rounded(value, figures - 1 - math.floor(math.log10(abs(value))))


def angle_text(seconds, places):
    minutes, rest = divmod(abs(seconds), 60)
    degrees, minutes = divmod(int(minutes), 60)
    width = places + 3 if places else 2
    return f"{'-' if seconds < 0 else ''}{degrees} {minutes:02d} {rest:0{width}.{places}f}"


class Paper:
    """Writes each number into its cell, and gives back the number with which the student goes on."""

    def __init__(self, habit, mistake):
        self.habit = habit
        self.mistake = mistake
        self.cells = {}
        self.rule = {"half_to_even": ROUND_HALF_EVEN, "cut_digits": ROUND_DOWN}.get(habit, ROUND_HALF_UP)

    def number(self, cell, value, places):
        shown = rounded(value, places, self.rule)
        self.cells[cell] = f"{shown:.{places}f}"
        return value if self.habit == "spreadsheet" else shown

    def angle(self, cell, seconds, places):
        shown = rounded(seconds, places, self.rule)
        self.cells[cell] = angle_text(shown, places)
        return seconds if self.habit == "spreadsheet" else shown

    def product(self, value):
        """A product or a quotient, as the student's instrument gives it."""
        return significant(value, 3) if self.habit == "slide_rule" else value

    def handed_in(self, handout):
        # Zeros for which the workbook has no cell stay in the rough work.
        return {cell: self.cells[cell] for cell in handout.symbols}
