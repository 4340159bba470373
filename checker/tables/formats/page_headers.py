"""The text of a sheet's page headers and footers."""

import re

from checker.tables.words import words

# In Excel's codes, &L, &C and &R begin a section, && is an ampersand, and the rest is no text:
# a font (&"Arial,Bold"), a size (&12), a colour (&KFF0000), a style (&B) or a field (&P).
_CODE = re.compile(r'&(?:"[^"]*"|K[0-9A-Fa-f]{6}|K[0-9]{2}[-+][0-9]{3}|[0-9]{1,3}|.)', re.DOTALL)
_BREAK = "\0"
_MEANINGS = {"&L": _BREAK, "&C": _BREAK, "&R": _BREAK, "&&": "&"}


def sections_of(coded: str) -> list[str]:
    """The left, centre and right texts of a header as XLSX and XLS store it."""
    plain = _CODE.sub(lambda code: _MEANINGS.get(code[0], ""), coded)
    return [section for section in plain.split(_BREAK) if is_worded(section)]


def is_worded(section: str) -> bool:
    """False for what is left of 'Page 1 of 3' without its fields, as a new sheet has it."""
    return not set(re.findall(r"[^\s/()|,:.-]+", section.casefold())) <= words("page_numbering")
