"""The `feedback` strategy, the thesis's loop: solve, take a MUS, cancel what is in most conflicts, repeat.

`rounds` has the loop. Its questions go through `loop/oracle.py`, and `loop/near_plan.py` sets the times.
"""

from collections.abc import Callable

from ttapc.backends.protocol import Backend
from ttapc.loop.clusters import first_clusters, settle
from ttapc.loop.feedback.rounds import Feedback
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Iteration, Tracker
from ttapc.model.network.scope import whole


def solve_by_feedback(
    tracker: Tracker, backend: Backend, settings: Settings, on_iteration: Callable[[Iteration], None] | None = None
) -> None:
    network = tracker.network
    tracker.prove(network.unavoidable + sum(part.cost for part in network.parts if part.barred))
    loop = Feedback(tracker, backend, settings, on_iteration)
    clusters = [whole(network)] if "clusters" in settings.without else first_clusters(network)
    tracker.offer(settle(network, loop.solve, clusters, loop.with_series)[0])
