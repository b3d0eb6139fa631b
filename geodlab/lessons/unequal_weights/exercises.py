"""The exercises of the lesson on angles of unequal weight."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from geodlab.course.personal import Dice
from geodlab.lessons.exercise import Exercise, Quantity, between, pick
from geodlab.lessons.numbers import as_factor, as_plain, as_signed
from geodlab.lessons.ready_exercises import table_of
from geodlab.lessons.wording import texts_beside
from geodlab.numerals import subscript
from geodlab.sheets.tables import Table
from geodlab.sheets.units import rounded

_ = texts_beside(__file__)

# None is 1, so that a forgotten q always shows.
_INVERSE_WEIGHTS = (0.4, 0.5, 1.5, 2.0, 2.5, 3.0)
_ANGLES = range(6)
_IN_THE_BASE_CONDITION = (0, 2, 3, 5)


def _column(values: Sequence[float], decimals: int) -> list[str]:
    return [as_signed(value, decimals) if value else "" for value in values]


class _Chain(NamedTuple):
    """The columns of two triangles between two bases, with correlates that need no normal equations."""

    a: list[float]
    b: list[float]
    c: list[float]
    q: list[float]
    correlates: list[float]

    def pv(self, row: int) -> float:
        first, second, third = self.correlates
        return self.a[row] * first + self.b[row] * second + self.c[row] * third

    def v(self, row: int) -> float:
        return self.q[row] * self.pv(row)

    def working(self, row: int) -> str:
        of_triangle = self.correlates[0] if self.a[row] else self.correlates[1]
        inside = f"1 · {as_factor(of_triangle, 2)} + {as_factor(self.c[row], 2)} · {as_factor(self.correlates[2], 2)}"
        return f"v{subscript(row + 1)} = {as_plain(self.q[row], 1)} · ({inside}) = {as_signed(self.v(row), 2)}″"

    def table(self, last_columns: dict[str, list[str]]) -> Table:
        columns = {"№": [str(row + 1) for row in _ANGLES], "a": _column(self.a, 0), "b": _column(self.b, 0)}
        columns |= {"c": _column(self.c, 2), "q": [as_plain(q, 1) for q in self.q], **last_columns}
        return table_of("", list(columns), list(zip(*columns.values(), strict=True)))


def _chain(dice: Dice) -> _Chain:
    c = [sign * between(dice, 0.7, 1.9, 2) for sign in (-1, 0, 1, -1, 0, 1)]
    q = [pick(dice, _INVERSE_WEIGHTS) for _row in _ANGLES]
    # The third correlate is small, so that no correction comes out near zero.
    sizes = [between(dice, 1.2, 2.2, 2), between(dice, 1.2, 2.2, 2), between(dice, 0.15, 0.35, 2)]
    return _Chain([1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1], c, q, [pick(dice, (-1, 1)) * size for size in sizes])


def _listed(letter: str, values: Sequence[float]) -> str:
    return "; ".join(f"{letter}{subscript(number)} = {as_signed(value, 2)}" for number, value in enumerate(values, 1))


def inverse_weights(dice: Dice) -> Exercise:
    unit = pick(dice, (8, 9, 12))
    few, many = pick(dice, (2, 3, 4, 5)), pick(dice, (15, 16, 18))
    sigma, unit_sigma = between(dice, 2.6, 4.8, 1), pick(dice, (1.5, 2.0))
    inverted = _("That is the weight p. The inverse weight is q = 1/p.")
    hint = _("Divide the rounds of the unit weight by the angle's own rounds.")
    ratio = sigma / unit_sigma
    return Exercise(
        _(
            "An angle of {unit} rounds has the weight 1. Angle 1 has t₁ = {few}, and angle 2 has t₂ = {many}. Angle 3 "
            "was measured with another theodolite: its standard error is {sigma}″, against {unit_sigma}″ for an angle "
            "of weight 1."
        ).format(unit=unit, few=few, many=many, sigma=as_plain(sigma, 1), unit_sigma=as_plain(unit_sigma, 1)),
        [
            Quantity("q₁", unit / few, 2, hint, {inverted: few / unit}),
            Quantity("q₂", unit / many, 2, hint, {inverted: many / unit}),
            Quantity(
                "q₃",
                ratio**2,
                2,
                _("Divide the square of the angle's error by the square of the error of unit weight."),
                {inverted: ratio**-2, _("The ratio of the errors must be squared."): ratio},
            ),
        ],
        f"q₁ = {unit}/{few} = {as_plain(unit / few, 2)}\n"
        f"q₂ = {unit}/{many} = {as_plain(unit / many, 2)}\n"
        f"q₃ = {as_plain(sigma, 1)}²/{as_plain(unit_sigma, 1)}² = {as_plain(ratio**2, 2)}",
    )


def three_brackets(dice: Dice) -> Exercise:
    chain = _chain(dice)
    # The side BC, as it is reached from the second base.
    f = [-c if b else 0.0 for b, c in zip(chain.b, chain.c, strict=True)]
    answers, working = [], []
    for name, left, right in [("[qbc]", chain.b, chain.c), ("[qcc]", chain.c, chain.c), ("[qff]", f, f)]:
        rows = [(q, x, y) for q, x, y in zip(chain.q, left, right, strict=True) if x * y]
        bracket = sum(q * x * y for q, x, y in rows)
        traps = {
            _("Each product must also be multiplied by the q of its row."): sum(x * y for _q, x, y in rows),
            _("Multiply by q, and do not divide by it."): sum(x * y / q for q, x, y in rows),
            _("Each product takes q once, and not twice."): sum(q * q * x * y for q, x, y in rows),
        }
        hint = _("In each row, multiply q by the two coefficients. Then add up the rows.")
        answers.append(Quantity(name, bracket, 2, hint, traps, units_of_room=2))
        products = " + ".join(f"{as_plain(q, 1)} · {as_factor(x, 2)} · {as_factor(y, 2)}" for q, x, y in rows)
        working.append(f"{name} = {products} = {as_signed(bracket, 2)}")
    text = _("Here are the coefficients and the inverse weights of six angles. An empty cell is a zero.")
    return Exercise(text, answers, "\n".join(working), [chain.table({"f": _column(f, 2)})])


def finish_the_row(dice: Dice) -> Exercise:
    chain = _chain(dice)
    row = pick(dice, _IN_THE_BASE_CONDITION)
    v, pv, q = chain.v(row), chain.pv(row), chain.q[row]

    def but_the_row(values: Sequence[float]) -> list[str]:
        return ["?" if other == row else as_signed(value, 2) for other, value in enumerate(values)]

    columns = {
        "v": but_the_row([chain.v(other) for other in _ANGLES]),
        "pv": but_the_row([chain.pv(other) for other in _ANGLES]),
        "pvv": [text.removeprefix("+") for text in but_the_row([chain.pv(i) * chain.v(i) for i in _ANGLES])],
    }
    shown_pvv = rounded(pv, 2) * rounded(v, 2)
    return Exercise(
        _("The correlates are {correlates}. Finish row {row}.").format(
            correlates=_listed("K", chain.correlates), row=row + 1
        ),
        [
            Quantity(
                "v, ″",
                v,
                2,
                _("Work out aK₁ + bK₂ + cK₃, and multiply it by q."),
                {_("You have left out q."): pv, _("Multiply by q, and do not divide by it."): pv / q},
                units_of_room=2,
            ),
            Quantity("pv", pv, 2, _("Divide v by q."), {_("The weight is p = 1/q, so divide by q."): v * q}, 2),
            Quantity("pvv", pv * v, 2, _("Multiply pv by v."), {_("That is vv, with no weight."): v * v}, 12),
        ],
        f"{chain.working(row)}\npv = v/q = {as_signed(pv, 2)}\npvv = {as_factor(pv, 2)} · {as_factor(v, 2)} = "
        f"{as_plain(shown_pvv, 2)}",
        [chain.table(columns)],
    )


def find_the_wrong_correction(dice: Dice) -> Exercise:
    chain = _chain(dice)
    row = pick(dice, _IN_THE_BASE_CONDITION)
    misclosures = [-sum(column[i] * chain.v(i) for i in _ANGLES) for column in (chain.a, chain.b, chain.c)]
    written = [rounded(chain.pv(i) if i == row else chain.v(i), 2) for i in _ANGLES]
    triangle, letter, column = (0, "a", chain.a) if chain.a[row] else (1, "b", chain.b)
    left_open = sum(x * v for x, v in zip(column, written, strict=True)) + rounded(misclosures[triangle], 2)
    failure = _("The condition does not close: {control} = {left}. In row {row}, the factor q was left out.")
    control = f"[{letter}v] + w{subscript(triangle + 1)}"
    return Exercise(
        _("The misclosures are {misclosures}. The correlates are {correlates}. One correction is wrong.").format(
            misclosures=_listed("w", misclosures), correlates=_listed("K", chain.correlates)
        ),
        [
            Quantity(
                _("The number of its angle"),
                row + 1,
                0,
                _("See in which triangle the corrections do not add up to −w. Work out its three corrections again."),
                units_of_room=0,
            ),
            Quantity(
                _("The right correction, ″"),
                chain.v(row),
                2,
                _("Work out aK₁ + bK₂ + cK₃, and multiply it by q."),
                {_("You have left out q."): chain.pv(row)},
                units_of_room=2,
            ),
        ],
        failure.format(control=control, left=as_signed(left_open, 2), row=row + 1) + "\n" + chain.working(row),
        [chain.table({"v": _column(written, 2)})],
    )


def standard_errors(dice: Dice) -> Exercise:
    pvv, r = between(dice, 12, 45, 1), pick(dice, (4, 5))
    unit, rounds = pick(dice, (6, 8, 9)), pick(dice, (2, 3, 4))
    inverse_weight = between(dice, 1.6, 6.0, 2)
    mu = math.sqrt(pvv / r)
    q = unit / rounds
    of_angle, of_side = mu * math.sqrt(q), mu * math.sqrt(inverse_weight)
    no_root = _("Take the root of the inverse weight first.")
    return Exercise(
        _(
            "An adjustment with r = {r} gave [pvv] = {pvv}, and 1/P = {inverse_weight} for the logarithm of a side. "
            "An angle of {unit} rounds has the weight 1."
        ).format(r=r, pvv=as_plain(pvv, 1), inverse_weight=as_plain(inverse_weight, 2), unit=unit),
        [
            Quantity(_("Standard error of unit weight μ, ″"), mu, 2, _("Divide [pvv] by r, and take the root.")),
            Quantity(
                _("Standard error of an angle of {rounds} rounds, ″").format(rounds=rounds),
                of_angle,
                1,
                _("Find the angle's q from the rounds, and multiply μ by its root."),
                {no_root: mu * q, _("An angle of fewer rounds has a larger error, not a smaller."): mu / math.sqrt(q)},
            ),
            Quantity(
                _("Standard error of the side's logarithm"),
                of_side,
                1,
                _("Multiply μ by the root of 1/P."),
                {no_root: mu * inverse_weight},
            ),
        ],
        f"μ = √({as_plain(pvv, 1)}/{r}) = {as_plain(mu, 2)}″\n"
        f"m = {as_plain(mu, 2)} · √({unit}/{rounds}) = {as_plain(of_angle, 1)}″\n"
        f"m(lg) = {as_plain(mu, 2)} · √{as_plain(inverse_weight, 2)} = {as_plain(of_side, 1)}",
    )


def two_conditions(dice: Dice) -> Exercise:
    q = [pick(dice, choices) for choices in ((0.4, 0.5), (1.0, 1.5), (2.0, 2.5, 3.0), (0.5, 1.0, 1.5))]
    aa, ab, bb = q[0] + q[1] + q[2], q[2], q[2] + q[3]
    # The misclosures are made from round correlates, so that the equations come out exactly.
    k1, k2 = -between(dice, 1.0, 1.6, 1), between(dice, 0.3, 0.8, 1)
    w1, w2 = -(aa * k1 + ab * k2), -(ab * k1 + bb * k2)
    v3 = q[2] * (k1 + k2)
    of_bracket = _("The coefficients are 1, so add up the q of the angles that are in both columns.")
    of_correlate = _("Solve [qaa]K₁ + [qab]K₂ + w₁ = 0 together with [qab]K₁ + [qbb]K₂ + w₂ = 0.")
    return Exercise(
        _(
            "A triangle gives v₁ + v₂ + v₃ + w₁ = 0, and a fixed angle gives v₃ + v₄ + w₂ = 0. The misclosures are "
            "{misclosures}. The inverse weights are {weights}."
        ).format(
            misclosures=_listed("w", [w1, w2]),
            weights="; ".join(f"q{subscript(number)} = {as_plain(each, 1)}" for number, each in enumerate(q, 1)),
        ),
        [
            Quantity("[qaa]", aa, 1, _("Add up the q of the triangle's three angles."), units_of_room=0.5),
            Quantity("[qab]", ab, 1, of_bracket, units_of_room=0.5),
            Quantity("K₁", k1, 2, of_correlate, units_of_room=2),
            Quantity("K₂", k2, 2, of_correlate, units_of_room=2),
            Quantity(
                "v₃, ″",
                v3,
                1,
                _("Angle 3 is in both conditions: v₃ = q₃(K₁ + K₂)."),
                {_("You have left out q."): k1 + k2},
            ),
        ],
        f"[qaa] = q₁ + q₂ + q₃ = {as_plain(aa, 1)}; [qab] = q₃ = {as_plain(ab, 1)}; [qbb] = q₃ + q₄ = "
        f"{as_plain(bb, 1)}\n"
        f"{as_plain(aa, 1)} K₁ + {as_plain(ab, 1)} K₂ + {as_factor(w1, 2)} = 0\n"
        f"{as_plain(ab, 1)} K₁ + {as_plain(bb, 1)} K₂ + {as_factor(w2, 2)} = 0\n"
        f"{_listed('K', [k1, k2])}\n"
        f"v₃ = {as_plain(q[2], 1)} · ({as_plain(k1, 2)} + {as_plain(k2, 2)}) = {as_signed(v3, 2)}″",
    )


EXERCISES = (
    inverse_weights,
    three_brackets,
    finish_the_row,
    find_the_wrong_correction,
    standard_errors,
    two_conditions,
)
