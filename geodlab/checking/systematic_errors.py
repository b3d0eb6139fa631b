"""When most numbers of one role go wrong together, they have one cause, whether or not it is on any list."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from geodlab.checking.accidents import ACCIDENTS, SIGN
from geodlab.checking.causes import Causes
from geodlab.checking.marks import Marks
from geodlab.language import _
from geodlab.numerals import format_number
from geodlab.sheets.formulas import Cell
from geodlab.sheets.sheet import Sheet

# Fewer than this may well be separate slips.
_FEWEST_TOGETHER = 3
# So many in one role have one cause even if the rest are right, since it need not touch them all.
_NEVER_SEPARATE = 4
# Honest rounding moves the results of a step by less than this share of the largest.
_REVERSED_WITHIN = 0.03
_ACCIDENT_NAMES = {accident.name for accident in ACCIDENTS}


def _common_factor(cells: Sequence[Cell], marks: Marks) -> float | None:
    """The factor by which all of these are off, if there is one."""
    clearest = marks[max(cells, key=lambda cell: abs(marks[cell].expected) / marks[cell].tolerance)]
    if not clearest.value or not abs(clearest.expected) > clearest.tolerance:
        return None
    factor = clearest.value / clearest.expected
    for cell in cells:
        mark = marks[cell]
        if not abs(mark.value - factor * mark.expected) <= 2 * mark.tolerance * max(abs(factor), 1):
            return None
    return factor


def _decimals_for_two_figures(number: float) -> int:
    if number == 0:
        return 1
    return 1 - math.floor(math.log10(abs(number)))


def _was_carried_on(sheet: Sheet, cells: Sequence[Cell], marks: Marks) -> bool:
    """Whether the student went on from these numbers, rather than just filling the cells with something."""
    written = {cell for cell, mark in marks.items() if mark.is_written}
    followers = [cell for cell in sheet.downstream(cells, written) if cell in written and cell not in cells]
    statuses = Counter(marks[cell].status for cell in followers)
    return statuses["carried"] > len(followers) / 2


def _as_one_cause(cells: Sequence[Cell], marks: Marks, slip: str, explanation: str) -> None:
    first, *others = cells
    marks[first].slip = slip
    marks[first].explanation = explanation
    marks[first].origin = None
    for cell in others:
        marks[cell].carry_from(first)


def _as_off_method(sheet: Sheet, cells: Sequence[Cell], marks: Marks) -> None:
    explanation = _(
        "Many numbers of this kind do not follow from their formula, so the way of working is at fault, not the "
        "arithmetic. Go over this step again: {step}."
    ).format(step=_(cells[0].step.title))
    if not any(cell.is_result for cell in [*cells, *sheet.downstream(cells, stop_at=())]):
        # They serve only as a control, so the method does not hang on them.
        _as_one_cause(cells, marks, "", explanation)
        return
    # Numbers that the method exists to find earn nothing when they were found in some other way.
    if not cells[0].step.is_decisive and _was_carried_on(sheet, cells, marks):
        _as_one_cause(cells, marks, "", explanation)
    else:
        for cell in cells:
            mark = marks[cell]
            mark.status = "wrong"
            mark.earns = False
            mark.slip = ""
            mark.explanation = explanation
            mark.origin = None
            mark.repeats = None if cell is cells[0] else cells[0]
    marks[cells[0]].is_off_method = True


def _explain_together(sheet: Sheet, cells: Sequence[Cell], marks: Marks, causes: Causes) -> None:
    uses = Counter(slip for cell in cells for slip in causes.slips_in(cell) if slip.only_throughout)
    for slip, count in uses.most_common(1):
        if count > len(cells) / 2:
            _as_one_cause(cells, marks, slip.name, _(slip.explanation))
            return
    if sum(marks[cell].slip == SIGN.name for cell in cells) > len(cells) / 2:
        _as_one_cause(
            cells, marks, SIGN.name, _("Several numbers of this kind have the right size and the wrong sign.")
        )
        return
    factor = _common_factor(cells, marks)
    if factor is not None:
        decimals = max(_decimals_for_two_figures(factor), _decimals_for_two_figures(factor - 1), 0)
        wording = _("Most numbers of this kind are about {factor} times what they should be. Check the formula.")
        _as_one_cause(cells, marks, "", wording.format(factor=format_number(factor, decimals)))
        return
    if sum(not marks[cell].slip for cell in cells) > len(cells) / 2:
        _as_off_method(sheet, cells, marks)


def _by_role(sheet: Sheet, depth: str, marks: Marks) -> list[list[Cell]]:
    """The written cells of each role in each step that has a wrong one, with the mere copies apart."""
    computed = sheet.computed(depth)
    steps = {cell.step for cell, mark in marks.items() if mark.status == "wrong"}
    written = [cell for step in steps for cell in sheet.steps(depth)[step] if marks[cell].is_written]
    roles = defaultdict(list)
    for cell in sorted(written, key=lambda cell: cell.index):
        takes_work = cell in computed or cell.step.is_decisive
        roles[cell.step, cell.role, takes_work].append(cell)
    return list(roles.values())


def explain_reversed_steps(sheet: Sheet, depth: str, marks: Marks) -> None:
    """Find a step whose results all come out with the opposite sign, whichever of its cells show as wrong."""
    for cells in _by_role(sheet, depth, marks):
        if not cells[0].step.is_decisive or len(cells) < _FEWEST_TOGETHER:
            continue
        truths = [sheet.values[cell.index] for cell in cells]
        room = _REVERSED_WITHIN * max(abs(truth) for truth in truths)
        if all(abs(marks[cell].value + truth) <= room for cell, truth in zip(cells, truths, strict=True)):
            wrong = [cell for cell, mark in marks.items() if cell.step is cells[0].step and mark.status == "wrong"]
            named = [
                slip for slip in sheet.slips if slip.only_throughout and any(slip.wrong_values(cells[0], sheet.values))
            ]
            if named and wrong:
                _as_one_cause(wrong, marks, named[0].name, _(named[0].explanation))
                marks[wrong[0]].is_explained = True


def explain_roles(sheet: Sheet, depth: str, marks: Marks, causes: Causes) -> None:
    for cells in _by_role(sheet, depth, marks):
        open_causes = []
        for cell in cells:
            mark = marks[cell]
            is_open = not mark.slip or mark.slip in _ACCIDENT_NAMES
            if mark.status == "wrong" and mark.is_charged and is_open and not math.isnan(mark.expected):
                open_causes.append(cell)
        failing = [cell for cell in cells if cell in open_causes or marks[cell].repeats in open_causes]
        same_sign = [cell for cell in open_causes if marks[cell].slip == SIGN.name]
        is_most = len(open_causes) > 1 and len(failing) >= _FEWEST_TOGETHER and len(failing) > len(cells) / 2
        if is_most or len(open_causes) >= _NEVER_SEPARATE:
            # Where so many are far off, those that are near are so by chance.
            near = [cell for cell in cells if marks[cell].is_near and cell.index > failing[0].index]
            _explain_together(sheet, failing, marks, causes)
            for cell in near:
                marks[cell].carry_from(failing[0])
        elif len(same_sign) >= _FEWEST_TOGETHER:
            _explain_together(sheet, same_sign, marks, causes)
