"""The mark of one cell."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from geodlab.sheets.formulas import Cell

Status = Literal["correct", "carried", "wrong", "blank", "unreadable"]

# What a mark's `slip` may say, besides the name of one of the sheet's slips or of an accident.
GROUNDLESS = "groundless"
OUTDATED = "outdated"
OTHER_DATA = "other_data"
ROUNDING = "rounding"
LEFT_OPEN = "left_open"

# Numbers that differ by this share have the same first digits.
_SAME_DIGITS = 0.03
_FAR_CLOSER = 10


@dataclass(slots=True)
class Mark:
    status: Status
    value: float = math.nan
    expected: float = math.nan
    """What the student's own earlier numbers give."""
    tolerance: float = 0.0
    """How far rounding may take a right answer from the expected one."""
    earns: bool = False
    if_mended: float = math.nan
    """What they would give with each earlier slip mended."""
    slip: str = ""
    """The name of what went wrong, where that is known."""
    explanation: str = ""
    """The same in a sentence or two for the student, or why the text cannot be read, or a remark."""
    origin: Cell | None = None
    """The step done on paper in which the slip was made."""
    repeats: Cell | None = None
    """The earlier cell that has the same cause. The cause is told, and charged, there."""
    is_explained: bool = False
    """The search for its cause is over, with or without success."""
    is_off_method: bool = False
    """Most numbers of this kind are wrong, and no one slip accounts for them."""
    spoils_results: bool = False
    """It is only near, but more accuracy was lost in it than anywhere else, and a result is out of its bounds."""

    @property
    def is_near(self) -> bool:
        """A little off, whether from rounding or from a small slip."""
        return self.slip == ROUNDING

    @property
    def is_written(self) -> bool:
        return not math.isnan(self.value)

    @property
    def miss(self) -> float:
        return self.value - self.expected

    def may_be_one_wrong_digit(self, left_by_rival: float = math.inf) -> bool:
        """Whether it misses by a number such as 0.9 or 30. That is as simple a cause as any that has a name.

        `left_by_rival` is what a named slip leaves unexplained. One that fits far more closely wins.
        """
        if not self.miss or not math.isfinite(self.miss):
            return False
        leading_digit = round(self.miss, -math.floor(math.log10(abs(self.miss))))
        left = abs(self.miss - leading_digit)
        return left <= min(self.tolerance, _SAME_DIGITS * abs(self.miss)) and left <= _FAR_CLOSER * left_by_rival

    @property
    def is_charged(self) -> bool:
        """Whether this is the cell in which a cause is told and charged."""
        if self.repeats or self.slip == GROUNDLESS:
            return False
        return self.needs_work

    @property
    def needs_work(self) -> bool:
        return self.status in ("wrong", "unreadable") or self.slip == OUTDATED or self.spoils_results

    def carry_from(self, cause: Cell) -> None:
        """Put this number down to the cause that is charged in another cell."""
        self.status = "carried"
        self.earns = True
        self.repeats = cause
        self.slip = ""
        self.explanation = ""
        self.origin = None


Marks = Mapping[Cell, Mark]
"""The marks of the asked cells, in the order of computation."""
