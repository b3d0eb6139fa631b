"""The standard error of unit weight is written m for equally good angles, and μ for everything else."""

from dataclasses import replace

import pytest

import geodlab as gl
from geodlab.course.assignments import Assignment
from geodlab.language import LANGUAGES, speaking
from geodlab.views.results import result_data


def weighted_angles():
    network = gl.variant(61).network
    first, *others = network.measured
    return replace(network, observations=(*network.given, replace(first, sigma=2), *others))


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    ("problem", "symbol"),
    [
        ("fan", "m"),
        ("pentagon", "m"),
        ("central-5", "m"),
        ("levelling-nodes", "μ"),
        ("traverse-open", "μ"),
        ("network", "μ"),
    ],
)
def test_the_symbol_on_a_sheet_and_in_the_results(problem, symbol, language):
    is_own = problem == "network"
    assignment = Assignment(problem, network=weighted_angles()) if is_own else Assignment(problem, seed="1")
    with speaking(language):
        symbols = {cell.id: cell.symbol for cell in assignment.sheet().cells}
        adjustment = gl.adjust(assignment.data)
        summary = str(gl.result_tables(adjustment)["summary"]).split()
    assert (symbols["accuracy.m"], symbols["accuracy.m_of_m"]) == (symbol, f"m({symbol})")
    assert symbol in summary
    assert ("μ" in summary) == (symbol == "μ")
    assert result_data(adjustment, None, with_quality=False)["m"] == adjustment.m


def test_the_verdict_on_a_blunder_uses_the_same_symbol():
    network = weighted_angles()
    values = [each.value for each in network.measured]
    values[3] += 60
    verdict = gl.result_tables(gl.adjust(network.with_values(values)))["quality"]
    assert "Without it μ would be" in " ".join(str(verdict).split())
