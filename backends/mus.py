"""Minimal unsatisfiable subsets of selector literals, by repeated calls to any solver."""

from collections.abc import Callable, Mapping, Sequence

from ttapc.backends.protocol import BackendError, Session

Shrinker = Callable[[Session, Sequence[int], Sequence[int]], list[int]]


def mus(session: Session, selectors: Sequence[int], fixed: Sequence[int] = (), algorithm: str = "auto") -> list[int]:
    """Call it after `solve` found `fixed` and `selectors` unsatisfiable. Empty if `fixed` alone is.

    Selectors early in the list are the likelier to be kept.
    """
    if algorithm in ("auto", "own"):
        found = session.own_mus(selectors, fixed)
        if found is not None:
            return found
        if algorithm == "own":
            raise BackendError("this backend has no MUS extraction of its own; choose another algorithm")
        algorithm = "quickxplain" if session.core() is None else "refinement"
    if algorithm == "refinement":
        selectors = _in_core(session, selectors)
    kept = set(ALGORITHMS[algorithm](session, selectors, fixed))
    return [selector for selector in selectors if selector in kept]


def shrink_by_deletion(session: Session, selectors: Sequence[int], fixed: Sequence[int]) -> list[int]:
    """One call for each selector."""
    return _delete(session, selectors, fixed, refine=False)


def shrink_by_refinement(session: Session, selectors: Sequence[int], fixed: Sequence[int]) -> list[int]:
    """Deletion that also drops whatever a call's core leaves out."""
    return _delete(session, selectors, fixed, refine=True)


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


def _delete(session: Session, selectors: Sequence[int], fixed: Sequence[int], refine: bool) -> list[int]:
    rest, needed = list(selectors), list[int]()
    while rest:
        candidate = rest.pop()
        if session.solve([*fixed, *needed, *rest]):
            needed.append(candidate)
        elif refine:
            rest = _in_core(session, rest)
    return needed


def _in_core(session: Session, selectors: Sequence[int]) -> list[int]:
    core = session.core()
    inside = set(selectors if core is None else core)
    return [selector for selector in selectors if selector in inside]


ALGORITHMS: Mapping[str, Shrinker] = {
    "deletion": shrink_by_deletion,
    "refinement": shrink_by_refinement,
    "quickxplain": shrink_by_quickxplain,
    "progression": shrink_by_progression,
}
