"""Knowing the header of a table of samples, in a laboratory's own words."""

import re
from collections.abc import Sequence

from checker.intake.form.units.tables import split_unit_tables
from checker.intake.values.cells import read_point
from checker.intake.values.columns import layouts_of
from checker.intake.values.wording import one_line, says
from checker.lots.form import form_with
from checker.tables.sheets import Row, Sheet

FIGURE = re.compile(r"[<>≤≥±]? ?[-+]?[0-9.,]*[0-9](?:[eE][-+]?[0-9]+)? ?[^\s\d]{0,4}")
"""A reading or a limit, with any short unit: '<0.1', '3.2E+09', '121 µm'."""

_MEASURED = (
    "dielectric_thickness_um",
    "layers",
    "side_margin_um",
    "end_margin_um",
    "cover_thickness_um",
    "void_percent",
)
_COULD_BE_MEASURED = re.compile("diel|layer|margin|gap|cover|void", re.IGNORECASE)
_LENGTH = re.compile(r"([µμum](m|in)|mils?|in)\)")
_BARE_LENGTH = re.compile(r",? ([µμum](?:m|in)|mils?)$")
_COULD_BE_LEAD = re.compile("pb|lead", re.IGNORECASE)
_OF_DIELECTRIC = re.compile(r"% of (the )?((dielectric|layer)( thickness)?|thickness)")


def as_we_head_it(header: str) -> str:
    """A laboratory's 'Max void (% of dielectric)' as our form's 'Thickness taken by voids (%)'."""
    form = form_with(())
    if not _COULD_BE_MEASURED.search(header):
        return header
    if (match := layouts_of(form).parts.vocabulary.match(header)) and (
        match.column.name != "dielectric"
    ):
        return header
    text = _BARE_LENGTH.sub(r" (\1)", _OF_DIELECTRIC.sub("%", one_line(header)))
    name, _, unit = text.partition("(")
    if _LENGTH.match(unit) and name.casefold().strip().endswith(("dielectric", "dielectric layer")):
        name = f"{name.strip()} thickness"
    field = next((one for one in _MEASURED if says(f"{one}_heading", name)), None)
    if field is None:
        return header
    title = form.fields["construction"][field].title
    is_counted = field == "layers" and unit.casefold() in ("active)", "count)")
    ours = f"{title} ({unit or '%)'}" if (unit or "%" in name) and not is_counted else title
    return ours if layouts_of(form).parts.vocabulary.match(ours) else header


def lead_columns(cells: Sequence[str]) -> list[int]:
    """The cells that say Pb, as an XRF table's header or first column does."""
    return [i for i, c in enumerate(cells) if _COULD_BE_LEAD.search(c) and says("lead_heading", c)]


def sample_columns(cells: Sequence[str]) -> list[int]:
    """In the header 'Parameter | Limit | S/N 1 | S/N 2', the columns of the samples."""
    first = next(filter(None, cells), "")
    if not says("parameter_heading", first) and (cells[0] or not says("sample_heading", first)):
        return []
    if cells[0] and says("sample_heading", cells[0]):
        return []  # The row of 'Sample 1' is no header.
    return [index for index, cell in enumerate(cells) if index and says("sample_heading", cell)]


def is_sample_heading(text: str) -> bool:
    """Whether a text heads the serial numbers, a read point, or readings in some unit."""
    match = layouts_of(form_with(())).measurements.vocabulary.match(text)
    if match and (match.unit or match.column.name == "unit"):
        return True
    return text.isalpha() and read_point(text) is not None


def is_sample_header(cells: Sequence[str]) -> bool:
    """Whether cells could head a table of readings, of cross-sections or of XRF."""
    if sum(map(bool, cells)) < 2 or any(cell.endswith(":") for cell in cells):
        return False
    if any(map(FIGURE.fullmatch, cells)):
        return False
    header = Sheet("", rows=[Row(1, [*map(as_we_head_it, cells)])])
    tables, _ = split_unit_tables(header, layouts_of(form_with(())))
    return bool(tables or lead_columns(cells) or sample_columns(cells)[1:])
