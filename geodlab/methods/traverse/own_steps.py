"""The steps that only a traverse's sheet has."""

from dataclasses import replace

from geodlab.language import N_
from geodlab.sheets.steps import Step

ANGULAR = Step(
    "angle_misclosure",
    N_("The angular misclosure"),
    "misclosures",
    N_(
        "Add up the angles, and subtract the sum that the known azimuths require. See that this misclosure fβ is "
        "within its tolerance, and share it equally among the angles, with the opposite sign."
    ),
    "14-traverse#3",
    conventions=N_(
        "With n left-hand angles the sum ought to be the last azimuth less the first, plus n·180°; with right-hand "
        "ones, the first less the last, plus n·180°. Add or take away 360° if need be."
    ),
)
CLOSED_ANGULAR = replace(
    ANGULAR,
    purpose=N_(
        "Add up the n angles, and subtract what their sum ought to be: (n − 2)·180° for the inner angles of a polygon, "
        "or (n + 2)·180° for the outer ones. See that this misclosure fβ is within its tolerance, and share it "
        "equally among the angles, with the opposite sign."
    ),
    lesson="14-traverse#7",
    conventions="",
)
AZIMUTHS = Step(
    "azimuths",
    N_("Azimuths"),
    "misclosures",
    N_(
        "Carry the azimuth from line to line: add a left-hand angle and subtract 180°, or subtract a right-hand angle "
        "and add 180°. With the corrected angles you must arrive at the known last azimuth."
    ),
    "14-traverse#4",
)
INCREMENTS = Step(
    "increments",
    N_("Increments and the linear misclosure"),
    "misclosures",
    N_(
        "Find Δx = S cos α and Δy = S sin α, and carry the coordinates along. The last point misses its known place "
        "by fx and fy. Compare that miss with the length of the traverse."
    ),
    "14-traverse#5",
    conventions=N_(
        "fx and fy are the computed coordinates of the last point less the known ones, in millimetres. They come from "
        "the angles with v′ added. The relative misclosure fs/[S] is written as 1:T."
    ),
)
COEFFICIENTS = Step(
    "coefficients",
    N_("Coefficients of the condition equations"),
    "coefficients",
    N_(
        "There are three conditions: a of the azimuths, b of the abscissae and c of the ordinates. A longer side moves "
        "the last point along that side; a larger angle turns the rest of the traverse about its station. Each "
        "coefficient is that move, in millimetres. Column f is the same for the abscissa of the point to be assessed."
    ),
    "15-traverse-adjustment#3",
    conventions=N_(
        "The origin is the last point, n, as computed or as known. A left-hand angle at station i has a = 1, b = "
        "−1000·(yₙ − yᵢ)/ρ″ and c = +1000·(xₙ − xᵢ)/ρ″; for a right-hand angle, b and c change sign. A side has a = "
        "0, b = cos α and c = sin α. Column f is column b with the assessed point for n, and holds only the "
        "measurements before that point. The free terms are w₁ = 0, w₂ = fx and w₃ = fy."
    ),
)
COORDINATES = Step(
    "adjusted",
    N_("Adjusted coordinates"),
    "results",
    N_("Correct the angles and the sides, and compute the traverse once more. Now it must close."),
    "15-traverse-adjustment#5",
    conventions=N_("An adjusted angle is β + v′ + v, and an adjusted side is S + v, with v turned into metres."),
)
ORDINATE_WEIGHT = Step(
    "ordinate_weight",
    N_("The inverse weight of the ordinate"),
    "normal",
    N_(
        "The scheme gave 1/P for the abscissa of the point. Its ordinate needs one more column, g, which is reduced "
        "with the same rows E."
    ),
    "15-traverse-adjustment#6",
    conventions=N_(
        "Column g is column c with the assessed point for the last one, and holds only the measurements before that "
        "point. [cg·2] = [qcg] + E₁(c)·[qag] + E₂(c)·[bg·1]."
    ),
)
ACCURACY = Step(
    "accuracy",
    N_("Accuracy"),
    "accuracy",
    N_(
        "The sum [pvv]₄ holds only the corrections v, but each of the n angles also got v′. So the whole sum is "
        "[pvv] = [pvv]₄ + n·v′². Shared among the three conditions, it gives the error of an angle μ. The error of a "
        "coordinate is μ·√(1/P)."
    ),
    "15-traverse-adjustment#6",
)
