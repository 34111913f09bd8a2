"""The search log: when each technique starts on a cluster, and what it gains."""

import logging
from collections.abc import Callable
from math import inf

LOG = logging.getLogger("ttapc.search")


class ClusterLog:
    def __init__(self, name: str, seconds: Callable[[], float]) -> None:
        self._name, self._seconds = name, seconds
        self._started: set[str] = set()
        self._cost, self._bound = inf, 0.0

    def note(self, technique: str, cost: float, bound: float) -> None:
        """The cluster's best cost and bound, as this technique leaves them."""
        news = [] if technique in self._started else ["starts"]
        self._started.add(technique)
        cost, bound = min(cost, self._cost), max(bound, self._bound)
        for what, old, new in ("cost", self._cost, cost), ("bound", self._bound, bound):
            if f"{old:.1f}" != f"{new:.1f}":
                news.append(f"{what} {new:.1f}" + (f" ({new - old:+.1f})" if old < inf else ""))
        self._cost, self._bound = cost, bound
        if news:
            LOG.info("%6.2f s  %s  %s: %s", self._seconds(), self._name, technique, ", ".join(news))
