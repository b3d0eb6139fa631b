"""Tables as surveyors type them, and the rule that no filled cell is passed over in silence."""

import html
import io
import json
import random
import re

import openpyxl
import pytest

import geodlab
from geodlab import GeodlabError, Network, Observation, Point, parse_network
from geodlab.files.encodings import read_text
from geodlab.language import speaking
from tests.conftest import ROOT

CASES = ROOT / "tests" / "cases" / "networks"
# [pvv] and the point P, from GNU Gama 2.33 or an independent adjustment.
RIGHT = {
    "three-columns.csv": (0.9263, 1400.0054, 1299.9955),
    "points-apart.xlsx": (0.9347, 1400.0059, 1299.9951),
    "sigma-metres.csv": (2.9674, 2599.9989, 3100.0030),
    "gon.csv": (2.9672, 2599.9989, 3100.0030),
    "header-north-east.csv": (2.9672, 2599.9989, 3100.0030),
}
NOTED = {"sigma-metres.csv": "sigma (m)", "gon.csv": "cc"}


def assert_right(result, name):
    point = result["points"]["P"]
    pvv, *place = RIGHT[name]
    assert [point["x"], point["y"]] == pytest.approx(place, abs=1e-4)
    # The right [pvv] is for the angles in degrees. Rounding them to gon took 0.0004″ off a misclosure of 8″.
    assert result["pvv"] == pytest.approx(pvv, abs=3e-4 if name == "gon.csv" else 1e-4)


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("name", RIGHT)
def test_cases_on_the_command_line(cli, name, language):
    status, out, err = cli("solve", CASES / name, "--json", "--lang", language)
    assert status == 0
    assert_right(json.loads(out), name)
    assert NOTED.get(name, "") in err


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("name", RIGHT)
def test_cases_in_the_form(tmp_path, name, language):
    with speaking(language):
        form = geodlab.network_form(tmp_path)
        form._upload(name, (CASES / name).read_bytes())
        form.actions.children[0].click()
    assert_right(json.loads(next(tmp_path.glob("results/*.json")).read_text("utf-8")), name)
    assert NOTED.get(name, "") in html.unescape(form.notice.value)


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in cells_of(rows) if isinstance(rows, str) else rows:
            sheet.append([cell or None for cell in row])
    book.save(content := io.BytesIO())
    return content.getvalue()


def cells_of(text):
    return [line.split(";") for line in text.splitlines()]


def notes_of(content):
    return " ".join(parse_network(content).notes)


def one_row(headings, cells, kind="angle"):
    start = "B" if kind == "angle" else ""
    return f"kind;at;from;to;{headings}\n{kind};A;{start};C;{cells}"


DMS = 53 * 3600 + 7 * 60 + 50.5


@pytest.mark.parametrize(
    ("headings", "cells", "value", "sigma"),
    [
        ("value;;;sigma", "53;7;50,5;2", DMS, 2),
        ("value;min;sec;sigma", "53°;07′;50.5″;2", DMS, 2),
        ("value;value;value;sigma", "53;7;50.5;2", DMS, 2),
        ("deg;min;sec;sigma", "53;7;50.5;2", DMS, 2),
        ("sec;sigma;value;min", "50.5;2;53.0;7.0", DMS, 2),
        ("value;град;мин;сек;sigma", ";53;7;50.5;2", DMS, 2),
        ("D;M;S;sigma", "53;7;50.5;2", DMS, 2),
        ("г;м;с;СКО, сек", "53;7;50.5;2", DMS, 2),
        ("°;′;″;sigma″", "53;7;50.5;2", DMS, 2),
        ("value (°);value (′);value (″);sigma", "53;7;50.5;2", DMS, 2),
        ("value;;;sigma\n;;;;°;′;″;″", "53;7;50.5;2", DMS, 2),
        ("value;;;sigma", "53 07 50.5;;;2", DMS, 2),
        ("value;;;sigma", "-0;7;50;2", -470, 2),
        ("value;;sigma (′)", "53;7.5;0.5", 53.125 * 3600, 30),
        ("value;m", "90;5", 90 * 3600, 1),
        ("value (° ′ ″);sigma (″/mm)", "53 07 50.5;2", DMS, 2),
        ("value, deg;sigma", "53.125;2", 53.125 * 3600, 2),
        ("value;sigma", "50g;10cc", 45 * 3600, 3.24),
        ("value;sigma", "50,5 gon;1 mgon", 45.45 * 3600, 3.24),
        ("value (gon);sigma (cc)", "50;10", 45 * 3600, 3.24),
        ("значение, гон;ско, мгон/мм", "399.5;1", 359.55 * 3600, 3.24),
        ("value_gon;sigma [gon]", "50.5;0.001", 45.45 * 3600, 3.24),
        ("value;sigma\n;;;;gon;cc", "50.5;10", 45.45 * 3600, 3.24),
        ("value (gon);;;sigma", "50;25;50;2″", 50.255 * 0.9 * 3600, 2),
        ("value (gon);sigma", "53°07′50.5″;2", DMS, 2),
        ("value;sigma (mm);sigma (″)", "53 07 50.5;;2", DMS, 2),
        ("value", "53 07 60", 53 * 3600 + 8 * 60, 1),
        ("value", "359°59′60,0″", 360 * 3600, 1),
        ("value", "-0-00-60.00", -60, 1),
        ("value;;", "53;59;60", 54 * 3600, 1),
    ],
)
def test_angles_and_their_units(headings, cells, value, sigma):
    text = one_row(headings, cells)
    for content in (text, workbook(one=text)):
        (angle,) = parse_network(content).observations
        assert (angle.value, angle.sigma) == pytest.approx((value, sigma), abs=1e-6)


@pytest.mark.parametrize(
    ("kind", "headings", "cells", "expected"),
    [
        ("distance", "value (km);sigma (cm)", "0.5;0.7", (500, 7, 0)),
        ("distance", "value [ft];sigma, m", "1000;0.007", (304.8, 7, 0)),
        ("distance", "value (km);sigma (m)", "500 m;7 mm", (500, 7, 0)),
        ("distance", "value (°);value (m)", ";500", (500, 1, 0)),
        ("dh", "значение, мм;ско, мм/км;длина хода, м", "-1004;5;1500", (-1.004, 5, 1.5)),
    ],
)
def test_lengths_and_their_units(kind, headings, cells, expected):
    (line,) = parse_network(one_row(headings, cells, kind)).observations
    assert (line.value, line.sigma, line.length) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (one_row("value (mil)", "100"), "“mil” in the heading is not a known unit"),
        (one_row("value (grad)", "100"), "not a known unit"),
        (one_row("value;sigma (mm+ppm)", "100;2", "distance"), "not a known unit"),
        (one_row("value;sigma (mm/km)", "100;2", "distance"), "one kilometre"),
        (one_row("value", "100 gon", "distance"), "does not fit"),
        (one_row("value;sigma", "100;5 mm"), "does not fit"),
        (one_row("value (gon)", "53 07 50"), "not a plain number"),
        (one_row("value", "401g"), "within 360"),
        (one_row("value", "53 07 60.1"), "less than 60"),
        (one_row("value", "53 60 00"), "less than 60"),
        (one_row("value", "53 61 60"), "53 61 60.*less than 60"),
        (one_row("value;;", "53;;50"), "no minutes"),
        (one_row("value;;", "53;7;fifty"), "not an angle"),
        (one_row("value;Minuten;Sekunden", "53;7;50"), "look like minutes and seconds"),
        (one_row("value;;", "500;004;", "distance"), "runs on"),
        (one_row("value;x (gon);y", "53\npoint;A;;;;1;2"), "does not fit"),
    ],
)
def test_what_cannot_be_converted_is_refused(text, message):
    with pytest.raises(GeodlabError, match=f"Row .*{message}"):
        parse_network(text)


def test_sixty_seconds_stay_refused_outside_a_file():
    with pytest.raises(GeodlabError, match="less than 60"):
        geodlab.parse_angle("53 07 60")


@pytest.mark.parametrize(
    ("headings", "cells", "axes"),
    [
        ("east;north", "20;10", "ne"),
        ("Northing (km);Easting, cm", "0.01;2000", "ne"),
        ("E (m);N (m)", "20;10", "ne"),
        ("Север;Восток", "10;20", "ne"),
        ("x (north);y (east, m)", "10;20", "ne"),
        ("x (east);y (north)", "20;10", "en"),
        ("N;x;y", "1;10;20", "ne"),
    ],
)
def test_north_and_east(headings, cells, axes):
    network = parse_network(one_row(f"value;{headings}", f"53\npoint;A;;;;{cells}"))
    assert (network.points, network.axes) == ((Point("A", 10, 20),), axes)


@pytest.mark.parametrize("kind", ["right-hand angle", "Правый угол"])
def test_declared_right_hand_angles_are_the_left_hand_ones_taken_from_a_full_turn(kind):
    text = (CASES / "traverse-right-angles.csv").read_text("utf-8")

    def complement(found):
        minutes, seconds = divmod(360 * 3600 - int(found[1]) * 3600 - int(found[2]) * 60 - int(found[3]), 60)
        return f"{minutes // 60} {minutes % 60} {seconds}"

    left = geodlab.adjust(parse_network(re.sub(r"(\d+) (\d+) (\d+)\.0", complement, text)))
    right = geodlab.adjust(parse_network(text.replace("angle", kind)))
    assert right.pvv == pytest.approx(left.pvv)
    assert (right.points["1"].x, right.points["1"].y) == pytest.approx((1180.0022, 610.0030), abs=1e-4)


LINES = "kind;at;to;value;sigma\ndistance;A;P;500;5\ndistance;B;P;400;5\n"
TWO_LINES = (Observation("distance", "A", "P", 500, sigma=5), Observation("distance", "B", "P", 400, sigma=5))


@pytest.mark.parametrize(
    "points",
    [
        "kind;at;sigma;x;y\npoint;A;fixed;1;2\npoint;B;;3;4",
        "№;Название;X, м;Y, м;Исходный\n1;A;1;2;да\n2;B;3;4;нет",
        "point;north;east;status\nA;1;2;fixed\nB;3;4;new",
        "Пункт;Тип;Координаты;\n;;x;y\nA;исходный;1;2\nB;определяемый;3;4",
    ],
)
def test_points_apart_from_the_observations(points):
    expected = Network(TWO_LINES, (Point("A", 1, 2, fixed=True), Point("B", 3, 4)))
    for content in (workbook(a=LINES, b=points), workbook(a=points, b=LINES), f"{points}\n\nLines\n{LINES}"):
        assert parse_network(content) == expected


def test_a_bare_list_of_points_is_approximate_and_yields_to_the_data():
    data = "kind;at;to;value;sigma;x;y\npoint;A;;;fixed;1;2\ndistance;A;P;500;5"
    network = parse_network(workbook(results="point;x;y\nA;1.1;2\nP;501;2", data=data))
    assert network.points == (Point("A", 1, 2, fixed=True), Point("P", 501, 2))
    assert "results: These rows were not read: 2" in network.notes[0]
    assert "taken as approximate: P" in network.notes[1]


def test_observations_on_several_worksheets_are_joined_unless_they_repeat():
    header, first, second = LINES.splitlines()
    network = parse_network(workbook(a=f"{header}\n{first}", b=f"{header}\n{second}"))
    assert network.observations == TWO_LINES
    assert "one network: a, b" in network.notes[0]
    with pytest.raises(GeodlabError, match="“a” and “b”"):
        parse_network(workbook(a=LINES, b=f"{header}\n{second}"))
    with pytest.raises(GeodlabError, match=r"Row 2 \(b\)"):
        parse_network(workbook(a=LINES, b=f"{header}\ndistance;C;P;long"))


@pytest.mark.parametrize(
    "block",
    [
        "direction;{at};P;0;{set}\ndirection;;Q;10;\ndistance;;P;5;",
        "direction;{at};P;0;{set}\ndirection;-//-;Q;10;\ndistance;〃;P;5;",
        "direction;{at};P;0;{set}\ndirection;{at};Q;10;\ndistance;{at};P;5;",
        "station;{at};;;{set}\ndirection;;P;0;\ndirection;;Q;10;\ndistance;;P;5;",
        "Станция {at}\ndirection;;P;0;{set}\ndirection;;Q;10;\ndistance;;P;5;",
    ],
)
def test_a_station_and_its_set_named_once_for_a_block(block):
    blocks = [("A", "1"), ("A", "2"), ("B", "")]
    network = parse_network("kind;at;to;value;set\n" + "\n".join(block.format(at=at, set=n) for at, n in blocks))
    assert [each.at for each in network.observations] == list("AAAAAABBB")
    assert [each.series for each in network.observations if each.kind == "direction"] == [*"1122", "", ""]
    assert "given the one above" in network.notes[0]


@pytest.mark.parametrize("between", ["#distance;B;P;5", "point;B;;;1;2", "Second day"])
def test_a_station_is_not_carried_past_what_ends_its_block(between):
    with pytest.raises(GeodlabError, match="Row 4"):
        parse_network(f"kind;at;to;value;x;y\ndistance;A;P;5\n{between}\ndistance;;Q;5")


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ("All in feet\n" + LINES, "1 (“All in feet”)"),
        ("\x1b[2J\n" + LINES, "1 (“\ufffd[2J”)"),
        (LINES + "#distance;C;P;300;5", "4 (“#distance C P 300 5”)"),
        (workbook(a=LINES, diary="rain"), "“diary” was not read"),
        (workbook(a=[*cells_of(LINES), ["distance", "C", "P", "3", "5", *[""] * 200, "far"]]), "4 (“far”)"),
        (workbook(a=LINES.replace("400;5", "400;=2+3")), "no saved result, and were read as empty: E3"),
        (LINES.replace("sigma", "sigma (″)"), "“sigma (″)” does not fit lengths"),
        ("x;" + LINES.replace("\nd", "\n7;d"), "not read: x"),
    ],
    ids=lambda value: value[-20:] if isinstance(value, str) else "",
)
def test_what_is_left_out_is_named(content, named):
    assert named in notes_of(content)


PLANE = """kind;at;from;to;value;;;sigma;x;y;h;length;set
point;A;;;;;;fixed;10;20;;;
point;B;;;;;;;30;40;;;
angle;A;P;B;53;7;50;5;;;;;
direction;B;;P;10 20 30;;;5;;;;;1
direction;;;A;20 20 30;;;5;;;;;
distance;A;;P;500.25;;;fixed;;;;;"""
LEVELS = """kind;at;from;to;value;sigma;x;y;h;length
point;A;;;;fixed;;;100;
point;P;;;;;1;2;;
dh;A;;P;1.5;5;;;;2
dh;;P;A;-1.5;5;;;;3"""
LIST = "point;status;x;y;h\nA;fixed;10;20;100\nQ;;5;6;7"


@pytest.mark.parametrize("seed", range(6))
def test_whatever_is_typed_anywhere_changes_the_network_or_is_named_or_refused(seed):
    chance = random.Random(seed)
    is_workbook = seed < 2
    for _trial in range(15 if is_workbook else 200):
        sheets = {"main": cells_of(chance.choice([PLANE, LEVELS])), "list": cells_of(LIST), "spare": []}
        if not is_workbook:
            sheets = {"main": sheets["main"] + chance.choice([[], sheets["list"]])}
        for rows in sheets.values():
            rows.insert(chance.randint(0, len(rows)), [])
            for row in rows:
                row += [""] * (15 - len(row))

        def read(sheets=sheets):
            text = "\n".join(";".join(row) for row in sheets["main"])
            return parse_network(workbook(**sheets) if is_workbook else text)

        before = read()
        name = chance.choice(list(sheets))
        row = chance.choice(sheets[name])
        position = chance.randrange(15)
        typed = chance.choice(["41", "41.25", "zebra", "41 gon", "41 cm", "# zebra", "41 41 41"])
        is_heading = row[0] == "kind" or row[1] == "status"
        if is_heading and row[position]:
            typed = f"{row[position]} ({chance.choice(['cm', 'cc', 'zebra'])})"
            column = [other[position] for other in sheets[name] if other is not row]
            if not any(re.match(r"-?\d", cell) for cell in column):
                continue  # a unit over no numbers says nothing
        row[position] = typed
        try:
            after = read()
        except GeodlabError:
            continue
        notes = " ".join(after.notes)
        is_in_named_column = any(note.count("columns were not read") for note in after.notes) and (
            after.notes != before.notes or _column_is_named(sheets[name], row, position, notes)
        )
        is_named = typed in notes or f"“{name}” was not read" in notes or is_in_named_column
        assert after != before or is_named, (row, position, notes)


def _column_is_named(rows, row, position, notes):
    above = rows[: next(index for index, each in enumerate(rows) if each is row) + 1]
    header = [each for each in above if each[0] == "kind" or each[1] == "status"][-1]
    return bool(re.search(rf"columns were not read: [^.]*\b{re.escape(header[position])}\b", notes))


@pytest.mark.parametrize(
    ("text", "encoding", "is_doubtful"),
    [
        *[(name, "cp1252", False) for name in ("Åke", "Öst", "Émile", "Ørn", "Ås", "Müller", "Määttä", "53º07")],
        *[(name, "cp1252", True) for name in ("Å1, Ö2", "É", "Ø")],
        *[(name, "cp1251", False) for name in ("Бугор", "пп12", "Ли", "Cтанция", "53°07", "№ 1", "ПЕТРОВ")],
        *[(name, "cp1251", True) for name in ("А, Б, Е", "Т1")],
        ("Бугор, Роща", "cp866", True),
        ("Бугор, Роща", "koi8-r", True),
        ("Бугор, Åke", "utf-8", False),
    ],
)
def test_encodings_are_told_by_evidence(text, encoding, is_doubtful):
    found = read_text(f"name,{text}\n".encode(encoding))
    assert (found.text, bool(found.doubt)) == (f"name,{text}\n", is_doubtful)


def test_a_doubtful_encoding_gets_a_note():
    assert "Windows-1252, which gives “Ø”" in notes_of(LINES.replace("P", "Ø").encode("cp1252"))
