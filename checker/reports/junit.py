"""Results as JUnit XML: a suite for each lot, and a case for each finding."""

from collections.abc import Iterable, Sequence
from typing import TextIO
from xml.etree import ElementTree

from checker.common.errors import Problem
from checker.common.formatting import printable
from checker.engine.judging.findings import BLOCKING, Finding
from checker.lots.result import Result
from checker.reports.text import lot_name, rule_name


def write_junit(stream: TextIO, results: Iterable[Result], errors: Sequence[Problem] = ()) -> None:
    """Incomplete is a failure, not a skip: a pipeline must not go green on missing evidence."""
    stream.write('<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="bmecheck">\n')
    for result in results:
        _write_suite(stream, _lot_suite(result))
    if errors:
        suite = _element(None, "testsuite", name="input")
        for error in errors:
            case = _element(suite, "testcase", classname="input", name=error.file or "input")
            _element(case, "error", message=str(error))
        _write_suite(stream, suite)
    stream.write("</testsuites>\n")


def _lot_suite(result: Result) -> ElementTree.Element:
    name = lot_name(result)
    suite = _element(None, "testsuite", name=name)
    properties = _element(suite, "properties")
    rules = f"{result.rules.id} {result.rules.version} {result.rules.sha256}"
    level = {} if result.level is None else {"level": str(result.level)}
    about = {"verdict": result.verdict, **level, "rules": rules}
    for key, value in (about | result.readings).items():
        _element(properties, "property", name=key, value=value)
    for finding in result.findings:
        _describe(_element(suite, "testcase", classname=name, name=rule_name(finding)), finding)
    if not result.conforms and not result.blocking:
        case = _element(suite, "testcase", classname=name, name="verdict")
        _element(case, "failure", type="incomplete", message="no rule applied")
    return suite


def _describe(case: ElementTree.Element, finding: Finding) -> None:
    message = f"{finding.message} ({finding.source})"
    if finding.status in BLOCKING:
        _element(case, "failure", type=finding.status, message=message)
    elif finding.status == "waived":
        _element(case, "skipped", message=f"waived by {finding.waiver}: {message}")
    elif finding.status == "not_applicable":
        _element(case, "skipped", message=message)
    else:
        _element(case, "system-out").text = printable(f"{finding.status}: {message}")


def _element(
    parent: ElementTree.Element | None, tag: str, **attributes: str
) -> ElementTree.Element:
    element = ElementTree.Element(tag, {key: printable(text) for key, text in attributes.items()})
    if parent is not None:
        parent.append(element)
    return element


def _write_suite(stream: TextIO, suite: ElementTree.Element) -> None:
    suite.set("tests", str(len(suite.findall("testcase"))))
    for count, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(count, str(len(suite.findall(f"testcase/{tag}"))))
    ElementTree.indent(suite)
    stream.write(ElementTree.tostring(suite, encoding="unicode") + "\n")
