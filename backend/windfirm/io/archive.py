"""Zip files: unpacking them safely, and packing them the same way every time."""

import errno
import io
import lzma
import shutil
import stat
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from windfirm.errors import InputError, Problem

MAX_UNPACKED_BYTES = 1024**3
MAX_MEMBERS = 10_000
GZIP_MARK = b"\x1f\x8b"
ZIP_FAULTS = (
    BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
    OverflowError,
)

_UTF8_NAMES = 0x800
_ENCRYPTED = 0x1
_REMAKE = "Make the zip again from plain files, with no password"


def pack(files: Mapping[str, bytes]) -> bytes:
    output = io.BytesIO()
    with ZipFile(output, "w") as archive:
        for name, data in files.items():
            member = ZipInfo(name)
            member.create_system, member.external_attr = 3, (stat.S_IFREG | 0o644) << 16
            archive.writestr(member, data, ZIP_DEFLATED)
    return output.getvalue()


@contextmanager
def unpacked(data: bytes, place: str, max_bytes: int = MAX_UNPACKED_BYTES) -> Iterator[Path]:
    """A temporary folder of the zip's files. Links, paths that lead out and oversize contents are refused."""
    with TemporaryDirectory(prefix="windfirm-") as folder:
        try:
            with ZipFile(io.BytesIO(data)) as archive:
                check_members(archive, place, max_bytes)
                for member in archive.infolist():
                    _extract(archive, member, Path(folder))
        except ZIP_FAULTS as error:
            if getattr(error, "errno", None) == errno.ENOSPC:
                raise
            raise InputError(Problem(place, "it is not a zip file, or is damaged", _REMAKE)) from error
        yield Path(folder)


def check_members(archive: ZipFile, place: str, max_bytes: int) -> None:
    """The declared sizes can be trusted, since `zipfile` reads no further than them."""
    members = archive.infolist()
    if len(members) > MAX_MEMBERS or sum(member.file_size for member in members) > max_bytes:
        cause = f"it unpacks to more than {max_bytes / 1024**2:,.0f} MB or {MAX_MEMBERS:,} files"
        raise InputError(Problem(place, cause, "Leave out what the study does not need"))
    problems = [
        Problem(f"{place}, {member.filename[:200]}", cause, _REMAKE)
        for member in members
        if (cause := _refusal(member))
    ]
    if problems:
        raise InputError(*problems)


def _refusal(member: ZipInfo) -> str:
    parts = _parts(member)
    if not parts[0] or ".." in parts or any(":" in part for part in parts):
        return "its path leads out of the folder"
    if len(parts) > 20:
        return "it lies too many folders deep"
    if stat.S_ISLNK(member.external_attr >> 16):
        return "it is a link"
    if member.compress_type > ZIP_DEFLATED:  # the other methods inflate with no bound on memory
        return "it is not compressed in the usual way (Deflate)"
    return "it has a password" if member.flag_bits & _ENCRYPTED else ""


def _parts(member: ZipInfo) -> list[str]:
    name = member.filename
    if not member.flag_bits & _UTF8_NAMES:
        for encoding in ("utf-8", "gb18030"):
            with suppress(UnicodeError):
                name = name.encode("cp437").decode(encoding)
                break
    return name.replace("\\", "/").split("/")


def _extract(archive: ZipFile, member: ZipInfo, folder: Path) -> None:
    parts = _parts(member)
    if parts[-1] and "__MACOSX" not in parts and not parts[-1].startswith("."):
        target = folder.joinpath(*parts)
        target.parent.mkdir(parents=True, exist_ok=True)
        with archive.open(member) as source, target.open("wb") as copy:
            shutil.copyfileobj(source, copy)
