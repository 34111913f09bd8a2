"""Running a study's jobs at the terminal."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ttapc.cli.console import BACKEND_FAILED, INTERRUPTED, leave, say, warn

if TYPE_CHECKING:
    from ttapc.study.plan import Study
    from ttapc.study.results import Results

RESULTS = "results.csv"
_FAILURES = {"crashed": "crashed", "missing": "had no solver", "wrong": "gave a wrong answer"}


def run_studies(studies: Sequence["Study"], folder: Path, at_once: int, scheduler: str | None) -> "Results":
    """With a progress bar. Jobs that the folder has results for are not run again."""
    from tqdm import tqdm

    from ttapc.study.results import Results
    from ttapc.study.runner import dask_pool, local_pool, run_jobs

    jobs = [job for study in studies for job in study.jobs]
    results = Results(folder / RESULTS, jobs)
    done = sum(job.id in results.rows for job in jobs)
    say(f"Jobs: {len(jobs)}" + (f", of which {done} are done already." if done else "."))

    def note(text: str) -> None:
        with tqdm.external_write_mode():
            warn(f"note: {text}")

    try:
        with dask_pool(scheduler, note) if scheduler else local_pool(at_once) as pool:
            rows = (row for study in studies for row in run_jobs(study, results, folder, pool))
            for _ in tqdm(rows, initial=done, total=len(jobs), disable=None, leave=False):
                pass
    except KeyboardInterrupt:
        leave(INTERRUPTED, f"Stopped. {folder / RESULTS} has the finished jobs; run the same command to resume.")
    results.save()
    return results


def leave_if_failed(rows: Iterable[Mapping[str, str]], folder: Path) -> None:
    if failed := Counter(row["status"] for row in rows if row["status"] in _FAILURES):
        counts = ", ".join(f"{failed[status]} {words}" for status, words in _FAILURES.items() if failed[status])
        again = ", and the same command tries again those without an answer" if set(failed) != {"wrong"} else ""
        leave(BACKEND_FAILED, f"error: of the study's jobs, {counts}; the notes in {folder / RESULTS} say why{again}")
