"""One round: a search under the passengers' prices, and then one for the times alone, with its cancellations held."""

import random
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from math import inf

from ttapc.backends.protocol import Stopped
from ttapc.loop.clock import Clock, Share, Watch
from ttapc.loop.optimal import solve_optimally
from ttapc.loop.passengers.judge import Judge
from ttapc.loop.passengers.prices import Prices
from ttapc.loop.pool import Context
from ttapc.loop.sets import solve_with_sets
from ttapc.loop.tracker import Statistics, Tracker
from ttapc.model.journeys.loss import Count
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import Conflicts


class Proposals:
    """A worker that searches neighbourhoods if `lns`, and otherwise runs plain Benders decomposition."""

    def __init__(
        self,
        counter: Callable[[], Count],
        plan: Conflicts,
        kept: frozenset[int],
        seconds: float,
        lns: bool,
        context: Context,
    ) -> None:
        network, self._backend, settings, halt = context
        self._judge, self._clock = Judge(network, counter(), plan, kept), Watch(halt)
        self._seconds, self._random = seconds, random.Random(2 * settings.seed + (1 if lns else 0))
        # No proof is wanted, so a hard cluster goes straight to the neighbourhoods.
        tuning = replace(settings.tuning, portfolio_after=settings.tuning.cores_after, overlap=0, first_proof=1)
        tuning = replace(tuning, sweep_share=tuning.proposal_sweep_share, sweep_after=tuning.cores_after)
        self._choosing = replace(tuning, proof_growth=0) if lns else replace(tuning, portfolio_after=inf)
        self._without = settings.without
        without = settings.without | {"flow", "mip", "tidy"} | (set() if lns else {"windows"})
        self._settings = replace(settings, gap=tuning.proposal_gap, threads=1, tuning=tuning, without=without)
        self._prices = Prices(self._judge, tuning, self._for_pricing(self._clock))
        self._seen: set[frozenset[int]] = set()
        self._noisy, self._rounds = lns, 0
        self.statistics = Statistics()

    def advance(self, state: tuple[Adjustment, float]) -> tuple[Adjustment, float]:
        """From the best timetable and its loss."""
        judge, tuning, until = self._judge, self._settings.tuning, Share(self._clock, self._seconds)
        judge.offer(*state)
        self._prices.learn(judge.best, self._for_pricing(until))
        self._settings = replace(self._settings, seed=self._random.randrange(2**16))
        self._rounds += 1
        held = tuning.minor_price * judge.lost if self._rounds % 2 == 0 else inf
        found = self._propose(judge.best, Share(until, self._seconds * tuning.choosing_share), held)
        self._noisy = found.cancelled in self._seen
        self._seen.add(found.cancelled)
        while not until():
            self._prices.learn(found, self._for_pricing(until))
            before, lost = found, judge.lost
            found = self._propose(found, until, 0)
            if found == before or judge.lost >= lost:
                break
        return judge.best, judge.lost

    def close(self) -> None:
        pass

    def _for_pricing(self, whole: Clock) -> Share:
        return Share(whole, self._settings.tuning.pricing_share * self._seconds)

    def _propose(self, start: Adjustment, clock: Share, held: float) -> Adjustment:
        if self._clock():
            return start
        priced = self._prices.network(start, held, self._random if self._noisy else None)
        tracker = Tracker(priced, clock)
        settings = self._settings if not held else replace(self._settings, tuning=self._choosing)

        def strategy(own: Tracker, earlier: Adjustment | None) -> None:
            solve_optimally(own, self._backend, settings, earlier)

        with suppress(Stopped):
            if priced.depots:
                solve_with_sets(tracker, replace(settings, without=self._without), strategy, start, None)
            else:
                strategy(tracker, start)
        self.statistics += tracker.statistics
        if tracker.best and tracker.best != start:
            self._judge.offer(tracker.best)
        return tracker.best or start
