"""The columns of a submission's tables: a form's fields, and what vendors call them."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cache, lru_cache

from checker.common.fields import Field
from checker.intake.releases import earlier_release
from checker.intake.values import cells
from checker.intake.values.header_units import OF_RATING, unit_in
from checker.lots.form import Form
from checker.lots.vendor_names import group_in
from checker.tables.counts import roles_in
from checker.tables.headers import Column, Match, Vocabulary, synonyms
from checker.tables.units import TEMPERATURE_RISE

PART_SECTIONS = ("part", "lot", "construction")
DPA = "dpa"
"""The section of a flat table's dpa_* columns."""
GUIDES = ("Description", "Plan", "Clause", "Key")
"""Columns of the template that explain it, and hold no evidence."""

_COUNTS = Column("inspections.counts", "integer", reader=cells.counts_by_header)
_DPA_FIELDS = ("samples", "required_samples", "failures")


@cache
def column_of(field: Field) -> Column:
    """How a field's values are read. It has no headers but its name."""
    can_be_cold = field.minimum is not None and field.minimum < 0
    unit = TEMPERATURE_RISE if field.unit == "°C" and not can_be_cold else field.unit
    is_ours = cells.is_standard(field)
    return Column(
        field.name,
        field.kind,
        unit,
        reader=cells.reader_for(field, unit),
        prose=is_ours and field.name == "remarks",
    )


def _headed(field: Field) -> Column:
    return replace(column_of(field), synonyms=(field.path, field.title, *synonyms(field.path)))


@lru_cache(maxsize=128)
def entry_fields(form: Form, section: str) -> dict[str, Field]:
    """A section's fields, and what else an entry of it may say."""
    others = (cells.PASSED, cells.GROUP) if section == "inspections" else ()
    fields = dict(form.fields[section])
    return fields | {field.name: field for field in others if field.name not in fields}


def _worded_header(vocabulary: Vocabulary, header: str) -> Match | None:
    """A header such as Passed/Tested, Bias (% of rated), or Group A inspection."""
    if "(" in header and (unit := unit_in(header, "V")) in OF_RATING and not earlier_release():
        found = vocabulary.match(header.partition("(")[0].strip())
        is_applied = found and re.fullmatch(r"([0-9]+:)?voltage_v", found.column.name)
        return Match(found.column, unit) if found and is_applied else None
    if "/" in header and roles_in(header):
        return Match(_COUNTS)
    if " " in header and not header[0].isdigit():
        for start in (1, 2):
            *before, rest = header.split(" ", start)
            found = vocabulary.match(rest) if rest.isascii() and rest[:1].isalpha() else None
            if found and found.column.name.endswith("test") and group_in([" ".join(before)]):
                return found
    return None


class Layout:
    """The columns of one kind of table, and the field that each fills."""

    def __init__(self, fields: Iterable[Field], others: Iterable[Column] = ()) -> None:
        self.fields: dict[str, Field] = {}
        self.names: dict[tuple[str, str], str] = {}
        columns = []
        for field in fields:
            column = _headed(
                replace(field, section="inspections") if field.section == DPA else field
            )
            if field.section == DPA:
                spellings = column.synonyms[1:]
                headers = tuple(f"{DPA} {spelling}" for spelling in spellings)
                column = replace(column, name=f"{DPA}_{field.name}", synonyms=headers)
            elif field.name in self.fields:
                column = replace(column, name=field.path)
            self.fields[column.name] = field
            self.names[field.section, field.name] = column.name
            columns.append(column)
        self.places = {name: place for place, name in self.names.items()}
        self.vocabulary = Vocabulary(
            [*columns, *others],
            preferred=self._titles(),
            otherwise=_worded_header if ("inspections", "test") in self.names else None,
        )

    def _titles(self) -> list[tuple[str, str]]:
        """Headers that come first, so that none of a profile's is lost to a later field of ours."""
        own = {name: field for name, field in self.fields.items() if field.section != DPA}
        added = [name for name, field in own.items() if not cells.is_standard(field)]
        later = (*synonyms("yield_to_profiles"), cells.PASSED.path, cells.GROUP.path)
        first = [
            name for name, field in own.items() if name not in added and field.path not in later
        ]
        names = [*first, *added] if added else []
        return [*((name, name) for name in names), *((name, own[name].title) for name in names)]


class Layouts:
    """The kinds of table under one form. `any` knows the headers of parts and of `lists`."""

    def __init__(self, form: Form) -> None:
        inspections = form.fields["inspections"]
        self.parts = Layout(
            [
                *(field for section in PART_SECTIONS for field in form.fields[section].values()),
                form.fields[""]["level"],
                *(replace(inspections[name], section=DPA) for name in _DPA_FIELDS),
            ]
        )
        # Beside a test, a part number is the workbook's own or else a similar part's.
        own = _headed(form.fields["part"]["part_number"])
        similar = _headed(inspections["part_number"])
        others = [replace(own, synonyms=own.synonyms + similar.synonyms), *map(Column, GUIDES)]
        self.lists = {
            section: Layout(entry_fields(form, section).values(), others)
            for section in ("inspections", "applications")
        }
        self.measurements = Layout(form.fields["measurements"].values())
        self.any = Vocabulary(
            (
                replace(column, name=f"{index}:{name}", synonyms=(name, *column.synonyms))
                for index, layout in enumerate((self.parts, *self.lists.values()))
                for name, column in layout.vocabulary.columns.items()
                if name not in GUIDES
            ),
            otherwise=_worded_header,
        )


layouts_of = lru_cache(maxsize=16)(Layouts)
