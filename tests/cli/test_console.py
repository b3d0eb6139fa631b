"""What reaches a terminal or a pipe."""

import io
import json
import sys
import unicodedata
from pathlib import Path

import pytest

from geodlab.cli import main

# Clear the screen, set the window's title, go back over the line, the one-byte CSI, and write right to left.
ORDERS = "\x1b[2J\x1b]0;title\x07\r\x08\x9b31m\u202e"


def controls(text):
    return {each for each in text if unicodedata.category(each) in ("Cc", "Cf")} - {"\n"}


def printed_through(encoding, monkeypatch, *arguments, is_terminal=False):
    """Python opens a redirected stream on Windows in the system's code page."""
    stream = io.TextIOWrapper(io.BytesIO(), encoding=encoding)
    monkeypatch.setattr(stream, "isatty", lambda: is_terminal, raising=False)
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setattr(sys, "stdout", stream)
    assert main(arguments) == 0
    return stream.buffer.getvalue()


@pytest.mark.parametrize(("code_page", "written_in"), [("cp1252", "utf-8"), ("cp437", "utf-8"), ("cp1251", "cp1251")])
def test_piped_russian_stays_russian(monkeypatch, code_page, written_in):
    text = printed_through(code_page, monkeypatch, "solve", "17", "--lang", "ru").decode(written_in)
    assert "Схема Гаусса" in text
    assert "?" not in text


def test_a_terminal_without_cyrillic_gets_latin_letters(monkeypatch):
    text = printed_through("cp1252", monkeypatch, "solve", "17", "--lang", "ru", is_terminal=True).decode("cp1252")
    assert "Skhema Gaussa" in text
    assert "?" not in text


def test_control_characters_in_a_students_name_stay_text(cli):
    Path("in").mkdir()
    cli("key", 17, "-o", "in/work.json")
    work = json.loads(Path("in/work.json").read_bytes())
    work["student"]["name"] = f"Анна{ORDERS}"
    work["answers"]["v.1"] = ORDERS
    Path("in/work.json").write_text(json.dumps(work), encoding="utf-8")
    status, out, errors = cli("check", "in/work.json")
    assert (status, "Анна" in out, controls(out + errors)) == (0, True, set())
    status, out, errors = cli("grade", "in", "-o", f"out{ORDERS}")
    assert (status, "1b[2J" in out, controls(out + errors)) == (0, True, set())


@pytest.mark.parametrize(
    "command", [["solve"], ["check"], ["key", "-o", "k"], ["handout", "-o", "out"], ["grade", "-o", "out"]], ids=str
)
def test_control_characters_in_a_refusal_stay_text(cli, command):
    status, out, errors = cli(*command, f"absent{ORDERS}.csv")
    assert (status, "1b[2J" in errors, controls(out + errors)) == (1, True, set())


def test_control_characters_in_a_wrong_argument_stay_text(cli, capsys):
    with pytest.raises(SystemExit):
        cli("check", "a.json", ORDERS)
    errors = capsys.readouterr().err
    assert ("\\u001b[2J" in errors, controls(errors)) == (True, set())
