"""What can be given is given: a network less its stray rays, and one that nothing checks."""

import json
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from openpyxl import load_workbook

import geodlab as gl
from geodlab.language import speaking
from geodlab.plane.stray import left_out, without_stray_rays
from tests.conftest import ROOT
from tests.plane.test_any_network import PLACES, surveyed
from tests.support.networks import MAKERS
from tests.support.reference import Reference

CASES = ROOT / "tests" / "cases" / "networks"
STRAY = CASES / "stray-ray.csv"
UNCHECKED = CASES / "r0-intersection.csv"
LEFT_OUT = {"en": "Left out of the adjustment", "ru": "Не включено в уравнивание"}
NO_CHECK = {"en": "nothing checks these results", "ru": "получены без контроля"}
LANGUAGES = pytest.mark.parametrize("language", ["en", "ru"])
SPUR = "kind,at,to,value,sigma,length,h\npoint,A,,,fixed,,100\ndh,A,P1,1.5,5,4,\ndh,Q,P1,0.25,5,5,\n"


def strict_json(text):
    return json.loads(text, parse_constant=lambda name: pytest.fail(f"{name} is not JSON"))


def form_with(path, folder):
    form = gl.network_form(folder)
    form._upload(path.name, path.read_bytes())
    return form


@LANGUAGES
def test_a_stray_ray_is_named_first_on_the_console_and_in_every_file(cli, language):
    status, printed, remarks = cli("--lang", language, "solve", STRAY)
    assert status == 0
    assert printed.split("\n\n")[1].startswith(LEFT_OUT[language])
    assert LEFT_OUT[language] in remarks
    assert "Mast" in remarks
    assert "2599.9989" in printed.replace(",", ".")

    for options in (["-o", "out.html"], ["--explain", "-o", "words.html"]):
        assert cli("--lang", language, "solve", STRAY, *options)[0] == 0
        page = Path(options[-1]).read_text(encoding="utf-8")
        assert page.index(LEFT_OUT[language]) < page.index("<img")
    cli("--lang", language, "solve", STRAY, "-o", "out.xlsx")
    first = load_workbook("out.xlsx").worksheets[0]
    assert first.title == LEFT_OUT[language]
    assert "Mast" in first["B2"].value


@LANGUAGES
def test_the_form_names_a_stray_ray_and_offers_the_sheet_of_the_rest(tmp_path, language):
    with speaking(language):
        form = form_with(STRAY, tmp_path)
        assert LEFT_OUT[language] in form.notice.value
        assert "2599.9989" in form.results.value.replace(",", ".")
        save, _read, fill_in = form.actions.children
        save.click()
        fill_in.click()
    assert form.sheet.children
    assert strict_json((tmp_path / "results" / "stray-ray.json").read_bytes())["pvv"] == pytest.approx(2.9672, abs=1e-4)


def test_the_key_of_a_network_with_a_stray_ray_is_that_of_the_rest(cli):
    status, _printed, remarks = cli("key", STRAY, "-o", "key.json")
    assert status == 0
    assert "Mast" in remarks
    assert strict_json(cli("check", "key.json", "--json")[1])["score"] == 100


def test_json_keeps_the_numbers_of_the_input(cli):
    header, a, b, *sound, mast = STRAY.read_text(encoding="utf-8").replace("63 55 32", "63 56 32").splitlines()
    Path("net.csv").write_text(
        "\n".join([header, a, b, mast, sound[0], "distance,B,,Pole,50,5,,", *sound[1:]]), encoding="utf-8"
    )
    data = strict_json(cli("--lang", "ru", "solve", "net.csv", "--json")[1])

    rest = gl.parse_network("\n".join([header, a, b, *sound]))
    first, *others = Reference(rest, {"A": (2000, 3000), "B": (2100, 3800), "P": (2600, 3100)}).corrections
    assert data["corrections"] == pytest.approx([None, first, None, *others], abs=1e-3)
    assert [(each["number"], each["to"]) for each in data["left_out"]] == [(1, "Mast"), (3, "Pole")]
    assert data["warnings"][0].startswith(LEFT_OUT["en"])
    quality = data["quality"]
    assert (quality["suspects"][0]["number"], quality["suspects"][0]["at"]) == (5, "P")
    for name in ("standardised", "redundancy_numbers"):
        assert [index for index, value in enumerate(quality[name]) if value is None] == [0, 2]


def strays_from(random, network):
    """Observations that fix nothing: a ray, a distance twice, a lone angle, and a spur that hangs on a distance."""
    at, start = network.measured[random.integers(len(network.measured))].point_names[:2]
    ray = gl.Observation("angle", at, "Mast", 1e5, start)
    in_sets = [replace(each, to="Mast") for each in network.measured if each.kind == "direction"]
    kinds = [
        [ray],
        [ray, replace(ray, value=1e5 + 2)],
        in_sets[:1] or [ray],
        [gl.Observation("distance", at, "Mast", 70), gl.Observation("distance", "Mast", at, 70.01)],
        [gl.Observation("angle", "Mast", at, 1e5, start)],
        [gl.Observation("direction", "Mast", at, 0), gl.Observation("direction", "Mast", start, 1e5)],
        [gl.Observation("direction", at, "Mast", 0, series="lone"), gl.Observation("distance", at, "Mast", 70)],
        [gl.Observation("distance", at, "Mast", 70), gl.Observation("angle", "Mast", "Pole", 1e5, at)],
    ]
    return kinds[random.integers(len(kinds))]


@pytest.mark.parametrize("kind", MAKERS)
def test_just_the_strays_are_left_out_of_any_network(kind):
    for seed in range(10):
        random = np.random.default_rng(seed)
        sound = MAKERS[kind](seed)[0]
        assert without_stray_rays(sound) is sound
        strays = strays_from(random, sound)
        observations = list(sound.observations)
        for each in strays:
            observations.insert(random.integers(len(observations)), each)
        whole = replace(sound, observations=observations)
        rest = without_stray_rays(whole)
        assert rest.observations == sound.observations
        assert [whole.measured[number - 1] for number in left_out(rest)] == list(left_out(rest).values())
        assert without_stray_rays(rest) is rest


def test_json_gives_the_causes_in_english(cli):
    assert strict_json(cli("solve", STRAY, "--json")[1])["quality"]["causes"] == []
    mirrored = STRAY.read_text(encoding="utf-8").replace("x,y", "y,x") + "point,P,,,,,2600,3100"
    Path("net.csv").write_text(mirrored, encoding="utf-8")
    causes = strict_json(cli("--lang", "ru", "solve", "net.csv", "--json")[1])["quality"]["causes"]
    assert "x and y" in " ".join(causes)


@pytest.mark.parametrize("method", ["correlate", "parametric"])
def test_a_direction_that_is_left_alone_in_its_set_does_no_harm(method):
    network = surveyed("AB", direction="APB BAP PBA", distance="AP")
    extra = [gl.Observation("direction", "A", to, value, series="2") for to, value in (("B", 0), ("Mast", 1e5))]
    adjustment = gl.adjust(replace(network, observations=[*network.observations, *extra]), method)
    expected = Reference(network, {name: PLACES[name] for name in "ABP"}).corrections
    assert adjustment.corrections == pytest.approx([*expected, 0], abs=1e-3)


@pytest.mark.parametrize("typed", ["p1", "Р1", "P-1", "P 1", "P01"])
@pytest.mark.parametrize("case", [STRAY, UNCHECKED])
def test_a_name_like_another_is_still_refused(cli, case, typed):
    text = case.read_text(encoding="utf-8").replace(",P,", ",P1,")
    polar = f"angle,A,{typed},B,73 24 46.0,3,,\ndistance,A,,{typed},608.274,5,,\n"
    Path("net.csv").write_text(text.replace("Mast", typed) if case is STRAY else text + polar, encoding="utf-8")
    status, printed, remarks = cli("solve", "net.csv")
    assert (status, printed) == (1, "")
    assert f"“P1” and “{typed}”" in remarks or f"“{typed}” and “P1”" in remarks
    assert "spell it in one way" in remarks


def test_a_likeness_between_sound_points_does_not_refuse_a_stray_ray():
    network = gl.parse_network(STRAY.read_text(encoding="utf-8").replace(",P,", ",a,"))
    assert gl.adjust(network).pvv == pytest.approx(2.9672, abs=1e-4)


@LANGUAGES
def test_an_intersection_with_no_check_gets_its_coordinates(cli, tmp_path, language):
    status, printed, remarks = cli("--lang", language, "solve", UNCHECKED)
    assert status == 0
    assert NO_CHECK[language] in remarks
    with speaking(language):
        form = form_with(UNCHECKED, tmp_path)
        (save,) = form.actions.children
        save.click()
    assert NO_CHECK[language] in form.notice.value
    page = (tmp_path / "results" / "r0-intersection.html").read_text(encoding="utf-8")
    for text in (printed, form.results.value, page):
        assert "2600.0205" in text.replace(",", ".")
        assert "3100.0022" in text.replace(",", ".")
        assert NO_CHECK[language] in " ".join(text.split())
    cells = [cell for tab in load_workbook(tmp_path / "results" / "r0-intersection.xlsx") for cell in tab.values]
    assert NO_CHECK[language] in str(cells)
    assert "nan" not in str(cells)


@pytest.mark.parametrize("method", [[], ["--method", "correlate"], ["--method", "parametric"]])
def test_the_errors_of_a_polar_point_follow_from_the_sigmas(cli, method):
    Path("net.csv").write_text(
        "kind,at,from,to,value,sigma,x,y\npoint,A,,,,fixed,0,0\npoint,B,,,,fixed,500,0\n"
        "angle,A,B,P,90 00 00,10,,\ndistance,A,,P,200,4,,\nangle,P,A,Mast,10 00 00,10,,",
        encoding="utf-8",
    )
    data = strict_json(cli("solve", "net.csv", "--json", "--side", "AP", *method)[1])
    point = data["points"]["P"]
    across = 200_000 * math.radians(10 / 3600)
    assert [point[name] for name in ("x", "y", "sx", "sy")] == pytest.approx([0, 200, across, 4], abs=1e-6)
    assert (data["redundancy"], data["m"], data["corrections"]) == (0, None, [0, 0, None])
    assert (data["quality"]["passes"], data["quality"]["pvv_bounds"]) == (None, None)
    assert len(data["warnings"]) == 2


@pytest.mark.parametrize(
    "kinds",
    [{"angle": "PAB PBC"}, {"direction": "PABC"}, {"angle": "ABP PAQ", "distance": "AP PQ"}, {"azimuth": "AP BP"}],
)
def test_other_figures_with_no_check(kinds):
    adjustment = gl.adjust(surveyed("ABC", **kinds))
    assert adjustment.redundancy == 0
    assert (adjustment.points["P"].x, adjustment.points["P"].y) == pytest.approx(PLACES["P"], abs=0.1)
    assert adjustment.side("AP").error > 0


def test_heights_with_no_check(cli, tmp_path):
    Path("net.csv").write_text(SPUR, encoding="utf-8")
    data = strict_json(cli("solve", "net.csv", "--json", "--side", "P1-Q")[1])
    assert data["points"]["Q"] == pytest.approx({"h": 101.25, "sh": 5 * math.sqrt(4 + 5)})
    assert data["function"]["sh"] == pytest.approx(5 * math.sqrt(5))
    assert data["m"] is None
    assert "error_per_km" not in data
    form = form_with(Path("net.csv"), tmp_path)
    assert NO_CHECK["en"] in form.notice.value
    assert "101.2500" in form.results.value

    Path("net.csv").write_text(SPUR + "dh,Q,p1,0.25,5,1,", encoding="utf-8")
    assert "differ only in letter case" in cli("solve", "net.csv", "--json")[2].splitlines()[-1]


@pytest.mark.parametrize("text", [SPUR, UNCHECKED.read_text(encoding="utf-8")], ids=["heights", "plane"])
@pytest.mark.parametrize("command", [["key", "-o", "key.json"], ["solve", "--method", "combined"]])
def test_what_needs_conditions_is_refused_where_there_are_none(cli, text, command):
    Path("net.csv").write_text(text, encoding="utf-8")
    status, _printed, remarks = cli(*command, "net.csv")
    assert status == 1
    assert "there are no conditions" in remarks
