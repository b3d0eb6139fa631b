"""Honest habits: what a teacher accepts with a remark at most."""

from dataclasses import dataclass

from tests.support.handout_student.style import Figures, Style


@dataclass(frozen=True)
class Habit:
    description: str
    is_customary: bool  # A teacher would not even remark on it.
    settings: dict


def customary(description, **settings):
    return Habit(description, is_customary=True, settings=settings)


def remarked(description, **settings):
    return Habit(description, is_customary=False, settings=settings)


SCHEME = ("reduced", "elimination", "k", "tail")
TABLES_4_AND_5 = ("coefficient", "normal", *SCHEME, "v", "vv")
RESULTS = ("pvv", "m", "inverse_weight", "relative", "length")
EVERY_STAGE = ("lg", "side_w7", "side_w", "delta", *TABLES_4_AND_5, "applied_v", *RESULTS)


def keeping(digits, stages=TABLES_4_AND_5):
    return dict.fromkeys(stages, digits)


WRITING = {
    "decimal-point": customary("writes a decimal point, not a comma", point="."),
    "plus-signs": customary("writes + before positive numbers", plus="+"),
    "true-minus": customary("types the minus sign −", minus="−"),
    "dash-minus": customary("types a dash for the minus, as the handout does", minus="–"),
    "spaced-minus": customary("leaves a space after the minus, as the handout does", minus="- "),
    "stray-spaces": customary("leaves spaces around what is typed", margin=" "),
    "no-trailing-zeros": customary("drops trailing zeros: 4 for 4,00", trailing_zeros=False),
    "no-leading-zero": customary("writes .25 for 0.25", leading_zero=False, point="."),
    "zeros-blank": customary("leaves a cell blank when its number is zero", zero=""),
    "zeros-dashed": customary("puts a dash for a zero", zero="—"),
    "plus-minus": customary("writes ± before standard errors", before_error="±"),
    "plus-minus-typed": customary("types +- before standard errors", before_error="+-"),
    "approximately": customary("writes ≈ before the relative error and the side", before_result="≈"),
    "units": customary("writes ″ and м beside numbers", seconds_unit="″", metres_unit=" м"),
    "units-typed": customary('types " and m beside numbers', seconds_unit='"', metres_unit="m"),
    "side-error-in-mm": customary("gives the side's error as 29 мм", side_error_in="мм"),
    "side-error-in-cm": customary("gives the side's error as 2,9 cm", side_error_in="cm"),
    "angle-marks": customary("writes 82°58′14,5″", angle_form="{d}°{m:02d}′{s}″"),
    "angle-quotes": customary("types 82° 58' 14,5\"", angle_form="{d}° {m:02d}' {s}\""),
    "angle-handout-marks": customary("pastes the handout's marks: 82˚ 58ʹ 14,5ʺ", angle_form="{d}˚ {m:02d}ʹ {s}ʺ"),
    "angle-hyphens": customary("writes 82-58-14,5", angle_form="{d}-{m:02d}-{s}"),
    "angle-unpadded": customary("writes 93 0 2,4", angle_form="{d} {m} {s}", pads_seconds=False),
    "whole-adjusted-angles": customary("writes adjusted angles in full, not the seconds alone", whole_adjusted=True),
    "lg-bar": customary("writes 1̄,9797972", logarithm="bar"),
    "lg-mantissa": customary("writes the mantissa alone: 0,9797972", logarithm="mantissa"),
    "lg-minus-ten": customary("writes 9,9797972-10", logarithm="minus ten"),
    "lg-negative": customary("writes the calculator's -0,0202028", logarithm="negative"),
    "lg-spaced": customary("groups a logarithm's digits as tables do: 9,979 7972", spaced_logarithm=True),
    "relative-slash": customary("writes 1/38000", relative_form="1/{t}"),
    "relative-spaced": customary("writes 1 : 38 000", relative_form="1 : {t}", thousands=" "),
    "relative-denominator": customary("writes the denominator alone", relative_form="{t}"),
    "relative-fraction": customary("writes the relative error as 2,6e-05", relative_form="{fraction}"),
}

COMPUTING = {
    "nudge-v": customary("moves the most nearly halfway corrections by 0.1″ to close the sums", nudge="nearest"),
    "nudge-largest-v": customary("moves the largest corrections by 0.1″ to close the sums", nudge="largest"),
    "nudge-adjusted": customary("closes the sums in the adjusted angles and leaves v alone", nudge="adjusted"),
    "reciprocal": customary("multiplies a row by a four-decimal reciprocal", reciprocal_decimals=4),
    "second-base-as-control": customary("computes the closing base instead of copying it", computes_second_base=True),
    "other-route": customary("solves the triangles from the other end", other_route=True),
    "adjusted-sines-by-delta": customary("corrects table 3's lg sin by Δ·v", adjusted_sines_by_delta=True),
    "sums-from-rows": customary("finds the check sums by adding the row", sums_from_rows=True),
    "pvv-from-kw": customary("takes [pvv] as −[Kw]", pvv_from="Kw"),
    "pvv-from-squares": customary("takes [pvv] from the squared corrections", pvv_from="vv"),
    "pvv-from-column-s": customary("takes [pvv] from the scheme's column S", pvv_from="s"),
    "weight-from-column-sigma": customary("takes 1/P from the scheme's column Σ", inverse_weight_from="t"),
    "upside-down": customary("takes w = Σ₂ − Σ₁ and reverses the side condition's coefficients", upside_down=True),
    "products-rounded": customary("rounds each product before adding, in brackets and in v", rounds_products=True),
    "k-from-solver": customary("takes K from a calculator's solver of the normal equations", k_from="solver"),
    "k-in-one-go": customary("finds each K in one chain on the calculator", k_from="chain"),
    "lg-interpolated": customary("interpolates lg sin in a table with steps of 10″", interpolates=True),
    "delta-10s": customary("takes Δ from a table's difference for 10″, as the handout does", delta_from="10 seconds"),
    "delta-1min": customary("takes Δ from a table's difference for 1′", delta_from="minute"),
    "delta-at-minute": customary("takes Δ for the angle rounded to a minute", delta_from="whole minute"),
    "modulus-434000": customary("takes M·10⁶ as 434000", modulus=434000),
    "side-error-from-t": customary("divides the side by the rounded T", side_error_from_t=True),
    "delta-1s": remarked("takes Δ from two logarithms 1″ apart", delta_from="second", lg=7),
    "delta-at-degree": remarked("takes Δ for the angle rounded to a degree", delta_from="whole degree"),
    "delta-21.1": remarked("takes Δ = 21.1·cot β", delta_factor=21.1, delta_from="cotangent"),
    "delta-21": remarked("takes Δ = 21·cot β", delta_factor=21, delta_from="cotangent"),
    "modulus-0.43": remarked("takes M as 0.43", modulus=430000),
    "reciprocal-3": remarked("multiplies a row by a three-decimal reciprocal", reciprocal_decimals=3),
    "vv-from-tenths": remarked("squares the corrections rounded to 0.1″", vv_from_tenths=True),
}

ROUNDING = {
    "many-digits": customary("keeps six decimals in tables 4 and 5", delta=3, side_w=2, **keeping(6)),
    "eight-figure-logarithms": customary("keeps eight decimals of a logarithm", lg=8, side_w7=1, side_w=2),
    "spreadsheet": customary("shows the handout's digits in a spreadsheet that carries all", only_shown=EVERY_STAGE),
    "v-hundredths": customary("keeps v to 0.01″ in both tables", v=2, vv=2, applied_v=2),
    "m-hundredths": customary("keeps two decimals of the standard errors", m=2),
    "side-cm": customary("gives the side and its error to the centimetre", length=2),
    "t-unrounded": customary("writes T with five figures", relative=Figures(5)),
    "t-rounded-down": customary("rounds T down, to be on the safe side", cut=("relative",)),
    "t-one-figure": remarked("writes 1:40000 for 38197", relative=Figures(1)),
    "truncate": remarked("cuts digits off throughout", cut=EVERY_STAGE),
    "truncate-logarithms": remarked("cuts the logarithms off at the 7th decimal", cut=("lg",)),
    "truncate-delta": remarked("cuts Δ and the coefficients off", cut=("delta", "coefficient")),
    "truncate-scheme": remarked("cuts digits off in table 5", cut=SCHEME),
    "truncate-v": remarked("cuts the corrections off", cut=("v", "applied_v")),
    "truncate-results": remarked("cuts the estimates of accuracy off", cut=RESULTS),
    "two-decimals": remarked("keeps two decimals throughout tables 4 and 5", **keeping(2)),
    "three-figures": remarked("keeps three significant figures in tables 4 and 5", **keeping(Figures(3))),
    "four-figures": remarked("keeps four significant figures in tables 4 and 5", **keeping(Figures(4))),
    "spreadsheet-two-decimals": remarked("shows two decimals and carries all", only_shown=EVERY_STAGE, **keeping(2)),
    "spreadsheet-one-decimal": remarked("shows one decimal and carries all", only_shown=EVERY_STAGE, **keeping(1)),
    "spreadsheet-narrow-e": remarked("shows E to 0.01 and carries all", only_shown=("elimination",), elimination=2),
    "six-figure-tables": remarked("uses six-figure logarithms", lg=6),
    "five-figure-tables": remarked("uses five-figure logarithms", lg=5),
    "delta-whole": remarked("rounds Δ to a unit of the 7th decimal", delta=0),
    "side-w-whole": remarked("rounds the side misclosure to a unit of the 6th decimal", side_w=0),
    "coefficients-tenths": remarked("keeps one decimal of the coefficients", coefficient=1),
    "normals-tenths": remarked("keeps one decimal of the normal equations", normal=1),
    "reduced-two-decimals": remarked("keeps two decimals of the products and reduced rows", reduced=2, tail=2),
    "e-three-decimals": remarked("keeps three decimals of E", elimination=3),
    "e-two-decimals": remarked("keeps two decimals of E", elimination=2),
    "k-two-decimals": remarked("keeps two decimals of K", k=2),
    "v-tenths": remarked("keeps v to 0.1″ in table 4 too", v=1),
    "vv-tenths": remarked("keeps one decimal of the squares", vv=1),
    "results-two-figures": remarked("keeps two figures of [pvv], m and 1/P", **keeping(Figures(2), RESULTS[:3])),
}

HABITS = WRITING | COMPUTING | ROUNDING


def style_of(habits):
    settings = {}
    for name in habits:
        for setting, value in HABITS[name].settings.items():
            if settings.setdefault(setting, value) != value:
                raise ValueError(f"The habit {name} contradicts another of {', '.join(habits)}.")
    return Style(**settings)
