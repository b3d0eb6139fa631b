"""The student's paper: it rounds a number, writes it down, and gives back what the student will carry on."""

import math
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal

from tests.support.handout_student.style import Figures

# Decimals beyond this are the noise of binary arithmetic, which must not decide a rounding.
CLEAN_DECIMALS = 10
BAR = "\N{COMBINING MACRON}"
PER_METRE = {"мм": 1000, "cm": 100}


def decimals_of(value, digits):
    if not isinstance(digits, Figures):
        return digits
    if round(value, CLEAN_DECIMALS) == 0:
        return 0
    return digits.count - 1 - math.floor(math.log10(abs(value)))


def rounded(value, decimals, rule=ROUND_HALF_UP):
    # A misclosure is a difference of logarithms times 10⁷, so its noise starts much nearer its last decimal.
    clean = round(value, min(CLEAN_DECIMALS, decimals + 6))
    units = Decimal(repr(clean)).scaleb(decimals).to_integral_value(rule)
    return float(units.scaleb(-decimals))


class Paper:
    def __init__(self, style, slips):
        self.style = style
        self.slips = slips
        self.answers = {}

    def settle(self, cell, value, stage):
        """The number that is written, its decimals, and the number that is carried on."""
        digits = getattr(self.style, stage)
        rule = ROUND_DOWN if stage in self.style.cut else ROUND_HALF_UP
        shown = rounded(value, decimals_of(value, digits), rule)
        if cell in self.slips:
            value = self.slips[cell](shown)
            shown = rounded(value, decimals_of(value, digits))
        elif stage in self.style.only_shown:
            return shown, decimals_of(value, digits), value
        return shown, decimals_of(value, digits), shown

    def write(self, cell, text):
        self.answers[cell] = f"{self.style.margin}{text}{self.style.margin}"

    def digits(self, value, decimals, plus=""):
        text = f"{abs(value):.{max(decimals, 0)}f}"
        if "." in text and not self.style.trailing_zeros:
            text = text.rstrip("0").rstrip(".")
        if text.startswith("0.") and not self.style.leading_zero:
            text = text[1:]
        text = text.replace(".", self.style.point)
        if value < 0:
            return self.style.minus + text
        if value > 0:
            return plus + text
        return text

    def number(self, cell, value, stage, unit=""):
        shown, decimals, carried = self.settle(cell, value, stage)
        if shown == 0 and self.style.zero is not None:
            self.write(cell, self.style.zero)
        else:
            self.write(cell, self.digits(shown, decimals, self.style.plus) + unit)
        return carried

    def seconds(self, cell, value, stage):
        return self.number(cell, value, stage, self.style.seconds_unit)

    def result(self, cell, value, stage, before="", unit=""):
        shown, decimals, carried = self.settle(cell, value, stage)
        self.write(cell, before + self.digits(shown, decimals) + unit)
        return carried

    def side_error(self, cell, metres):
        unit = self.style.side_error_in
        if not unit:
            self.result(cell, metres, "length", self.style.before_error, self.style.metres_unit)
            return
        shown, decimals, _ = self.settle(cell, metres, "length")
        scale = PER_METRE[unit]
        text = self.digits(shown * scale, decimals - round(math.log10(scale)))
        self.write(cell, f"{self.style.before_error}{text} {unit}")

    def angle(self, cell, value, stage="angle", *, seconds_alone=False):
        shown, decimals, carried = self.settle(cell, value, stage)
        minutes, seconds = divmod(shown, 60)
        degrees, minutes = divmod(int(minutes), 60)
        text = self.digits(seconds, decimals)
        if self.style.pads_seconds:
            whole, point, fraction = text.partition(self.style.point)
            text = whole.zfill(2) + point + fraction
        if not seconds_alone:
            text = self.style.angle_form.format(d=degrees, m=minutes, s=text)
        self.write(cell, text)
        return carried

    def logarithm(self, cell, value, sines=0):
        """The value has 10 added for each of the sines in it, as in the tables."""
        shown, decimals, carried = self.settle(cell, value, "lg")
        way = self.style.logarithm
        if way == "mantissa":
            shown -= 9 * sines
        elif way in {"bar", "negative"}:
            shown -= 10 * sines
        if way == "bar" and shown < 0:
            mantissa = f"{shown % 1:.{decimals}f}"[2:]
            text = f"{-math.floor(shown)}{BAR}{self.style.point}{mantissa}"
        else:
            text = self.digits(shown, decimals)
        if self.style.spaced_logarithm:
            whole, point, mantissa = text.partition(self.style.point)
            text = f"{whole}{point}{mantissa[:3]} {mantissa[3:]}".strip()
        if way == "minus ten" and sines:
            text += f"{self.style.minus}{10 * sines}"
        self.write(cell, text)
        return carried

    def relative_error(self, cell, denominator):
        shown, _, carried = self.settle(cell, denominator, "relative")
        grouped = f"{shown:,.0f}".replace(",", self.style.thousands)
        fraction = f"{1 / shown:.1e}".replace(".", self.style.point)
        self.write(cell, self.style.before_result + self.style.relative_form.format(t=grouped, fraction=fraction))
        return carried
