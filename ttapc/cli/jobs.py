"""Running a study's jobs at the terminal."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from ttapc.cli.console import BACKEND_FAILED, INTERRUPTED, leave, say, warn

if TYPE_CHECKING:
    from ttapc.study.plan import Study
    from ttapc.study.results import Results

RESULTS = "results.csv"
_FAILURES = {"crashed": "crashed", "missing": "had no solver", "wrong": "gave a wrong answer"}


def run_studies(studies: Sequence["Study"], folder: Path, at_once: int, scheduler: str | None) -> "Results":
    from ttapc.study.runner import Runner

    with progress_bar(folder) as advance:
        return Runner(folder, at_once, scheduler, tell, advance).run(studies)


@contextmanager
def progress_bar(folder: Path) -> Iterator[Callable[[int, int], None]]:
    """It shows while jobs run. Ctrl-C says how to go on."""
    from tqdm import tqdm

    bars: list[tqdm[NoReturn]] = []

    def advance(done: int, total: int) -> None:
        if not bars:
            bars.append(tqdm(initial=done, total=total, disable=None, leave=False))
        bars[0].total = total
        bars[0].update(done - bars[0].n)
        if done == total:
            bars.pop().close()

    try:
        yield advance
    except KeyboardInterrupt:
        if not bars:
            raise
        bars.pop().close()
        leave(INTERRUPTED, f"Stopped. {folder / RESULTS} has the finished jobs; run the same command to resume.")


def tell(line: str) -> None:
    from tqdm import tqdm

    with tqdm.external_write_mode():
        (warn if line.startswith("note: ") else say)(line)


def leave_if_failed(rows: Iterable[Mapping[str, str]], folder: Path) -> None:
    if failed := Counter(row["status"] for row in rows if row["status"] in _FAILURES):
        counts = ", ".join(f"{failed[status]} {words}" for status, words in _FAILURES.items() if failed[status])
        again = ", and the same command tries again those without an answer" if set(failed) != {"wrong"} else ""
        leave(BACKEND_FAILED, f"error: of the study's jobs, {counts}; the notes in {folder / RESULTS} say why{again}")
