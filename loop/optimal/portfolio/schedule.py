"""What a worker does when. Both workers look for timetables, and they divide the proof by cancellation counts."""

from collections.abc import Generator

from ttapc.loop.optimal.branching import BranchingSearch, lies_in_shifts
from ttapc.loop.optimal.neighbourhoods import Neighbourhoods
from ttapc.loop.optimal.portfolio.bounds import count_tracks, count_trains, prove
from ttapc.loop.optimal.portfolio.lns import improve, widen
from ttapc.loop.optimal.portfolio.worker import Configuration, SharedState, Worker
from ttapc.loop.optimal.search import Steps, to_beat
from ttapc.loop.optimal.units import Counting, scale_of
from ttapc.loop.pool import Context


class Schedule(Worker):
    def __init__(self, configuration: Configuration, context: Context) -> None:
        super().__init__(configuration, context)
        self._steps = self._work()
        self._tree: Generator[None, None, None] | None = None
        self._proof_turn = self.tuning.first_proof if configuration.leads else 0

    def advance(self, state: SharedState) -> SharedState:
        """One round of work."""
        self.hear(state)
        until, trail = self.effort + self.tuning.round, dict[tuple[str, float, float], None]()
        for _ in self._steps:
            self.collect()
            trail[self.technique, self.state.cost, self.state.bound] = None
            proved = self.state.bound >= to_beat(self.network, self.state.cost, self.settings.gap)
            if proved or self.effort >= until:
                break
        return self.state._replace(busy=self.busy, trail=tuple(trail))

    def close(self) -> None:
        self._steps.close()
        self.close_search()

    def close_search(self) -> None:
        if self._tree is not None:
            self._tree.close()
            self._tree = None
        super().close_search()

    def _uses(self, technique: str) -> bool:
        """Whether it is switched on. If so, the log credits it with the next steps."""
        if used := technique not in self.settings.without:
            self.technique = technique
        return used

    def _work(self) -> Generator[None, None, None]:
        tuning, (_, focus, leads) = self.tuning, self.configuration
        unit, _ = scale_of(self.network, focus.parts, tuning.portfolio_part_units, tuning)
        # A count's clauses grow with its square, so a long one is first brought down.
        too_dear = self.state.cost - self.state.bound > tuning.longest_count * unit
        # In a day the sweep does this, without narrowing all its hours.
        if (too_dear or not leads) and self.network.time.wraps and self._uses("windows"):
            yield from widen(self, whole=not leads)
        if leads and self._uses("flow"):
            yield from count_trains(self)
        while True:
            yield from self._prove_and_improve(Counting(focus, self.state.cost, tuning.portfolio_part_units))
            self.collect()  # the search may have found a gain in its very first step

    def _prove_and_improve(self, counting: Counting) -> Steps:
        """In turns, until the best cost has fallen so far that the units are better chosen anew."""
        tuning, (seed, focus, leads) = self.tuning, self.configuration
        search = self.open(self.network, seed, counting)
        master, proof, self.technique = search.master, prove(self, search), "lower bound"
        yield from search.follow(self.state.best)
        if leads and self._uses("flow") and (suggested := count_tracks(self)):
            yield from search.follow(suggested)
        neighbourhoods = Neighbourhoods(master.skeleton, self.random_seed(), focus.parts, tuning)
        cuts = propagations = 0
        while search.cost - master.forced >= tuning.rescale_at * (counting.ceiling - master.forced):
            cuts_before, propagations_before = master.retiming.solves, master.session.propagations()
            until, self.technique = self.effort + self._proof_turn, "lower bound"
            while self.effort < until:
                yield next(proof)
            cuts += master.retiming.solves - cuts_before
            propagations += master.session.propagations() - propagations_before
            # Many cuts, each quickly found, show that the formula is missing costs.
            stalled = cuts > tuning.stall_cuts and propagations < tuning.stall_propagations * cuts
            called_for = self._tree or stalled or lies_in_shifts(self.network, self.state.best)
            if leads and called_for and search.branching_effort < tuning.branching_effort and self._uses("mip"):
                yield from self._branch(search, tuning.branching_share * self._proof_turn)
            before = search.cost
            if self._uses("lns"):
                yield from improve(self, search, neighbourhoods)
            keeps_improving = search.cost < before and not leads
            self._proof_turn = 0 if keeps_improving else self._proof_turn + tuning.proof_growth

    def _branch(self, search: BranchingSearch, effort: float) -> Steps:
        """It goes on where it was, and begins with all that the best timetable has had to heed."""
        if self._tree is None:
            search.learnt, self._tree = self.state.scope, search.branch()
        until = self.effort + effort
        for _ in self._tree:
            self.raise_bound(search.bound)
            yield
            if self.effort >= until:
                return
        self.raise_bound(search.bound)
