"""Regular expressions that are compiled when first used, so that a command starts sooner."""

import re
from typing import Any, cast


class _Waiting:
    def __init__(self, pattern: str, flags: int) -> None:
        self._arguments = pattern, flags

    def __getattr__(self, name: str) -> Any:
        member = getattr(re.compile(*self._arguments), name)
        setattr(self, name, member)
        return member


def compiled_later(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """As re.compile. Call the result's own methods: the functions of `re` do not take it."""
    return cast(re.Pattern[str], _Waiting(pattern, flags))
