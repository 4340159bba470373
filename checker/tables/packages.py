"""The files of a data package, which may come as folders, ZIP files and PDF portfolios.

Nothing is written to disk, so a name in a ZIP file is only ever a label.
"""

import hashlib
import io
import os
import re
import zipfile
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from checker.common.errors import InputError, Problem
from checker.common.formatting import printable
from checker.tables import limits

_ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
_ZIP_ENTRY = b"PK\x01\x02"
# Litter, folders and the parts of workbooks are entries too, and count as no file.
_ENTRIES_FOR_A_FILE = 100
# Workbooks and Word files are ZIP files as well.
_PARTS_OF_A_DOCUMENT = {"_rels/.rels", "xl/workbook.xml", "content.xml"}
_NAME_IS_UTF8 = 0x800
_HAS_PASSWORD = 0x1
_LITTER = ("thumbs.db", "desktop.ini")
_LONGEST_NAME = 200

Folders = tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class PackedFile:
    """One file of a package. `fault` says why it could not be taken out, if so."""

    path: Folders
    """The folders and archives that it lies in, and last its own name."""
    data: bytes = b""
    fault: str = ""
    name: str = ""
    """As much of the end of its path as tells it from the package's other files."""
    holds_files: bool = False

    @property
    def place(self) -> str:
        return "/".join(self.path)

    @cached_property
    def sha256(self) -> str | None:
        return hashlib.sha256(self.data).hexdigest() if self.data else None

    @property
    def is_archive(self) -> bool:
        return self.holds_files and not is_pdf(self.data)


def is_litter(name: str) -> bool:
    """Hidden files, Office's lock files, and what macOS and Windows add to a folder."""
    return name.startswith((".", "~$", "__MACOSX")) or name.casefold() in _LITTER


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024] and not data.startswith(b"PK")


class Package:
    """Gathers files, and raises an InputError as soon as they pass a limit.

    `encoding` is that of names in a ZIP file that are not Unicode. `opens` names the kinds of
    file whose own files are taken out.
    """

    def __init__(
        self, encoding: str | None = None, opens: Collection[str] = ("zip", "pdf")
    ) -> None:
        self._encoding = encoding
        self._opens = opens
        self._files: list[PackedFile] = []
        self._seen: set[bytes] = set()
        self._count = self._bytes = self._pages = 0

    @property
    def files(self) -> list[PackedFile]:
        """Each file once, however many copies there were. An archive precedes its files."""
        names = _short_names([file.path for file in self._files])
        return [replace(file, name=name) for file, name in zip(self._files, names, strict=True)]

    def add_path(self, path: Path, without: Path | None = None) -> None:
        """Add a file, or a folder at any depth but for `without`. Links in it are not followed."""
        found = []
        try:
            for file in _walk(path) if path.is_dir() else [path]:
                if without and file.resolve() == without.resolve():
                    continue
                self._reserve(1, file.lstat().st_size, (str(path),))
                found.append(file)
        except OSError as error:
            message = f"cannot be read: {error.strerror}."
            raise InputError(Problem(message, error.filename or str(path))) from None
        if not found:
            raise InputError(Problem("holds no files.", str(path)))
        for file in found:
            self._add_file(file, is_named=file == path)

    def add_bytes(self, data: bytes, name: str) -> None:
        self._reserve(1, len(data), (name,))
        self._add(data, _parts(name))

    def _add_file(self, file: Path, *, is_named: bool) -> None:
        path = ("",) * (file.root == "/") + _parts(file.as_posix())
        if not is_named and (file.is_symlink() or not file.is_file()):
            self._files.append(PackedFile(path=path, fault="is a link or a device, and no file."))
            return
        try:
            with file.open("rb") as stream:
                data = stream.read(limits.MAX_PACKAGE_BYTES + 1)
            # A pipe, or a link that the user named, did not tell its size beforehand.
            self._reserve(0, max(0, len(data) - file.lstat().st_size), path)
        except OSError as error:
            self._files.append(PackedFile(path=path, fault=f"cannot be read: {error.strerror}."))
        else:
            self._add(data, path)

    def _reserve(self, count: int, size: int, path: Folders) -> None:
        self._count += count
        self._bytes += size
        if self._count > limits.MAX_PACKAGE_FILES:
            raise _too_large(limits.MAX_PACKAGE_FILES, "files", path)
        if self._bytes > limits.MAX_PACKAGE_BYTES:
            raise _too_large(limits.MAX_PACKAGE_BYTES // 10**6, "MB when unpacked", path)

    def _add(self, data: bytes, path: Folders, depth: int = 0) -> None:
        digest = hashlib.sha256(data).digest()
        if data and digest in self._seen:
            return
        self._seen.add(digest)
        at = len(self._files)
        self._files.append(PackedFile(path=path, data=data))
        kind = "zip" if data.startswith(_ZIP_MARKS) else "pdf" if is_pdf(data) else ""
        if kind not in self._opens:
            return
        for file in (self._unzipped if kind == "zip" else self._attached)(data, path):
            if depth == limits.MAX_PACKAGE_DEPTH:
                raise _too_large(limits.MAX_PACKAGE_DEPTH, "archives inside one another", path)
            self._files[at] = PackedFile(path=path, data=data, holds_files=True)
            if file.fault:
                self._files.append(file)
            else:
                self._add(file.data, file.path, depth + 1)

    def _unzipped(self, data: bytes, path: Folders) -> Iterator[PackedFile]:
        # Opening a ZIP file reads its whole directory, which takes seconds for a million names.
        if data.count(_ZIP_ENTRY) > limits.MAX_PACKAGE_FILES * _ENTRIES_FOR_A_FILE:
            raise _too_large(limits.MAX_PACKAGE_FILES, "files", path)
        try:
            archive = zipfile.ZipFile(io.BytesIO(data))
        except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError):
            self._files[-1] = replace(self._files[-1], fault="is damaged or cut short.")
            return
        if _PARTS_OF_A_DOCUMENT & set(archive.namelist()):
            return
        named = ((_parts(self._name_of(entry)), entry) for entry in archive.infolist())
        entries = [
            (parts, entry)
            for parts, entry in sorted(named, key=lambda pair: pair[0])
            if not entry.filename.endswith(("/", "\\")) and not any(map(is_litter, parts))
        ]
        # zipfile gives no more of an entry than the size that it declares here.
        self._reserve(len(entries) - 1, sum(entry.file_size for _, entry in entries), path)
        if not entries:
            self._files[-1] = replace(self._files[-1], fault="holds no files.")
        for parts, entry in entries:
            yield _taken_out(archive, entry, (*path, *parts))

    def _name_of(self, entry: zipfile.ZipInfo) -> str:
        """macOS writes UTF-8 without saying so, and Windows writes its own code page."""
        if not entry.flag_bits & _NAME_IS_UTF8:
            for encoding in filter(None, ("utf-8", self._encoding)):
                with suppress(UnicodeError):
                    return entry.orig_filename.encode("cp437").decode(encoding)
        return entry.filename

    def _attached(self, data: bytes, path: Folders) -> Iterator[PackedFile]:
        from checker.tables.formats.pdf.embedded import embedded_files
        from checker.tables.formats.pdf.opening import opened

        try:
            with opened(data, path[-1]) as (_, pages):
                self._pages += len(pages)
        except InputError:
            return  # It is refused with its reason when it is read.
        if self._pages > limits.MAX_PACKAGE_PAGES:
            raise _too_large(limits.MAX_PACKAGE_PAGES, "pages", path)
        try:
            within = embedded_files(data, path[-1])
        except InputError as error:
            yield PackedFile(
                path=(*path, f"{path[-1]} (attached)"), fault=error.problems[0].message
            )
            return
        self._reserve(len(within), sum(len(content) for _, content in within), path)
        for name, content in within:
            yield PackedFile(path=(*path, *_parts(name)), data=content)


def _taken_out(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, path: Folders) -> PackedFile:
    if entry.flag_bits & _HAS_PASSWORD:
        fault = "is protected by a password. Unpack the ZIP file, and give its folder."
    elif entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # zipfile cannot hold the other methods to the size that an entry declares.
        fault = "is packed in an unusual way. Unpack the ZIP file, and give its folder."
    else:
        try:
            with archive.open(entry) as stream:
                return PackedFile(path=path, data=stream.read(entry.file_size + 1))
        except Exception:  # zipfile and zlib raise errors of many types.
            fault = "is damaged in its ZIP file."
    return PackedFile(path=path, fault=fault)


def _walk(folder: Path) -> Iterator[Path]:
    def stop(error: OSError) -> None:
        raise error

    for parent, folders, names in os.walk(folder, onerror=stop):
        folders[:] = sorted(name for name in folders if not is_litter(name))
        links = [name for name in folders if Path(parent, name).is_symlink()]
        yield from (Path(parent, name) for name in sorted(names + links) if not is_litter(name))


def _parts(name: str) -> Folders:
    text = name.encode(errors="backslashreplace").decode()
    parts = [printable(part)[-_LONGEST_NAME:] for part in re.split(r"[/\\]", text)]
    return tuple(part for part in parts if part.strip(". ")) or ("unnamed",)


def _short_names(paths: list[Folders]) -> list[str]:
    """'report.pdf', or 'maker/report.pdf' and 'lab/report.pdf' where there are two."""
    ends = Counter(
        "/".join(path[start:]).casefold() for path in paths for start in range(len(path))
    )
    names = []
    taken: Counter[str] = Counter()
    for path in paths:
        choices = ("/".join(path[start:]) for start in reversed(range(len(path))))
        name = next((name for name in choices if ends[name.casefold()] == 1), path[-1])
        name = name[-2 * _LONGEST_NAME :]
        taken[name.casefold()] += 1
        count = taken[name.casefold()]
        names.append(name if count == 1 else f"({count}) {name}")
    return names


def _too_large(most: int, what: str, path: Folders) -> InputError:
    message = f"brings the package to more than {most:,} {what}, which is the limit."
    return InputError(Problem(message, "/".join(path)))
