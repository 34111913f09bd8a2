"""One round: a search under the passengers' prices, and then one for the times alone, with its cancellations held."""

import random
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from math import inf

from ttapc.backends.protocol import Backend, Halt, Stopped
from ttapc.loop.clock import Share, Watch
from ttapc.loop.optimal import solve_optimally
from ttapc.loop.optimal.portfolio.worker import SharedState
from ttapc.loop.passengers.judge import Judge
from ttapc.loop.passengers.prices import Prices
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Statistics, Tracker
from ttapc.model.journeys.loss import Count
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import Conflicts
from ttapc.model.network.rules import Network


class Proposals:
    def __init__(
        self,
        counter: Callable[[], Count],
        plan: Conflicts,
        kept: frozenset[int],
        number: int,
        seconds: float,
        network: Network,
        backend: Backend,
        settings: Settings,
        halt: Halt,
    ) -> None:
        self._judge, self._clock = Judge(network, counter(), plan, kept), Watch(halt)
        self._backend, self._seconds, self._random = backend, seconds, random.Random(2 * settings.seed + number)
        # No proof is wanted, so a hard cluster goes straight to the neighbourhoods.
        tuning = replace(settings.tuning, portfolio_after=settings.tuning.cores_after, overlap=0, first_proof=1)
        self._choosing = replace(tuning, proof_growth=0) if number else replace(tuning, portfolio_after=inf)
        without = settings.without | {"flow", "mip", "tidy"} | (set() if number else {"windows"})
        self._settings = replace(settings, gap=tuning.proposal_gap, threads=1, tuning=tuning, without=without)
        self._prices = Prices(self._judge, tuning, Share(self._clock, seconds))
        self._seen: set[frozenset[int]] = set()
        self._noisy, self._rounds = bool(number), 0
        self.statistics = Statistics()

    def advance(self, state: SharedState, taken: frozenset[int]) -> SharedState:
        judge, until = self._judge, Share(self._clock, self._seconds)
        judge.offer(state.best, state.cost)
        self._prices.learn(judge.best, until)
        self._settings = replace(self._settings, seed=self._random.randrange(2**16))
        self._rounds += 1
        held = self._settings.tuning.minor_price * judge.lost if self._rounds % 2 == 0 else inf
        found = self._propose(judge.best, Share(until, self._seconds * self._settings.tuning.choosing_share), held)
        self._noisy = found.cancelled in self._seen
        self._seen.add(found.cancelled)
        while not until():
            self._prices.learn(found, until)
            lost, found, before = judge.lost, self._propose(found, until, 0), found
            if found == before or judge.lost >= lost:
                break
        return state._replace(best=judge.best, cost=judge.lost)

    def close(self) -> None:
        pass

    def _propose(self, start: Adjustment, clock: Share, held: float) -> Adjustment:
        if self._clock():
            return start
        priced = self._prices.network(start, held, self._random if self._noisy else None)
        tracker = Tracker(priced, clock)
        settings = self._settings if not held else replace(self._settings, tuning=self._choosing)
        with suppress(Stopped):
            solve_optimally(tracker, self._backend, settings, start)
        self.statistics += tracker.statistics
        if tracker.best and tracker.best != start:
            self._judge.offer(tracker.best)
        return tracker.best or start
