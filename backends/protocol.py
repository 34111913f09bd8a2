"""What a solver must offer to be swapped in."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, Protocol, Self, runtime_checkable

Clause = Sequence[int]
Halt = Callable[[], bool]
"""Asked now and then during a call. When it says true, the call raises `Stopped`."""


def never() -> bool:
    return False


class BackendError(Exception):
    """A solver failed, or gave an answer that cannot be trusted."""


class BackendMissing(BackendError):
    """A solver is not installed."""


class Stopped(Exception):
    """The time ran out, or the user asked to stop."""


class Session(ABC):
    """A growing formula and the questions asked about it. Three methods are enough; the rest are faster ways."""

    calls = 0
    """The number of times that the solver was asked."""
    confirmations = 0
    """The number of those answers that a second solver was asked to confirm."""

    @abstractmethod
    def add(self, clauses: Iterable[Clause]) -> None: ...

    @abstractmethod
    def solve(self, assumptions: Sequence[int] = ()) -> bool: ...

    @abstractmethod
    def model(self) -> Sequence[int]:
        """After a true `solve`: position v - 1 holds v or -v. Variables past the end are false."""

    def core(self) -> Sequence[int] | None:
        """After a false `solve`: assumptions that are enough to refute the formula, if the solver knows."""
        return None

    def own_mus(self, selectors: Sequence[int], fixed: Sequence[int] = ()) -> list[int] | None:
        """A minimal subset of the selectors that is unsatisfiable with `fixed`, if the solver extracts them."""
        return None

    def attempt(self, assumptions: Sequence[int] = ()) -> bool | None:
        """Like `solve`, but it may give up after a short while and say None. The next attempt goes on from there."""
        return self.solve(assumptions)

    def propagations(self) -> int:
        """The solver's work so far, by a measure that repeats from run to run; 0 if it has none."""
        return 0

    def confirm(self, assumptions: Sequence[int]) -> None:  # noqa: B027
        """Told of the unsatisfiable questions on which a proof rests."""

    def prefer(self, literals: Sequence[int]) -> None:  # noqa: B027
        """A hint: try these values first."""

    def close(self) -> None:  # noqa: B027
        """Frees the solver."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class Optimum(NamedTuple):
    model: Sequence[int]
    cost: int


@runtime_checkable
class Backend(Protocol):
    """Answers SAT questions, and through `backends.mus` gives a group MUS."""

    def describe(self) -> str:
        """The name and version, for the record."""

    def open(self, halt: Halt = never) -> Session: ...


@runtime_checkable
class MaxSatBackend(Protocol):
    def describe(self) -> str: ...

    def optimise(
        self, hard: Iterable[Clause], soft: Iterable[tuple[int, Clause]], halt: Halt = never
    ) -> Optimum | None:
        """A proved optimum, or None if the hard clauses are unsatisfiable. Soft clauses come with their weight."""


def is_true(model: Sequence[int], literal: int) -> bool:
    return (abs(literal) <= len(model) and model[abs(literal) - 1] > 0) == (literal > 0)
