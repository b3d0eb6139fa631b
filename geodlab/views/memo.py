"""The memo of a sheet: each step with its conventions, its formulas, their decimals and its controls."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from markupsafe import Markup

from geodlab.language import _
from geodlab.numerals import format_number
from geodlab.sheets.formulas import Cell, Constant, Formula, Sum
from geodlab.sheets.pieces import controls_in
from geodlab.sheets.sheet import Sheet
from geodlab.sheets.steps import FIRST_STAGE, Step
from geodlab.sheets.tables import Table
from geodlab.views.explained import kind_of
from geodlab.views.grid import text_of

_MOST_TERMS = 4
_ELLIPSIS = Constant(0, "…")


class StepMemo(NamedTuple):
    step: Step
    purpose: str
    """With its conventions."""
    notes: str
    formulas: list[str]
    controls: str


class Memo(NamedTuple):
    key: str
    """How to read it."""
    steps: list[StepMemo]


def _shortened(part: Formula) -> Formula:
    """A long sum of like terms keeps its first two and its last."""
    if not isinstance(part, Sum) or len(part.terms) <= _MOST_TERMS:
        return part
    kinds = {(sign, *(cell.role for cell in term.cells())) for sign, term in part.terms}
    if len(kinds) > 1:
        return part
    return Sum((*part.terms[:2], (1, _ELLIPSIS), part.terms[-1]))


def _last_digit(cell: Cell) -> str:
    unit = cell.unit
    if unit.is_ratio:
        return unit.digits_to_keep
    is_in_seconds = unit.is_in_seconds and not cell.in_lg_units
    return format_number(unit.last_digit, unit.decimals) + ("″" if is_in_seconds else "")


def _equation(cell: Cell) -> str:
    formula = cell.formula.rebuilt(_shortened).text(lambda each: each.symbol)
    symbol = cell.unit.found_by_formula(cell.symbol)
    # A product is named by its formula, and w / 10 and 10 + lg sin β keep the symbols of what they are made from.
    if formula.replace(" ", "") == symbol.replace(" ", "") or formula in (f"{symbol} / 10", f"10 + {symbol}"):
        return formula
    return f"{symbol} = {formula}"


def _formulas(cells: Sequence[Cell], *, shows_conditions: bool) -> list[str]:
    """One for each kind of number that takes working out, or that is rounded as it is copied."""
    firsts: dict[tuple[object, ...], Cell] = {}
    for cell in cells:
        source = cell.formula
        is_rounded_copy = isinstance(source, Cell) and not source.is_given and source.role != cell.role
        if not cell.is_copy or (is_rounded_copy and (cell.is_result or cell.role == "applied")):
            firsts.setdefault((*kind_of(cell), cell.unit.decimals), cell)
    formulas = []
    for cell in firsts.values():
        is_a_condition = cell.stage == FIRST_STAGE and cell.formula.is_plain_sum
        text = cell.symbol if is_a_condition and not shows_conditions else _equation(cell)
        formulas.append(f"{text}  ⟨{_last_digit(cell)}⟩")
    return formulas


def _first_step_of(table: Table) -> Step | None:
    cells = [cell for cell in table.cells() if not cell.is_given]
    return min(cells, key=lambda cell: cell.index).step if cells else None


def _all_text(tables: Iterable[Table]) -> str:
    texts = []
    for table in tables:
        texts += table.notes
        texts += [text_of(entry, ()) for row in table.rows for entry in row.entries if not isinstance(entry, Cell)]
    return " ".join(texts)


def _left_off(sheet: Sheet, depth: str, step: Step) -> list[str]:
    """The step's conditions, and the notes of its full tables, where the tables of this depth do not have them."""
    shown = _all_text(sheet.layouts[depth])
    stated = enumerate(sheet.conditions.get(step, ()), 1)
    texts = [f"{number}) {each.equation}." for number, each in stated if each.equation not in shown]
    for table in sheet.layouts["full"]:
        if _first_step_of(table) == step:
            texts += [note for note in table.notes if note not in shown]
    return list(dict.fromkeys(texts))


def memo_of(sheet: Sheet, depth: str, example: Sheet | None = None) -> Memo:
    """It has every step, since those that the checkpoints leave out are done on paper.

    While the student's own conditions are open, the sheet's formulas would give them away. They then come from
    `example`, a sheet for another figure.
    """
    source = example or sheet
    steps = []
    for step in source.all_steps("full"):
        purpose = " ".join(_(text) for text in (step.purpose, step.conventions) if text)
        notes = "" if example else " ".join(_left_off(sheet, depth, step))
        controls = [each.text for table in source.layouts["full"] for each in controls_in(table, step)]
        said = _("Control: {text}.").format(text="; ".join(dict.fromkeys(controls))) if controls else ""
        formulas = _formulas(source.steps("full").get(step, ()), shows_conditions=not example)
        steps.append(StepMemo(step, purpose, notes, formulas, said))

    key = [_("Each formula is that of the first number of its kind. In ⟨ ⟩ stands the last decimal to keep.")]
    if example:
        key.append(_("The formulas are for another figure, so that they give none of your conditions away."))
    if depth != "full":
        key.append(_("The numbers of tables that your sheet leaves out are worked out on paper."))
    return Memo(" ".join(key), steps)


def step_html(memo: StepMemo, title: str) -> Markup:
    formulas = Markup().join(Markup("<li>{}</li>").format(formula) for formula in memo.formulas)
    return Markup('<div class="gl-memo-step"><p><b>{}</b> {}</p><p>{}</p><ul>{}</ul><p><i>{}</i></p></div>').format(
        title, memo.purpose, memo.notes, formulas, memo.controls
    )


def title_of(memo: StepMemo, number: int) -> str:
    return f"{number}. {_(memo.step.title)}."


def memo_html(memo: Memo) -> Markup:
    steps = Markup().join(step_html(each, title_of(each, number)) for number, each in enumerate(memo.steps, 1))
    return Markup('<div class="gl-memo"><div class="gl-title">{}</div><p>{}</p>{}</div>').format(
        _("Memo"), memo.key, steps
    )
