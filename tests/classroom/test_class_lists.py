"""Class lists as deans' offices and Moodle write them. All the students are simulated."""

from pathlib import Path

import pytest

from geodlab import GeodlabError, instructor_form
from geodlab.classroom.roster import read_class_list
from geodlab.work.submission import Student
from tests.classroom.test_moodle import work
from tests.files.test_files import workbook
from tests.support.moodle import Moodle, User

NAME = "Тестов Тест Тестович"


def students(content):
    content = content.encode() if isinstance(content, str) else content
    return [(each.student.id, each.student.name) for each in read_class_list(content).students]


@pytest.mark.parametrize(
    "heading",
    [
        *["№ зачётной книжки", "№ зач. кн.", "№зачетки", "N зачетной книжки", "Номер\nзачёт-\nной книжки", "№ з/к"],
        *[
            "Зачётная книжка №",
            "№ студ. билета",
            "Студенческий билет",
            "Учебный шифр",
            "Шифр студента",
            "Идентификатор",
        ],
        *["Student No.", "Student number", "Student #", "Student ID number", "Matriculation number"],
    ],
)
def test_headings_of_the_id(heading):
    assert students(workbook([["№ п/п", "ФИО", heading], [1, NAME, "21-007"]])) == [("21-007", NAME)]


@pytest.mark.parametrize(
    "heading",
    [
        *["Ф.И.О. студента", "Ф. И. О.", "ФИО обучающегося (полностью)", "Фамилия, имя, отчество (при наличии)"],
        *["Фамилия И.О.", "Фамилия и инициалы", "Обучающийся", "Имя / Фамилия", "Student's name", "Name of student"],
    ],
)
def test_headings_of_the_name(heading):
    assert students(workbook([["ФИО преподавателя", "Шифр", heading], ["Другой Тест", 7, NAME]])) == [("7", NAME)]


@pytest.mark.parametrize(
    "text",
    [
        f"id,Full name,Last name\n7,{NAME},Тестов",
        f"id,Фамилия,Имя,ФИО\n7,ТЕСТОВ,Тест,{NAME}",
        "id,Last name,Name\n7,Тестов,Тест Тестович",
        "id,Фамилия,Имя Отчество\n7,Тестов,Тест Тестович",
        f"Идентификатор,Полное имя,Индивидуальный номер\nУчастник700,{NAME},7",
        f"№ зачётки,Шифр,ФИО\n5,7,{NAME}",
    ],
)
def test_columns_that_say_the_same_twice(text):
    assert students(text) == [("7", NAME)]


@pytest.mark.parametrize(
    "row",
    [
        *[
            ";Группа 1",
            "Группа 1;",
            ";Группа ГД-21",
            ";2 подгруппа",
            ";Подгруппа №2",
            ";ГД-21",
            ";Group B",
            ";2-й курс",
        ],
        *["2;Итого:", "Всего студентов: 2;", ";Декан факультета", ";Староста ______ /Тестов/", "1;2"],
    ],
)
def test_a_row_that_is_no_student_is_left_out_and_named(row):
    found = read_class_list(f"Шифр;ФИО\n{row}\n7;{NAME}\n".encode())
    assert [each.student.id for each in found.students] == ["7"]
    assert row.replace(";", " ").strip() in found.notes[0]


@pytest.mark.parametrize("name", ["Курсов Тест", "Деканов Тест", "Староста Тест Тестович", "Dean Test", "Teamer Sim"])
def test_a_name_like_a_caption_is_a_student(name):
    assert students(f"Шифр;ФИО\n7;{name}") == [("7", name)]


def test_a_list_of_names_alone_may_have_groups():
    assert students(f"ФИО\nГруппа 1\n{NAME}\nГруппа 2\nКурсов Тест") == [(NAME, NAME), ("Курсов Тест", "Курсов Тест")]


def test_an_id_without_a_name_is_still_refused():
    with pytest.raises(GeodlabError, match="Row 2: a student needs a name"):
        students("id,name\nГД-2107,\n")


def test_an_id_may_begin_with_a_hash():
    text = "id,name\n#101,Student One\n# left in May, for good, it seems\n# 103,Student Three\n102,Student Two\n"
    assert students(text) == [("#101", "Student One"), ("102", "Student Two")]
    assert "read as students: Student One." in read_class_list(text.encode()).notes[0]


@pytest.mark.parametrize("language", ["en", "ru"])
def test_moodles_worksheet_as_a_class_list(language):
    people = [User(700, NAME, "7", "a@example.org", comment="a, b,\nc, d"), User(701, "Sim Two", "", "b@example.org")]
    people += [User(702, "Sim Three"), User(703, "Sim Twin"), User(704, "Sim Twin")]
    moodle = Moodle(people, language)
    twins = [f"{moodle.words['hidden']}{number}" for number in (703, 704)]
    assert [each for each, _name in students(moodle.worksheet())] == ["7", "b@example.org", "Sim Three", *twins]
    with pytest.raises(GeodlabError, match="hides the students' names"):
        students(Moodle(people, language, is_blind=True).worksheet())


@pytest.mark.parametrize("name", ["Åsa Öberg", "Émile Test", "Øye Åke", "Hämäläinen Äö", "Päää Sim", "Öö Å", "É. Roy"])
def test_western_names_are_not_turned_into_cyrillic(name):
    assert students(f"id,name\n7,{name}".encode("cp1252")) == [("7", name)]


def test_a_doubt_about_the_encoding_is_shown(cli, tmp_path):
    content = "id,name\n7,Éa Ô".encode("cp1252")
    Path("class.csv").write_bytes(content)
    assert "class.csv: The file's encoding is not certain" in cli("handout", "class.csv", "--out", "h")[1]
    form = instructor_form(tmp_path / "class")
    form._take_list("class.csv", content)
    assert "encoding is not certain" in form.listed.value


@pytest.mark.parametrize("code", ["\x1b[2J", "\x9b2J", "\x07", "\u202e"])
def test_control_characters_stay_text(cli, code):
    Path("class.csv").write_text(f"id,name\n1,Missing{code} Sim", encoding="utf-8")
    Path("in").mkdir()
    Path("in/a.json").write_text(work(Student(f"2{code}", f"Guest{code}"), "5"), encoding="utf-8")
    Path("in/b.json").write_text(work(Student(), "5").replace('"5"', '"\\u001b[2J"'), encoding="utf-8")
    Path("out").mkdir()
    Path("out/overrides.csv").write_text(f"id,score\n3{code},1", encoding="utf-8")
    _status, out, errors = cli("grade", "in", "--class", "class.csv", "--out", "out")
    assert f"Guest{code.encode('unicode_escape').decode()}" in out
    printed = out + errors + Path("out/grades.csv").read_text(encoding="utf-8-sig")

    Path("out/overrides.csv").write_text(f"id,score\n1,x{code}", encoding="utf-8")
    status, _out, refusal = cli("grade", "in", "--class", "class.csv", "--out", "out")
    assert status == 1
    assert all(line.isprintable() for line in (printed + refusal).split("\n"))
