"""Leave one selector out at a time."""

from collections.abc import Sequence

from ttapc.backends.protocol import Session


def shrink_by_deletion(session: Session, selectors: Sequence[int], fixed: Sequence[int]) -> list[int]:
    """One call for each selector."""
    return _delete(session, selectors, fixed, refine=False)


def shrink_by_refinement(session: Session, selectors: Sequence[int], fixed: Sequence[int]) -> list[int]:
    """Deletion that also drops whatever a call's core leaves out."""
    return _delete(session, selectors, fixed, refine=True)


def _delete(session: Session, selectors: Sequence[int], fixed: Sequence[int], refine: bool) -> list[int]:
    rest, needed = list(selectors), list[int]()
    while rest:
        candidate = rest.pop()
        if session.solve([*fixed, *needed, *rest]):
            needed.append(candidate)
        elif refine:
            rest = in_core(session, rest)
    return needed


def in_core(session: Session, selectors: Sequence[int]) -> list[int]:
    core = session.core()
    inside = set(selectors if core is None else core)
    return [selector for selector in selectors if selector in inside]
