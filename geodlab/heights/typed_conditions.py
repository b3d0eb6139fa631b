"""Loops, lines and routes as a student writes them, by the lines' numbers and signs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from geodlab.errors import GeodlabError
from geodlab.heights.conditions import LevelCondition, Terms
from geodlab.heights.levelling import Levelling
from geodlab.language import _
from geodlab.least_squares.arrays import Floats, Span
from geodlab.least_squares.conditions import coefficient_row
from geodlab.least_squares.rulings import Reason, Status, why_dependent
from geodlab.network import list_names
from geodlab.numerals import shorten
from geodlab.spelling import PLAIN_SIGNS, as_latin

_LONGEST_TEXT = 200
_LINE = re.compile(r"h?_? ?(\d{1,3})", re.ASCII)
_METRES = re.compile(r"\d+[.,]\d+", re.ASCII)
_SAME_HEIGHT = 0.00051  # metres: a known height may be typed as its value, to the millimetre


@dataclass(frozen=True)
class LevelRuling:
    status: Status
    reason: Reason
    condition: LevelCondition | None = None


class _Equation:
    """An equation with all its terms moved to the left: lines, points' heights, and a number of metres."""

    def __init__(self, text: str, levelling: Levelling) -> None:
        self._levelling = levelling
        self.terms: list[tuple[int, int]] = []
        self.heights: dict[str, int] = {}
        self.metres = 0.0
        halves = text.translate(PLAIN_SIGNS).split("=")
        if len(text) > _LONGEST_TEXT or len(halves) > 2:
            raise _not_a_sum()
        self.has_two_sides = len(halves) == 2
        self._read_half(halves[0].strip(), 1)
        self.has_lines_on_left = bool(self.terms)
        if self.has_two_sides:
            self._read_half(halves[1].strip(), -1)
        if not self.terms:
            raise _not_a_sum()

    def _read_half(self, rest: str, half_sign: int) -> None:
        brackets = [half_sign]
        is_first = True
        while rest or is_first:
            sign = brackets[-1] * (-1 if rest.startswith("-") else 1)
            if not is_first and rest[0] not in "+-":
                raise _not_a_sum()
            rest = rest[1:].lstrip() if rest[:1] in ("+", "-") else rest
            is_first = rest.startswith("(")
            if is_first:
                brackets.append(sign)
                rest = rest[1:].lstrip()
                continue
            rest = rest[self._read_term(rest, sign) :].lstrip()
            while rest.startswith(")") and len(brackets) > 1:
                brackets.pop()
                rest = rest[1:].lstrip()

    def _read_term(self, text: str, sign: int) -> int:
        """Take in the term with which the text starts, and return its length."""
        height = _height_at_start_of(text, self._levelling.names)
        if height:
            name, length = height
            self.heights[name] = self.heights.get(name, 0) + sign
            return length
        metres = _METRES.match(text)
        if metres:
            self.metres += sign * float(metres[0].replace(",", "."))
            return metres.end()
        line = _LINE.match(text)
        if not line:
            raise _not_a_sum()
        count = len(self._levelling.lines)
        if int(line[1]) > count or line[0] == "h0":
            wording = _("There is no line {number}. The lines are numbered from 1 to {count}.")
            raise GeodlabError(wording.format(number=shorten(line[1]), count=count))
        if int(line[1]):
            self.terms.append((int(line[1]) - 1, sign))
        return line.end()

    def reverse(self) -> None:
        self.terms = [(line, -way) for line, way in self.terms]
        self.heights = {name: -sign for name, sign in self.heights.items()}
        self.metres = -self.metres


def _height_at_start_of(text: str, names: Sequence[str]) -> tuple[str, int] | None:
    """The point whose height the text starts with, and the length of that term."""
    spellings = []
    for name in sorted(names, key=len, reverse=True):
        spellings += [(name, spelling) for spelling in (f"H({name})", f"H_{name}", f"H {name}", f"H{name}")]
        if not name.isdigit():
            spellings.append((name, name))
    for name, spelling in spellings:
        if text.startswith(spelling) or as_latin(text).startswith(spelling):
            return name, len(spelling)
    # A subscript is often typed small, as in Hc. But h2 is a line, even where a point is called 2.
    for name, spelling in spellings:
        is_same_in_capitals = as_latin(text.upper()).startswith(as_latin(spelling.upper()))
        if is_same_in_capitals and not name.isdigit():
            return name, len(spelling)
    return None


def _not_a_sum() -> GeodlabError:
    return GeodlabError(_("Write the lines' numbers with their signs, like 1 + 2 − 3 = 0 or 4 − 5 = H(B) − H(A)."))


def _open_ends(terms: Terms, levelling: Levelling, target: str = "") -> list[str]:
    """The new points at which the walk breaks off. A route must break off at its target, and nowhere else."""
    ends = [name for name, _sign in LevelCondition(terms, levelling).benchmarks if name not in levelling.fixed]
    if target and (target, 1) in LevelCondition(terms, levelling).benchmarks:
        ends.remove(target)
    elif target:
        ends.append(target)
    return list(dict.fromkeys(ends))


def _fault_in(written: _Equation, levelling: Levelling, target: str = "") -> Reason | None:
    terms = tuple(written.terms)
    lit = tuple(sorted({line for line, _way in terms}))
    open_ends = _open_ends(terms, levelling, target)
    if open_ends:
        for position, (line, way) in enumerate(terms):
            if not _open_ends((*terms[:position], (line, -way), *terms[position + 1 :]), levelling, target):
                wording = _("Line {number} has the wrong sign. A line walked against its arrow is subtracted.")
                return Reason(wording.format(number=line + 1), (line,))
        return Reason(_("The walk breaks off at {names}.").format(names=list_names(open_ends)), lit)

    unknown = [name for name, sign in written.heights.items() if sign and name not in (*levelling.fixed, target)]
    if unknown:
        return Reason(_("The height of {name} is not given, so it cannot stand here.").format(name=unknown[0]), lit)
    ends = [*LevelCondition(terms, levelling).benchmarks, *written.heights.items()]
    left_over = written.metres + sum(sign * levelling.fixed.get(name, 0.0) for name, sign in ends)
    if (written.has_two_sides or target) and abs(left_over) > _SAME_HEIGHT:
        wording = _("The walk is right, but not its sum: that is the height of its end less the height of its start.")
        return Reason(wording, lit)
    return None


class LevelJudge:
    """Takes the conditions in order. Each is judged against the network, and against the right ones before it."""

    def __init__(self, levelling: Levelling) -> None:
        self._levelling = levelling
        self._span = Span(len(levelling.lines), levelling.redundancy)
        self._rows: dict[int, Floats] = {}
        self.rulings: list[LevelRuling] = []

    @property
    def conditions(self) -> list[LevelCondition]:
        return [each.condition for each in self.rulings if each.condition]

    def take(self, text: str) -> LevelRuling:
        self.rulings.append(self._rule_on(text))
        return self.rulings[-1]

    def _rule_on(self, text: str) -> LevelRuling:
        try:
            written = _Equation(text, self._levelling)
        except GeodlabError as problem:
            return LevelRuling("unreadable", Reason(str(problem)))
        if not written.has_lines_on_left:
            written.reverse()
        fault = _fault_in(written, self._levelling)
        if fault:
            return LevelRuling("wrong", fault)
        condition = LevelCondition(tuple(written.terms), self._levelling)
        lit = tuple(sorted(condition.slopes(())))
        row = coefficient_row(condition.slopes(()), len(self._levelling.lines))
        if not row.any():
            return LevelRuling("dependent", Reason(_("Each line is walked there and back, which checks nothing."), lit))
        if not self._span.accepts(row):
            return LevelRuling("dependent", Reason(why_dependent(row, self._rows), lit))
        self._rows[len(self.rulings) + 1] = row
        return LevelRuling("correct", Reason(condition.title, lit), condition)

    def still_needed(self) -> str:
        if len(self._rows) == self._levelling.redundancy:
            return ""
        return _("A loop, or a line between two benchmarks, is still needed.")


def judge_route(text: str, levelling: Levelling, target: str) -> LevelRuling:
    """Rule on an expression of a point's height, such as H(P) = H(A) + 1 − 4. The left side may be left out."""
    try:
        written = _Equation(text, levelling)
    except GeodlabError as problem:
        return LevelRuling("unreadable", Reason(str(problem)))
    if written.heights.get(target, 0) > 0:
        written.reverse()
    fault = _fault_in(written, levelling, target)
    if fault:
        return LevelRuling("wrong", fault)
    route = LevelCondition(tuple(written.terms), levelling)
    return LevelRuling("correct", Reason("", tuple(sorted(route.slopes(())))), route)
