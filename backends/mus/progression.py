"""Leave out ever larger runs of selectors."""

from collections.abc import Sequence

from ttapc.backends.protocol import Session


def shrink_by_progression(session: Session, selectors: Sequence[int], fixed: Sequence[int]) -> list[int]:
    """Drops twice as many after each success, and bisects for the needed selector after a failure."""
    rest, needed, step = list(selectors), list[int](), 1
    while rest:
        low = max(len(rest) - step, 0)
        if not session.solve([*fixed, *needed, *rest[:low]]):
            rest, step = rest[:low], 2 * step
            continue
        high = len(rest)
        while high - low > 1:
            middle = (low + high) // 2
            if session.solve([*fixed, *needed, *rest[:middle]]):
                low = middle
            else:
                high = middle
        needed.append(rest[low])
        rest, step = rest[:low], 1
    return needed
