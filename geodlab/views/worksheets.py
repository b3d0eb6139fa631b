"""Tables as worksheets to fill in and to print. Each place for an answer has a name, which follows it when it moves."""

import io
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from openpyxl import Workbook
from openpyxl.cell import Cell as SheetCell
from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties

from geodlab.errors import GeodlabError
from geodlab.files.named_cells import defined_name
from geodlab.files.spreadsheets import TEXT_FORMAT, put_text, tab_name
from geodlab.language import _
from geodlab.numerals import read_number
from geodlab.sheets.formulas import Cell, Values
from geodlab.sheets.tables import Entry, Number, Row, Table
from geodlab.sheets.units import Unit
from geodlab.views.grid import is_plain_number, placed, text_of, width_of
from geodlab.views.html import room_for
from geodlab.views.open_tables import WORDS

# Widths are in characters, and heights in points.
_NARROWEST_COLUMN = 10
_WIDEST_TEXT = 56
_NARROWEST_PAGE = 84
_WIDEST_PORTRAIT = 125
_MARGIN = 1
_INDENT = 2
_MOST_ROWS_TOGETHER = 40  # about a page
_FEW_ROWS = 10
_TALLEST_PICTURE = 380  # pixels; the data then fit on its page
_LINE_HEIGHT = 13
_ROW_HEIGHT = 17  # enough to write in by hand
_POINTS_IN_CHARACTER = 5.6
_POINTS_IN_PIXEL = 0.75
_A4 = (595, 842)
_PAGE_MARGIN_INCHES = 0.5
_PAGE_MARGINS = 100  # both together, with the footer and a little to spare

_FONT = "Arial"
_FONT_SIZE = 10
_FOOTER_FONT_SIZE = 8
_THIN = Side(style="thin", color="999999")
_BOX = Border(left=_THIN, right=_THIN, top=_THIN, bottom=_THIN)


def _style(name: str, align: str, *, is_bold: bool = False, is_boxed: bool = False, fill: str = "") -> NamedStyle:
    style = NamedStyle(f"geodlab {name}", font=Font(name=_FONT, size=_FONT_SIZE, bold=is_bold))
    indent = 1 if is_boxed and align == "left" else 0  # clear of the number to its left
    is_for_numbers = align == "right"  # a number that is too long for its cell would show as ###
    style.alignment = Alignment(
        horizontal=align, vertical="center", wrap_text=not is_for_numbers, shrink_to_fit=is_for_numbers, indent=indent
    )
    style.border = _BOX if is_boxed else Border()
    if fill:
        style.fill = PatternFill("solid", fgColor=fill)
    return style


def _styles() -> list[NamedStyle]:
    return [
        _style("title", "left", is_bold=True),
        _style("text", "left"),
        _style("label", "left", is_boxed=True),
        _style("heading", "center", is_bold=True, is_boxed=True, fill="E8E8E8"),
        _style("given", "right", is_boxed=True),
        _style("unused", "right", is_boxed=True, fill="F2F2F2"),
        _style("answer", "right", is_boxed=True, fill="FFFBE0"),
        _style("words", "left", is_boxed=True, fill="FFFBE0"),
    ]


def number_format(unit: Unit) -> str:
    """A decimal that may be left off is shown only if it is there, so that a number is marked as it is shown."""
    digits = "0"
    if unit.decimals > 0:
        least = max(unit.least_decimals, 1)
        digits += "." + "0" * least + "?" * (unit.decimals - least)
    return f"+{digits};-{digits};{digits}" if unit.signed else digits


@dataclass(frozen=True)
class Filling:
    """What stands in the cells: `values` for the given ones, and `texts` by id for the others."""

    values: Values
    texts: Mapping[str, str]
    shows_data: bool = True


def _is_for_words(entry: Entry) -> bool:
    return isinstance(entry, Cell) and entry.role == WORDS


def _column_width(tables: Sequence[Table]) -> int:
    """All the columns of a worksheet are as wide as its longest number. A longer text takes several."""
    rooms = [room_for(cell) + _MARGIN for table in tables for cell in table.cells()]
    entries = [entry for table in tables for row in table.rows for entry in row.entries]
    rooms += [len(text_of(entry, ())) + _MARGIN for entry in entries if isinstance(entry, Number)]
    return max([_NARROWEST_COLUMN, *rooms])


def _starts(table: Table, column_width: int) -> list[int]:
    """The worksheet's column, from 1, in which each column of the table starts; and last, the one after them."""
    count = max((sum(map(width_of, row.entries)) for row in table.rows), default=0)
    widths = [1] * count
    with_numbers = set()
    for row in table.rows:
        for column, entry in placed(row):
            if isinstance(entry, str) and row.style != "heading":
                widths[column] = max(widths[column], min(len(entry) + _MARGIN + _INDENT, _WIDEST_TEXT))
            elif _is_for_words(entry) and column == count - 1:  # at the end of a row there is room for an equation
                widths[column] = _WIDEST_TEXT + column_width
            elif isinstance(entry, Cell | Number):
                with_numbers.add(column)
    starts = [1]
    for column, width in enumerate(widths):
        # Merged cells would keep a formula from being dragged along.
        span = 1 if column in with_numbers else math.ceil(width / column_width)
        starts.append(starts[-1] + span)
    return starts


def _page_width(tables: Sequence[Table], least_width: int = _NARROWEST_PAGE) -> int:
    column_width = _column_width(tables)
    widest = max((_starts(table, column_width)[-1] - 1 for table in tables), default=0)
    return max(widest, math.ceil(least_width / column_width)) * column_width


def _can_join(tables: Sequence[Table], table: Table) -> bool:
    """Whether a table may follow these on their worksheet, without making it much longer or its print smaller."""
    together = [*tables, table]
    is_short = len(table.rows) <= _FEW_ROWS or sum(len(each.rows) for each in together) <= _MOST_ROWS_TOGETHER
    width_apart = max(_page_width(tables), _page_width([table]))
    return is_short and _page_width(together) < width_apart + _NARROWEST_COLUMN


def on_tabs(tables: Sequence[Table]) -> list[list[Table]]:
    """The tables in their order, shared out among worksheets."""
    tabs: list[list[Table]] = []
    for table in tables:
        if tabs and _can_join(tabs[-1], table):
            tabs[-1].append(table)
        else:
            tabs.append([table])
    return tabs


class Tab:
    """One worksheet, written from the top down. It prints on A4, one page wide."""

    def __init__(self, book: "Book", title: str, tables: Sequence[Table], least_width: int = _NARROWEST_PAGE) -> None:
        self._book = book
        self._sheet = book.workbook.create_sheet(tab_name(title))
        self._column_width = _column_width(tables)
        self._column_count = _page_width(tables, least_width) // self._column_width
        self._row = 1
        self._heights: list[float] = []
        # The rows before which a page may well end: first those that begin a table, and then a block of one.
        self._table_starts: list[int] = []
        self._block_starts: list[int] = []
        # For each row of a table, the row of that table's heading.
        self._headings: dict[int, int] = {}

    def _end_row(self, lines: int = 1) -> None:
        height = _ROW_HEIGHT + (lines - 1) * _LINE_HEIGHT
        self._sheet.row_dimensions[self._row].height = height
        self._heights.append(height)
        self._row += 1

    def _lines_for(self, text: str, span: int) -> int:
        """No program makes a row higher for the text of merged cells."""
        return max(math.ceil(len(text) / (span * self._column_width)), 1)

    def _cell(self, column: int, span: int, style: str) -> SheetCell:
        cell = self._sheet.cell(self._row, column)
        assert isinstance(cell, SheetCell)
        cell.style = f"geodlab {style}"
        if span > 1:
            last = column + span - 1
            self._sheet.merge_cells(start_row=self._row, start_column=column, end_row=self._row, end_column=last)
        return cell

    def line(self, text: str = "", style: str = "text") -> None:
        """A paragraph across the page."""
        if text:
            put_text(self._cell(1, self._column_count, style), text)
        self._end_row(self._lines_for(text, self._column_count))

    def picture(self, png: bytes) -> None:
        image = Image(io.BytesIO(png))
        scale = min(_TALLEST_PICTURE / image.height, 1)
        image.width = round(image.width * scale)
        image.height = round(image.height * scale)
        self._table_starts.append(self._row)
        self._sheet.add_image(image, f"A{self._row}")
        for _row in range(math.ceil(image.height * _POINTS_IN_PIXEL / _ROW_HEIGHT) + 1):
            self._end_row()

    def _put_answer(self, cell: SheetCell, place: Cell, text: str) -> None:
        self._book.name(place.id, cell)
        if _is_for_words(place) or not is_plain_number(place.unit):
            cell.number_format = TEXT_FORMAT  # or 12-10-30 would become a date, and 1:2000 a time
            if text:
                put_text(cell, text)
            return
        cell.number_format = number_format(place.unit)
        if text:
            put_text(cell, text)
            with suppress(GeodlabError):  # any other notation stays as the student typed it
                cell.value = read_number(text).value

    def _put_number(self, cell: SheetCell, value: float, unit: Unit) -> None:
        if is_plain_number(unit) and math.isfinite(value):
            cell.value = round(value, unit.decimals)
            cell.number_format = number_format(unit)
        else:
            put_text(cell, unit.format(value))

    def _put_entry(self, entry: Entry, row: Row, column: int, span: int, filling: Filling) -> int:
        """Returns how many lines it needs."""
        if isinstance(entry, Number):
            self._put_number(self._cell(column, span, "given"), entry.value, entry.unit)
        elif isinstance(entry, Cell) and entry.is_given:
            cell = self._cell(column, span, "given")
            if filling.shows_data or entry.role == "constant":
                self._put_number(cell, filling.values[entry.index], entry.unit)
        elif isinstance(entry, Cell):
            cell = self._cell(column, span, "words" if _is_for_words(entry) else "answer")
            self._put_answer(cell, entry, filling.texts.get(entry.id, ""))
        elif row.style == "heading":
            put_text(self._cell(column, span, "heading"), text_of(entry, ()))
            return self._lines_for(text_of(entry, ()), span)
        elif entry:
            put_text(self._cell(column, span, "label"), text_of(entry, ()))
            return self._lines_for(text_of(entry, ()), span)
        else:
            self._cell(column, span, "unused")
        return 1

    def table(self, table: Table, filling: Filling) -> None:
        self._table_starts.append(self._row)
        if table.title:
            self.line(table.title, "title")
        for instruction in table.instructions:
            self.line(instruction)
        starts = _starts(table, self._column_width)
        first_row = self._row
        for at, row in enumerate(table.rows):
            if table.rows[0].style == "heading":
                self._headings[self._row] = first_row
            if at > 1 and row.style in ("opening", "heading"):
                self._block_starts.append(self._row)
            lines = [1]
            for column, entry in placed(row):
                span = starts[column + width_of(entry)] - starts[column]
                lines.append(self._put_entry(entry, row, starts[column], span, filling))
            self._end_row(max(lines))
        for note in table.notes:
            self.line(note)
        for control in table.controls:
            self.line(_("Control: {text}.").format(text=control.text))
        self.line()

    def _page_breaks(self, page_height: float) -> list[int]:
        """The rows that begin a page. A table, or else a block of it, is kept whole where it fits on one."""
        breaks = []
        top = 1
        for row in range(1, self._row - 1):
            if sum(self._heights[top - 1 : row]) > page_height:
                tables = [start for start in self._table_starts if top < start <= row]
                blocks = [start for start in self._block_starts if top < start <= row]
                top = max(tables or blocks or [row])
                breaks.append(top)
        return breaks

    def finish(self, footer: str) -> None:
        sheet = self._sheet
        for column in range(1, self._column_count + 1):
            sheet.column_dimensions[get_column_letter(column)].width = self._column_width
        width = self._column_count * self._column_width
        is_portrait = width <= _WIDEST_PORTRAIT
        paper_width, paper_height = _A4 if is_portrait else _A4[::-1]
        scale = min((paper_width - _PAGE_MARGINS) / (width * _POINTS_IN_CHARACTER), 1)

        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
        sheet.page_setup.orientation = "portrait" if is_portrait else "landscape"
        sheet.page_setup.fitToHeight = 0
        margins = sheet.page_margins
        margins.left = margins.right = margins.top = _PAGE_MARGIN_INCHES
        margins.bottom = 1.5 * _PAGE_MARGIN_INCHES
        margins.footer = _PAGE_MARGIN_INCHES
        sheet.print_area = f"A1:{get_column_letter(self._column_count)}{self._row - 2}"  # scratch work stays off paper
        breaks = self._page_breaks((paper_height - _PAGE_MARGINS) / scale)
        for row in breaks:
            sheet.row_breaks.append(Break(id=row - 1))
        # A worksheet can repeat only one heading, so it does where every later page goes on with the same table.
        heading = self._headings.get(breaks[0]) if breaks else None
        if heading and all(self._headings.get(row) == heading for row in breaks):
            sheet.print_title_rows = f"{heading}:{heading}"
        assert sheet.oddFooter is not None
        # A lone & would be a command, and a digit at the very start would be taken for part of the font's size.
        printable = "".join(filter(str.isprintable, footer))
        sheet.oddFooter.left.text = " " + printable.replace("&", "&&")
        sheet.oddFooter.right.text = "&P"
        for part in (sheet.oddFooter.left, sheet.oddFooter.right):
            part.font = f"{_FONT},Regular"
            part.size = _FOOTER_FONT_SIZE


class Book:
    """A workbook in the making."""

    def __init__(self) -> None:
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        # Widths count in digits of the workbook's first font. openpyxl has no public way to replace its Calibri,
        # for which LibreOffice may take a much wider one.
        font = Font(name=_FONT, size=_FONT_SIZE)
        self.workbook._fonts = IndexedList([font])  # type: ignore[attr-defined]
        self.workbook._named_styles["Normal"].font = font  # type: ignore[attr-defined]
        self.workbook.properties.creator = "geodlab"
        for style in _styles():
            self.workbook.add_named_style(style)

    def name(self, key: str, cell: SheetCell) -> None:
        name = defined_name(key)
        reference = f"{quote_sheetname(cell.parent.title)}!${cell.column_letter}${cell.row}"
        self.workbook.defined_names[name] = DefinedName(name, attr_text=reference)

    def hide(self, texts: Mapping[str, str]) -> None:
        """Keep these texts, by their keys, on a worksheet that is not shown."""
        sheet = self.workbook.create_sheet("geodlab")
        sheet.sheet_state = "veryHidden"
        for row, (key, text) in enumerate(texts.items(), 1):
            cell = sheet.cell(row, 1)
            assert isinstance(cell, SheetCell)
            put_text(cell, text)
            self.name(key, cell)

    def to_bytes(self) -> bytes:
        content = io.BytesIO()
        self.workbook.save(content)
        return content.getvalue()
