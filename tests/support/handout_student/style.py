"""Everything that a habit can change. The defaults are the handout's own way of working."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figures:
    """So many significant figures, in place of a number of decimals."""

    count: int


@dataclass(frozen=True)
class Style:
    # The digits kept at each stage: a number of decimals, or Figures.
    angle: int = 1
    lg: int = 7
    side_w7: int = 0
    side_w: int | Figures = 1
    delta: int | Figures = 1
    coefficient: int | Figures = 2
    normal: int | Figures = 2
    reduced: int | Figures = 3
    elimination: int | Figures = 4
    k: int | Figures = 3
    tail: int | Figures = 3
    v: int | Figures = 3
    vv: int | Figures = 3
    applied_v: int = 1
    pvv: int | Figures = 2
    m: int | Figures = 1
    inverse_weight: int | Figures = 3
    relative: Figures = Figures(2)
    length: int = 3
    # Stages whose digits are cut off, and stages that a spreadsheet shows rounded but carries in full.
    cut: tuple = ()
    only_shown: tuple = ()

    # Ways of computing.
    delta_from: str = "cotangent"
    delta_factor: float = 21.055
    modulus: float = 434294
    interpolates: bool = False
    upside_down: bool = False
    rounds_products: bool = False
    sums_from_rows: bool = False
    reciprocal_decimals: int = 0
    k_from: str = "scheme"
    vv_from_tenths: bool = False
    nudge: str = ""
    adjusted_sines_by_delta: bool = False
    other_route: bool = False
    computes_second_base: bool = False
    pvv_from: str = "scheme"
    inverse_weight_from: str = "f"
    side_error_from_t: bool = False

    # Ways of writing.
    point: str = ","
    minus: str = "-"
    plus: str = ""
    trailing_zeros: bool = True
    leading_zero: bool = True
    zero: str | None = None
    angle_form: str = "{d} {m:02d} {s}"
    pads_seconds: bool = True
    whole_adjusted: bool = False
    logarithm: str = "plus ten"
    spaced_logarithm: bool = False
    relative_form: str = "1:{t}"
    thousands: str = ""
    before_error: str = ""
    before_result: str = ""
    seconds_unit: str = ""
    metres_unit: str = ""
    side_error_in: str = ""
    margin: str = ""
