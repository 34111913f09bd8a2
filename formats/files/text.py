"""The one place where bytes become text, and text a number."""

import codecs
import re
from os import PathLike, fstat
from pathlib import Path

from ttapc.model import limits
from ttapc.model.errors import Fault, InputError, Notify

Source = str | PathLike[str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_TABLES = ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"
_NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]{1,3})?")
WINDOWS_CODE_PAGE = "cp1252"


def read_bytes(path: Source, most: int = limits.FILE_BYTES, standard_input: bool = False) -> bytes:
    try:
        with open(0, "rb", closefd=False) if standard_input else Path(path).open("rb") as file:
            # A pipe has no size to ask for, so the read is capped as well.
            data = b"" if (size := fstat(file.fileno()).st_size) > most else file.read(most + 1 if not size else -1)
    except OSError as error:
        raise unreadable(path, error) from None
    if max(size, len(data)) > most:
        raise InputError(Fault(f"the file is larger than the limit of {most // 2**20} MB", str(path)))
    return data


def unreadable(path: Source, error: OSError) -> InputError:
    return InputError(Fault(f"cannot read it: {(error.strerror or str(error)).lower()}", str(path)))


def detect_encoding(head: bytes, stated: str | None = None) -> str:
    """What the first bytes mark, else what the user stated, else UTF-8."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    if len(head) >= 4 and head[:4].count(0) == 2 and head[0::2][:2].count(0) != 1:
        return "utf-16-le" if head[0] else "utf-16-be"
    try:
        b"a".decode(stated or "utf-8", "replace")
    except (LookupError, ValueError):
        raise InputError(Fault(f"unknown encoding '{stated}'", hint="try cp1252 or utf-8")) from None
    return stated or "utf-8"


def _reads_as_western(data: bytes) -> bool:
    """Western text has its accents one or two at a time, and none that happens to be valid UTF-8."""
    return not re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]", data) and data.decode(errors="ignore").isascii()


def read_text(
    path: Source,
    encoding: str | None = None,
    notify: Notify | None = None,
    most: int = limits.FILE_BYTES,
) -> str:
    """The file's text, with line ends made uniform.

    With `notify`, a file that is not UTF-8 is read in the usual code page of spreadsheets, and the user is told.
    """
    data = read_bytes(path, most)
    try:
        text = data.decode(detect_encoding(data, encoding))
    except UnicodeDecodeError as error:
        text, line = data.decode(WINDOWS_CODE_PAGE, "replace"), data.count(b"\n", 0, error.start) + 1
        if "\0" not in text:
            if notify is None or encoding or not _reads_as_western(data):
                byte, expected = error.object[error.start], error.encoding.upper()
                cause = f"byte 0x{byte:02X} is not {expected}, so the file has another encoding"
                hint = "save it as UTF-8" + (", or name its code page with --encoding" if notify else "")
                raise InputError(Fault(cause, str(path), line, hint)) from None
            sample = " ".join(text[max(error.start - 8, 0) : error.start + 8].split())
            notify(
                f"{path} is not UTF-8, so it was read as Windows-1252, and line {line} has '{sample}'. "
                "If that is wrong, name the code page, such as --encoding cp1250."
            )
    if "\0" in text:
        raise InputError(Fault("this is not a text file", str(path)))
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def is_table(path: Source) -> bool:
    return Path(path).suffix.lower() in _TABLES


def decimal(text: str) -> float | None:
    """A number with a decimal point or comma."""
    text = text.replace("\u2212", "-")
    if _NUMBER.fullmatch(text) and abs(number := float(text.replace(",", "."))) <= limits.LARGEST_NUMBER:
        return number
    return None
