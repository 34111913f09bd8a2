"""The progress line on a terminal, and the search log."""

import logging
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from ttapc.loop.clock import Clock
from ttapc.loop.tracker import Iteration
from ttapc.model.names import figure
from ttapc.model.timetable import LossProgress, Progress
from ttapc.model.words.tolls import hours

_REFRESH_SECONDS = 0.2


class Status:
    def __init__(self) -> None:
        self.text = "searching"
        self._iterations = 0

    def show(self, moment: Progress) -> None:
        self.text = f"no timetable yet, bound {figure(moment.bound)}"
        if isinstance(moment, LossProgress):
            self.text = f"{hours(moment.best or 0)} passenger-hours lost"
        elif moment.best is not None:
            gap = 1 - moment.bound / moment.best if moment.best else 0
            self.text = f"best {figure(moment.best)}, bound {figure(moment.bound)}, gap {gap:.1%}"

    def count(self, iteration: Iteration) -> None:
        self._iterations += 1
        self.text = f"iteration {self._iterations}, MUS of {iteration.mus_size}, cancelled {iteration.cancelled[0]}"


@contextmanager
def progress_bar(clock: Clock) -> Iterator[Status]:
    """Shows the time used and the latest status, and nothing where the output is not a terminal."""
    status = Status()
    if sys.stderr is None or not sys.stderr.isatty():
        yield status
        return
    from tqdm import tqdm

    # tqdm's own lock would start multiprocessing's resource tracker.
    tqdm.set_lock(threading.RLock())
    limit, done = min(clock.deadline - clock.started, 1e9), threading.Event()
    with tqdm(total=limit, leave=False, bar_format="{n:.0f}/{total:.0f} s |{bar:20}| {desc}") as bar:

        def refresh() -> None:
            while not done.wait(_REFRESH_SECONDS):
                bar.n = min(clock.seconds, limit)
                bar.set_description_str(status.text)

        painter = threading.Thread(target=refresh, daemon=True)
        painter.start()
        try:
            yield status
        finally:
            done.set()
            painter.join()


@contextmanager
def search_log(wanted: bool) -> Iterator[None]:
    """To standard error, over any progress line."""
    log, handler = logging.getLogger("ttapc.search"), logging.StreamHandler()
    if wanted:
        handler.setFormatter(logging.Formatter("\r\x1b[K%(message)s" if handler.stream.isatty() else "%(message)s"))
        log.setLevel(logging.INFO)
        log.addHandler(handler)
    try:
        yield
    finally:
        log.removeHandler(handler)
