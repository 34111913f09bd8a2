"""Solving a variant. The child writes the files itself, so an answer outlives the server."""

import json
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from math import ceil
from pathlib import Path
from typing import Any

from ttapc.backends.protocol import BackendError
from ttapc.formats.files.output import Outputs, write_file
from ttapc.formats.files.text import read_bytes
from ttapc.formats.native.solution import read_earlier, solution_json
from ttapc.levers import Levers, find_levers
from ttapc.loop.clock import Share
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance
from ttapc.model.timetable import Progress
from ttapc.planning.options import Options
from ttapc.planning.result import SEARCH, SOLUTION, Result, write_folder
from ttapc.planning.solving import Run
from ttapc.report.drawings.infrastructure import Corrected
from ttapc.web.answers import drawings, proved_bound
from ttapc.web.changes import hold
from ttapc.web.corrections import corrected_places
from ttapc.web.folder import ANSWER, EDITING, FAILURE, LEVER, START, Variant, token
from ttapc.web.forms import Form, time_limit
from ttapc.web.history import undoable
from ttapc.web.tasks import Latest, Link

# The best timetable so far is looked for so often at first, and later so often.
_FIRST_LOOK_SECONDS, _LOOK_SECONDS = 0.02, 2
# A quick look for levers, and a long one if that leaves some unsettled.
_LEVER_SECONDS = 4, 40
_SoFar = Callable[[], Result]


class Runs(Latest[Variant]):
    """The latest solve of each variant."""

    def start(self, variant: Variant, form: Form) -> None:
        seconds = time_limit(form) or variant.time_limit()
        while True:
            self.finish(variant)
            with EDITING:
                if variant not in self._tasks:  # else another tab was quicker
                    for task in self._tasks.values():
                        if task.news.get("phase") == "levers":  # those can do without the cores
                            self._queue.stop(task)
                    with undoable(variant, "the solve around your changes"):
                        variant.limit_time(seconds)
                        start = variant.path / START if hold(variant) else None
                    order = variant.path, variant.instance(), variant.options(), variant.inputs, seconds, start
                    bound, corrected = 0 if start else proved_bound(variant), corrected_places(variant.plan)
                    self._tasks[variant] = self._queue.submit(_solve, *order, bound, corrected)
                    return


def _solve(
    link: Link,
    folder: Path,
    instance: Instance,
    options: Options,
    inputs: str,
    seconds: float,
    start: Path | None = None,
    bound: float = 0,
    corrected: Corrected = (),
) -> None:
    clock, course, start = Share(link.clock, seconds), list[Progress](), start or _earlier(folder, instance)
    link.tell(phase="searching")

    def progress(moment: Progress) -> None:
        course[:] = [*(own for own in course if type(own) is type(moment)), moment]
        link.tell(course=course)

    def save(result: Result, report: bool = False) -> dict[str, Any]:
        answer: dict[str, Any] = {"inputs": inputs, "status": result.status, "seconds": ceil(10 * result.seconds) / 10}
        answer |= {
            "time_limit": seconds,
            "started": bool(start),
            "diverted": bool(result.solution and result.solution.diversions),
            "impasse": result.conflict and asdict(result.conflict),
        }
        if not result.solution:
            write_file(folder / FAILURE, json.dumps(answer))
            return answer
        files = result.files(report=report)
        # What the server reads is replaced file by file, so that it is never absent.
        read = {name: files.pop(name) for name in (SEARCH, SOLUTION)} | {ANSWER: json.dumps(answer)}
        write_folder(folder, files, solution_follows=True)
        for name, text in read.items():
            write_file(folder / name, text)
        (folder / FAILURE).unlink(missing_ok=True)
        return answer

    def show(result: Result) -> None:
        result = result.or_earlier(folder)
        link.tell(
            drawn=drawings(result.summary, corrected), inputs=inputs
        )  # far quicker than the server could from the file
        save(result)

    with _looking(course, show) as begin:
        result = Run(options, clock, progress, on_search=begin, proved=bound).solve(instance, start)
    answer = save(result := result.or_earlier(folder), report=True)
    if not result.solution:
        return
    _save_levers(folder, answer, instance, Levers())
    if result.summary.cancelled and not link.clock():
        link.tell(phase="levers")
        shown = 0

        def tell(levers: Levers) -> None:
            nonlocal shown
            if len(levers.found) >= shown:  # the long look knows less than the quick one at first
                _save_levers(folder, answer, instance, levers)
                shown = len(levers.found)

        for share in _LEVER_SECONDS:
            levers = find_levers(result, clock=Share(link.clock, share), on_found=tell)
            if not link.clock():  # a look that ran to its end replaces the one before
                shown = 0
            tell(levers)
            if levers.complete or link.clock():
                break


@contextmanager
def _looking(course: list[Progress], show: Callable[[Result], None]) -> Iterator[Callable[[_SoFar], None]]:
    """Shows the best timetable now and then, once it is given a way to get it."""
    searched, lookers = threading.Event(), list[threading.Thread]()

    def look(so_far: _SoFar) -> None:
        saved = None
        while not searched.wait(_FIRST_LOOK_SECONDS if saved is None else _LOOK_SECONDS):
            if course and course[-1].best != saved:
                saved = course[-1].best
                with suppress(InputError, BackendError):  # the last one reports it
                    show(so_far())

    def begin(so_far: _SoFar) -> None:
        lookers.append(threading.Thread(target=look, args=[so_far], daemon=True))
        lookers[0].start()

    try:
        yield begin
    finally:
        searched.set()
        for looker in lookers:
            looker.join()


def _earlier(folder: Path, instance: Instance) -> Path | None:
    """The last answer, kept under another name so that the run can be repeated. A damaged one is passed over."""
    with suppress(InputError):
        read_earlier(folder / SOLUTION, instance)
        write_file(folder / START, read_bytes(folder / SOLUTION))
        return folder / START
    return None


def _save_levers(folder: Path, answer: dict[str, Any], instance: Instance, levers: Levers) -> None:
    found = {token(lever.change): lever for lever in levers.found}
    told = [{"token": name, "sentence": own.sentence, "change": asdict(own.change)} for name, own in found.items()]
    for name, lever in found.items():
        write_file(folder / LEVER.format(name), solution_json(lever.change.applied(instance), lever.solution))
    write_file(folder / ANSWER, json.dumps(answer | {"levers": told, "notes": levers.notes}))
    with Outputs() as outputs:
        for stale in set(folder.glob(LEVER.format("*"))) - {folder / LEVER.format(name) for name in found}:
            outputs.remove(stale)
