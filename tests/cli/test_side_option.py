"""`--side` is honoured or refused, and never ignored."""

import json
from pathlib import Path

import pytest

from geodlab import variant
from geodlab.course.assignments import for_practice
from geodlab.work.submission import Student, answer_key
from tests.support.reference import Reference, rough_places


@pytest.fixture(params=["given", "own"])
def work(request, cli):
    if request.param == "given":
        cli("key", "appendix", "-o", "work.json")
    else:
        Path("work.json").write_bytes(answer_key(for_practice("appendix"), Student("1", "A")).to_json().encode())
    return "work.json"


def test_solve_assesses_the_named_side_of_saved_work(cli, work):
    network = variant("appendix").network
    reference = Reference(network, rough_places(network))
    places = reference.places(reference.x)
    side = json.loads(cli("solve", work, "--json", "--side", "BC")[1])["side"]
    assert side["name"] == "BC"
    assert side["length"] == pytest.approx(abs(complex(*places["B"]) - complex(*places["C"])), abs=1e-4)
    assert "m(BC)" in cli("solve", work, "--side", "BC")[1]
    assert "does not name a side" in cli("solve", work, "--side", "XY")[2]


def test_the_key_to_saved_work_takes_the_named_side(cli, work):
    assert cli("key", work, "--side", "BC", "-o", "key.json")[0] == 0
    assert json.loads(Path("key.json").read_bytes())["assignment"]["side"] == "BC"
    assert json.loads(cli("check", "key.json", "--json")[1])["score"] == 100


@pytest.mark.parametrize(("problem", "side"), [("pentagon", "AB"), ("central-4:1", "AB"), ("chain", "A-B")])
@pytest.mark.parametrize("command", [["key", "-o", "key.json"], ["solve", "--explain"]])
def test_a_sheet_with_no_weight_function_refuses_a_side(cli, problem, side, command):
    status, printed, remarks = cli(*command, problem, "--side", side)
    assert (status, printed) == (1, "")
    assert f"no weight function for “{side}”" in remarks
    assert not Path("key.json").exists()


@pytest.mark.parametrize("options", [[], ["--json"], ["-o", "out.xlsx"], ["-o", "out.html"]])
def test_the_pentagon_has_no_scale_for_a_side(cli, options):
    status, _printed, remarks = cli("solve", "pentagon", "--side", "AB", *options)
    assert status == 1
    assert "no scale" in remarks
