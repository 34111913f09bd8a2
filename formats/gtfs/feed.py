"""The tables of a feed, in a zip or a folder, a row at a time."""

import csv
import io
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from operator import itemgetter
from pathlib import Path, PurePosixPath
from typing import IO, Self

from ttapc.formats.files.archive import DAMAGED, open_zip
from ttapc.formats.files.text import Source, detect_encoding, unreadable
from ttapc.model.errors import Fault, InputError

_MOST_FAULTS = 100


class Feed:
    """While `rows` is being read, `fault` files a complaint under the current line."""

    def __init__(self, source: Source, encoding: str | None = None) -> None:
        self.source, self.encoding = Path(source), encoding
        self._faults: list[Fault] = []
        self._headers: dict[str, list[str]] = {}
        self._where: Callable[[], tuple[str, int]] = lambda: (str(source), 0)
        self._archive: zipfile.ZipFile | None = None if self.source.is_dir() else open_zip(source)
        if self._archive:
            names = self._archive.namelist()
        else:
            files = (path for pattern in ("*", "*/*") for path in self.source.glob(pattern))
            names = [path.relative_to(source).as_posix() for path in files]
        paths = [PurePosixPath(name.replace("\\", "/").lower()) for name in names]
        with_times = {path.parent for path in paths if path.name == "stop_times.txt"}
        folders = sorted(with_times, key=lambda folder: (len(folder.parts), folder))
        if not folders or (len(folders) > 1 and len(folders[0].parts) == len(folders[1].parts)):
            self.__exit__()
            cause = "it has no stop_times.txt"
            if folders:
                cause = f"it holds several feeds, such as {folders[0]} and {folders[1]}"
            raise InputError(Fault(cause, str(source), hint="give one GTFS feed, as a zip or a folder"))
        self._members = {path.name: name for path, name in zip(paths, names, strict=True) if path.parent == folders[0]}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._archive:
            self._archive.close()

    def has(self, table: str) -> bool:
        return f"{table}.txt" in self._members

    def where(self) -> tuple[str, int]:
        """The file and line of the row that is being read."""
        return self._where()

    def file(self, table: str) -> str:
        return str(self.source / self._members[f"{table}.txt"])

    def size(self, name: str) -> int:
        """Of a file, in bytes; 0 if there is none."""
        if (member := self._members.get(name)) is None:
            return 0
        return self._archive.getinfo(member).file_size if self._archive else (self.source / member).stat().st_size

    def records(self, table: str) -> Iterator[dict[str, str]]:
        """With all the table's columns."""
        columns = self.columns(table)
        for cells in self.rows(table, columns) if columns else ():
            yield dict(zip(columns, map(str.strip, cells), strict=True))

    def columns(self, table: str) -> list[str]:
        if table not in self._headers and self.has(table):
            next(self.rows(table, ()), None)
        return list(dict.fromkeys(filter(None, self._headers.get(table, ()))))

    def files(self) -> Iterator[tuple[str, IO[bytes]]]:
        """Each file by name, tables as UTF-8."""
        for name, member in self._members.items():
            if name and not member.endswith("/") and (self._archive or (self.source / member).is_file()):
                with self._member(member) as raw:
                    encoding = detect_encoding(raw.read(4), self.encoding) if name.endswith(".txt") else "utf-8"
                with self._member(member) as raw:
                    same = encoding.startswith("utf-8")
                    yield name, raw if same else io.BytesIO(raw.read().decode(encoding, "replace").encode())

    def rows(self, table: str, needed: Sequence[str], optional: Sequence[str] = ()) -> Iterator[Sequence[str]]:
        """The cells of these columns, unstripped; those of a missing optional column are empty."""
        if not self.has(table):
            raise InputError(Fault(f"it has no {table}.txt", str(self.source), hint="a GTFS feed needs one"))
        file = self.file(table)
        with ExitStack() as stack:
            try:
                text = stack.enter_context(self._open(table))
                first = next((line for line in iter(lambda: text.readline(2**16), "") if line.strip()), "")
                separator = max(",;\t", key=first.count)
                labels = next(csv.reader([first], delimiter=separator), [])
                header = self._headers[table] = [label.strip(" \ufeff\xa0").lower() for label in labels]
                if missing := [column for column in needed if column not in header]:
                    if not first:
                        return
                    raise InputError(Fault(f"the column {missing[0]} is missing", file, 1, "name it in the first line"))
                reader = csv.reader(text, delimiter=separator, skipinitialspace=True)
                self._where = lambda: (file, reader.line_num + 1)
                width = len(header)
                positions = (header.index(c) if c in header else width for c in (*needed, *optional))
                pick = itemgetter(*positions, width, width)
                for cells in reader:
                    if len(cells) != width:
                        if any(cell.strip() for cell in cells[width:]):
                            hint = "put quotes around a cell that holds a comma"
                            self.fault("the row has more cells than the header", hint)
                        cells = (cells + [""] * width)[:width]
                    cells.append("")
                    if cells[0].strip() or "".join(cells).strip():
                        yield pick(cells)[:-2]
            except UnicodeDecodeError:
                hint = "save it as UTF-8, or name its code page, such as --encoding cp1252"
                line = self._undecodable_line(table)
                raise InputError(Fault("it is not UTF-8, as GTFS requires", file, line, hint)) from None
            except csv.Error as error:
                raise InputError(Fault(f"not valid CSV: {error}", *self._where(), "check its quotes")) from None
            except DAMAGED as error:
                raise InputError(Fault(f"cannot unpack it: {error}", file)) from None
            except OSError as error:
                raise unreadable(file, error) from None
        self._finish()

    def rows_if_any(self, table: str, needed: Sequence[str], optional: Sequence[str] = ()) -> Iterable[Sequence[str]]:
        """Of a table that a feed need not have."""
        return self.rows(table, needed, optional) if self.has(table) else ()

    def fault(self, cause: str, hint: str | None = None) -> None:
        self._faults.append(Fault(cause, *self._where(), hint))
        if len(self._faults) >= _MOST_FAULTS:
            self._finish()

    def _finish(self) -> None:
        if self._faults:
            raise InputError(*self._faults)

    def _bytes(self, table: str) -> IO[bytes]:
        return self._member(self._members[f"{table}.txt"])

    def _member(self, name: str) -> IO[bytes]:
        return self._archive.open(name) if self._archive else (self.source / name).open("rb")

    def _open(self, table: str) -> IO[str]:
        with self._bytes(table) as raw:
            encoding = detect_encoding(raw.read(4), self.encoding)
        return io.TextIOWrapper(self._bytes(table), encoding, newline="")

    def _undecodable_line(self, table: str) -> int | None:
        with self._bytes(table) as raw:
            return next((n for n, line in enumerate(raw, 1) if line.decode(errors="ignore").encode() != line), None)
