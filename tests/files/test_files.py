import csv
import datetime
import io
import zipfile

import openpyxl
import pytest

from geodlab import GeodlabError, Network, Observation, Point, adjust, parse_network, read_network
from geodlab.files.disk import safe_name, write_file
from geodlab.files.template import template_workbook
from geodlab.language import speaking

CLEAN = """kind,at,from,to,value,sigma,x,y
point,Бугор,,,,fixed,1000.5,1000
point,2,,,,fixed,1000,1600.25
angle,Бугор,P,2,53 07 50.5,5,,
direction,2,,P,0 00 00,2.5,,
distance,Бугор,,P,500.004,6,,
"""
EXPECTED = Network(
    [
        Observation("angle", "Бугор", "2", 191270.5, "P", 5),
        Observation("direction", "2", "P", 0, sigma=2.5),
        Observation("distance", "Бугор", "P", 500.004, sigma=6),
    ],
    [Point("Бугор", 1000.5, 1000, fixed=True), Point("2", 1000, 1600.25, fixed=True)],
)
RUSSIAN = (
    CLEAN.replace("kind,at,from,to,value,sigma,x,y", "Вид,Станция,От,До,Значение,СКО,Х,У")
    .replace(",", ";")
    .replace(".", ",")
    .replace("point", "Пункт")
    .replace("angle", "УГОЛ")
    .replace("direction", "направление")
    .replace("distance", "расстояние")
    .replace("fixed", "твёрдый")
)


def workbook(rows, *other_sheets):
    book = openpyxl.Workbook()
    for each in (*other_sheets, rows):
        sheet = book.create_sheet()
        for row in each:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def typed_rows(**changes):
    """The table as Excel holds it, with numbers as numbers."""

    def typed(text):
        return changes.get(text, float(text) if text.replace(".", "").isdigit() else text or None)

    return [[typed(cell) for cell in row] for row in csv.reader(io.StringIO(CLEAN))]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1251"),
        RUSSIAN,
        RUSSIAN.encode("cp1251"),
        RUSSIAN.replace(";", "\t").encode("utf-16"),
        RUSSIAN.replace("Станция;От;До", "На;От;До"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", " , "),
        "sep=;\n" + RUSSIAN,
        "Summer practice, group 2\n\n" + CLEAN,
        CLEAN.replace("\n", "\n,,,,,,,\n\n"),
        CLEAN.replace(",,\n", "\n"),
        CLEAN.replace("kind", "KIND").replace("angle", "Angle").replace("fixed", "FIXED"),
        CLEAN.replace("x,y", "x (m),y (m)"),
        CLEAN.replace("53 07 50.5", '"53°07\'50,5"""'),
        CLEAN.replace("53 07 50.5", "53°07'50.5\""),
        CLEAN.replace("53 07 50.5", "53-07-50.5"),
        CLEAN.replace("1000.5", '"1,000.5"'),
        RUSSIAN.replace("1600,25", "1\u00a0600,25"),
        CLEAN.replace("direction,2,,P", "direction,,2,P"),
        workbook(typed_rows()),
        workbook([["Title"], [], *typed_rows()], [["notes"]]),
        workbook(
            typed_rows(
                **{"53 07 50.5": datetime.timedelta(hours=53, minutes=7, seconds=50.5), "0 00 00": datetime.time()}
            )
        ),
    ],
    ids=lambda _: "",
)
def test_a_table_as_people_save_it(content):
    assert parse_network(content) == EXPECTED


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("53 07 50.5", "53.0750"), "Row 4, column “value”.*decimal degrees or D.MMSS"),
        (workbook(typed_rows(**{"53 07 50.5": 53.075})), "Row 4, column “value”.*D.MMSS"),
        (workbook(typed_rows(**{"53 07 50.5": datetime.datetime(1950, 7, 5)})), "Row 4, column “value”.*date.*as text"),
        (RUSSIAN.replace("53 07 50,5", "05.07.1950"), "Row 4, column “Значение”.*date"),
        (RUSSIAN.replace(";2,5;", ";02.май;"), "Row 5, column “СКО”.*date"),
        (CLEAN.replace("50.5", "50,5"), "Row 4: .*decimal comma"),
        (CLEAN.replace("500.004", '"500,004"'), "Row 6.*decimals or thousands"),
        (RUSSIAN.replace("1000,5;1000", "1000,5;1.000"), "Row 2.*decimals or thousands"),
        (CLEAN.replace("53 07", "53 61"), "Row 4.*less than 60"),
        (CLEAN.replace("53 07", "453 07"), "Row 4.*within 360"),
        (CLEAN.replace("angle", "angel"), "Row 4, column “kind”.*angel"),
        (CLEAN.replace("Бугор,P,2", "Бугор,,2"), "Row 4.*three points"),
        (CLEAN.replace("500.004", ""), "Row 6.*empty"),
        (CLEAN.replace("500.004", "-500"), "Row 6.*positive"),
        (CLEAN.replace("004,6", "004,0"), "Row 6.*sigma"),
        (CLEAN.replace("fixed,1000.5", "5,1000.5"), "Row 2.*Observed coordinates"),
        (CLEAN + "point,2,,,,fixed,7,7", "Point 2 is listed twice"),
        (CLEAN.replace("direction,2", 'direction,"2'), "Row 5.*quotation"),
        (CLEAN.partition("\n")[2], "No header row"),
        ("", "No header row"),
        (CLEAN.partition("\n")[0], "no measurements"),
        (b"PK\x03\x04 cut off", "not an XLSX"),
        (b"\xd0\xcf\x11\xe0 old", "old or password-protected"),
        (bytes(range(256)), "not a text file"),
        (workbook(typed_rows(), typed_rows()), "Several sheets"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) and "\n" not in value else "",
)
def test_what_is_ambiguous_or_wrong_is_refused_with_its_place(content, message):
    with pytest.raises(GeodlabError, match=message):
        parse_network(content)


def test_an_empty_sigma_among_mixed_kinds_means_one_and_is_explained():
    network = parse_network(CLEAN.replace("004,6", "004,"))
    assert network.measured[-1].sigma == 1
    assert "Sigma is empty in row 6" in network.notes[0]
    assert parse_network(CLEAN).notes == ()


def test_a_stray_byte_spoils_only_itself():
    assert parse_network(b"title \xff\n" + CLEAN.encode()) == EXPECTED


def test_gama_files_in_a_windows_code_page():
    text = gama('<obs from="Бугор"><distance to="B" val="1" stdev="1"/></obs>')
    for each in (text, text.replace("?>", ' encoding="windows-1251"?>')):
        assert parse_network(each.encode("cp1251")).point_names == ("Бугор", "B")


def test_nothing_is_left_out_silently():
    notes = " ".join(parse_network(CLEAN.replace("x,y", "x,y,weight") + "point,Z,,,,,1,1").notes)
    assert "not read: weight" in notes
    assert "No observation names Z" in notes


def test_files_past_the_limits_are_refused(tmp_path):
    (tmp_path / "big.csv").write_bytes(b"x" * (20 * 2**20 + 1))
    with pytest.raises(GeodlabError, match="limit of 20 MB"):
        read_network(tmp_path / "big.csv")
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * (101 * 2**20))
    with pytest.raises(GeodlabError, match="limit of 100 MB"):
        parse_network(packed.getvalue())
    with pytest.raises(GeodlabError, match="limit is 10000 points"):
        parse_network("kind,at,to,value\n" + "".join(f"distance,{at},{at + 1},10\n" for at in range(10_000)))


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_template_can_be_adjusted_as_it_stands(language):
    with speaking(language):
        point = adjust(parse_network(template_workbook())).points["P"]
    assert (point.x, point.y) == pytest.approx((1400, 1300), abs=0.02)  # a 3-4-5 triangle on each half of AB


def gama(body, network="", defaults="", head=""):
    return (
        f'<?xml version="1.0"?>{head}<gama-local xmlns="http://www.gnu.org/software/gama/gama-local">'
        f"<network {network}>"
        f"<points-observations {defaults}>{body}</points-observations></network></gama-local>"
    )


def test_gama_units_and_defaults():
    body = """<point id="A" x="1" y="2"/><point id="A" fix="xy"/><point id="B" adj="xy"/>
    <obs from="A"><direction to="B" val="100" stdev="10"/>
    <angle bs="B" fs="C" val="57-32-28.4"/><distance to="B" val="4000"/></obs>
    <obs from="A"><direction to="B" val="-50"/></obs>"""
    network = parse_network(gama(body, 'axes-xy="en"', 'direction-stdev="20" angle-stdev="3" distance-stdev="5 2 0.5"'))
    assert [(each.value, each.sigma) for each in network.measured] == [
        pytest.approx(pair) for pair in [(90 * 3600, 3.24), (207148.4, 3), (4000, 9), (315 * 3600, 6.48)]
    ]
    assert network.measured[0].series != network.measured[3].series
    assert (network.points[0].x, network.points[0].y) == (2, 1)
    assert "Neither fix nor adj is given for C" in network.notes[0]


@pytest.mark.parametrize("axes", ["ne", "sw", "es", "wn", "en", "nw", "se", "ws"])
@pytest.mark.parametrize("hand", ["left", "right"])
def test_gama_results_come_in_the_files_own_axes(axes, hand):
    def own(north, east):
        return [{"n": north, "s": -north, "e": east, "w": -east}[axis] for axis in axes]

    points = "".join(
        f'<point id="{name}" x="{x}" y="{y}" fix="xy"/>'
        for name, (x, y) in {"A": own(10, 20), "B": own(110, 20)}.items()
    )
    body = f"""{points}<point id="P" adj="xy"/>
    <obs from="A"><angle bs="B" fs="P" val="{100 if hand == "left" else 300}" stdev="1"/>
    <distance to="P" val="49.99" stdev="10"/><distance to="P" val="50.01" stdev="10"/></obs>"""
    point = adjust(parse_network(gama(body, f'axes-xy="{axes}" angles="{hand}-handed"'))).points["P"]
    assert [point.x, point.y] == pytest.approx(own(10, 70))
    assert (point.sx, point.sy)[axes[0] in "ns"] == pytest.approx(10)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (gama("<height-differences><cov-mat/></height-differences>"), "“dim” is missing"),
        (gama("<coordinates/>"), "observed coordinates"),
        (gama('<obs from="A"><z-angle to="B" val="1"/></obs>'), "zenith angles"),
        (gama('<obs from="A"><distance to="B" val="1"/></obs>'), "A → B: stdev is missing"),
        (gama("&a;", head='<!DOCTYPE gama-local [<!ENTITY a "aaaa">]>'), "entities"),
        (gama("<obs>"), "not well-formed"),
        ("<html/>", "not a gama-local"),
    ],
    ids=lambda value: value[:20],
)
def test_gama_refuses_by_name(content, message):
    with pytest.raises(GeodlabError, match=message):
        parse_network(content)


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    write_file(tmp_path / "work.json", "old")

    def disk_full(_descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", disk_full)
    with pytest.raises(GeodlabError, match="No space left"):
        write_file(tmp_path / "work.json", "new")
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("work.json", b"old")]


@pytest.mark.parametrize(
    ("text", "name"),
    [("../../etc", "etc"), ("Иванов И. И.", "Иванов_И_И"), ("CON", "CON_"), ("<>", "unnamed"), ("a:b|c", "a_b_c")],
)
def test_file_names_from_users_text(text, name):
    assert safe_name(text) == name
