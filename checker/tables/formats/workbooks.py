"""Telling workbooks by their first bytes, whatever their name, and opening them."""

from checker.common.errors import InputError, Problem
from checker.common.formatting import printable
from checker.tables.sheets import Book, Sheet

_ZIP = b"PK\x03\x04"
_COMPOUND_DOCUMENT = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_DOCUMENT))


def read_workbook(data: bytes, file: str) -> list[Sheet]:
    book = Book(file)
    read = _read_zipped if data.startswith(_ZIP) else _read_binary
    try:
        read(data, book)
    except (InputError, ImportError):
        raise
    except Exception as error:
        if isinstance(error, PermissionError) or str(error) == "Workbook is encrypted":
            message = "is protected by a password. Ask for a copy without one."
            raise InputError(Problem(message, file)) from None
        # On a damaged file, zipfile, zlib, expat and xlrd each raise errors of many types.
        is_worded = type(error) is ValueError or type(error).__name__ == "XLRDError"
        cause = printable(str(error)[:100]) if is_worded else "it is damaged or cut short"
        message = f"cannot be read as a workbook: {cause}. Save it again as XLSX, and resend it."
        raise InputError(Problem(message, file)) from None
    return book.sheets


def _read_zipped(data: bytes, book: Book) -> None:
    from checker.tables.formats.ods import read_ods
    from checker.tables.formats.xlsx import USUAL_WORKBOOK, read_xlsx
    from checker.tables.formats.zipped_xml import Package

    package = Package(data, book.file)
    if package.is_encrypted():
        raise PermissionError
    if "_rels/.rels" in package or USUAL_WORKBOOK in package:
        read_xlsx(package, book)
    elif "content.xml" in package:
        read_ods(package, book)
    else:
        raise InputError(Problem("is a zip archive, not a workbook. Unpack it first.", book.file))
    # Pictures within cells and behind pages are linked in other ways.
    for name in package.within("xl/media/", "pictures/") if book.sheets else ():
        if (digest := package.digest(name)) not in book.pictures:
            book.add_picture("picture somewhere in the workbook", "", digest)


def _read_binary(data: bytes, book: Book) -> None:
    from checker.tables.formats.xls import read_xls

    read_xls(data, book)
