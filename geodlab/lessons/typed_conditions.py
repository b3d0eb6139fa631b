"""Check a set of conditions outside any form."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from geodlab.course.assignments import Assignment, named_problem
from geodlab.errors import GeodlabError
from geodlab.heights.levelling import Levelling
from geodlab.heights.typed_conditions import LevelJudge
from geodlab.language import _
from geodlab.network import Network
from geodlab.plane.search import ConditionSearch
from geodlab.plane.typed_conditions.judge import ConditionJudge
from geodlab.plane.typed_conditions.truth import Truth
from geodlab.sheets.tables import Row, Table, heading
from geodlab.views.html import styled, worked_html


@dataclass(frozen=True)
class CheckedConditions:
    """What `check_conditions` returns. A notebook shows it as a table."""

    texts: list[str]
    statuses: list[str]
    """For each text: correct, dependent (it follows from the earlier ones), wrong or unreadable."""
    hints: list[str]
    """For each text, what it says or why it is refused."""
    still_needed: str
    """What kind of condition is missing, in a sentence. It is empty if none is."""

    @property
    def is_complete(self) -> bool:
        """Whether the correct ones are all the r conditions of the figure."""
        return not self.still_needed

    def _repr_html_(self) -> str:
        rows = [heading("№", _("Written"), _("Remarks"))]
        for number, (text, status, hint) in enumerate(zip(self.texts, self.statuses, self.hints, strict=True), 1):
            sign = "✓" if status == "correct" else "✗"
            rows.append(Row([str(number), text, f"{sign} {hint}"]))
        table = Table("conditions", _("The conditions"), rows, [self.still_needed])
        return str(styled(Markup(worked_html(table, ()))))


def _judge_of(network: Network) -> LevelJudge | ConditionJudge:
    if network.is_levelling:
        return LevelJudge(Levelling(network))
    return ConditionJudge(Truth(ConditionSearch(network)))


def check_conditions(what: int | str | Network, texts: Sequence[str]) -> CheckedConditions:
    """Judge typed conditions: whether each holds on the figure, and is independent of the right ones before it.

    `what` is a variant's number, a problem's name or a `Network`. A text names angles or lines by their numbers.

    >>> checked = check_conditions(1, ["1 + 2 + 3 = 180", "β3 + β2 + β1 − 180° = 0", "4 + 5 + 7 = 180"])
    >>> checked.statuses, checked.is_complete
    (['correct', 'dependent', 'wrong'], False)
    """
    if isinstance(texts, str) or not all(isinstance(text, str) for text in texts):
        raise GeodlabError(_('Give the conditions as a list of texts, like ["1 + 2 + 3 = 180"].'))
    if isinstance(what, Network):
        network = what
    else:
        name, seed = named_problem(str(what))
        network = Assignment(name, seed=seed).data
    judge = _judge_of(network)
    rulings = [judge.take(text) for text in texts]
    return CheckedConditions(
        list(texts), [each.status for each in rulings], [each.reason.text for each in rulings], judge.still_needed()
    )
