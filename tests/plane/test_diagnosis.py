"""A network that is grossly out is told its true cause, and is never mended unasked."""

import html
import json
import re
from dataclasses import replace

import pytest

import geodlab as gl
from geodlab.language import speaking
from geodlab.plane.diagnosis import trials
from geodlab.views.findings import findings, likely_causes
from tests.conftest import ROOT
from tests.support import cause_trials
from tests.support.cause_trials import TRIALS, any_network, any_traverse, outcome, said
from tests.support.networks import traverse, triangulation

CASES = ROOT / "tests" / "cases" / "networks"
MIRROR = {
    "en": ["mirror image", "fit equally well", "x and y look swapped", "writing “right-hand angle”"],
    "ru": ["зеркальное отражение", "подходят одинаково", "x и y перепутаны", "Напишите «правый угол»"],
}
WORDS = {
    "mirror-silent": {
        "en": ["P ends 1166 m", "3100.0030 and 2599.9989", *MIRROR["en"]],
        "ru": ["P оказался в 1166 м", "3100,0030 и 2599,9989", *MIRROR["ru"]],
    },
    "traverse-xy-swapped": MIRROR,
    "traverse-right-angles": MIRROR,
    "traverse-one-reversed": {"en": ["№ 3, the angle at 2", "360° − β"], "ru": ["№ 3", "360° − β"]},
    "traverse-bad-control": {
        "en": ["x of fixed point B looks 1.00 m out"],
        "ru": ["x исходного пункта B ошибочна на 1,00 м"],
    },
    "two-setups": {"en": ["set up twice at A", "№ 7", "“set”"], "ru": ["дважды (пункт A)", "№ 7", "«серия»"]},
}
BLAME = {"en": "likeliest blunder", "ru": "Вероятнее всего, грубую ошибку"}
REFUSED = {"traverse-right-angles", "traverse-one-reversed", "two-setups"}
EACH_CASE = pytest.mark.parametrize("name", WORDS)
LANGUAGES = pytest.mark.parametrize("language", ["en", "ru"])


def case(name):
    return (CASES / f"{name}.csv").read_text(encoding="utf-8")


def assert_says(text, name, language):
    text = " ".join(text.split())
    assert [words for words in WORDS[name][language] if words not in text] == []
    assert BLAME[language] not in text


@EACH_CASE
@LANGUAGES
def test_the_command_line_names_the_cause(cli, name, language):
    status, printed, remarks = cli("--lang", language, "solve", CASES / f"{name}.csv")
    assert bool(status) == (name in REFUSED)
    assert_says(remarks if status else printed, name, language)


@EACH_CASE
@LANGUAGES
def test_the_form_names_the_cause(tmp_path, name, language):
    with speaking(language):
        form = gl.network_form(tmp_path)
        with form.notice.catching():
            form._upload(f"{name}.csv", case(name).encode())
    assert_says(html.unescape(form.notice.value), name, language)


@pytest.mark.parametrize("name", sorted(set(WORDS) - REFUSED))
def test_the_json_names_the_cause(cli, name):
    printed = cli("solve", CASES / f"{name}.csv", "--json")[1]
    assert_says(json.dumps(json.loads(printed), ensure_ascii=False), name, "en")


def test_a_cause_is_never_applied():
    point = gl.adjust(gl.parse_network(case("mirror-silent"))).points["P"]
    assert abs(complex(point.x, point.y) - (3100 + 2600j)) == pytest.approx(1166, abs=1)


def with_sets(table):
    heading, *rows = table.splitlines()
    return "\n".join([f"{heading},set", *(f"{row},{'2' if row in rows[-2:] else ''}" for row in rows)])


@pytest.mark.parametrize(
    ("name", "remedy", "pvv"),
    [
        ("traverse-xy-swapped", lambda table: table.replace("x,y", "east,north"), 0.1049),
        ("traverse-right-angles", lambda table: table.replace("angle,", "right-hand angle,"), 0.1049),
        ("traverse-one-reversed", lambda table: table.replace("angle,2,1,3", "angle,2,3,1"), 0.1049),
        ("two-setups", with_sets, 2.5422),
    ],
)
def test_the_remedy_works(name, remedy, pvv):
    adjustment = gl.adjust(gl.parse_network(remedy(case(name))))
    assert adjustment.pvv == pytest.approx(pvv, abs=1e-4)
    assert likely_causes(adjustment) == []


def test_a_reversed_angle_is_named_in_traverses_of_every_form():
    assert [seed for seed in range(24) if not outcome(TRIALS["one reversed angle in a traverse"], seed)] == []


@pytest.mark.parametrize("name", list(TRIALS)[1:])
def test_each_kind_of_fault_gets_its_own_cause(name):
    assert [seed for seed in range(3) if not outcome(TRIALS[name], seed)] == []


def test_an_azimuth_tells_swapped_axes_from_right_hand_angles():
    network = any_traverse(3)
    swapped = said(cause_trials.with_swapped_axes(network, 0)[0])
    right_hand = said(
        network.with_values(-each.value if each.kind == "angle" else each.value for each in network.measured)
    )
    assert ("swapped" in swapped, "right-hand" in swapped) == (True, False)
    assert ("swapped" in right_hand, "right-hand" in right_hand) == (False, True)


def test_gon_and_swapped_axes_are_named_together():
    in_gon = cause_trials.in_gon(any_traverse(3), 0)[0]
    text = said(cause_trials.with_swapped_axes(in_gon, 0)[0])
    assert "look like gon" in text
    assert "look swapped" in text


def test_a_point_with_both_coordinates_wrong_is_put_in_its_place():
    network, places = triangulation(2, distances=3)
    first, *others = network.points
    text = said(replace(network, points=(replace(first, x=first.x + 30, y=first.y - 40), *others)))
    found = re.search(rf"point {first.name} looks (\S+) m out: .* x = (\S+), y = (\S+)\. ", text.replace("−", "-"))
    assert [float(each) for each in found.groups()] == pytest.approx([50, *places[first.name]], abs=0.1)


def test_a_wrong_mark_cannot_be_told_from_a_blunder_in_the_angle_to_it():
    text = said(gl.parse_network(case("traverse-bad-control").replace("1851", "1850").replace("2100,820", "2100,821")))
    assert "A blunder in one measurement would explain" in text
    assert "y of fixed point N" in text


def test_a_wrong_given_azimuth_cannot_be_told_from_a_blunder_in_the_angle_to_it():
    network = any_traverse(3)
    *others, last = network.observations
    text = said(replace(network, observations=(*others, replace(last, value=last.value + 600))))
    assert f"The fixed {last.description} looks wrong" in text
    assert "A blunder in one measurement would explain" in text


def test_measurements_are_numbered_as_in_the_file_despite_a_stray_ray():
    table = case("traverse-one-reversed").replace("angle,A,M,1", "angle,A,M,Mast,10 00 00,5,,\nangle,A,M,1")
    assert "№ 4, the angle at 2" in said(gl.parse_network(table))


def test_a_far_point_is_remarked_on_without_a_mirror_that_does_not_explain_it():
    table = case("mirror-silent").replace("x,y", "y,x")
    assert said(gl.parse_network(table.replace("3100,2600", "3130,2570"))) == ""
    text = said(gl.parse_network(table.replace("3100,2600", "3100,2900")))
    assert "P ends 300 m" in text
    assert "mirror" not in text


@pytest.mark.parametrize("degrees", [100, 140, 220])
def test_no_size_is_over_half_a_turn(degrees):
    network = traverse(1, legs=4, oriented=False)[0]
    first, *rest = (each.value for each in network.measured)
    adjustment = gl.adjust(network.with_values([(first + degrees * 3600) % 1296000, *rest]), "parametric")
    text = " ".join(findings(adjustment, gl.assess(adjustment)))
    assert "too much to estimate" in text
    assert all(float(size) <= 180 * 3600 for size in re.findall(r"about [+−]([\d.]+)″", text))


def test_a_sound_network_is_put_to_no_trial(monkeypatch):
    monkeypatch.setattr(trials.Trials, "adjusted", lambda *_arguments: pytest.fail("a trial was made"))
    assert [said(any_network(seed)) for seed in range(6)] == [""] * 6


def test_when_time_is_up_the_refusal_stands_as_it_was(monkeypatch):
    monkeypatch.setattr(trials, "MOST_SECONDS", 0.0)
    assert "does not converge" in said(gl.parse_network(case("traverse-one-reversed")))


def test_with_no_redundancy_the_findings_are_one_sentence():
    adjustment = gl.adjust(gl.parse_network(case("r0-intersection")))
    (sentence,) = findings(adjustment, gl.assess(adjustment))
    assert "Nothing checks these coordinates" in sentence


@pytest.mark.parametrize("name", ["traverse-xy-swapped", "traverse-bad-control"])
def test_no_honest_measurement_is_marked_where_the_cause_is_found(cli, name):
    assert "suspect" not in cli("solve", CASES / f"{name}.csv")[1]
    assert json.loads(cli("solve", CASES / f"{name}.csv", "--json")[1])["quality"]["suspects"] == []


def test_a_misclosure_is_never_told_as_more_than_half_a_turn():
    corners = (("A", "B", "C", 5), ("B", "C", "A", 170), ("C", "A", "B", 310))
    angles = [gl.Observation("angle", at, to, degrees * 3600.0, start) for at, start, to, degrees in corners]
    with pytest.raises(gl.GeodlabError, match="misses by −55°"):  # 485° − 180° = 305°, which is the same turn
        gl.adjust(gl.Network(angles), "correlate")
