"""One sheet of the vendor's workbook: its title, headings, and cells to fill in."""

import re
import textwrap
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from checker.common.bound import Bound
from checker.common.fields import Field
from checker.output.cells import write_cell

HEADER_ROW = 4
FIRST_ROW = HEADER_ROW + 1

_LINE_HEIGHT = 15
_TALLEST_ROW = 409
_LONGEST_DROP_DOWN = 255
_BUILT_IN_TEXT_FORMAT = 49
_NUMBER_FORMATS: dict[str, str | int] = {"text": _BUILT_IN_TEXT_FORMAT, "date": "yyyy-mm-dd"}
# A spreadsheet would make a date of 1/77.
_COUNTS = ("samples", "failures")
_CELL = {"border": 1, "border_color": "#C5CAD3", "valign": "top", "text_wrap": True}
_STYLES: dict[str, dict[str, object]] = {
    "title": {"bold": True, "font_size": 14},
    "advice": {"italic": True},
    "heading": _CELL | {"bold": True, "bg_color": "#1F3552", "color": "white"},
    "rare heading": _CELL | {"bg_color": "#DDE3EC"},
    "section": {"bold": True, "bg_color": "#DDE3EC"},
    "guide": _CELL | {"bg_color": "#F3F5F8"},
    "needed": _CELL | {"bg_color": "#FFF6D6", "align": "left"},
    "optional": _CELL | {"align": "left"},
    "marked": _CELL | {"bg_color": "#FFC98B", "align": "left"},
}


class SheetWriter:
    """`styles` is shared by the sheets of one book. `page` is XlsxWriter's worksheet."""

    def __init__(
        self, book: Any, styles: dict[Any, Any], name: str, title: str, advice: Sequence[str] = ()
    ) -> None:
        self._book = book
        self._styles = styles
        page = self.page = book.add_worksheet(name)
        page.hide_gridlines(2)
        page.set_landscape()
        page.fit_to_pages(1, 0)
        page.repeat_rows(HEADER_ROW)
        page.freeze_panes(FIRST_ROW, 0)
        page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        self.texts(0, (title,), "title")
        for row, line in enumerate(advice, 1):
            self.texts(row, (line,), "advice")

    def headings(self, columns: Sequence[tuple[str, int]], rare_from: int | None = None) -> None:
        """Titles with their widths. Those from `rare_from` on are paler, and can be folded away."""
        for column, (title, width) in enumerate(columns):
            is_rare = rare_from is not None and column >= rare_from
            self.page.set_column(column, column, width, None, {"level": int(is_rare)})
            self.texts(HEADER_ROW, (title,), "rare heading" if is_rare else "heading", column)
        self.fit(HEADER_ROW, columns)

    def texts(self, row: int, texts: Sequence[str], style: str, start: int = 0) -> None:
        for column, text in enumerate(texts, start):
            write_cell(self.page, row, column, text, self._style(style))

    def answer(
        self, row: int, column: int, field: Field, value: object, style: str, mark: str | None
    ) -> None:
        """A cell to fill in. One with a `mark` is coloured, since it needs a look."""
        if isinstance(value, Bound):
            # As text, 1.234 could be in thousands.
            value = re.sub(r"(\.[0-9]{3})$", r"\g<1>0", str(value))
        elif isinstance(value, Decimal):
            value = float(value)
        kind = "text" if field.name in _COUNTS and value is None else field.kind
        shape = self._style("marked" if mark else style, _NUMBER_FORMATS.get(kind, "General"))
        write_cell(self.page, row, column, value, shape)

    def offer(self, rows: range, column: int, choices: Sequence[str]) -> None:
        """A drop-down of words, or of a range's cells. Other spellings are read too."""
        source = choices if isinstance(choices, str) else list(choices)
        if choices and len(",".join(choices)) <= _LONGEST_DROP_DOWN:
            options = {"validate": "list", "source": source, "show_error": False}
            self.page.data_validation(rows[0], column, rows[-1], column, options)

    def fit(self, row: int, texts: Sequence[tuple[str, int]]) -> None:
        """Make a row tall enough for texts in columns of these widths."""
        lines = max(
            sum(len(textwrap.wrap(line, width)) for line in text.splitlines())
            for text, width in texts
        )
        if lines > 1:
            self.page.set_row(row, min(_TALLEST_ROW, _LINE_HEIGHT * lines + 2))

    def _style(self, name: str, number_format: str | int = "General") -> Any:
        if (name, number_format) not in self._styles:
            style = _STYLES[name] | {"num_format": number_format}
            self._styles[name, number_format] = self._book.add_format(style)
        return self._styles[name, number_format]
