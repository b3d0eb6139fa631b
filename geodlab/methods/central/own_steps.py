"""The steps in which the central system's form differs from the usual one."""

from dataclasses import replace

from geodlab.language import N_
from geodlab.sheets import steps
from geodlab.sheets.steps import Step

TRIANGLE_MISCLOSURES = Step(
    "angle_misclosures",
    N_("Misclosures of the angle conditions"),
    "misclosures",
    N_(
        "Find each angle as the difference of two directions. Add up the three angles of each triangle, and subtract "
        "180°. What is left is the misclosure w, in seconds."
    ),
    "18-central-system#3",
    conventions=N_(
        "Triangle i has the centre and the points i and i + 1 of the ring. Its angle a is at point i, b at point i + "
        "1, and c at the centre. rⱼ is direction j."
    ),
)
NORMAL_TERMS = Step(
    "normal",
    N_("Normal equations"),
    "normal",
    N_(
        "The triangles always give the same part of the normal equations. Only the terms of the pole condition are "
        "new: its own [d²], and the p that tie it to each triangle."
    ),
    "18-central-system#4",
    conventions=N_(
        "pᵢ = 2(αᵢ − βᵢ) + βᵢ₋₁ − αᵢ₊₁. The triangles are counted round the ring, so the last comes before the first."
    ),
)
READY_CORRELATES = Step(
    "correlates",
    N_("Correlates"),
    "correlates",
    N_(
        "The table of f solves the equations of the triangles. Find m and t with it, then the correlate of the pole, "
        "and from that the correlates of the triangles."
    ),
    "19-central-system-solved#3",
    conventions=N_("Here m is a column of the table, and no standard error. [mp] is found like [mw]."),
    is_decisive=True,
)
ADJUSTED_DIRECTIONS = Step(
    "adjusted",
    N_("Adjusted values"),
    "results",
    N_(
        "Add to each direction its correction, and subtract the correction of the zero direction at its station, so "
        "that this one stays zero."
    ),
    "19-central-system-solved#4",
)

# The usual steps, which this method's own lessons work again.
SIDE_MISCLOSURES = replace(
    steps.SIDE_MISCLOSURES,
    purpose=N_(
        "Find lg sin of every angle a and b, and add up each column. The difference of the two sums is the "
        "misclosure of the pole condition."
    ),
    lesson="18-central-system#3",
    conventions=N_("lg sin has 10 added to it, as in tables. The misclosure is in units of its 7th decimal."),
)
COEFFICIENTS = replace(
    steps.COEFFICIENTS,
    lesson="18-central-system#3",
    conventions=N_(
        "αᵢ and βᵢ are the changes of lg sin aᵢ and lg sin bᵢ for 1″, in units of the 7th decimal. In the pole "
        "condition, the three directions at point i have the coefficients d = −αᵢ, αᵢ + βᵢ₋₁ and −βᵢ₋₁. Those at the "
        "centre have none."
    ),
)
CORRECTIONS = replace(
    steps.CORRECTIONS,
    lesson="19-central-system-solved#4",
    conventions=N_(
        "The three directions at point i get v′ = −kᵢ, kᵢ − kᵢ₋₁ and kᵢ₋₁, and v″ = d times the correlate of the "
        "pole. The direction from the centre to point i gets only v′ = kᵢ₋₁ − kᵢ."
    ),
)
