"""Junker's QuickXplain."""

from collections.abc import Sequence

from ttapc.backends.protocol import Session


def shrink_by_quickxplain(session: Session, selectors: Sequence[int], fixed: Sequence[int]) -> list[int]:
    """Divide and conquer: calls grow with the size of the MUS, and only by the logarithm of the rest."""

    def split(given: list[int], grown: bool, rest: list[int]) -> list[int]:
        if not rest or (grown and not session.solve(given)):
            return []
        if len(rest) == 1:
            return rest
        first, second = rest[: len(rest) // 2], rest[len(rest) // 2 :]
        from_second = split(given + first, True, second)
        return split(given + from_second, bool(from_second), first) + from_second

    return split(list(fixed), True, list(selectors))
