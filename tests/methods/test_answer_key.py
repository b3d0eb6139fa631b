"""Simulated students evaluate a sheet's own formulas, so only an independent computation can show a wrong one."""

import re

import pytest

from geodlab.sheets.formulas import evaluate
from tests.sheets.test_sheets import SHEETS
from tests.support.expected_cells import SHARE, Expected


@pytest.mark.parametrize("name", SHEETS)
def test_every_correction_result_and_accuracy_is_that_of_the_independent_adjustment(name):
    sheet = SHEETS[name]()
    expected = Expected(sheet).cells
    cells = [cell for cell in sheet.cells if cell.stage in ("results", "accuracy") or re.fullmatch(r"v\.\d+", cell.id)]
    if "sum.v" in expected:
        cells.append(sheet.by_id["sum.v"])
    assert {cell.stage for cell in cells} == {"corrections", "results", "accuracy"}
    assert [cell.id for cell in cells if cell.id not in expected] == [], "these cells have no independent value"
    wrong = {}
    for cell in cells:
        value, tolerance = expected[cell.id]
        if sheet.values[cell.index] != pytest.approx(value, abs=tolerance):
            wrong[cell.id] = (sheet.values[cell.index], value)
    assert wrong == {}


@pytest.mark.parametrize("name", SHEETS)
def test_every_other_accepted_way_to_a_cell_leads_to_the_same_value(name):
    sheet = SHEETS[name]()
    for cell in sheet.cells:
        for way in cell.alternatives:
            # The ways differ by the linearisation alone: less than the last digit written, or 1 in 10 000 of [pvv].
            share = SHARE if cell.id == "accuracy.pvv" else 0
            expected = pytest.approx(sheet.values[cell.index], abs=10.0**-cell.unit.decimals, rel=share)
            assert evaluate(way, sheet.values) == expected, cell.id
