"""The steps in which a levelling sheet differs from the usual one."""

from geodlab.language import N_
from geodlab.sheets.steps import Step

COUNTING = Step(
    "count",
    N_("The number of conditions"),
    "misclosures",
    N_("One line is needed to reach each new point. Every line beyond those gives one condition. Count them, r."),
    "13-levelling#3",
)
WRITING = Step(
    "conditions",
    N_("The conditions"),
    "misclosures",
    N_(
        "Write r independent conditions. Round a loop the height differences add up to zero, and from one benchmark "
        "to another to the difference of their heights. A line walked against its arrow is subtracted."
    ),
    "13-levelling#3",
)
FUNCTION = Step(
    "function",
    N_("The weight function"),
    "coefficients",
    N_("Express the height to be assessed through a benchmark and the lines that lead from it. Any route will do."),
    "13-levelling#3",
)
MISCLOSURES = Step(
    "misclosures",
    N_("Misclosures and their tolerances"),
    "misclosures",
    N_(
        "Add up the height differences of each condition with their signs, and subtract what the sum ought to be. "
        "Write the misclosure w in millimetres, and see that it is within its tolerance."
    ),
    "13-levelling#4",
    conventions=N_(
        "Each condition is walked as its equation is written. From one benchmark to another, the sum ought to be the "
        "height of the end less that of the start."
    ),
)
COEFFICIENTS = Step(
    "coefficients",
    N_("Coefficients of the condition equations"),
    "coefficients",
    N_(
        "Each condition gives a column: +1 for a line along its arrow, and −1 for one against it. The longer a line "
        "is, the less it weighs, so its inverse weight q is its length. For the controls, s′ adds up a row, and "
        "Σ = s′ + f."
    ),
    "13-levelling#5",
    conventions=N_(
        "The columns a, b, c, … belong to the conditions in their order, and f to the height that is assessed. [a] is "
        "the sum of column a."
    ),
)
HEIGHTS = Step(
    "adjusted",
    N_("Adjusted height differences and heights"),
    "results",
    N_(
        "Add each correction, turned into metres, to its height difference. Then carry the heights from a benchmark "
        "to each new point: every route must now give the same height."
    ),
    "13-levelling#6",
)
ACCURACY = Step(
    "accuracy",
    N_("Accuracy"),
    "accuracy",
    N_(
        "The weighted sum [pvv], shared among the r conditions, gives the error of unit weight μ. Where q is the "
        "length of a line, μ is the error of 1 km of levelling. The error of a height is μ·√(1/P)."
    ),
    "13-levelling#7",
    conventions=N_(
        "If you took q = L / c, divide [pvv] by c before you find the error of 1 km. The error of a height does not "
        "depend on c."
    ),
)
