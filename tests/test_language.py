import ast
import html
import re
from pathlib import Path
from string import Formatter

import pytest

import geodlab as gl
from geodlab.course.variants import DATA
from geodlab.kinds import ANGLE
from geodlab.language import catalogue, speaking
from tests.conftest import ROOT

PACKAGE = ROOT / "geodlab"
TOPICS = sorted(path.parent for path in PACKAGE.glob("lessons/*/ru.po"))
CATALOGUES = pytest.mark.parametrize("folder", [PACKAGE / "locale", *TOPICS], ids=lambda folder: folder.name)


def messages_in_source(folder):
    if folder in TOPICS:
        paths = folder.glob("*.py")
    else:
        paths = [path for path in PACKAGE.rglob("*.py") if path.parent not in TOPICS]
    return {
        node.args[0].value
        for path in paths
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") in ("_", "N_")
        and isinstance(node.args[0], ast.Constant)
    }


@CATALOGUES
def test_every_message_has_a_translation_and_none_is_left_over(folder):
    assert messages_in_source(folder) == set(catalogue("ru", folder))


@CATALOGUES
def test_translations_keep_their_placeholders(folder):
    def placeholders(text):
        return {name for _, name, _, _ in Formatter().parse(text) if name}

    russian = dict(catalogue("ru", folder))
    russian.pop(ANGLE.description, None)  # it joins the three points into one name, which the next test holds
    assert [message for message in russian if placeholders(message) != placeholders(russian[message])] == []


def test_russian_names_an_angle_with_its_vertex_in_the_middle():
    angles = [gl.Observation("angle", at, "A", 100_000, start="B") for at in ("C", "12")]
    with speaking("ru"):
        assert [each.description for each in angles] == ["угол BCA", "угол B–12–A"]


def test_the_catalogue_keeps_to_the_textbooks_terms():
    avoided = r"азимут|сигм[ыеу]|формуляр|условие полюса|ошибка единицы веса|приём"
    assert [text for text in catalogue("ru").values() if re.search(avoided, text.lower())] == []


@pytest.mark.parametrize(
    "arguments",
    [
        [22],
        [1],
        ["pentagon"],
        ["central"],
        ["chain"],
        [DATA / "field-survey.csv"],
        [DATA / "triangulation.csv", "--method", "combined"],
    ],
    ids=str,
)
def test_russian_tables_have_no_english_word_and_no_decimal_point(cli, arguments):
    out = cli("--lang", "ru", "solve", *arguments)[1].partition("\n")[2]
    assert set(re.findall(r"\b[a-z]{4,}\b|\bcot\b", out)) == set()
    assert not re.search(r"\d\.\d", out)


def test_a_russian_report_and_plot(cli):
    cli("solve", 61, "--lang", "ru", "-o", "a.html")
    text = html.unescape(
        re.sub(r"<style>.*?</style>|<[^>]*>", " ", Path("a.html").read_text(encoding="utf-8"), flags=re.DOTALL)
    )
    assert all(
        term in text for term in ("Невязка", "Коррелаты", "Поправка", "полюсное условие", "Схема Гаусса–Дулитля")
    )
    assert not re.findall(r"\b[a-z]{4,}\b", text)
    with speaking("ru"):
        bars = gl.plot_corrections(gl.adjust(gl.variant(61).network)).axes[1]
        assert "ctg β₁" in str(gl.worked_solution(61, choices={"form": "cot"}).tables)
    assert (bars.get_ylabel(), bars.texts[1].get_text()) == ("поправка, ″", "−1,3")


def test_the_help_is_in_russian(cli, capsys):
    with pytest.raises(SystemExit):
        cli("grade", "--lang", "ru", "--help")
    assert "проверить работы группы" in capsys.readouterr().out
    with pytest.raises(SystemExit, match="2"):
        cli("--lang", "ru", "key", "1")
    assert "не указаны обязательные аргументы: -o" in capsys.readouterr().err
