"""The headings of class lists, as deans' offices and Moodle write them."""

import re

from geodlab.files.tables import Headings, columns_of

_OF_A_STUDENT = r"( студента| студентов| обучающегося| обучающихся| учащегося| слушателя| курсанта)?"
_IN_FULL = r"( полностью| при наличии| in full)?"
_NUMBER = r"(номер|n|no|nr|num|number)"
_RECORD_BOOK = r"(зачетк[аи]|зач(етная|етной|ет)? ?(книжк[аи]|книж|кн)|з ?к)"
_STUDENT_CARD = r"(студ(енческий|енческого|енч)? ?(билета?|бил)|студенческ(ий|ого))"

# A personal variant is made from the id, so a list with two such columns must keep giving the same one.
ID = (
    r"id|id ?number|student id|ид|шифр|зачетка|номер зачетки|номер зачетной книжки|зачетная книжка"
    r"|индивидуальный номер|номер студенческого",
    rf"({_NUMBER} |шифр )?({_RECORD_BOOK}|{_STUDENT_CARD})( {_NUMBER}| шифр)?{_OF_A_STUDENT}",
    rf"((учебный|личный) шифр|шифр|id|(личный|табельный|регистрационный|рег) номер|номер личного дела){_OF_A_STUDENT}",
    rf"(student( id| card)?|record book|matriculation|matric|registration|roll|id) ?{_NUMBER}|studentid|код студента",
)
_OF_PEOPLE: Headings = {
    "id": ID,
    "identifier": ("identifier|идентификатор",),
    "name": (
        r"name|full name|student|фио|ф и о|студент|полное имя|фамилия имя отчество|фамилия имя",
        rf"(фио|ф и о|ф и|фамилия (и )?имя( (и )?отчество)?|фамилия (и о|ио|(и )?инициалы))"
        rf"{_IN_FULL}{_OF_A_STUDENT}{_IN_FULL}",
        r"имя (отчество )?фамилия|полное имя (студента|пользователя)|студенты|обучающ(ий|ие)ся|слушатель|курсант",
        r"fullname|students|student( s)? (full )?name|(full )?name of (the )?student|name in full",
        r"(first )?name (and )?(last name|surname)|(last name|surname) (and )?(first )?name",
    ),
    "last": (rf"last ?name|surname|family name|фамилия{_OF_A_STUDENT}",),
    "first": (rf"first ?names?|given names?|forenames?|имя( (и )?отчество)?{_OF_A_STUDENT}", "инициалы|и о|initials"),
    "middle": (rf"middle name|patronymic|отчество{_IN_FULL}{_OF_A_STUDENT}",),
    "email": (rf"[eе] ?mail( address)?|почта|(адрес )?(эл|электронная|электронной) почт[аы]{_OF_A_STUDENT}",),
    "username": ("user ?name|login|логин|имя пользователя",),
    "variant": (rf"({_NUMBER} )?(variant|варианта?|вар)( {_NUMBER}| задания)?",),
}
# From the strings of Moodle's mod_assign, in English and in its Russian language pack.
_OF_A_WORKSHEET: Headings = {
    "status": ("status|статус",),
    "team": ("groups?|групп[аы]",),
    "grade": ("grade|оценка",),
    "maximum": ("maximum grade|максимальная оценка",),
    "scale": ("scale|шкала",),
    "changeable": ("grade can be changed|оценка может быть изменена",),
    "modified": ("last modified grade|последнее изменение оценка",),
}
_ALL: Headings = {**_OF_PEOPLE, **_OF_A_WORKSHEET}
_PARTICIPANT = re.compile(r"(?:participant|участник) ?(\d+)", re.IGNORECASE)


def participant_number(identifier: str) -> str:
    """The number in “Participant 700” or “Участник700”. Any other text gives an empty one."""
    found = _PARTICIPANT.fullmatch(identifier)
    return found[1] if found else ""


def is_worksheet(columns: dict[str, int]) -> bool:
    return "identifier" in columns and bool(columns.keys() & {"maximum", "scale", "changeable", "modified"})


def list_columns(cells: list[str]) -> dict[str, int]:
    """The columns of a class list or of Moodle's worksheet, if these cells are the header of either."""
    columns = columns_of(cells, _ALL)
    has_names = bool(columns.keys() & {"name", "last", "first"})
    if not is_worksheet(columns):
        return columns if has_names else {}

    # These two headings come from Moodle's core, and differ between releases. Their places do not.
    after_identifier = columns["identifier"] + 1
    is_before_status = after_identifier < columns.get("status", 0)
    if not has_names and is_before_status and after_identifier not in columns.values():
        columns["name"] = after_identifier
    maximum_or_scale = columns.get("maximum", columns.get("scale", 0))
    before_maximum = maximum_or_scale - 1
    if "grade" not in columns and before_maximum > 0 and before_maximum not in columns.values():
        columns["grade"] = before_maximum
    return columns
