import json
import os
import re
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from geodlab.cli import console
from geodlab.course.variants import DATA
from tests.methods.test_correlate import REFERENCE_VALUES
from tests.methods.test_methods import CENTRAL_EXACT, PENTAGON_EXACT


def test_solve_prints_one_object_a_line(cli):
    status, out, _ = cli("solve", 11, 61, DATA / "quadrilateral.csv", "--json")
    eleven, sixty_one, from_file = map(json.loads, out.splitlines())
    corrections, vv, length, inverse_weight = REFERENCE_VALUES[11]
    assert status == 0
    assert eleven == {
        "redundancy": 4,
        "pvv": pytest.approx(vv, abs=0.005),
        "m": pytest.approx((vv / 4) ** 0.5, abs=0.001),
        "corrections": pytest.approx(corrections, abs=0.005),
        "side": {
            "name": "CD",
            "length": pytest.approx(length, abs=5e-4),
            "inverse_weight": pytest.approx(inverse_weight, abs=5e-4),
        },
    }
    assert sixty_one["pvv"] == pytest.approx(9.76, abs=0.005)
    assert from_file["corrections"] == pytest.approx(REFERENCE_VALUES["appendix"][0], abs=5e-4)
    assert "points" not in from_file


@pytest.mark.parametrize(
    ("name", "method", "expected", "heading"),
    [
        ("pentagon", "two-group", PENTAGON_EXACT, "Transformed coefficients"),
        ("central-system", "central", CENTRAL_EXACT, "Table 3. Correlates"),
        ("central-system", "parametric", CENTRAL_EXACT, "Redundancy number"),
        ("pentagon", "combined", PENTAGON_EXACT, "Typical figures"),
        ("quadrilateral-chain", "chain", [-4.96, 0.23, -5.10, -0.68, -4.83, 0.41, -4.93], "Successive intersections"),
    ],
)
def test_each_method(cli, name, method, expected, heading):
    assert json.loads(cli("solve", DATA / f"{name}.csv", "--method", method, "--json")[1])[
        "corrections"
    ] == pytest.approx(expected, abs=0.005)
    assert heading in cli("solve", DATA / f"{name}.csv", "--method", method)[1]


def test_points_are_given_where_they_are_determined(cli):
    point = json.loads(cli("solve", DATA / "quadrilateral-chain.csv", "--json")[1])["points"]["P2"]
    assert (point["x"], point["y"]) == pytest.approx((1190.0035, 1415.0017), abs=5e-5)
    assert {"sx", "sy"} <= point.keys()


def test_without_json_the_tables_are_printed_with_the_editions_note(cli):
    out = cli("solve", 51)[1]
    assert all(text in out for text in ("reconstruction", "Table 2.", "Table 5.", "✓"))
    assert json.loads(cli("solve", 51, "--json")[1])["side"]["length"] == pytest.approx(634.806, abs=5e-4)
    assert json.loads(cli("solve", 51, "--edition", "printed", "--json")[1])["pvv"] == pytest.approx(193, abs=0.5)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", 41, "--edition", "printed"], "triangle BDE"),
        (["solve", 0], "from 1 to 70"),
        (["solve", 71], "from 1 to 70"),
        (["solve", "absent.csv"], "no file"),
        (["solve", "."], "cannot be read"),
        (["solve", 1, "--method", "central"], "expects a central system"),
        (["solve", 1, "--side", "XY"], "does not name a side"),
        (["solve", 1, "-o", "a.pdf"], ".xlsx"),
        (["solve", "fan"], "seed"),
        (["key", 41, "--edition", "printed", "-o", "k.json"], "too gross"),
        (["check", DATA / "pentagon.csv"], "not the kind of file"),
        (["grade", "absent", "--out", "out"], "neither a folder"),
        (["blank", "square", "-o", "b.html"], "central-7"),
    ],
)
def test_a_refusal_exits_non_zero_with_its_cause(cli, arguments, cause):
    status, out, errors = cli(*arguments)
    assert (status, out) == (1, "")
    assert cause in errors


def test_a_long_run_says_what_it_is_doing(capsys, monkeypatch):
    monkeypatch.setattr(console, "_SLOW_AFTER_SECONDS", 0.005)
    heard = threading.Event()
    monkeypatch.setattr(console, "complain", lambda message: message.startswith("adjusting… 00:") and heard.set())
    with console.stage_reporter("reading") as progress:
        progress("adjusting")
        assert heard.wait(30)
    with console.progress_bar("Grading") as advance:
        time.sleep(2.1)  # the bar's interval when it writes to a file
        advance(1, 3)
    assert "1/3" in capsys.readouterr().err


def test_one_bad_network_does_not_stop_the_others(cli):
    status, out, errors = cli("solve", 40, 41, 51, "--edition", "printed", "--json")
    assert (status, len(out.splitlines()), errors.startswith("geodlab: 41: ")) == (1, 2, True)


@pytest.mark.parametrize(
    "what",
    [
        [17],
        ["appendix", "--depth", "checkpoints"],
        ["central"],
        ["chain-6:a"],
        [DATA / "field-survey.csv"],
        [DATA / "pentagon.csv", "--method", "two-group"],
    ],
    ids=str,
)
def test_a_key_earns_full_marks_and_a_slip_in_it_is_found(cli, what):
    assert cli("key", *what, "-o", "key.json")[0] == 0
    marks = json.loads(cli("check", "key.json", "--json")[1])
    assert (marks["score"], {cell["status"] for cell in marks["cells"].values()}) == (100, {"correct"})
    work = json.loads(Path("key.json").read_bytes())
    assert list(work) == ["format", "version", "student", "assignment", "choices", "answers"]
    work["answers"] |= {"v.1": "77", "v.2": "", "v.3": "?"}
    Path("key.json").write_text(json.dumps(work), encoding="utf-8")
    cells = json.loads(cli("check", "key.json", "--json")[1])["cells"]
    assert {name: (cell["status"], "hint" in cell) for name, cell in cells.items() if cell["status"] != "correct"} == {
        "v.1": ("wrong", True),
        "v.2": ("blank", False),
        "v.3": ("unreadable", True),
    }
    assert cli("check", "key.json", "--json", "--lang", "ru")[1] == cli("check", "key.json", "--json")[1]
    assert "77" in cli("check", "key.json", "--report", "report.html")[1]
    assert 'class="gl-wrong">77' in Path("report.html").read_text(encoding="utf-8")


def test_blank_forms_hold_the_table_of_f_and_no_measurement(cli):
    assert cli("blank", "central-7", "-o", "blank.html")[0] == 0
    page = Path("blank.html").read_text(encoding="utf-8")
    assert (page.count("−0.2241"), re.findall(r"\d°\d", page)) == (7, [])


def _process(*arguments, **environment):
    return subprocess.run(
        [sys.executable, *arguments], capture_output=True, env=os.environ | environment, check=True
    ).stdout


@pytest.mark.parametrize(
    ("encoding", "language", "text"),
    [("cp1251", "ru", "Схема Гаусса"), ("cp866", "ru", "D, 7-й знак"), ("ascii", "en", "45o05'46.1\"")],
)
def test_a_console_that_cannot_print_primes(encoding, language, text):
    assert text in _process("-m", "geodlab", "solve", "17", "--lang", language, PYTHONIOENCODING=encoding).decode(
        encoding
    )


def test_solving_a_variant_loads_nothing_heavy():
    script = "import sys; from geodlab.cli import main; main(['solve', '17']); print(*sys.modules)"
    loaded = set(_process("-c", script, PYTHONIOENCODING="utf-8").decode().splitlines()[-1].split())
    assert "numpy" in loaded
    assert not loaded & {"pandas", "matplotlib", "scipy", "ipywidgets", "anywidget", "openpyxl", "jinja2", "babel"}
