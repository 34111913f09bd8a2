"""Where workers run: in this process, and in as many others as there are threads to spare.

A round gives the same results wherever a worker runs.
"""

import gc
import pickle
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from math import inf
from typing import Protocol

from ttapc.backends.processes.child import Child, ChildEnded, Link
from ttapc.backends.protocol import Backend, BackendError, Halt
from ttapc.loop.optimal.portfolio.worker import SharedState
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Statistics
from ttapc.model.network.rules import Network


class Job(Protocol):
    """What a worker does: its schedule in a portfolio, or the sweep of a day."""

    @property
    def statistics(self) -> Statistics: ...
    def advance(self, state: SharedState, taken: frozenset[int]) -> SharedState: ...
    def close(self) -> None: ...


Begin = Callable[[Network, Backend, Settings, Halt], Job]
_Task = tuple[int, Begin, SharedState, frozenset[int]]
_Report = tuple[SharedState, Statistics]


class _Host:
    """The workers in one process, by number."""

    def __init__(self, network: Network, backend: Backend, settings: Settings, halt: Halt) -> None:
        self._setting = network, backend, settings, halt
        self._jobs: dict[int, Job] = {}

    def work(self, tasks: Sequence[_Task], wanted: Sequence[int]) -> list[_Report]:
        for number in self._jobs.keys() - set(wanted):
            self._jobs.pop(number).close()
        for number, begin, _, _ in tasks:
            if number not in self._jobs:
                self._jobs[number] = begin(*self._setting)
        work = ((self._jobs[number], state, taken) for number, _, state, taken in tasks)
        return [(job.advance(state, taken), job.statistics) for job, state, taken in work]


@dataclass(eq=False)
class Placement:
    begin: Begin
    number: int
    child: Child | None
    statistics: Statistics = field(default_factory=Statistics)


class ProcessPool:
    """A worker whose process dies starts again here, from its portfolio's best timetable and floors."""

    def __init__(self, network: Network, backend: Backend, settings: Settings, halt: Halt) -> None:
        self.settings, self._halt = settings, halt
        self._setting = network, backend, settings
        self._here = _Host(network, backend, settings, halt)
        self._children: list[Child] = []
        self.spare = settings.threads - 1
        self._placements: list[Placement] = []
        self._numbers = 0
        self._retired = Statistics()

    @property
    def statistics(self) -> Statistics:
        return sum((own.statistics for own in self._placements), self._retired)

    def place(self, begin: Begin, away: bool = False) -> Placement:
        """In the process with the fewest workers; if `away`, not in this one while there is another."""

        def load(child: Child | None) -> float:
            return inf if away and child is None else sum(own.child is child for own in self._placements)

        if all(map(load, [None, *self._children])):
            self._add_process()
        self._numbers += 1
        self._placements.append(Placement(begin, self._numbers, min([None, *self._children], key=load)))
        return self._placements[-1]

    def warm_up(self) -> None:
        """Starts a process that will soon be needed, so that no round waits for it."""
        if not self._children:
            self._add_process()

    def _add_process(self) -> None:
        if self.spare:
            self.spare -= 1
            try:
                self._children.append(Child("a worker", f"{__name__}:_serve", pickle.dumps(self._setting)))
            except (pickle.PicklingError, TypeError, AttributeError, BackendError):  # a user's backend may not travel
                self.spare = 0

    def restart(self, placement: Placement) -> None:
        self._numbers += 1
        self._retired += placement.statistics
        placement.number, placement.statistics = self._numbers, Statistics()

    def release(self, placements: Sequence[Placement]) -> None:
        for own in placements:
            if own in self._placements:
                self._retired += own.statistics
                self._placements.remove(own)

    def round(
        self, tasks: Sequence[tuple[Placement, SharedState, frozenset[int]]], meanwhile: Callable[[], None]
    ) -> list[SharedState]:
        """Each task has the parts that its worker may not take. `meanwhile` is more work for this process."""
        wanted = [own.number for own in self._placements]

        def of(child: Child | None) -> list[_Task]:
            return [(own.number, own.begin, state, taken) for own, state, taken in tasks if own.child is child]

        for child in (asked := list(filter(of, self._children))):
            child.send((of(child), wanted))
        meanwhile()
        answers = {None: self._here.work(of(None), wanted)} | {child: self._await(child) for child in asked}
        reports = []
        for own, state, _ in tasks:
            if answer := answers[own.child]:
                state, own.statistics = answer.pop(0)
            else:
                own.child = None
                self.restart(own)
            reports.append(state)
        return reports

    def close(self) -> None:
        while self._children:
            self._children.pop().close()
        self._here.work([], [])

    def _await(self, child: Child) -> list[_Report]:
        try:
            return list(child.receive(self._halt))
        except ChildEnded:
            self._children.remove(child)
            child.close()
            return []


def _serve(link: Link, setting: bytes) -> None:
    gc.set_threshold(200_000, 20, 100)  # the network is many small objects, and none of them garbage
    network, backend, settings = pickle.loads(setting)
    host = _Host(network, backend, settings, link.orphaned.is_set)
    for tasks, wanted in link:
        link.send(host.work(tasks, wanted))
