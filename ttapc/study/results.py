"""`results.csv`: a row for each finished job, appended at once, and read back to resume."""

import csv
import io
import os
from collections.abc import Mapping
from dataclasses import asdict, fields
from pathlib import Path

from ttapc.formats.files.output import write_file
from ttapc.formats.files.text import read_bytes
from ttapc.formats.spreadsheet import csv_text
from ttapc.model.errors import Fault, InputError
from ttapc.study.plan import Job

Row = dict[str, str]

COLUMNS = (
    "job",
    *(field.name for field in fields(Job) if field.name != "inputs"),
    *("status", "wall_seconds", "cpu_seconds", "peak_mb", "solver_calls", "lp_solves", "variables", "clauses"),
    *("mus_count", "mus_size", "mus_seconds", "mus_share", "verified", "objective", "bound", "cancelled"),
    *("solver", "machine", "ttapc", "folder", "note"),
)


class Results:
    """A job whose solver was missing is tried again, since it may have been installed since."""

    def __init__(self, path: Path) -> None:
        self._path = path
        text = read_bytes(path).decode("utf-8-sig", "replace") if path.exists() else ""
        # A kill can cut the last line short.
        header, *lines = list(csv.reader(io.StringIO(text[: text.rfind("\n") + 1], newline=""))) or [list(COLUMNS)]
        if tuple(header) != COLUMNS or any(len(line) != len(COLUMNS) for line in lines):
            raise InputError(
                Fault("it is not this kind of study's results", str(path), 1, "move it, or choose another --out")
            )
        rows = (dict(zip(COLUMNS, line, strict=True)) for line in lines)
        self.rows: dict[str, Row] = {row["job"]: row for row in rows if row["status"] != "missing"}
        write_file(path, csv_text([list(COLUMNS), *(list(row.values()) for row in self.rows.values())]))

    def add(self, job: Job, findings: Mapping[str, object]) -> Row:
        values = {"job": job.id, **asdict(job), **findings}
        seconds, wall = values.get("mus_seconds"), values.get("wall_seconds")
        if isinstance(seconds, float | int) and isinstance(wall, float) and wall:
            values["mus_share"] = seconds / wall
        row = self.rows[job.id] = {column: _cell(values.get(column)) for column in COLUMNS}
        try:
            with self._path.open("a", encoding="utf-8", newline="") as file:
                file.write(csv_text([list(row.values())]))
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise InputError(
                Fault(f"cannot write it: {error.strerror}", str(self._path), hint="run again to resume")
            ) from None
        return row


def _cell(value: object) -> str:
    return (
        "" if value is None else f"{round(value, 4):.10g}" if isinstance(value, float) else " ".join(str(value).split())
    )
