"""The steps in which a sheet is computed, and the stages by which an instructor weighs them."""

from dataclasses import dataclass, replace

from geodlab.language import N_

STAGES = {
    "misclosures": N_("Misclosures"),
    "coefficients": N_("Coefficients"),
    "normal": N_("Normal equations"),
    "correlates": N_("Correlates"),
    "corrections": N_("Corrections"),
    "results": N_("Adjusted values"),
    "accuracy": N_("Accuracy"),
}
"""The same for every method, since settings and gradebooks name them."""
FIRST_STAGE = "misclosures"
"""Its numbers come straight from the measurements, and so show whether the work rests on the right data."""


@dataclass(frozen=True)
class Step:
    """One piece of work with one purpose. It needs only the given data and the steps before it."""

    name: str
    title: str
    stage: str
    purpose: str = ""
    """What to do in it, and why, in a sentence or two."""
    lesson: str = ""
    """Where it is taught: a notebook's name without its ending, then # and the number of a section in it."""
    is_decisive: bool = False
    """Whether its numbers are what the method exists to find, so that numbers found in another way earn nothing."""
    conventions: str = ""
    """What its symbols stand for, and whatever else the checker relies on that another textbook may do otherwise."""


ANGLE_MISCLOSURES = Step(
    "angle_misclosures",
    N_("Misclosures of the angle conditions"),
    "misclosures",
    N_(
        "Add up the measured angles of each condition, and subtract what the sum ought to be. What is left is the "
        "misclosure w, in seconds: the corrections will have to remove it."
    ),
    "03-conditions#3",
)
SIDE_MISCLOSURES = Step(
    "side_misclosures",
    N_("Misclosures of the side conditions"),
    "misclosures",
    N_(
        "Work out the numerator and the denominator of each side condition. For true angles they would be equal, and "
        "the misclosure w says by how much they are not. Beside each lg sin write Δ, its change for 1″: the "
        "coefficients will come from these."
    ),
    "04-side-conditions#4",
    conventions=N_(
        "Index 1 marks the numerator, and 2 the denominator. With logarithms, lg sin has 10 added to it, as in "
        "tables, and Δ is in units of its 7th decimal. Past 90°, Δ is negative. The tens may be dropped from a sum."
    ),
)
COEFFICIENTS = Step(
    "coefficients",
    N_("Coefficients of the condition equations"),
    "coefficients",
    N_(
        "Write each condition as a linear equation in the corrections v. A coefficient says how much the misclosure "
        "changes when its measurement grows by 1″."
    ),
    "04-side-conditions#6",
)
NORMAL_EQUATIONS = Step(
    "normal",
    N_("Normal equations"),
    "normal",
    N_(
        "Multiply the coefficients in pairs, measurement by measurement, and add up the products. These sums are the "
        "coefficients of the normal equations, from which the correlates are found."
    ),
    "05-normal-equations#4",
    conventions=N_(
        "A bracket is a sum of products over all the measurements, each with its sign: [ab] = a₁b₁ + a₂b₂ + …"
    ),
)
WEIGHTED_NORMAL_EQUATIONS = replace(
    NORMAL_EQUATIONS,
    purpose=N_(
        "For each measurement, multiply its coefficients in pairs and by its inverse weight q, and add up the "
        "products. These sums are the coefficients of the normal equations, from which the correlates are found."
    ),
    lesson="12-unequal-weights#3",
    conventions=N_(
        "A bracket is a sum of products over all the measurements, each with its sign: [qab] = q₁a₁b₁ + q₂a₂b₂ + … "
        "Here q = 1/p, and a, b, … are the coefficients of the conditions, in their order."
    ),
)
CORRELATES = Step(
    "correlates",
    N_("Correlates"),
    "correlates",
    N_(
        "Find the correlates from the last to the first. Each K is the E(w) of its own row, plus the products E·K "
        "with the correlates that you have already found."
    ),
    "06-gauss-doolittle#5",
    conventions=N_(
        "K₁ belongs to the first column of coefficients, K₂ to the second, and so on. They solve normal equations of "
        "the form [aa]K₁ + [ab]K₂ + … + w₁ = 0. The addends under a K may stand in any order."
    ),
    is_decisive=True,
)
CORRECTIONS = Step(
    "corrections",
    N_("Corrections"),
    "corrections",
    N_(
        "For each measurement, multiply its coefficients by their correlates and add up. Of all the corrections that "
        "remove the misclosures, these have the least sum of squares."
    ),
    "05-normal-equations#6",
    is_decisive=True,
)
WEIGHTED_CORRECTIONS = replace(
    CORRECTIONS,
    purpose=N_(
        "For each measurement, multiply its coefficients by their correlates and add up. Multiply that by its "
        "inverse weight q, which gives v. Then find pv = v / q and pvv = pv · v. Of all the corrections that remove "
        "the misclosures, these have the least [pvv]."
    ),
    lesson="12-unequal-weights#4",
)
ADJUSTED_VALUES = Step(
    "adjusted",
    N_("Adjusted values"),
    "results",
    N_(
        "Round each correction like its measurement, and add the two. Every condition must now close. If rounding "
        "leaves one unit over, move one correction by that unit."
    ),
    "10-quadrilateral#7",
)
ACCURACY = Step(
    "accuracy",
    N_("Accuracy"),
    "accuracy",
    N_(
        "The sum of the squared corrections, shared among the r conditions, tells how good the measurements were. "
        "Every other error follows from that one."
    ),
    "07-accuracy#5",
    conventions=N_(
        "r is the number of conditions, m the standard error of unit weight, and m(m) the standard error of m itself. "
        "[pvv] may be taken from any place that gives it."
    ),
)
