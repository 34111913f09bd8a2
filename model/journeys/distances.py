"""The distances from all nodes of a graph to some of its sinks."""

from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

_HAIR = 1e-9  # an arc of no weight would be no arc, and of two equal ways the one with fewer arcs is taken
_SWEEP_FROM = 1_000_000  # labels; for fewer, sorting the nodes takes longer than Dijkstra's search


class Distances:
    """Each node has few arcs. A day's graph has no cycle, so one sweep against its arcs serves all sinks at once."""

    def __init__(
        self, size: int, tails: NDArray[np.int64], heads: NDArray[np.int64], weights: NDArray[np.float64]
    ) -> None:
        self.size, weights = size, weights + _HAIR
        self._backwards = csr_array((weights, (heads, tails)), shape=(size, size))
        order = np.argsort(tails, kind="stable")
        place = np.arange(len(order)) - np.searchsorted(tails[order], tails[order])
        shape = int(place.max(initial=0)) + 1, size
        self._heads, self._weights = np.full(shape, size - 1), np.full(shape, np.inf)
        self._heads[place, tails[order]], self._weights[place, tails[order]] = heads[order], weights[order]

    def to(self, sinks: NDArray[np.int64]) -> NDArray[np.float64]:
        """By node and sink."""
        if len(sinks) * self.size < _SWEEP_FROM or not self._layers:
            return np.ascontiguousarray(dijkstra(self._backwards, indices=sinks).T)
        labels = np.full((self.size, len(sinks)), np.inf)
        labels[sinks, np.arange(len(sinks))] = 0
        for nodes, heads, weights in self._layers:
            ways = labels.take(heads, axis=0)
            ways += weights
            labels[nodes] = ways.min(axis=0)
        return labels

    def onward(
        self, labels: NDArray[np.float64], nodes: NDArray[np.int64], sinks: NDArray[np.int64]
    ) -> NDArray[np.int64]:
        """The next node on a shortest way from each node to the sink in that column of the labels."""
        best, least = nodes, np.full(len(nodes), np.inf)
        for heads, weights in zip(self._heads, self._weights, strict=True):
            head = heads.take(nodes)
            length = labels.take(head * labels.shape[1] + sinks) + weights.take(nodes)
            best, least = np.where(length < least, head, best), np.minimum(length, least)
        return best

    @cached_property
    def _layers(self) -> list[tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.float64]]]:
        """Nodes with their arcs, which all lead into earlier layers. There are none if the graph has a cycle."""
        starts, tails = self._backwards.indptr.tolist(), self._backwards.indices.tolist()
        waiting = np.bincount(self._backwards.indices, minlength=self.size).tolist()
        order = [node for node, arcs in enumerate(waiting) if not arcs]
        ends = [0, len(order)]
        while ends[-2] < ends[-1]:
            for head in order[ends[-2] :]:
                for tail in tails[starts[head] : starts[head + 1]]:
                    waiting[tail] -= 1
                    if not waiting[tail]:
                        order.append(tail)
            ends.append(len(order))
        if len(order) < self.size:
            return []
        nodes = np.array(order)
        heads, weights = self._heads[:, nodes], self._weights[:, nodes, None]
        return [(nodes[a:b], heads[:, a:b], weights[:, a:b]) for a, b in pairwise(ends[1:-1])]
