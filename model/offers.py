"""Empty runs for a search that asks for them as it goes. Each comes as a candidate in a new network."""

from collections.abc import Callable, Iterable, Sequence

from ttapc.model.diversions.empty_runs import EmptyRuns, WantedRun
from ttapc.model.instance import Instance, Service
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Network
from ttapc.model.network.timetables import as_timetable

Offering = Callable[[Sequence[Service]], Network]
"""Gives the network with these candidates after its own trains, so that an adjustment means the same in both."""


class RunOffers:
    def __init__(self, instance: Instance, offering: Offering) -> None:
        self._generator, self._offering = EmptyRuns(instance), offering
        self.ways = self._generator.ways

    def least_share(self, point: str, stock: str) -> float:
        return self.ways[stock].least_share(point)

    def with_paths(self, network: Network, wish: Adjustment, wanted: Iterable[WantedRun]) -> Network:
        """The same network, if no new path keeps clear of the wished timetable."""
        new = self._generator.offers(network.instance, as_timetable(network, wish), wanted)
        return self._offering([*(s for s in network.instance.services if s.extra), *new]) if new else network
