"""What one student's slips add to the picture of the class."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from geodlab.checking.accidents import SWAPPED_DIGITS
from geodlab.checking.causes import slips_by_name
from geodlab.checking.marking import Marking
from geodlab.checking.marks import GROUNDLESS, OTHER_DATA, OUTDATED, ROUNDING
from geodlab.language import N_

# A number that more students share comes from a common table or habit, not from a neighbour.
_MOST_WHO_SHARE = 3
# It takes one number of four digits, or two of three: fewer would often agree by chance.
_LEAST_DIGITS = 3
_DIGITS_ALONE = 4
_OTHER_TITLES = {
    "": N_("arithmetic, with no known pattern"),
    ROUNDING: N_("numbers that are a little off"),
    OUTDATED: N_("numbers not worked out again after a mend"),
    OTHER_DATA: N_("work on other data"),
}


class UnusualNumber(NamedTuple):
    """A wrong number that no common slip explains."""

    symbol: str
    text: str
    digits: int


@dataclass(frozen=True)
class SlipSummary:
    stages: frozenset[str] = frozenset()
    slips: Mapping[str, str] = field(default_factory=dict)
    """The title of each slip that was made, by its name."""
    unusual: Mapping[tuple[str, float], UnusualNumber] = field(default_factory=dict)
    """By the cell's id and the value."""


def summarise_slips(marking: Marking) -> SlipSummary:
    titles = _OTHER_TITLES | {name: slip.title for name, slip in slips_by_name(marking.sheet).items()}
    stages = set()
    slips = {}
    unusual = {}
    for cell, mark in marking.marks.items():
        if mark.slip in (ROUNDING, OUTDATED):
            slips[mark.slip] = titles[mark.slip]
        if mark.status != "wrong" or mark.slip == GROUNDLESS:
            continue
        if not mark.repeats:
            stages.add(cell.stage)
            slips[mark.slip] = titles[mark.slip]
        text = marking.answers[cell.id].strip()
        all_digits = "".join(filter(str.isdigit, text))
        digits = len(all_digits.strip("0"))
        is_accident = mark.slip in ("", SWAPPED_DIGITS.name)
        if is_accident and digits >= _LEAST_DIGITS:
            unusual[cell.id, mark.value] = UnusualNumber(cell.symbol, text, digits)
    return SlipSummary(frozenset(stages), slips, unusual)


def sharing_pairs(students: Sequence[SlipSummary]) -> dict[tuple[int, int], list[str]]:
    """Pairs, by position, who wrote the same unusual wrong numbers, with those numbers. Most shared come first."""
    writers: dict[tuple[str, float], list[int]] = defaultdict(list)
    for position, each in enumerate(students):
        for key in each.unusual:
            writers[key].append(position)
    shared: dict[tuple[int, int], list[UnusualNumber]] = defaultdict(list)
    for key, positions in writers.items():
        if len(positions) <= _MOST_WHO_SHARE:
            for pair in combinations(positions, 2):
                shared[pair].append(students[pair[0]].unusual[key])
    suspicious = {}
    for pair in sorted(shared, key=lambda pair: len(shared[pair]), reverse=True):
        numbers = shared[pair]
        if len(numbers) > 1 or numbers[0].digits >= _DIGITS_ALONE:
            suspicious[pair] = [f"{number.symbol} = {number.text}" for number in numbers]
    return suspicious
