"""Paper, tables and last steps shared by the simulated students of the pentagon and the central system."""

import math
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal

DEGREE = 3600
RHO = 180 * DEGREE / math.pi
MODULUS = math.log10(math.e)


class Paper:
    """The filled cells. Writing a number gives back the number that the student goes on with."""

    def __init__(self, habit, mistake):
        self.habit = habit
        self.mistake = mistake
        self.cells = {}

    def rounded(self, value, places):
        rule = ROUND_HALF_UP
        if self.habit == "half_to_even":
            rule = ROUND_HALF_EVEN
        if self.habit == "cut_digits":
            rule = ROUND_DOWN
        # Binary noise must not decide a half, which on paper is exact.
        clean = Decimal(f"{value:.{places + 5}f}")
        return float(clean.quantize(Decimal(1).scaleb(-places), rule)) + 0.0

    def kept(self, value, places):
        if self.habit == "spreadsheet":
            return value
        return self.rounded(value, places)

    def number(self, cell, value, places):
        if self.habit == "guard_digit":
            places += 1
        self.cells[cell] = f"{self.rounded(value, places):.{places}f}"
        return self.kept(value, places)

    def angle(self, cell, value, places):
        if self.habit == "guard_digit" and places > 1:
            places += 1
        shown = self.rounded(value, places)
        minutes, seconds = divmod(abs(shown), 60)
        degrees, minutes = divmod(int(minutes), 60)
        sign = "-" if shown < 0 else ""
        width = places + 3 if places else 2
        self.cells[cell] = f"{sign}{degrees} {minutes:02d} {seconds:0{width}.{places}f}"
        return self.kept(value, places)

    def handed_in(self, handout):
        return {cell: self.cells[cell] for cell in handout.symbols}


def subscript(number):
    return str(number).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def dot(first, second):
    return sum(x * y for x, y in zip(first, second, strict=True))


def lg_sin(angle):
    return 10 + math.log10(math.sin(angle / RHO))


def looked_up(paper, angle):
    """10 + lg sin, as this student finds it."""
    if paper.mistake == "decimal_minutes":
        # 47°12′57.3″ goes into the calculator as 47.12573°.
        minutes, seconds = divmod(round(angle, 2), 60)
        degrees, minutes = divmod(minutes, 60)
        return lg_sin((degrees + minutes / 100 + seconds / 10000) * DEGREE)
    if paper.habit == "whole_second_lookup":
        return lg_sin(paper.rounded(angle, 0))
    if paper.habit == "interpolated_tables":
        entry = angle // 10 * 10
        below, above = round(lg_sin(entry), 7), round(lg_sin(entry + 10), 7)
        return below + (above - below) * (angle - entry) / 10
    if paper.habit == "calculator_logs":
        return lg_sin(angle) - 10
    return lg_sin(angle)


def log_places(paper, usual):
    tables = {"five_place_logs": 5, "six_place_logs": 6, "seven_place_logs": 7, "eight_place_logs": 8}
    return tables.get(paper.habit, usual)


def change_per_second(paper, angle):
    """The change of lg sin for 1″, in units of the 7th decimal."""
    if paper.mistake == "tangent":
        return 21.055 * math.tan(angle / RHO)
    if paper.habit in ("tabular_difference", "interpolated_tables"):
        entry = angle // 10 * 10
        return (round(lg_sin(entry + 10), 7) - round(lg_sin(entry), 7)) * 1e7 / 10
    if paper.habit == "whole_degree_cotangent":
        return 21.055 / math.tan(round(angle / DEGREE) * DEGREE / RHO)
    return 21.055 / math.tan(angle / RHO)


def misclosure_by_sines(upper, lower):
    """A pole misclosure in units of the 7th decimal, from the products of the natural sines."""
    ratio = math.prod(math.sin(x / RHO) for x in upper) / math.prod(math.sin(x / RHO) for x in lower)
    return (ratio - 1) * MODULUS * 1e7


def accuracy(paper, pvv, conditions, measurements):
    pvv = paper.number("accuracy.pvv", pvv, 3)
    r = measurements if paper.mistake == "divide_by_measurements" else conditions
    m = paper.number("accuracy.m", math.sqrt(pvv / r), 2)
    paper.number("accuracy.m_of_m", m / math.sqrt(2 * r), 2)
