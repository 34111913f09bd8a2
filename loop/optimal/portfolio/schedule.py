"""What a worker does when. Both workers look for timetables, and they divide the proof by levels."""

from collections.abc import Generator
from typing import Self

from ttapc.backends.protocol import Backend, Halt
from ttapc.loop.optimal.neighbourhoods import Neighbourhoods
from ttapc.loop.optimal.portfolio.bounds import count_tracks, count_trains, prove
from ttapc.loop.optimal.portfolio.branching import branch
from ttapc.loop.optimal.portfolio.lns import improve, widen
from ttapc.loop.optimal.portfolio.worker import Configuration, SharedState, Worker
from ttapc.loop.optimal.search import to_beat
from ttapc.loop.optimal.units import Counting, scale_of
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Statistics
from ttapc.model.network.rules import Network


class Schedule:
    def __init__(self, worker: Worker) -> None:
        self.worker = worker
        self._steps = self._work()
        self._may_branch = worker.configuration.leads
        self._proof_turn = worker.tuning.first_proof if worker.configuration.leads else 0

    @classmethod
    def begin(cls, own: Configuration, network: Network, backend: Backend, settings: Settings, halt: Halt) -> Self:
        return cls(Worker(network, backend, settings, halt, own))

    @property
    def statistics(self) -> Statistics:
        return self.worker.statistics

    def advance(self, state: SharedState, taken: frozenset[int]) -> SharedState:
        """One round of work, without the `taken` parts."""
        worker, trail = self.worker, dict[tuple[str, float, float], None]()
        worker.taken = taken
        worker.hear(state)
        until = worker.effort + worker.tuning.round
        for _ in self._steps:
            worker.collect()
            trail[worker.technique, worker.state.cost, worker.state.bound] = None
            proved = worker.state.bound >= to_beat(worker.network, worker.state.cost, worker.settings.gap)
            if proved or worker.effort >= until:
                break
        return worker.state._replace(busy=worker.busy, trail=tuple(trail))

    def close(self) -> None:
        self._steps.close()
        self.worker.close()

    def _uses(self, technique: str) -> bool:
        """Whether it is switched on. If so, the log credits it with the next steps."""
        if used := technique not in self.worker.settings.without:
            self.worker.technique = technique
        return used

    def _work(self) -> Generator[None, None, None]:
        worker, tuning = self.worker, self.worker.tuning
        _, focus, leads = worker.configuration
        unit, _ = scale_of(worker.network, focus.parts, tuning.portfolio_part_units, tuning)
        # A count's clauses grow with its square, so a long one is first brought down.
        too_dear = worker.state.cost - worker.state.bound > tuning.longest_count * unit
        # In a day the sweep does this, without narrowing all its hours.
        if (too_dear or not leads) and worker.network.time.wraps and self._uses("windows"):
            yield from widen(worker, whole=not leads)
        if leads and self._uses("flow"):
            yield from count_trains(worker)
        while True:
            yield from self._prove_and_improve(Counting(focus, worker.state.cost, tuning.portfolio_part_units))

    def _prove_and_improve(self, counting: Counting) -> Generator[None, None, None]:
        """In turns, until the best cost has fallen so far that the units are better chosen anew."""
        worker, tuning, (seed, focus, leads) = self.worker, self.worker.tuning, self.worker.configuration
        search = worker.open(worker.network, seed, counting)
        master, proof = search.master, prove(worker, search)
        worker.technique = "levels"
        yield from search.follow(worker.state.best)
        if leads and self._uses("flow") and (suggested := count_tracks(worker)):
            yield from search.follow(suggested)
        neighbourhoods = Neighbourhoods(master.skeleton, 2 * worker.settings.seed + leads, focus.parts, tuning)
        cuts = propagations = 0
        while search.cost - master.forced >= tuning.rescale_at * (counting.ceiling - master.forced):
            cuts, propagations = cuts - master.retiming.solves, propagations - master.session.propagations()
            until, worker.technique = worker.effort + self._proof_turn, "levels"
            while worker.effort < until:
                yield next(proof)
            cuts, propagations = cuts + master.retiming.solves, propagations + master.session.propagations()
            # Many cuts, each quickly found, show that the formula is missing costs.
            stalled = cuts > tuning.stall_cuts and propagations < tuning.stall_propagations * cuts
            if stalled and self._may_branch and self._uses("mip"):
                self._may_branch = False
                yield from branch(worker, search)
            before = search.cost
            if self._uses("lns"):
                yield from improve(worker, search, neighbourhoods)
            self._proof_turn = self._proof_turn + tuning.proof_growth if search.cost >= before or leads else 0
