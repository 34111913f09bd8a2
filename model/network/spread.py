"""What a shift at one event costs at the least, as it spreads along its own train."""

from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from ttapc.model.network.rules import Network


def spread(network: Network, event: int, parts: range, shifts: NDArray[np.int64], side: int = 0) -> NDArray[np.float64]:
    """For each shift of the event, a floor on the cost of these parts around it, if they all run.

    A `side` of 1 leaves out the events before it, and one of -1 those after it.
    """
    after = range(event + 1, network.parts[parts[-1]].events.stop if side >= 0 else 0)
    before = range(event - 1, network.parts[parts[0]].events.start - 1 if side <= 0 else event, -1)
    ahead, behind = [network.leeway(e) for e in after], [network.leeway(e + 1) for e in before]
    # How much earlier than this event, and how much later, each of the others can be.
    earlier = [0, *accumulate(-low for low, _ in ahead), *accumulate(high for _, high in behind)]
    later = [0, *accumulate(high for _, high in ahead), *accumulate(-low for low, _ in behind)]
    late, early = np.maximum(shifts[:, None] - earlier, 0), np.maximum(-shifts[:, None] - later, 0)
    rates = np.array([(network.events[e].late, network.events[e].early) for e in (event, *after, *before)])
    return np.asarray(np.select([shifts > 0, shifts < 0], [late @ rates[:, 0], early @ rates[:, 1]]), float)
