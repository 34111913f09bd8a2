"""Opening zip files within the limits on their expansion."""

import zipfile
import zlib

from ttapc.formats.files.text import Source, unreadable
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError

DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError)
"""What reading a member raises if it is damaged, encrypted, or packed in an unknown way."""

_SMALL = 2**24


def open_zip(path: Source, most: int = limits.ZIP_BYTES) -> zipfile.ZipFile:
    """The sizes come from the directory, and zipfile never reads a member past its stated size."""
    try:
        archive = zipfile.ZipFile(path)
    except (*DAMAGED, ValueError):
        raise InputError(Fault("this is not a zip file, or it is cut short", str(path))) from None
    except OSError as error:
        raise unreadable(path, error) from None
    members = archive.infolist()
    size, packed = (sum(member.file_size for member in members), sum(member.compress_size for member in members))
    if size > most or size > max(_SMALL, limits.ZIP_RATIO * packed):
        archive.close()
        limit = f"the limits are {most // 2**20:,} MB and {limits.ZIP_RATIO} times its packed size"
        raise InputError(Fault(f"it would expand to {size // 2**20:,} MB; {limit}", str(path)))
    return archive
