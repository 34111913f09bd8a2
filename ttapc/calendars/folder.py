"""A calendar's folder: the names of its files, and which of them an earlier run has left behind."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path

from ttapc.study.results import RESULTS, Results, Row

TABLE, PAGE, NOTICE, FEED = "calendar.csv", "calendar.html", "notice.html", "feed.zip"
DUTIES, HOME = "duties.csv", ("The calendar", PAGE)
INSTANCE, DEMAND, DAYS, WORKS = "instance.yaml", "demand.csv", "days", "works"
_OF_A_DAY = "[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]"


def stale_files(folder: Path, rows: Collection[Row], inputs: Iterable[Path | None]) -> list[Path]:
    """Those of earlier calendars that the jobs in these rows do not use. A file of the user's own is never one."""
    found = {path for end in (".yaml", "-demand.csv", "-sets.yaml") for path in folder.glob(f"{DAYS}/{_OF_A_DAY}{end}")}
    found.update(path for row in _earlier_rows(folder) for path in _files(folder, row))
    if (folder / PAGE).is_file():
        page = (folder / PAGE).read_text("utf-8", "replace")
        found.update(folder / name for name in (FEED, NOTICE, DUTIES) if f'href="./{name}"' in page)
    found.difference_update(path for row in rows for path in _files(folder, row))
    own = {path.resolve() for path in inputs if path}
    return sorted(path for path in found if path.is_file() and path.resolve() not in own)


def forget_other_jobs(folder: Path, rows: Collection[Row], removed: Iterable[Path]) -> None:
    """Takes them out of the results, and removes the folders that their files have left empty."""
    if others := {row["job"] for row in _earlier_rows(folder)} - {row["job"] for row in rows}:
        Results(folder / RESULTS).forget(others)
    parents = {parent for path in removed for parent in path.parents if folder in parent.parents}
    for parent in sorted(parents, reverse=True):
        with suppress(OSError):
            parent.rmdir()


def _earlier_rows(folder: Path) -> list[Row]:
    """A study may keep its results in the same folder."""
    rows = Results(folder / RESULTS).rows.values() if (folder / RESULTS).exists() else ()
    return [
        row
        for row in rows
        if row["instance"].startswith(f"{DAYS}/") or (row["instance"] == INSTANCE and row["works"].startswith(WORKS))
    ]


def _files(folder: Path, row: Row) -> list[Path]:
    """Only within the folder, whatever the row says."""
    paths = [folder / row[column] for column in ("instance", "works", "demand") if row[column]]
    if row["folder"].startswith("runs/"):
        paths += (folder / row["folder"]).glob("*")
    return [path for path in paths if folder.resolve() in path.resolve().parents]
