"""Mistakes with one cause that the simulated student carries through the whole sheet."""

from dataclasses import dataclass

# A teacher's two classes: a mistake that reaches the results; a step not done by the method, or an absurd result.
MISTAKE = "mistake"
OFF_METHOD = "off-method or absurd"


@dataclass(frozen=True)
class Mistake:
    description: str
    teachers_class: str


MISTAKES = {
    "v-subtracted": Mistake("subtracts the corrections from the measured angles", MISTAKE),
    "k-reversed": Mistake("reverses the sign of every correlate", MISTAKE),
    "w-reversed": Mistake("takes each sum's misclosure as what should be minus what is", MISTAKE),
    "tan-for-cot": Mistake("takes Δ with the tangent for the cotangent", MISTAKE),
    "delta-unsigned": Mistake("takes Δ of an obtuse angle as positive, which shows only where there is one", MISTAKE),
    "lower-not-negated": Mistake("gives the sines below the line a plus in the side condition", MISTAKE),
    "w-not-divided": Mistake("leaves the side misclosure in the 7th decimal beside coefficients in the 6th", MISTAKE),
    "unsigned-products": Mistake("adds the products in the brackets without their signs", MISTAKE),
    "wrong-pivot": Mistake("divides each reduced row by the first number of the unreduced one", MISTAKE),
    "vv-doubled": Mistake("doubles v in place of squaring it, and takes m from that sum", MISTAKE),
    "n-for-r": Mistake("divides [pvv] by the number of angles", MISTAKE),
    "no-root-of-weight": Mistake("multiplies m by 1/P and not by its root", MISTAKE),
    "misread-angle": Mistake("reads angle 4 as 10″ more, everywhere", MISTAKE),
    "two-misread-angles": Mistake("reads angle 4 as 10″ more and angle 7 as 6″ less, everywhere", MISTAKE),
    "wrong-side-angle": Mistake("puts the next angle in the side condition, and hands in a huge m", OFF_METHOD),
    "lg-cos": Mistake("looks up lg cos for lg sin, and hands in a huge m", OFF_METHOD),
    "invented-k": Mistake("makes the correlates up, with no back substitution", OFF_METHOD),
    "equal-shares": Mistake("shares each triangle's misclosure equally among its angles", OFF_METHOD),
    "neighbours-column": Mistake("solves the next variant of the table, or the one before the last", OFF_METHOD),
}

# Seconds added to the angles that are misread.
MISREADINGS = {"misread-angle": {4: 10}, "two-misread-angles": {4: 10, 7: -6}}
INVENTED_CORRELATES = (1.25, -0.84, 2.113, -1.507, 0.692)
