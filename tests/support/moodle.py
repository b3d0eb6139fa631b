"""A small model of Moodle's assignment: what it lets an instructor download, and the rules of its two importers.

The rules are those of mod/assign in Moodle's source. No Moodle server is run, and nothing here uses geodlab.
"""

import csv
import io
import re
import zipfile
from dataclasses import dataclass, field

STRINGS = {
    "en": {
        "identifier": "Identifier",
        "person": ["Full name", "ID number", "Email address"],
        "status": "Status",
        "team": "Group",
        "grade": "Grade",
        "maximum": "Maximum grade",
        "scale": "Scale",
        "changeable": "Grade can be changed",
        "submitted": "Last modified (submission)",
        "modified": "Last modified (grade)",
        "comments": "Feedback comments",
        "hidden": "Participant ",
        "yes_no": ("Yes", "No"),
        "statuses": ("Submitted for grading", "Graded - follow up submission received"),
        "decimal": ".",
    },
    "ru": {
        "identifier": "Идентификатор",
        "person": ["Полное имя", "Индивидуальный номер", "Адрес электронной почты"],
        "status": "Статус",
        "team": "Группы",
        "grade": "Оценка",
        "maximum": "Максимальная оценка",
        "scale": "Шкала",
        "changeable": "Оценка может быть изменена",
        "submitted": "Последнее изменение (ответ)",
        "modified": "Последнее изменение (оценка)",
        "comments": "Отзыв в виде комментария",
        "hidden": "Участник",
        "yes_no": ("Да", "Нет"),
        "statuses": ("Отправлено для оценивания", "Оценено - получен исправленный ответ"),
        "decimal": ",",
    },
}


@dataclass
class User:
    """A simulated student."""

    number: int
    name: str
    id: str = ""
    email: str = ""
    team: str = ""
    grade: float | None = None
    comment: str = ""
    is_locked: bool = False
    has_resubmitted: bool = False
    feedback: dict = field(default_factory=dict)


def cleaned(name):
    return re.sub(r"[\x00-\x1f&<>\"`|':\\/]", "", name.replace("_", " "))


@dataclass
class Moodle:
    """`is_old` is a release before 4.1. `teams` has each group's number by its name."""

    users: list
    language: str = "en"
    maximum: int = 10
    scale: str = ""
    is_blind: bool = False
    is_old: bool = False
    teams: dict = field(default_factory=dict)

    @property
    def words(self):
        return STRINGS[self.language]

    def _folder(self, user):
        name = self.words["hidden"].strip() if self.is_blind else user.name
        if self.is_old:
            prefix = f"{user.team}-" if self.teams else ""
            return f"{cleaned(prefix + name)}_{user.number}_assignsubmission_file_"
        if self.teams:
            return f"{cleaned(user.team)}_{self.teams[user.team]}_assignsubmission_file"
        return f"{cleaned(name)}_{user.number}_assignsubmission_file"

    def download(self, uploads):
        """The paths in “Download all submissions”. `uploads` has the files of each user's number or team's name."""
        return {
            f"{self._folder(user)}/{name}": content
            for user in self.users
            for name, content in uploads.get(user.team if self.teams else user.number, {}).items()
        }

    def _decimal(self, value):
        return "" if value is None else f"{value:.2f}".replace(".", self.words["decimal"])

    def worksheet(self):
        words = self.words
        rows = []
        for user in self.users:
            row = {words["identifier"]: f"{words['hidden']}{user.number}"}
            if not self.is_blind:
                row |= zip(words["person"], (user.name, user.id, user.email), strict=True)
            row[words["status"]] = words["statuses"][user.has_resubmitted]
            if self.teams:
                row[words["team"]] = user.team
            row[words["grade"]] = self._decimal(user.grade)
            if self.scale:
                row[words["scale"]] = self.scale.replace(",", "\n")
            else:
                row[words["maximum"]] = self._decimal(self.maximum)
            row[words["changeable"]] = words["yes_no"][user.is_locked]
            row |= {words["submitted"]: "Monday, 5 October 2026, 9:15 AM", words["modified"]: "-"}
            rows.append(row | {words["comments"]: user.comment})
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows([rows[0], *(row.values() for row in rows)])
        return text.getvalue().encode("utf-8-sig")

    def upload_worksheet(self, content):
        """Returns each user's grade afterwards. A grade that Moodle would refuse fails the test."""
        words = self.words
        header, *rows = csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""))
        assert {words["identifier"], words["grade"], words["modified"]} <= set(header)
        users = {str(user.number): user for user in self.users}
        for cells in rows:
            row = dict(zip(header, cells, strict=True))
            user = users.get(row[words["identifier"]][len(words["hidden"]) :])
            if user is None:
                continue
            user.comment = row[words["comments"]]
            if row[words["grade"]] and not user.is_locked:
                user.grade = float(row[words["grade"]].replace(words["decimal"], "."))
                assert 0 <= user.grade <= self.maximum
        return [user.grade for user in self.users]

    def _addressees(self, path):
        for part in path.split("/"):
            pieces = part.split("_", 4)
            if len(pieces) < (5 if self.is_old else 4) or pieces[2:4] != ["assignsubmission", "file"]:
                continue
            if self.teams and not self.is_old:
                return [user for user in self.users if str(self.teams[user.team]) == pieces[1]]
            return [user for user in self.users if str(user.number) == pieces[1]]
        return []

    def upload_feedback(self, path):
        """Returns the text of all that each user receives. A file that Moodle would skip fails the test."""
        with zipfile.ZipFile(path) as archive:
            for name in archive.namelist():
                file_name = name.rpartition("/")[2]
                assert self._addressees(name), name
                assert not file_name.startswith((".", "~"))
                for user in self._addressees(name):
                    user.feedback[file_name] = archive.read(name).decode("utf-8")
        return ["".join(user.feedback.values()) for user in self.users]
