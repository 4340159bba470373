"""The colour of a status or verdict, which is the same in every format."""

import re

_WORDS = {
    "fail": ("fail", "nonconforming", "ruled out", "rejected"),
    "incomplete": ("incomplete", "warning", "missing", "candidate", "flagged", "to read"),
    "waived": ("waived", "conforming with waivers"),
    "pass": ("pass", "conforming", "approved", "accepted"),
}
_STATUS = re.compile("|".join(f"(?P<{tone}>{'|'.join(words)})" for tone, words in _WORDS.items()))

TINTS = {"fail": "#F6C9C5", "incomplete": "#FCE8B2", "waived": "#D9E2F6", "pass": "#D3EBD3"}
ANSI = {"fail": "31", "incomplete": "33", "waived": "36", "pass": "32"}


def tone_of(text: str) -> str:
    """'fail', 'incomplete', 'waived' or 'pass' for text that begins with a status; else ''."""
    found = _STATUS.match(text.casefold().replace("_", " "))
    return (found and found.lastgroup) or ""
