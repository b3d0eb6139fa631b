"""GNU Gama's format as Gama reads it. The values of the case files are from GNU Gama 2.33."""

import json
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geodlab import GeodlabError, network_form, parse_network
from geodlab.language import speaking
from tests.conftest import ROOT

CASES = ROOT / "tests" / "cases" / "networks"
LANGUAGES = pytest.mark.parametrize("language", ["en", "ru"])
RIGHT = {
    "point-twice": (1.7720, (1400.0055, 1299.9945)),
    "cp-1251": (1.7720, (1400.0055, 1299.9945)),
    "negative-power": (1.4554, None),
    "seconds-60": (1.0341, (2599.9964, 3099.9932)),
    "diagonal-cov": (1.0341, (2599.9964, 3099.9932)),
    "adj-xyz": (1.0341, (2599.9964, 3099.9932)),
}
FIXED = '<point id="A" x="0" y="0" fix="xy"/><point id="B" x="0" y="100" fix="xy"/>'
LINE = '<obs from="A"><distance to="B" val="100" stdev="1"/></obs>'


def gama(body=FIXED + LINE, before='<parameters sigma-apr="1"/>', after="", defaults=""):
    section = f"<points-observations {defaults}>{body}</points-observations>"
    return f"<gama-local><network>{before}{section}{after}</network></gama-local>"


def notes(content):
    return " ".join(parse_network(content).notes)


def uploaded(name, folder):
    form = network_form(folder)
    with form.notice.catching():
        form._upload(name, (CASES / name).read_bytes())
    return form


def assert_right(name, results):
    pvv, place = RIGHT[name]
    assert results["redundancy"] == 2
    assert results["pvv"] == pytest.approx(pvv, abs=1e-4)
    if place:
        assert (results["points"]["P"]["x"], results["points"]["P"]["y"]) == pytest.approx(place, abs=1e-4)


@LANGUAGES
@pytest.mark.parametrize("name", RIGHT)
def test_the_cases_on_the_command_line(name, language, cli):
    status, out, _ = cli("solve", CASES / f"{name}.gkf", "--json", "--lang", language)
    assert status == 0
    assert_right(name, json.loads(out))


@LANGUAGES
@pytest.mark.parametrize("name", RIGHT)
def test_the_cases_in_the_form(name, language, tmp_path):
    with speaking(language):
        form = uploaded(f"{name}.gkf", tmp_path)
        form.actions.children[0].click()
    assert_right(name, json.loads((tmp_path / "results" / f"{name}.json").read_text(encoding="utf-8")))


@pytest.mark.parametrize(("language", "words"), [("en", "z of P takes no part"), ("ru", "z пунктов P")])
def test_the_note_on_heights_reaches_the_user(language, words, cli, tmp_path):
    assert words in cli("solve", CASES / "adj-xyz.gkf", "--lang", language)[2]
    with speaking(language):
        assert words in uploaded("adj-xyz.gkf", tmp_path).notice.value


@pytest.mark.parametrize(("language", "words"), [("en", "fix: “true”"), ("ru", "«true»")])
def test_fix_true_is_refused_by_name(language, words, cli, tmp_path):
    status, out, errors = cli("solve", CASES / "fix-true.gkf", "--lang", language)
    assert (bool(status), out) == (True, "")
    assert '<point id="B" fix="true">' in errors
    with speaking(language):
        form = uploaded("fix-true.gkf", tmp_path)
    assert words in errors
    assert words in form.notice.value
    assert not form.results.value


def test_a_file_that_is_used_whole_has_no_notes():
    assert notes(gama(before='<parameters sigma-apr="1" conf-pr=" 0.95 " tol-abs="1000"/><!-- a remark -->')) == ""


@pytest.mark.parametrize(
    ("again", "fixed", "y", "is_contradiction"),
    [
        ('<point id="B" z="5" adj="z"/>', True, 100, False),
        ('<point id="B" x="0" y="100.0" fix="XY"/>', True, 100, False),
        ('<point id="B" fix="" x="" y=""/>', True, 100, False),
        ('<point id="B" adj="xy"/>', False, 100, True),
        ('<point id="B" fix="xy" adj="xy"/>', True, 100, True),
        ('<point id=" B " x="0" y="100.5"/>', True, 100.5, True),
    ],
)
def test_a_point_listed_twice(again, fixed, y, is_contradiction):
    network = parse_network(gama(FIXED + again + LINE))
    assert (network.points[1].fixed, network.points[1].y) == (fixed, y)
    assert ("contradicts itself on B" in " ".join(network.notes)) == is_contradiction


def test_a_benchmark_stays_fixed_when_its_position_is_listed():
    body = """<point id="A" z="5" fix="z"/><point id="A" x="1" y="2" fix="xy"/><point id="B" adj="z"/>
    <height-differences><dh from="A" to="B" val="1" stdev="2"/></height-differences>"""
    assert parse_network(gama(body)).benchmarks[0].fixed


def test_several_parameters_add_up():
    network = parse_network(gama(before='<parameters sigma-act="apriori" sigma-apr="3"/><parameters sigma-apr="1"/>'))
    assert network.a_priori
    assert network.notes == ('These parts of the file have no effect on the results: <parameters sigma-apr="3">.',)


def test_sigma_apr_holds_for_the_lines_after_it():
    body = '<height-differences><dh from="A" to="B" val="1" dist="4"/></height-differences>'
    network = parse_network(gama(body, before="", after='<parameters sigma-apr="3"/>'))
    assert network.measured[0].standard_error == 20
    assert "taken as 10 mm" in " ".join(network.notes)


@pytest.mark.parametrize(("band", "numbers"), [(0, "100 4 9"), (1, "100 0 4 0 9"), (2, "100 0 0\n4 0\n9")])
def test_a_diagonal_matrix_is_in_the_units_of_each_value_and_overrules_stdev(band, numbers):
    body = f"""<obs from="A"><direction to="B" val="0"/><direction to="C" val="1-00-00"/>
    <distance to="B" val="100" stdev="50"/><cov-mat dim="3" band="{band}">{numbers}</cov-mat></obs>"""
    network = parse_network(gama(body))
    assert [each.sigma for each in network.measured] == pytest.approx([3.24, 2, 3])
    assert 'stdev="50"' in network.notes[-1]


def test_a_diagonal_matrix_of_height_differences():
    body = """<height-differences><dh from="A" to="B" val="1" dist="4"/><dh from="B" to="A" val="-1" dist="2"/>
    <cov-mat dim="2" band="0">9 25</cov-mat></height-differences>"""
    assert [each.standard_error for each in parse_network(gama(body)).measured] == pytest.approx([3, 5])


@pytest.mark.parametrize(
    ("written", "seconds", "is_noted"),
    [
        ("52-59-60", 53 * 3600, False),
        ("359-59-60.0", 360 * 3600, False),
        ("-0-01-02.5", -62.5, False),
        ("52-60-00", 53 * 3600, True),
        ("0-00-75", 75, True),
        ("361-00-00", 3600, True),
        ("1e-2", 32.4, False),
    ],
)
def test_angles(written, seconds, is_noted):
    network = parse_network(gama(f'{FIXED}<obs from="A"><azimuth to="B" val="{written}" stdev="1"/></obs>'))
    assert network.measured[0].value == pytest.approx(seconds)
    assert (written in " ".join(network.notes)) == is_noted


@pytest.mark.parametrize(("terms", "sigma"), [("2", 2), ("2 3", 2.3), ("2 3 -1", 32), ("2 3 0", 5), ("2  300 2", 5)])
def test_the_error_of_a_distance(terms, sigma):
    content = gama(LINE.replace(' stdev="1"', ""), defaults=f'distance-stdev="{terms}"')
    assert parse_network(content).measured[0].sigma == pytest.approx(sigma)


@pytest.mark.parametrize(
    ("declared", "actual", "name"),
    [
        ("cp-1251", "cp1251", "Бугор"),
        ("CP-1250", "cp1250", "Šťáhlavy"),
        ("iso-8859-2", "iso-8859-2", "Šťáhlavy"),
        ("iso-8859-2-flat", "ascii", "Stahlavy"),
        ("koi8-r", "koi8-r", "Бугор"),
        ("UTF-16", "utf-16", "Бугор"),
        ("UTF-16", "utf-8", "Бугор"),
        ("cp-1251", "utf-8", "Бугор"),
        ("cp-1251", "utf-8-sig", "Бугор"),
    ],
)
def test_encodings(declared, actual, name):
    text = f'<?xml version="1.0" encoding="{declared}"?>' + gama().replace('"A"', f'"{name}"')
    network = parse_network(text.encode(actual))
    assert network.point_names == (name, "B")
    assert bool(network.notes) == (actual == "utf-8")


def test_a_doubtful_encoding_is_noted():
    assert "encoding is not certain" in notes(gama().replace('"A"', '"Бугор"').encode("cp866"))


def with_matrix(matrix):
    return gama(f'<obs from="A"><distance to="B" val="1"/><distance to="C" val="1"/>{matrix}</obs>')


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (gama().replace("stdev", "stddev"), "“stddev” is not an attribute"),
        (gama().replace('fix="xy"', 'fix="x"'), "fix: “x” is not known"),
        (gama().replace('fix="xy"', 'adj="yx"'), "adj: “yx” is not known"),
        (gama().replace(' id="A"', ""), "“id” is missing"),
        (gama().replace(' y="100"', ""), "“y” is missing"),
        (gama().replace(' x="0" y="100"', ""), "“x, y” is missing"),
        (gama().replace('to="B"', 'to=" "'), "name of a point is empty"),
        (gama().replace(' from="A"', ""), "has no station"),
        (gama().replace('val="100"', 'val="NaN"'), "not a number"),
        (gama().replace("distance", "azimuth").replace('val="100"', 'val="47 12 57"'), "like 47-12-57.3"),
        (gama(FIXED + 'point id="C"/>' + LINE), "outside any tag"),
        (gama(f'<point id="C">{FIXED}</point>{LINE}'), "holds no elements"),
        (gama(FIXED + '<distance from="A" to="B" val="1"/>'), "cannot stand inside <points-observations>"),
        (gama().replace("<obs ", '<obs xmlns="other" '), "cannot stand inside"),
        (gama().replace("<gama-local", '<gama-local xmlns="other"'), "namespace “other”"),
        (gama(defaults='distance-stdev="1 2 3 4"'), "at most three numbers"),
        (gama(defaults='angle-stdev="1 2"'), "not a number"),
        (gama(LINE.replace(' stdev="1"', ""), defaults='distance-stdev="1 1 -9999"'), "sigma must lie"),
        (gama(before='<parameters sigma-apr="0"/>'), "must be positive"),
        (gama(before='<parameters conf-pr="95"/>'), "between 0 and 1"),
        (gama(before='<parameters algorithm="qr"/>'), "“qr” is not known"),
        (with_matrix('<cov-mat dim="2" band="1">4 1 4</cov-mat>'), "correlated observations"),
        (with_matrix('<cov-mat dim="3" band="0">4 4 4</cov-mat>'), "number of observations before it, 2"),
        (with_matrix('<cov-mat dim="2" band="0">4 4 4</cov-mat>'), "numbers given: 3"),
        (with_matrix('<cov-mat dim="2" band="0">4 -4</cov-mat>'), "must be positive"),
        (with_matrix('<cov-mat dim="2" band="0">4 4</cov-mat><distance to="D" val="1"/>'), "Move it to the end"),
        (('<?xml version="1.0" encoding="no-such"?>' + gama().replace("A", "Ж")).encode("cp1251"), "encoding"),
    ],
    ids=lambda value: value if len(value) < 50 else "",
)
def test_refusals(content, words):
    with pytest.raises(GeodlabError, match=words):
        parse_network(content)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (gama(before=""), "m multiplied by 10 and [pvv] by 100"),
        (gama(before='<parameters sigma-apr="2.5"/>'), "[pvv] by 6.25"),
        (gama(before='<parameters conf-pr="0.99"/>'), "conf-pr = 0.99"),
        (gama(before='<parameters tol-abs="50"/>'), "tol-abs = 50"),
        (gama(FIXED + LINE + '<point id="C" adj="xy"/>'), "No observation names C"),
        (gama(FIXED + LINE + '<obs from="C"/>'), '<obs from="C">'),
        (gama().replace('val="100"', 'val="100,01"'), 'would refuse <distance to="B" val="100,01">'),
        (gama().replace("distance", 'direction from="A"'), 'would refuse <direction from="A"'),
    ],
    ids=lambda value: value if len(value) < 60 else "",
)
def test_notes(content, words):
    assert words in notes(content)


@pytest.mark.parametrize(
    ("observations", "named"),
    [
        # At 100 m, one metre across the line is 0.637 gon; at 200 m it is 0.318 gon.
        ('<distance to="B" val="100.9"/><distance to="B" val="101.1"/>', "2"),
        ('<azimuth to="B" val="100.7"/><azimuth to="B" val="99.4"/>', "1"),
        ('<angle bs="C" fs="B" val="100.3"/><angle bs="C" fs="B" val="100.4"/>', "2"),
        ('<direction to="B" val="399.9"/><direction to="C" val="300.5"/><direction to="B" val="0.1"/>', "2"),
    ],
)
def test_what_gama_would_leave_out_is_named(observations, named):
    body = f'{FIXED}<point id="C" x="200" y="0" adj="xy"/><obs from="A">{observations}</obs>'
    assert f"These observations do: {named}." in notes(gama(body.replace(" val", ' stdev="1" val')))


PLANE = """<gama-local version="2.0"><network axes-xy="ne" angles="left-handed" epoch="2020.5">
<description>Quarry</description>
<parameters sigma-apr="1" conf-pr="0.95" tol-abs="1000" sigma-act="apriori" algorithm="gso" cov-band="0"/>
<parameters angles="400" language="en" encoding="utf-8" latitude="50" ellipsoid="wgs84"/>
<points-observations distance-stdev="5" direction-stdev="3" angle-stdev="4" azimuth-stdev="2" zenith-angle-stdev="9">
<point id="A" x="0" y="0" z="7" fix="xy"/><point id="B" x="0" y="100"/><point id="B" fix="xy"/>
<point id="C" x="100" y="0" adj="xy"/><point id="D" adj="xy"/>
<obs from="A" orientation="3" from_dh="1.5"><direction to="B" val="100" to_dh="1.2"/>
<direction to="C" val="0" stdev="6" extern="7"/><distance to="C" val="100" from_dh="1.4"/></obs>
<obs from="B"><angle from="C" bs="B" fs="A" val="50" stdev="2" bs_dh="1" fs_dh="2"/>
<azimuth from="A" to="B" val="100"/><cov-mat dim="2" band="1">4 0 9</cov-mat></obs>
</points-observations></network></gama-local>"""
LEVELLING = """<gama-local><network><parameters sigma-apr="2"/><points-observations distance-stdev="5">
<point id="A" x="0" y="0" z="7" fix="z"/><point id="B" z="8" adj="z"/><point id="C" adj="z"/>
<height-differences><dh from="A" to="B" val="1" dist="2"/><dh from="B" to="C" val="1" dist="3" stdev="4"/>
<dh from="C" to="A" val="-2" stdev="3"/></height-differences>
<height-differences><dh from="A" to="C" val="2" stdev="5" dist="1"/><cov-mat dim="1" band="0">4</cov-mat>
</height-differences></points-observations></network></gama-local>"""
OTHER_CHOICE = {"ne": "sw", "left-handed": "right-handed", "apriori": "aposteriori", "gso": "svd", "400": "360"}
OTHER_CHOICE |= {"en": "ru", "utf-8": "cp-1251", "xy": "z", "z": "xy", "0.95": "0.9"}
ATTRIBUTES = sorted(set(re.findall(r"([\w-]+)=", PLANE + LEVELLING)) | {"weight", "X"})
TAGS = sorted(set(re.findall(r"<([\w-]+)", PLANE + LEVELLING)) | {"s-distance", "vec", "remark"})
FILES = pytest.mark.parametrize("text", [PLANE, LEVELLING], ids=["plane", "levelling"])


def is_accounted_for(root, original, *patterns):
    """Whether the changed file is refused, or gives another network, or has a note that matches a pattern."""
    try:
        network = parse_network(ElementTree.tostring(root))
    except GeodlabError:
        return True
    return network != parse_network(original) or bool(re.search("|".join(patterns), " ".join(network.notes)))


def mentions(element, name):
    if element.tag != "point":
        return [f'<{element.tag}[^>]* {name}="', f"{name} = {element.get(name)}"]
    point = element.get("id")
    if name == "z":
        return [f"z of {point}", f"z of A, {point}"]
    return [f"itself on {point}", f"given for {point}", f"names {point}"]


@FILES
def test_every_attribute_and_text_is_used_noted_or_refused(text):
    for index, source in enumerate(ElementTree.fromstring(text).iter()):
        for name, value in source.attrib.items():
            root = ElementTree.fromstring(text)
            element = list(root.iter())[index]
            element.set(name, OTHER_CHOICE.get(value, value + "1"))
            assert is_accounted_for(root, text, *mentions(element, name)), (element.tag, name)
        for place in ("text", "tail") if index else ("text",):
            root = ElementTree.fromstring(text)
            element = list(root.iter())[index]
            setattr(element, place, "12")
            assert is_accounted_for(root, text, "<description>" if element.tag == "description" else "12"), element.tag


@FILES
@settings(max_examples=30)
@given(st.data())
def test_whatever_is_added_is_used_noted_or_refused(text, data):
    index = data.draw(st.integers(0, len(list(ElementTree.fromstring(text).iter())) - 1))
    value = data.draw(st.sampled_from(["17", "0.5", "Q", "xyZ", "12-13-14"]))
    for name in ATTRIBUTES:
        root = ElementTree.fromstring(text)
        element = list(root.iter())[index]
        if name not in element.attrib:
            element.set(name, value)
            assert is_accounted_for(root, text, *mentions(element, name)), (element.tag, name)
    root = ElementTree.fromstring(text)
    attributes = data.draw(st.dictionaries(st.sampled_from(ATTRIBUTES), st.just(value), min_size=1, max_size=3))
    ElementTree.SubElement(list(root.iter())[index], data.draw(st.sampled_from(TAGS)), attributes)
    assert is_accounted_for(root, text, value)
