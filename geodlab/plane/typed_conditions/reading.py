"""Read a typed equation as a sum of angles that must vanish, or as a ratio of sines and sides that must be 1."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from geodlab.angles import DEGREE
from geodlab.errors import GeodlabError
from geodlab.language import _
from geodlab.network import Side
from geodlab.plane.figures import AngleSum
from geodlab.plane.triangulation import Triangulation
from geodlab.plane.typed_conditions.tokens import Token, no_such_angle, tokens_of

Factor = AngleSum | Side
"""An angle stands for its sine."""

# No hand computation needs more, and the bounds keep nonsense from making a huge table.
_LARGEST_MULTIPLE = 9
_DEEPEST_BRACKETS = 10
# A smaller bare number is taken for an angle's number, however many angles there are.
_FEWEST_BARE_DEGREES = 41
_SAME_LENGTH = 0.006  # metres: a base may be typed as its length, to the centimetre


@dataclass(frozen=True)
class Ratio:
    upper: tuple[Factor, ...] = ()
    lower: tuple[Factor, ...] = ()

    def __mul__(self, other: "Ratio") -> "Ratio":
        """The product, with what stands both above and below the line cancelled."""
        upper = Counter(self.upper + other.upper)
        lower = Counter(self.lower + other.lower)
        return Ratio(tuple((upper - lower).elements()), tuple((lower - upper).elements()))

    def inverted(self) -> "Ratio":
        return Ratio(self.lower, self.upper)

    @property
    def powers(self) -> list[tuple[Factor, int]]:
        return [(factor, 1) for factor in self.upper] + [(factor, -1) for factor in self.lower]


def power_of(factor: Factor, power: int) -> Ratio:
    """The factor above the line for +1, and below it for −1."""
    return Ratio(upper=(factor,)) if power > 0 else Ratio(lower=(factor,))


def _times(angles: AngleSum, multiple: int) -> AngleSum:
    return AngleSum.of([(index, sign * multiple) for index, sign in angles.terms], angles.constant * multiple)


def _not_an_equation() -> GeodlabError:
    return GeodlabError(
        _("Write an equation with one = sign, like 1 + 2 + 3 = 180 or sin1 sin3 sin5 / (sin2 sin4 sin6) = 1.")
    )


class _Reader:
    """Goes through the tokens from left to right. Each method reads one piece of the grammar.

    With `whole_denominator`, all that follows a / in a product is below the line, and otherwise only the next factor.
    """

    def __init__(self, tokens: Sequence[Token], figure: Triangulation, *, whole_denominator: bool = False) -> None:
        self._tokens = [*tokens, Token("sign", "")]
        self._at = 0
        self._depth = 0
        self._figure = figure
        self._whole_denominator = whole_denominator

    @property
    def _next(self) -> Token:
        return self._tokens[self._at]

    def _advance(self) -> Token:
        token = self._next
        if not token.text:
            raise GeodlabError(_("The equation breaks off. Finish it."))
        self._at += 1
        return token

    def _takes(self, sign: str) -> bool:
        if self._next.kind == "sign" and self._next.text == sign:
            self._at += 1
            return True
        return False

    def _out_of_place(self, token: Token) -> GeodlabError:
        return GeodlabError(
            _("“{text}” is out of place here. Look for a missing sign or bracket before it.").format(text=token.text)
        )

    def _opens(self) -> bool:
        if not self._takes("("):
            return False
        self._depth += 1
        if self._depth > _DEEPEST_BRACKETS:
            raise GeodlabError(_("There are too many brackets. Leave out those that are not needed."))
        return True

    def _close(self) -> None:
        if not self._takes(")"):
            raise GeodlabError(_("A bracket is not closed, or a sign is missing inside it."))
        self._depth -= 1

    def _sign(self) -> int:
        """The sign before a term, or 0 if there is none."""
        if self._takes("+"):
            return 1
        return -1 if self._takes("-") else 0

    def finish(self) -> None:
        if self._next.text:
            raise self._out_of_place(self._next)

    def angle_sum(self) -> AngleSum:
        total = AngleSum(())
        sign = self._sign() or 1
        while sign:
            total += _times(self._multiple_of_angle(), sign)
            sign = self._sign()
        if any(abs(multiple) > _LARGEST_MULTIPLE for _index, multiple in total.terms):
            raise GeodlabError(_("An angle is taken too many times. Write a simpler condition."))
        return total

    def _multiple_of_angle(self) -> AngleSum:
        first = self._next
        if first.kind == "number" and first.value.is_integer() and first.value <= _LARGEST_MULTIPLE:
            following = self._tokens[self._at + 1]
            if following.kind == "observation" or following.text in ("*", "(", "π"):
                self._advance()
                self._takes("*")
                return _times(self._angle(), int(first.value))
        angle = self._angle()
        if self._takes("*"):
            multiple = self._advance()
            if multiple.kind != "number" or not multiple.value.is_integer():
                raise self._out_of_place(multiple)
            return _times(angle, int(multiple.value))
        return angle

    def _angle(self) -> AngleSum:
        if self._opens():
            total = self.angle_sum()
            self._close()
            return total
        token = self._advance()
        if token.kind == "observation":
            return AngleSum(((int(token.value), 1),))
        if token.kind == "constant":
            return AngleSum((), token.value)
        if token.kind == "side":
            raise GeodlabError(_("{side} is a side, and cannot be added to angles.").format(side=token.text))
        if token.kind != "number":
            raise self._out_of_place(token)
        if token.value == 0 or token.value >= _FEWEST_BARE_DEGREES:
            return AngleSum((), token.value * DEGREE)
        if not token.value.is_integer() or token.value > self._figure.measured_count:
            raise no_such_angle(token.text, self._figure)
        return AngleSum(((int(token.value) - 1, 1),))

    def products(self) -> list[tuple[int, Ratio]]:
        """Products with their signs. A zero is left out."""
        terms = []
        sign = self._sign() or 1
        while sign:
            if self._next.kind == "number" and self._next.value == 0:
                self._advance()
            else:
                terms.append((sign, self._product()))
            sign = self._sign()
        return terms

    def logarithms(self) -> Ratio:
        """A sum of logarithms, as the ratio whose logarithm it is."""
        ratio = Ratio()
        sign = self._sign() or 1
        while sign:
            term = self._logarithm()
            ratio *= term if sign > 0 else term.inverted()
            sign = self._sign()
        return ratio

    def _logarithm(self) -> Ratio:
        if self._opens():
            term = self.logarithms()
            self._close()
            return term
        token = self._advance()
        if token.kind == "number" and token.value == 0:
            return Ratio()
        if token.kind != "lg":
            raise self._out_of_place(token)
        return self._product()

    def _product(self) -> Ratio:
        ratio = self._factor()
        is_below = False
        while self._next.text not in ("", "+", "-", ")"):
            if self._takes("/"):
                is_below = True
            else:
                self._takes("*")
                is_below = is_below and self._whole_denominator
            factor = self._factor()
            ratio *= factor.inverted() if is_below else factor
        return ratio

    def _factor(self) -> Ratio:
        if self._opens():
            ratio = self._product()
            self._close()
            return ratio
        token = self._advance()
        if token.kind == "sin":
            is_squared = self._next.kind == "square"
            if is_squared:
                self._advance()
            angle = self._angle()
            return Ratio((angle, angle) if is_squared else (angle,))
        if token.kind == "side":
            return Ratio((token.ends,))
        if token.kind == "number":
            return self._number_as_factor(token)
        raise self._out_of_place(token)

    def _number_as_factor(self, token: Token) -> Ratio:
        if token.value == 1:
            return Ratio()
        for side, index in self._figure.bases.items():
            if abs(self._figure.values[index] - token.value) < _SAME_LENGTH:
                return Ratio((side,))
        raise GeodlabError(
            _("{number} stands by itself among the sines. Write sin before an angle, and a base by its name.").format(
                number=token.text
            )
        )


def _halves(tokens: Sequence[Token]) -> list[list[Token]]:
    halves: list[list[Token]] = [[]]
    for token in tokens:
        if token.text == "=":
            halves.append([])
        else:
            halves[-1].append(token)
    return halves


def _read_sum(halves: Sequence[Sequence[Token]], figure: Triangulation) -> AngleSum:
    sums = []
    for half in halves:
        reader = _Reader(half, figure)
        sums.append(reader.angle_sum())
        reader.finish()
    left, right = sums
    return left + (-right)


def _read_ratio(halves: Sequence[Sequence[Token]], figure: Triangulation, *, whole_denominator: bool) -> Ratio:
    """The left half over the right one. If there is only one half, that itself."""
    has_logarithms = any(token.kind == "lg" for half in halves for token in half)
    terms = []
    for half, side_sign in zip(halves, (1, -1), strict=False):
        reader = _Reader(half, figure, whole_denominator=whole_denominator)
        products = [(1, reader.logarithms())] if has_logarithms else reader.products()
        reader.finish()
        terms += [(sign * side_sign, product) for sign, product in products]
    if len(halves) == 1 and len(terms) == 1:
        return terms[0][1]
    if sorted(sign for sign, _product in terms) != [-1, 1]:
        raise GeodlabError(_("Sines are multiplied, not added: one product equals another, or their ratio equals 1."))
    by_sign = dict(terms)
    return by_sign[1] * by_sign[-1].inverted()


def _ratio_readings(halves: Sequence[Sequence[Token]], figure: Triangulation) -> list[Ratio]:
    """Both readings of a denominator without brackets, the likelier first."""
    slashes = max(sum(token.text == "/" for token in half) for half in halves)
    is_one_fraction = slashes == 1
    likelier = _read_ratio(halves, figure, whole_denominator=is_one_fraction)
    other = _read_ratio(halves, figure, whole_denominator=not is_one_fraction)
    return [likelier, other]


def read_condition(text: str, figure: Triangulation) -> Sequence[AngleSum | Ratio]:
    """What the text may mean, the likeliest first. Raises GeodlabError if it cannot be read."""
    tokens = tokens_of(text, figure)
    halves = _halves(tokens)
    if len(halves) != 2 or not all(halves):
        raise _not_an_equation()
    kinds = {token.kind for token in tokens}
    is_ratio_of_sides = "side" in kinds and any(token.text == "/" for token in tokens)
    if kinds & {"sin", "lg"} or is_ratio_of_sides:
        return _ratio_readings(halves, figure)
    return [_read_sum(halves, figure)]


def read_function(text: str, figure: Triangulation, side: Side) -> list[Ratio]:
    """As `read_condition`, for an expression of a side. The side's name and the = sign may be left out."""
    halves = _halves(tokens_of(text, figure))
    if len(halves) > 2 or not all(halves):
        raise _not_an_equation()
    readings = _ratio_readings(halves, figure)
    if len(halves) == 1:
        readings = [ratio * power_of(side, -1) for ratio in readings]
    return readings
