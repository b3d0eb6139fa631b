"""The steps that only the pentagon's form has."""

from dataclasses import replace

from geodlab.language import N_
from geodlab.sheets import steps
from geodlab.sheets.steps import Step

FIRST_CORRELATES = Step(
    "first_correlates",
    N_("Correlates of the first group"),
    "correlates",
    N_(
        "The normal equations of the first group are the same for every pentagon, so they are solved once and for "
        "all. Put your misclosures into the ready formulas."
    ),
    "17-pentagon#2",
    conventions=N_("In the formula for k₁ … k₅ the indices go round: w₁ follows w₅."),
    is_decisive=True,
)
PRIMARY = Step(
    "primary",
    N_("Primary corrections"),
    "corrections",
    N_(
        "Each angle takes the correlates of its crossings, with their signs, and that of the polygon. With these "
        "primary corrections the six conditions of the first group close."
    ),
    "17-pentagon#3",
    conventions=N_(
        "A correlate has the sign with which the angle enters its condition. A middle angle enters two conditions "
        "with a minus, as in v′₃ = −k₃ − k₅ + k₆."
    ),
    is_decisive=True,
)
TRANSFORMATION = Step(
    "coefficients",
    N_("Transformed coefficients"),
    "coefficients",
    N_(
        "Correct the coefficients of each pole condition by the formulas of the first group, as if they were angles. "
        "Then the second group will not disturb what the first has closed."
    ),
    "17-pentagon#5",
    conventions=N_(
        "α, β and γ are the coefficients of the three pole conditions: +Δ above the line and −Δ below, and a compound "
        "angle's Δ goes to each of its parts. Δα is the correction of α, and A = α + Δα; B and C follow in the same "
        "way. Δα comes from the k(α) as v′ does from the k. For the control, s′ = A + B + C."
    ),
)
SECONDARY = Step(
    "corrections",
    N_("Secondary corrections"),
    "corrections",
    N_(
        "Multiply the transformed coefficients by their correlates and add up. These secondary corrections close the "
        "pole conditions, and add to the primary ones."
    ),
    "17-pentagon#6",
    conventions=N_("The scheme's [pvv] holds only these corrections: it is [v″v″]."),
    is_decisive=True,
)

# The usual steps, which this method's own lesson works again.
ANGLE_MISCLOSURES = replace(
    steps.ANGLE_MISCLOSURES,
    lesson="17-pentagon#1",
    conventions=N_(
        "Each σ is a sum of angles: σ₁ and σ₂ are the two sides of condition 1, σ₃ and σ₄ of condition 2, and so on. "
        "σ₁₁ adds up the middle angles of the five vertices."
    ),
)
SIDE_MISCLOSURES = replace(
    steps.SIDE_MISCLOSURES,
    lesson="17-pentagon#4",
    conventions=N_(
        "Take the angles with their primary corrections added. Σ₁ is the numerator, and Σ₂ the denominator. lg sin "
        "has 10 added to it, as in tables, and Δ is in units of its 7th decimal. Past 90°, Δ is negative."
    ),
)
ADJUSTED_VALUES = replace(
    steps.ADJUSTED_VALUES,
    purpose=N_(
        "Add the secondary corrections to the corrected angles. Every condition must now close, but for a unit or two "
        "of rounding."
    ),
    lesson="17-pentagon#6",
)
