"""Where workers run: in this process, and in as many others as there are threads to spare.

A round gives the same results wherever a worker runs.
"""

import gc
import pickle
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count
from math import inf
from typing import Any, NamedTuple, Protocol, TypeVar

from ttapc.backends.processes.child import Child, ChildEnded, Link
from ttapc.backends.protocol import Backend, BackendError, Halt, never
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Statistics
from ttapc.model.network.rules import Network

State = TypeVar("State")


class Context(NamedTuple):
    """What all workers of a pool start from."""

    network: Network
    backend: Backend
    settings: Settings
    halt: Halt


class Job(Protocol):
    """What a worker does: its schedule in a portfolio, the sweep of a day, or proposals for passengers."""

    @property
    def statistics(self) -> Statistics: ...
    def advance(self, state: Any) -> Any: ...
    def close(self) -> None: ...


Begin = Callable[[Context], Job]
_Task = tuple[int, Begin, Any]
_Reports = dict[int, tuple[Any, Statistics]]


@dataclass(eq=False)
class Placement:
    begin: Begin
    number: int
    child: Child | None


class ProcessPool:
    """A worker whose process dies starts again here, from the state of its next round."""

    def __init__(self, network: Network, backend: Backend, settings: Settings, halt: Halt) -> None:
        self.settings, self.spare = settings, settings.threads - 1
        self._context = Context(network, backend, settings, halt)
        self._jobs: dict[int, Job] = {}
        self._children: list[Child] = []
        self._placements: list[Placement] = []
        self._numbers = count()
        self._statistics: dict[int, Statistics] = {}

    @property
    def statistics(self) -> Statistics:
        return sum(self._statistics.values(), Statistics())

    def place(self, begin: Begin, away: bool = False) -> Placement:
        """In the process with the fewest workers; if `away`, not in this one while there is another."""

        def load(child: Child | None) -> float:
            return inf if away and child is None else sum(own.child is child for own in self._placements)

        if all(map(load, [None, *self._children])):
            self._add_process()
        self._placements.append(Placement(begin, next(self._numbers), min([None, *self._children], key=load)))
        return self._placements[-1]

    def warm_up(self) -> None:
        """Starts a process that will soon be needed, so that no round waits for it."""
        if not self._children:
            self._add_process()

    def restart(self, placement: Placement) -> None:
        placement.number = next(self._numbers)

    def release(self, placements: Sequence[Placement]) -> None:
        self._placements = [own for own in self._placements if own not in placements]

    def round(
        self, tasks: Sequence[tuple[Placement, State]], meanwhile: Callable[[], None] = lambda: None
    ) -> list[State]:
        """Each worker advances its state. `meanwhile` is more work for this process."""
        alive = {own.number for own in self._placements}
        by_process: dict[Child | None, list[_Task]] = defaultdict(list)
        for own, state in tasks:
            by_process[own.child].append((own.number, own.begin, state))
        asked = [child for child in self._children if child in by_process]
        for child in asked:
            child.send((by_process[child], alive))
        meanwhile()
        reports = _work(self._context, self._jobs, by_process[None], alive)
        for child in asked:
            reports |= self._await(child)
        self._statistics |= {number: statistics for number, (_, statistics) in reports.items()}
        return [reports[own.number][0] if own.number in reports else state for own, state in tasks]

    def close(self) -> None:
        while self._children:
            self._children.pop().close()
        _work(self._context, self._jobs, [], set())

    def _add_process(self) -> None:
        if self.spare:
            self.spare -= 1
            try:
                context = pickle.dumps(self._context._replace(halt=never))
                self._children.append(Child("a worker", f"{__name__}:_serve", context))
            except (pickle.PicklingError, TypeError, AttributeError, BackendError):  # a user's backend may not travel
                self.spare = 0

    def _await(self, child: Child) -> _Reports:
        try:
            return dict(child.receive(self._context.halt))
        except ChildEnded:
            self._children.remove(child)
            child.close()
            for own in self._placements:
                if own.child is child:
                    own.child, own.number = None, next(self._numbers)
            return {}


def _work(context: Context, jobs: dict[int, Job], tasks: Sequence[_Task], alive: set[int]) -> _Reports:
    """One round of the `jobs` in one process. It ends those that are no longer `alive`, and begins the new ones."""
    for number in jobs.keys() - alive:
        jobs.pop(number).close()
    for number, begin, _ in tasks:
        if number not in jobs:
            jobs[number] = begin(context)
    return {number: (jobs[number].advance(state), jobs[number].statistics) for number, _, state in tasks}


def _serve(link: Link, pickled: bytes) -> None:
    gc.set_threshold(1_000_000, 20, 100)  # the network is many small objects, and none of them garbage
    context, jobs = pickle.loads(pickled)._replace(halt=link.orphaned.is_set), dict[int, Job]()
    gc.freeze()
    gc.set_threshold(200_000, 20, 100)
    for tasks, alive in link:
        link.send(_work(context, jobs, tasks, alive))
