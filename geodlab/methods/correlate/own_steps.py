"""The steps that only the correlate method has."""

from geodlab.language import N_
from geodlab.sheets.steps import Step

COUNTING = Step(
    "count",
    N_("The number of conditions"),
    "misclosures",
    N_(
        "Start from the two ends of one base: each further point takes two angles to fix. Every measured angle beyond "
        "those gives one condition, and so does each further base or given angle. Count the conditions, r."
    ),
    "03-conditions#2",
)
WRITING = Step(
    "conditions",
    N_("The conditions"),
    "misclosures",
    N_(
        "Write r equations that the true angles must satisfy, none of which follows from the others. Name the angles "
        "by their numbers."
    ),
    "03-conditions#3",
)
FUNCTION = Step(
    "function",
    N_("The weight function"),
    "coefficients",
    N_(
        "Express the side to be assessed through a base and the measured angles, by the law of sines. Its accuracy "
        "will be found from this expression. Any route through the triangles will do."
    ),
    "09-side-error#1",
)
COEFFICIENTS = Step(
    "coefficients",
    N_("Coefficients of the condition equations"),
    "coefficients",
    N_(
        "Each condition gives a column: how much its misclosure changes when each angle grows by 1″. That is ±1 in a "
        "sum of angles, and in a ratio of sines +Δ above the line and −Δ below; a zero may stay blank. For the "
        "controls, s′ adds up a row, and Σ = s′ + f."
    ),
    "04-side-conditions#6",
    conventions=N_(
        "The columns a, b, c, … belong to the conditions in their order, and f to the weight function. The Δ of a "
        "compound angle goes to each of its parts. [a] is the sum of column a. Column f is filled in like that of a "
        "ratio of sines."
    ),
)
SIDES = Step(
    "sides",
    N_("Solution of the triangles"),
    "results",
    N_(
        "Start from a base, and find every other side by the law of sines with the adjusted angles. A side that is "
        "reached in two ways must come out the same."
    ),
    "10-quadrilateral#8",
    conventions=N_(
        "Beside an angle stands the side opposite it, in the triangle of which it is a whole corner. Any route is "
        "right, and a side that is already known may be copied or computed again."
    ),
)
