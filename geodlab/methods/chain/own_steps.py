"""The steps that only the chain's form has."""

from dataclasses import replace

from geodlab.language import N_
from geodlab.sheets import steps
from geodlab.sheets.steps import Step

INTERSECTIONS = Step(
    "intersections",
    N_("Preliminary coordinates"),
    "misclosures",
    N_(
        "Find each new point where two measured lines meet: one from the point before it, and one from a fixed point "
        "at the side."
    ),
    "20-intersections#2",
    conventions=N_("The angle γ = α₂ − α₁ is taken between 0° and 360°."),
)
CLOSING = Step(
    "closing",
    N_("Misclosure of the closing azimuth"),
    "misclosures",
    N_(
        "Compute the azimuth of the last line from the coordinates, and compare the measured one with it. Their "
        "difference is the only misclosure of the chain."
    ),
    "21-chain#3",
    conventions=N_(
        "S and α₀ are the length and the azimuth of the last line, from the coordinates. The misclosure f is the "
        "measured azimuth less α₀. Take α₀ in the quadrant that the signs of ΔX and ΔY show."
    ),
)
DERIVATIVES = Step(
    "derivatives",
    N_("Derivatives of the coordinates"),
    "coefficients",
    N_(
        "Find how far each point moves when one azimuth changes. From the moves of the last point follows the effect "
        "b of each azimuth on the misclosure."
    ),
    "20-intersections#4",
)
CORRELATE = Step(
    "correlates",
    N_("Correlates"),
    "correlates",
    N_("One condition gives one normal equation. Solve it for the correlate K."),
    "21-chain#5",
    is_decisive=True,
)
INTERSECTING_AGAIN = Step(
    "adjusted",
    N_("Coordinates by intersecting again"),
    "results",
    N_("Correct the azimuths, and repeat the intersections with them. This gives the adjusted coordinates."),
    "21-chain#6",
)
DIFFERENTIALS = Step(
    "differentials",
    N_("Coordinates by differential corrections"),
    "results",
    N_(
        "Multiply the derivatives by the corrections of the azimuths, to find how far each point moves. The "
        "coordinates must agree with those of the step before."
    ),
    "21-chain#7",
)

# The usual steps, which this method's own lesson works again.
COEFFICIENTS = replace(
    steps.COEFFICIENTS,
    lesson="21-chain#4",
    conventions=N_("Where the azimuths themselves are measured, a = b and V = v."),
)
NORMAL_EQUATIONS = replace(steps.NORMAL_EQUATIONS, lesson="21-chain#5")
CORRECTIONS = replace(steps.CORRECTIONS, lesson="21-chain#5")
