"""A simulated student at a spreadsheet, and real LibreOffice to calculate and save what they wrote."""

import io
import re
import shutil
import subprocess

import openpyxl
import pytest

from geodlab.files.named_cells import defined_name
from geodlab.sheets.formulas import Call, Cell, Constant, Product, Quotient, Sum, evaluate
from geodlab.sheets.functions import ROOT
from geodlab.sheets.units import rounded
from tests.conftest import IS_CI

_LOCALE_SETTING = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Setup/L10N"><prop oor:name="ooSetupSystemLocale" oor:op="fuse">
<value>{}</value></prop></item></oor:items>"""


class Filled:
    """A workbook that is open for editing. `filled[key]` is the cell that has that key's name."""

    def __init__(self, content):
        self.book = openpyxl.load_workbook(io.BytesIO(content))

    def __contains__(self, key):
        return defined_name(key) in self.book.defined_names

    def reference(self, key):
        return self.book.defined_names[defined_name(key)].attr_text

    def __getitem__(self, key):
        title, address = self.reference(key).rsplit("!", 1)
        return self.book[title.strip("'")][address.replace("$", "")]

    def type(self, key, text):
        """As a spreadsheet takes what is typed: for a number, unless the cell holds text."""
        cell = self[key]
        plain = text.replace("−", "-").replace(",", ".")
        is_number = cell.number_format != "@" and re.fullmatch(r"[+-]?\d+(\.\d+)?", plain)
        cell.value = float(plain) if is_number else text

    def saved(self):
        content = io.BytesIO()
        self.book.save(content)
        return content.getvalue()


def place_of(cell_id, filled, depth):
    """Where the workbook's instructions send a number. In a free row, the student also names the angle."""
    if cell_id in filled:
        return cell_id
    if depth == "checkpoints":
        return "w." + cell_id.split(".")[1]
    group, name, column = re.fullmatch(
        r"(angles\.\d+|sines\.\d+\.(?:upper|lower)|function)\.([^.]+)\.?(.*)", cell_id
    ).groups()
    columns = {"measured": 1, "v": 2, "adjusted": 3, "sine": 4, "side": 6}
    if group.startswith("sines"):
        columns = {"angle": 1, "sine": 2, "": 2, "delta": 3}
    elif group == "function":
        columns = {"angle": 1, "delta": 2}
    rows = [f"{group}.row{at}" for at in range(12, 0, -1) if f"{group}.row{at}.0" in filled]  # from the bottom up
    row = next(row for row in rows if filled[f"{row}.0"].value in (name, None))
    filled[f"{row}.0"].value = name
    return f"{row}.{columns[column]}"


def typed_in(content, answers, depth="full"):
    filled = Filled(content)
    for cell_id, text in answers.items():
        filled.type(place_of(cell_id, filled, depth), text)
    return filled


def _in_excel(formula, references):
    """The formula for a spreadsheet, or a KeyError if it needs anything but numbers that stand in the workbook."""
    match formula:
        case Cell():
            return references[formula]
        case Constant():
            return f"({formula.number!r})"
        case Sum():
            return "(0" + "".join(f"{sign:+}*{_in_excel(term, references)}" for sign, term in formula.terms) + ")"
        case Product() | Quotient():
            sign = "*" if isinstance(formula, Product) else "/"
            return f"({_in_excel(formula.left, references)}{sign}{_in_excel(formula.right, references)})"
        case Call() if formula.function is ROOT:
            return f"SQRT(ABS({_in_excel(formula.arguments[0], references)}))"
    raise KeyError(formula)


def with_formulas(content, sheet, depth, slip_in="", keeps_zeros=False):
    """Formulas wherever plain arithmetic will do, and typed numbers elsewhere; and the answers as they are shown."""
    filled = Filled(content)
    answers = {question.id: question.settled for question in sheet.questions}
    for key, text in answers.items():
        filled.type(key, text)
    values = []
    references = {}
    for cell in sheet.cells:
        value = evaluate(cell.formula, values)
        if cell in sheet.asked(depth):
            key = place_of(cell.id, filled, depth)
            is_numeric = filled[key].number_format != "@"
            try:
                formula = _in_excel(cell.formula, references) if is_numeric and cell.id != slip_in else None
            except KeyError:
                formula = None
            answers[cell.id] = cell.unit.format(rounded(value, cell.unit.decimals))
            if formula:
                filled[key].value = "=" + formula
            else:
                value = rounded(value + (0.7 if cell.id == slip_in else 0), cell.unit.decimals)
                answers[cell.id] = cell.unit.format(value)
                # The workbook shows no final zero that is optional, though a student may type one into the form.
                if cell.unit.spare and cell.unit.decimals > 1 and not keeps_zeros:
                    answers[cell.id] = answers[cell.id].removesuffix("0")
                filled.type(key, answers[cell.id])
            if is_numeric:
                references[cell] = filled.reference(key)
        values.append(value)
    return filled, answers


def saved_by_libreoffice(paths, out, locale):
    """Open the workbooks, calculate them, and save them in the folder `out`."""
    if not (soffice := shutil.which("soffice")):
        (pytest.fail if IS_CI else pytest.skip)("no soffice on PATH; install LibreOffice Calc")
    profile = out.with_name(f"{out.name}-profile")
    (profile / "user").mkdir(parents=True, exist_ok=True)
    (profile / "user" / "registrymodifications.xcu").write_text(_LOCALE_SETTING.format(locale), encoding="utf-8")
    options = [f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", "xlsx", "--outdir", out]
    subprocess.run([soffice, *options, *paths], check=True, capture_output=True, timeout=900)
