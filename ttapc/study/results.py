"""`results.csv`: a row for each finished job, appended at once, and read back to resume."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict, fields
from itertools import accumulate, zip_longest
from pathlib import Path

from ttapc.formats.files.output import Outputs
from ttapc.formats.files.text import read_bytes
from ttapc.formats.spreadsheet import UTF8_MARK, csv_rows, csv_text
from ttapc.model.errors import Fault, InputError
from ttapc.study.job import LATER, SWITCHES, Job

Row = dict[str, str]
RESULTS = "results.csv"

COLUMNS = (
    "job",
    *(field.name for field in fields(Job) if field.name not in ("inputs", *LATER)),
    *("status", "wall_seconds", "cpu_seconds", "peak_mb", "solver_calls", "lp_solves", "variables", "clauses"),
    *("mus_count", "mus_size", "mus_seconds", "mus_share", "verified", "objective", "bound", "cancelled"),
    *("solver", "machine", "ttapc", "folder", "note"),
)
_OF_DEMANDS = "demand", "minimise", "minutes_lost", "minutes_lost_bound"
_MORE = SWITCHES, ("found_at",), ("tuning",), _OF_DEMANDS, ("time",), ("start", "rough", "cutoff")
_HEADERS = tuple(accumulate(_MORE, initial=COLUMNS))
_WIDE = _HEADERS[-1]
_TRIED_AGAIN = "missing", "crashed"


class Results:
    """A job that crashed, or whose solver was missing, is tried again, since the cause may have been mended.

    While a spreadsheet locks the file, new rows wait in a second one, until `save` joins the two.
    The last columns are there only if one of the `jobs` or of the earlier rows needs them.
    """

    def __init__(self, path: Path, jobs: Iterable[Job] = ()) -> None:
        self._path, self._waiting = path, path.with_suffix(".waiting")
        rows = *_read(path, headed=True), *_read(self._waiting, headed=False)
        self.rows: dict[str, Row] = {row["job"]: row for row in rows if row["status"] not in _TRIED_AGAIN}
        needs = (
            (any(map(own.get, SWITCHES)), own["mode"] in ("all", "mcs"), *(own[more[0]] for more in _MORE[2:]))
            for own in (*map(vars, jobs), *rows)
        )
        self._columns = _HEADERS[max((n for own in needs for n, need in enumerate(own, 1) if need), default=0)]
        self._write()

    def save(self) -> None:
        if self._waiting.exists():
            self._write()

    def forget(self, jobs: Iterable[str]) -> None:
        for job in jobs:
            del self.rows[job]
        self._write()

    def _write(self) -> None:
        with Outputs() as outputs:
            outputs.write(self._path, UTF8_MARK + csv_text([self._columns, *map(self._cells, self.rows.values())]))
            if self._waiting.exists():
                outputs.remove(self._waiting)

    def _cells(self, row: Row) -> list[str]:
        return [row[column] for column in self._columns]

    def add(self, job: Job, findings: Mapping[str, object]) -> Row:
        values = {"job": job.id, **asdict(job), **findings}
        values |= {key: "yes" if key in job.switches else None for key in SWITCHES}
        seconds, whole = values.get("mus_seconds"), values.get("cpu_seconds" if job.time else "wall_seconds")
        if isinstance(seconds, float | int) and isinstance(whole, float) and whole:
            values["mus_share"] = seconds / whole
        row = self.rows[job.id] = {column: _cell(values.get(column)) for column in _WIDE}
        try:
            try:
                _append(self._path, self._cells(row))
            except PermissionError:
                _append(self._waiting, self._cells(row))
        except OSError as error:
            cause = f"cannot write it: {error.strerror}"
            raise InputError(Fault(cause, str(self._path), hint="run again to resume")) from None
        return row


def as_shown(row: Row) -> Row:
    """A switch changes the problem and not the solver, so the tables and plots name it with the case."""
    switches = [f"+{key}" for key in SWITCHES if row[key]]
    return row | {"works": " ".join([row["works"] or row["instance"], *switches])} if switches else row


def _read(path: Path, headed: bool) -> list[Row]:
    text = read_bytes(path).decode("utf-8-sig", "replace") if path.exists() else ""
    # A kill can cut the last line short.
    lines = list(csv_rows(text[: text.rfind("\n") + 1]))
    header = tuple(lines.pop(0)) if headed and lines else COLUMNS
    if header not in _HEADERS or any(len(line) not in map(len, _HEADERS) for line in lines):
        cause = "it is not this kind of study's results"
        raise InputError(Fault(cause, str(path), 1, "move it, or choose another --out"))
    return [dict(zip_longest(_WIDE, line, fillvalue="")) for line in lines]


def _append(path: Path, cells: list[str]) -> None:
    with path.open("a", encoding="utf-8", newline="") as file:
        file.write(csv_text([cells]))
        file.flush()
        os.fsync(file.fileno())


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{round(value, 4):.10g}"
    return "" if value is None else " ".join(str(value).split())
