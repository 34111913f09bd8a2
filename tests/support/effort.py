"""Makes small instances take the ways of hard ones."""

from contextlib import ExitStack, contextmanager
from math import inf
from unittest.mock import patch

from ttapc.loop.optimal import coordinator, team
from ttapc.loop.optimal.team import member


@contextmanager
def _patched(*changes):
    with ExitStack() as stack:
        for change in [(coordinator, "_TURN", 1), *changes]:
            stack.enter_context(patch.object(*change))
        yield


def by_team(proposals=5):
    """Each cluster goes to a team after a few proposals. Members in this process take short turns."""
    return _patched(
        (coordinator, "_SMALL_PROOF", inf),
        (coordinator, "_QUICK_PROOF", 2 * proposals),
        (team, "_LAST_CHANCE", -1),
        (team.Team, "stand_in", lambda *_: None),
        (member, "ROUND", 10),
        (member, "_LESSONS", 1),
        (member, "_FIRST_PROOF", 10),
    )


def by_cores():
    return _patched((coordinator, "_SMALL_PROOF", -1))
