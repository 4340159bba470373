"""Check BME ceramic capacitor lots against NASA's 2013 guideline, and issue signed reports.

These names, `checker.equations`, `checker.life` and `checker.api.life` are the public API.
Everything else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from checker.api.certifying import certify
    from checker.api.checking import check, load
    from checker.api.verifying import Verification, verify
    from checker.common.errors import InputError, Problem
    from checker.engine.judging.findings import Finding
    from checker.intake.submissions import Record
    from checker.lots.result import Result

__all__ = [
    "Finding",
    "InputError",
    "Problem",
    "Record",
    "Result",
    "Verification",
    "certify",
    "check",
    "load",
    "verify",
]

# Imported on first use, so that checking does not wait for the PDF and signature libraries.
_HOMES = {
    "Finding": "engine.judging.findings",
    "InputError": "common.errors",
    "Problem": "common.errors",
    "Record": "intake.submissions",
    "Result": "lots.result",
    "Verification": "api.verifying",
    "certify": "api.certifying",
    "check": "api.checking",
    "load": "api.checking",
    "verify": "api.verifying",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'checker' has no attribute {name!r}")
        return getattr(import_module(f"checker.{_HOMES[name]}"), name)
