"""Formulas over cells. One tree gives the value, its derivatives, and the text of a hint."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from geodlab.numerals import localise
from geodlab.sheets.steps import Step
from geodlab.sheets.units import Unit

Values = Sequence[float]
Slopes = dict[int, float]
Writer = Callable[["Cell"], str]
Change = Callable[["Formula"], "Formula"]

_RESULT_ROLES = ("v", "primary", "secondary", "adjusted", "side", "coordinate")


class Formula:
    # It does not derive from ABC, which would slow down the many tests of what kind of formula something is.
    __slots__ = ()

    @abstractmethod
    def value(self, values: Values) -> float:
        """The result, given the value of each cell by its index."""

    @abstractmethod
    def add_slopes(self, values: Values, weight: float, slopes: Slopes) -> None:
        """Add the weighted derivative by each cell to `slopes`."""

    @abstractmethod
    def text(self, write: Writer) -> str:
        """The formula written out, with each cell as `write` puts it."""

    @abstractmethod
    def cells(self) -> Iterator["Cell"]: ...

    def parts(self) -> Iterator["Formula"]:
        """The formula itself, and every smaller formula in it."""
        yield self

    def rebuilt(self, change: Change) -> "Formula":
        """The formula with each of its parts changed, from the innermost outwards."""
        return change(self)

    def has_call(self) -> bool:
        return False

    @property
    def is_plain_sum(self) -> bool:
        """Whether it only adds and subtracts."""
        return all(isinstance(part, Cell | Constant | Sum) for part in self.parts())

    def slipped(self, slip: str) -> "Formula":
        """The formula as someone with this slip would use its functions."""

        def misused(part: Formula) -> Formula:
            if isinstance(part, Call) and slip in part.function.mistaken:
                return Call(part.function.under_slip[slip], part.arguments)
            return part

        return self.rebuilt(misused)

    def __add__(self, other: "Formula") -> "Formula":
        return Sum(((1, self), (1, other)))

    def __sub__(self, other: "Formula") -> "Formula":
        return Sum(((1, self), (-1, other)))

    def __neg__(self) -> "Formula":
        return Sum(((-1, self),))

    def __mul__(self, other: "Formula") -> "Formula":
        return Product(self, other)

    def __truediv__(self, other: "Formula") -> "Formula":
        return Quotient(self, other)


def evaluate(formula: Formula, values: Values) -> float:
    """The value, or NaN where a student's numbers leave it undefined, as a zero pivot does."""
    try:
        result = formula.value(values)
    except (ArithmeticError, ValueError):
        return math.nan
    return result if math.isfinite(result) else math.nan


@dataclass(eq=False, slots=True)
class Cell(Formula):
    """One number of a sheet. In other formulas it stands for whatever was entered for it."""

    index: int
    id: str
    symbol: str
    formula: Formula = field(repr=False)
    unit: Unit
    step: Step
    stage: str
    is_given: bool = False
    role: str = ""
    """What kind of number it is, such as "misclosure". Slips and remarks go by it."""
    in_lg_units: bool = False
    """Whether the choice of the 6th or the 7th decimal scales it."""
    alternatives: Iterable[Formula] = field(default=(), repr=False)
    """Other right ways to the number."""
    divisor: "Cell | None" = field(default=None, repr=False)
    """The number by which its formula divides, where it is customary to multiply by a rounded reciprocal instead."""
    slips: Mapping[str, Formula] = field(default_factory=dict, repr=False)
    """Wrong ways to it, by the name of the slip."""
    plausible: tuple[float, float] = (-math.inf, math.inf)
    """Outside these bounds a student should see for themselves that the result is absurd."""
    about: tuple[int, ...] = ()
    """The indices of the measurements that it belongs to, where its formula does not show that, as for v₃."""

    @property
    def is_copy(self) -> bool:
        """Whether it is only written in, from another cell or from the figure."""
        return isinstance(self.formula, Cell | Constant)

    @property
    def is_datum(self) -> bool:
        """Whether it stands in table 1."""
        return self.is_given and self.role == "datum"

    @property
    def is_result(self) -> bool:
        """Whether it is one of the numbers for whose sake the sheet is computed."""
        return self.role in _RESULT_ROLES or self.is_estimate_of_accuracy

    @property
    def is_estimate_of_accuracy(self) -> bool:
        return self.stage == "accuracy" and self.role not in _RESULT_ROLES

    def is_absurd(self, value: float) -> bool:
        return value < self.plausible[0] or value > self.plausible[1]

    def value(self, values: Values) -> float:
        return values[self.index]

    def add_slopes(self, values: Values, weight: float, slopes: Slopes) -> None:
        slopes[self.index] = slopes.get(self.index, 0.0) + weight

    def text(self, write: Writer) -> str:
        return write(self)

    def cells(self) -> Iterator["Cell"]:
        yield self


@dataclass(eq=False, slots=True)
class Constant(Formula):
    number: float
    written: str = ""

    def value(self, values: Values) -> float:
        return self.number

    def add_slopes(self, values: Values, weight: float, slopes: Slopes) -> None:
        """A constant depends on no cell."""

    def text(self, write: Writer) -> str:
        return localise(self.written or f"{self.number:g}".replace("-", "−"))

    def cells(self) -> Iterator[Cell]:
        return iter(())


def _operand(formula: Formula, write: Writer, brackets: tuple[type, ...] = ()) -> str:
    text = formula.text(write).removeprefix("+")
    is_sum_in_disguise = isinstance(formula, Call) and formula.function.is_written_as_sum
    if isinstance(formula, brackets) or is_sum_in_disguise or text.startswith("−"):
        return f"({text})"
    return text


def _with_sign_in_front(sign: int, term: Formula) -> tuple[int, Formula]:
    """A term such as + (−1) · K as it is written by hand: − 1 · K."""
    if not isinstance(term, Product) or not isinstance(term.left, Constant):
        return sign, term
    if term.left.number < 0 and not term.left.written:
        return -sign, Product(Constant(-term.left.number), term.right)
    return sign, term


@dataclass(eq=False, slots=True)
class Sum(Formula):
    terms: tuple[tuple[int, Formula], ...]

    def __add__(self, other: Formula) -> Formula:
        return Sum((*self.terms, (1, other)))

    def __sub__(self, other: Formula) -> Formula:
        return Sum((*self.terms, (-1, other)))

    @property
    def signed_terms(self) -> list[tuple[int, Formula]]:
        """The terms as they are written: one that is taken twice becomes 2 · x."""
        return [(sign, term if abs(sign) == 1 else Constant(abs(sign)) * term) for sign, term in self.terms]

    def value(self, values: Values) -> float:
        result = 0.0
        for sign, term in self.terms:
            result += sign * term.value(values)
        return result

    def add_slopes(self, values: Values, weight: float, slopes: Slopes) -> None:
        for sign, term in self.terms:
            term.add_slopes(values, sign * weight, slopes)

    def text(self, write: Writer) -> str:
        if not self.terms:
            return "0"
        (first_sign, first), *rest = [_with_sign_in_front(sign, term) for sign, term in self.signed_terms]
        head = first.text(write) if first_sign > 0 else "−" + _operand(first, write, (Sum,))
        return head + "".join(f" {'+' if sign > 0 else '−'} {_operand(term, write, (Sum,))}" for sign, term in rest)

    def cells(self) -> Iterator[Cell]:
        for _sign, term in self.terms:
            yield from term.cells()

    def has_call(self) -> bool:
        return any(term.has_call() for _sign, term in self.terms)

    def parts(self) -> Iterator[Formula]:
        yield self
        for _sign, term in self.terms:
            yield from term.parts()

    def rebuilt(self, change: Change) -> Formula:
        terms: list[tuple[int, Formula]] = []
        for sign, term in self.terms:
            changed = term.rebuilt(change)
            if sign == 1 and isinstance(changed, Sum):
                terms += changed.terms  # an added sum needs no brackets
            else:
                terms.append((sign, changed))
        return change(Sum(tuple(terms)))


@dataclass(eq=False, slots=True)
class _Pair(Formula):
    left: Formula
    right: Formula

    def cells(self) -> Iterator[Cell]:
        yield from self.left.cells()
        yield from self.right.cells()

    def has_call(self) -> bool:
        return self.left.has_call() or self.right.has_call()

    def parts(self) -> Iterator[Formula]:
        yield self
        yield from self.left.parts()
        yield from self.right.parts()

    def rebuilt(self, change: Change) -> Formula:
        return change(type(self)(self.left.rebuilt(change), self.right.rebuilt(change)))


class Product(_Pair):
    __slots__ = ()

    def value(self, values: Values) -> float:
        return self.left.value(values) * self.right.value(values)

    def add_slopes(self, values: Values, weight: float, slopes: Slopes) -> None:
        self.left.add_slopes(values, weight * self.right.value(values), slopes)
        self.right.add_slopes(values, weight * self.left.value(values), slopes)

    def text(self, write: Writer) -> str:
        return f"{_operand(self.left, write, (Sum,))} · {_operand(self.right, write, (Sum,))}"


class Quotient(_Pair):
    __slots__ = ()

    def value(self, values: Values) -> float:
        return self.left.value(values) / self.right.value(values)

    def add_slopes(self, values: Values, weight: float, slopes: Slopes) -> None:
        divisor = self.right.value(values)
        self.left.add_slopes(values, weight / divisor, slopes)
        self.right.add_slopes(values, -weight * self.left.value(values) / divisor**2, slopes)

    def text(self, write: Writer) -> str:
        return f"{_operand(self.left, write, (Sum,))} / {_operand(self.right, write, (Sum, _Pair))}"


@dataclass(frozen=True, eq=False)
class Function:
    """`template` has a {} for each argument; `mistaken` holds what the function becomes under a slip."""

    template: str
    value: Callable[..., float]
    slopes: Callable[..., tuple[float, ...]]
    mistaken: Mapping[str, Callable[..., float]] = field(default_factory=dict)
    is_written_as_sum: bool = False

    @cached_property
    def under_slip(self) -> dict[str, "Function"]:
        return {slip: replace(self, value=value) for slip, value in self.mistaken.items()}

    def __call__(self, *arguments: Formula) -> Formula:
        return Call(self, arguments)


@dataclass(eq=False, slots=True)
class Call(Formula):
    function: Function
    arguments: tuple[Formula, ...]

    def value(self, values: Values) -> float:
        return self.function.value(*[argument.value(values) for argument in self.arguments])

    def add_slopes(self, values: Values, weight: float, slopes: Slopes) -> None:
        own = self.function.slopes(*[argument.value(values) for argument in self.arguments])
        for argument, slope in zip(self.arguments, own, strict=True):
            argument.add_slopes(values, weight * slope, slopes)

    def text(self, write: Writer) -> str:
        operands = []
        for argument in self.arguments:
            is_fraction = isinstance(argument, Cell) and "/" in write(argument)  # as 1/P is
            operands.append(_operand(argument, write, (Cell,) if is_fraction else (Sum, _Pair)))
        return localise(self.function.template).format(*operands)

    def cells(self) -> Iterator[Cell]:
        for argument in self.arguments:
            yield from argument.cells()

    def has_call(self) -> bool:
        return True

    def parts(self) -> Iterator[Formula]:
        yield self
        for argument in self.arguments:
            yield from argument.parts()

    def rebuilt(self, change: Change) -> Formula:
        return change(Call(self.function, tuple(argument.rebuilt(change) for argument in self.arguments)))


def total(terms: Iterable[Formula | None]) -> Formula:
    """The sum of the terms that exist."""
    return signed_total((1, term) for term in terms if term is not None)


def signed_total(terms: Iterable[tuple[int, Formula]]) -> Formula:
    listed = tuple(terms)
    return listed[0][1] if len(listed) == 1 and listed[0][0] == 1 else Sum(listed)


def product(factors: Iterable[Formula | None]) -> Formula:
    """The product of the factors that exist."""
    first, *rest = (factor for factor in factors if factor is not None)
    for factor in rest:
        first = first * factor
    return first


@dataclass(frozen=True)
class Lazily:
    """Formulas that are written out only when they are wanted, since most checks never want them."""

    find: Callable[[], Iterable[Formula]]

    def __iter__(self) -> Iterator[Formula]:
        return iter(self.find())
