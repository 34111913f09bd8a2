"""Deletion with model rotation, from coarse to fine, in ever smaller solvers.

Neighbours in a file mostly belong together, so the first cores are of blocks. What is left is loaded anew without the
rest, which makes each call cheap. Where the proof is hard, one solver keeps what it has learnt instead.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import chain
from math import inf, log

from ttapc.backends.mus import chains
from ttapc.backends.mus.deletion import in_core
from ttapc.backends.mus.groups import Groups, Solvers
from ttapc.backends.mus.rotator import Rotator
from ttapc.backends.mus.trimming import trimmed
from ttapc.backends.protocol import Clause, Session

_BLOCKS = 300
# Another coarse round follows one that left less than this share.
_SHRUNK = 0.6
# The solver is loaded anew when this share of what it holds is gone.
_RELOAD = 0.2
# A proof is hard if it takes more than so many short attempts.
_ATTEMPTS = 40


def by_rotation(formula: Groups, solvers: Solvers, chained: bool = False) -> list[int] | None:
    """None if it is satisfiable. If `chained`, order variables are dropped where they can be, and flipped together."""
    positions, needed, before = list(range(len(formula.groups))), set[int](), inf
    while True:
        formula = chains.shortened(formula) if chained else formula
        with solvers.among(positions):
            if not needed and 2 * _BLOCKS < len(positions) < _SHRUNK * before:
                dense = before == inf and len(positions) > formula.variables  # few variables to save, at a high cost
                kept = _coarsely(formula := formula if dense else formula.renumbered(), solvers)
                before = len(positions)
            else:
                kept = _finely(formula := formula.renumbered(), needed, solvers, chained)
        if kept is None:
            return None
        formula, positions = formula.only(kept), [positions[number] for number in kept]
        needed = {new for new, old in enumerate(kept) if old in needed}
        if len(needed) == len(positions):
            return positions


def _quickly(session: Session, selectors: list[int]) -> bool | None:
    verdicts = (session.attempt(selectors) for _ in range(_ATTEMPTS))
    return next((verdict for verdict in verdicts if verdict is not None), None)


def _coarsely(formula: Groups, solvers: Solvers) -> list[int] | None:
    """The groups of a trimmed core of blocks; or all, if that is hard. Minimal blocks would make the proof harder."""
    every, size = range(len(formula.groups)), -(-len(formula.groups) // _BLOCKS)
    blocks = [every[first : first + size] for first in every[::size]]
    merged = [formula.only(block)._replace(hard=()).clauses() for block in blocks]
    session, selectors = solvers.load(formula._replace(groups=merged))
    with session:
        if (verdict := _quickly(session, selectors)) is not False:
            return None if verdict else list(every)
        kept = [p for selector in sorted(trimmed(session, selectors)) for p in blocks[selector - selectors[0]]]
    solvers.refuted(kept)
    return kept


def _finely(formula: Groups, needed: set[int], solvers: Solvers, chained: bool) -> list[int] | None:
    """The groups that are left when all are known to be `needed`, or when many are gone."""
    rotator = Rotator(formula, needed, chains.successors(formula) if chained else {})
    (session, selectors), first = solvers.load(formula), formula.variables + 1
    session.add([(first + number,) for number in sorted(needed)])
    rest = dict.fromkeys(selector for selector in selectors if selector - first not in needed)

    def keep(some: list[int]) -> dict[int, None]:
        gone = set(rest).difference(some)
        rotator.gone.update(selector - first for selector in gone)
        session.add([(-selector,) for selector in sorted(gone)])
        solvers.refuted([*needed, *(selector - first for selector in some)])
        return dict.fromkeys(some)

    with session:
        hard = (verdict := _quickly(session, list(rest))) is None
        if verdict or (hard and session.solve(list(rest))):
            return None
        solvers.refuted(range(len(selectors)))
        rest = keep(trimmed(session, list(rest)))
        use = _usefulness(formula.only(number for number in range(len(selectors)) if number not in rotator.gone))
        rest = dict.fromkeys(sorted(rest, key=lambda selector: -use(formula.groups[selector - first])))
        while rest and (hard or len(rotator.gone) <= max(_RELOAD * len(selectors), _BLOCKS)):
            *others, tried = rest
            if session.solve(others):
                found = [number + first for number in rotator.rotate(tried - first, session.model())]
                session.add([(selector,) for selector in sorted(found)])
                for selector in found:
                    del rest[selector]
            else:
                rest = keep(in_core(session, others))
    return [number for number in range(len(selectors)) if number not in rotator.gone]


def _usefulness(formula: Groups) -> Callable[[Sequence[Clause]], float]:
    """How many clauses a group can resolve with. The least useful go first, which keeps the proof easy."""
    partners = {-literal: log(2 * n + 1) for literal, n in Counter(chain.from_iterable(formula.clauses())).items()}

    def of(group: Sequence[Clause]) -> float:
        own = [partners.get(literal, 0) for clause in group for literal in clause]
        return sum(own) / len(own) if own else inf

    return of
