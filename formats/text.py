"""The one place where bytes become text."""

import codecs
from collections.abc import Callable
from os import PathLike
from pathlib import Path

from ttapc.model import limits
from ttapc.model.errors import Fault, InputError

Source = str | PathLike[str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
WINDOWS_CODE_PAGE = "cp1252"


def read_bytes(path: Source, most: int = limits.FILE_BYTES) -> bytes:
    try:
        with Path(path).open("rb") as file:
            # A pipe has no size to ask for, so the read is capped as well.
            data = b"" if (size := Path(path).stat().st_size) > most else file.read(most + 1 if not size else -1)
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


def undecodable(error: UnicodeDecodeError, file: str, line: int | None = None) -> InputError:
    line = line or error.object[: error.start].count(b"\n") + 1
    cause = f"byte 0x{error.object[error.start]:02X} is not {error.encoding.upper()}, so the file has another encoding"
    return InputError(Fault(cause, file, line, "save it as UTF-8"))


def code_page_note(file: str, line: int, sample: str) -> str:
    return (
        f"{file} is not UTF-8, so it was read as Windows-1252, and line {line} has '{sample}'. "
        "If that is wrong, name the code page, such as --encoding cp1250."
    )


def read_text(
    path: Source,
    encoding: str | None = None,
    notify: Callable[[str], None] | None = None,
    most: int = limits.FILE_BYTES,
) -> str:
    """The file's text, with line ends made uniform.

    With `notify`, a file that is not UTF-8 is read in the usual code page of spreadsheets, and the user is told.
    """
    data = read_bytes(path, most)
    try:
        text = data.decode(detect_encoding(data, encoding))
    except UnicodeDecodeError as error:
        text = data.decode(WINDOWS_CODE_PAGE, "replace")
        if "\0" not in text:
            if notify is None or encoding or "\ufffd" in text or data.startswith(codecs.BOM_UTF8):
                raise undecodable(error, str(path)) from None
            word = text[max(error.start - 8, 0) : error.start + 8].split()
            notify(code_page_note(str(path), text.count("\n", 0, error.start) + 1, " ".join(word)))
    if "\0" in text:
        raise InputError(Fault("this is not a text file", str(path)))
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
