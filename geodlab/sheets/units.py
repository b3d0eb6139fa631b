"""How a cell's number is written, read and rounded."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from geodlab.angles import DEGREE, FULL_TURN, format_angle
from geodlab.errors import GeodlabError
from geodlab.language import _
from geodlab.numerals import Reading, format_number, format_ratio
from geodlab.sheets.notation import read_direction, read_logarithm, read_plain, read_relative_error, read_seconds

_FLOAT_NOISE = 1e-6
"""As a share of the last decimal. A smaller difference comes from binary arithmetic, and not from a digit."""


@dataclass(frozen=True)
class Unit:
    """The way in which one kind of number stands on a form."""

    kind: Literal["number", "seconds", "angle", "adjusted", "log", "ratio"]
    """An "adjusted" angle may be written by its seconds alone, and a "log" with or without its +10."""
    decimals: int
    """The customary number of decimals."""
    spare: int = 0
    """How many of those decimals a student may leave off."""
    signed: bool = False
    """Whether a positive number is written with its plus."""
    slack: float = 0.0
    """What honest work may add to the rounding, such as the error of a printed table."""
    in_metres: bool = False
    """Whether a student may write it in another unit of length, if they name that unit."""
    in_millimetres: bool = False
    """The same, for a length that the form wants in millimetres."""
    coarsest: int | None = None
    """The fewest decimals that are in use for it, where a number with so few is more than ten roundings off."""
    coarse_share: float = 0.0
    """The share by which a constant in its formula may be off, as ρ″ is when it is taken for 200 000."""
    is_read_off: bool = False
    """Whether a table gives it with just these decimals, so that it has the table's error or a rounding, never both."""

    @cached_property
    def is_angle(self) -> bool:
        return self.kind in ("angle", "adjusted")

    @property
    def is_in_seconds(self) -> bool:
        return self.is_angle or self.kind == "seconds"

    @property
    def is_ratio(self) -> bool:
        return self.kind == "ratio"

    @cached_property
    def has_one_reading(self) -> bool:
        """Whether a text means the same whatever value is expected. Seconds alone, for one, do not."""
        return self.kind in ("number", "seconds")

    @cached_property
    def last_digit(self) -> float:
        """One unit of the last customary decimal."""
        return 10.0**-self.decimals

    @cached_property
    def least_decimals(self) -> int:
        return self.decimals - self.spare

    @cached_property
    def counts_figures(self) -> bool:
        """Whether its significant figures mean anything. Those of an angle or a logarithm do not."""
        return self.kind in ("number", "seconds")

    def coarsest_error(self, value: float) -> float:
        """How far off a number of this size may be by the coarsest table or constant that is in use."""
        by_table = 0.0 if self.coarsest is None else 0.5 * 10.0**-self.coarsest
        return by_table + self.coarse_share * abs(value)

    @property
    def digits_to_keep(self) -> str:
        return _("two significant figures") if self.kind == "ratio" else str(self.decimals)

    def decimals_counted(self, written: int) -> int:
        """The decimals to which a number is held that is written with so many."""
        if written >= self.decimals:
            return self.decimals
        return max(written, self.least_decimals)

    def error_on_paper(self, decimals: int) -> float:
        """The largest honest error of a number that is found to these decimals and not shown."""
        rounding = 0.5 * 10.0**-decimals
        return max(rounding, self.slack) if self.is_read_off else rounding + self.slack

    def suited_to(self, value: float) -> "Unit":
        """The unit for a number of this size: a larger relative error has its two figures further to the left."""
        if self.kind == "ratio" and ratio(value).decimals < self.decimals:
            return ratio(value)
        return self

    def hidden_behind(self, value: float, decimals: int) -> float:
        """The most that a number written to these decimals can hide. A T that a slip has made small has two figures."""
        if self.kind == "ratio":
            decimals = max(decimals, ratio(abs(value)).decimals)
        return 0.5 * 10.0**-decimals

    def format(self, value: float) -> str:
        if not math.isfinite(value):
            return "—"
        if self.kind == "adjusted" and -DEGREE < round(value, self.decimals) < 0:
            # A correction has taken a direction back past zero, so that it is now 359° and more.
            return format_angle(value + FULL_TURN, self.decimals)
        if self.is_angle:
            return format_angle(value, self.decimals)
        if self.kind == "ratio":
            return format_ratio(value, self.decimals)
        return format_number(value, self.decimals, self.signed)

    def found_by_formula(self, symbol: str) -> str:
        """The symbol of what a cell's formula gives. That of a relative error 1:T gives only T."""
        return "T" if self.kind == "ratio" else symbol

    def read(self, text: str, near: float) -> Reading:
        """The value that the text stands for; of several, the one nearest to `near`."""
        if self.kind == "number":
            return read_plain(text, self.in_metres, self.in_millimetres)
        if self.kind == "seconds":
            return read_seconds(text)
        if self.kind == "log":
            return read_logarithm(text, near)
        if self.kind == "ratio":
            return read_relative_error(text, near)
        return read_direction(text, near, seconds_alone=self.kind == "adjusted")

    def reads_as(self, text: str, value: float, tolerance: float) -> bool:
        """Whether the text can be read, and stands for this value."""
        try:
            return abs(self.read(text, value).value - value) <= tolerance
        except GeodlabError:
            return False


def number(decimals: int, spare: int = 0, slack: float = 0.0) -> Unit:
    """A plain number."""
    return Unit("number", decimals, spare, slack=slack)


def signed(decimals: int, spare: int = 0, slack: float = 0.0) -> Unit:
    """A plain number that is always written with its sign."""
    return Unit("number", decimals, spare, signed=True, slack=slack)


def millimetres(decimals: int, spare: int = 0, is_signed: bool = False) -> Unit:
    return Unit("number", decimals, spare, is_signed, in_millimetres=True)


def ratio(denominator: float) -> Unit:
    """The T of 1:T is customarily written to two significant figures, and may be rounded down."""
    if not 10 < denominator < math.inf:
        return Unit("ratio", 0)
    decimals = 1 - math.floor(math.log10(denominator))
    return Unit("ratio", decimals, slack=0.5 * 10.0**-decimals)


def rounded(value: float, decimals: int) -> float:
    """A half goes away from zero, as a calculator rounds it. So does 0.15749999…, a half spoiled by binary digits."""
    if not math.isfinite(value):
        return value
    units = math.floor(abs(value) * 10.0**decimals + 0.5 + _FLOAT_NOISE)
    return math.copysign(round(units / 10.0**decimals, max(decimals, 0)), value)


def is_round(value: float, decimals: int) -> bool:
    """Whether writing the value with these decimals loses nothing."""
    return abs(value - round(value, decimals)) <= _FLOAT_NOISE * 10.0**-decimals


def decimals_needed(values: list[float], least: int, most: int) -> int:
    """The fewest decimals, from `least` to `most`, that write all the values in full."""
    for decimals in range(least, most):
        if all(is_round(value, decimals) for value in values):
            return decimals
    return most


COUNT = number(0)
# Seven-figure tables are rounded themselves, and are interpolated with rounded differences.
LOGARITHM = Unit("log", 7, slack=1e-7, coarsest=5)
DIFFERENCE = Unit("number", 1, signed=True, slack=0.1, coarse_share=0.055, is_read_off=True)
