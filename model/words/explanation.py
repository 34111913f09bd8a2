"""Explanations, as data. Every text is a plain sentence."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Conflict:
    """Trains that cannot all run. Without any one of the `rules`, they could."""

    services: tuple[str, ...]
    place: str
    summary: str
    rules: tuple[str, ...]


@dataclass(frozen=True)
class Repair:
    """Cancellations, and optional trains to `run`, after which shifts can mend the rest. None can be left out."""

    cancel: tuple[str, ...]
    parts: int
    cost: float
    minutes_lost: float | None = None
    """With a demand: what these cancellations add to those that the works force, if no train moved."""
    run: tuple[str, ...] = ()


@dataclass(frozen=True)
class Site:
    """Trains whose conflicts hang together. The repairs come smallest first."""

    place: str
    conflicts: tuple[Conflict, ...]
    repairs: tuple[Repair, ...]


@dataclass(frozen=True)
class Explanation:
    """`feasible` is None, and `complete` false, if the time ran out before that was known."""

    feasible: bool | None
    closed: tuple[str, ...]
    sites: tuple[Site, ...]
    complete: bool = True
    sets: tuple[str, ...] | None = field(default=None, kw_only=True)
    """Where sets are counted, what goes wrong with them if only the closed parts are cancelled. Sites ignore that."""


@dataclass(frozen=True)
class ServiceAnswer:
    """Why a service is cancelled or moved, and what keeping it would cost.

    `keeping` is the status of the search that keeps it; `instead` lists what that timetable cancels besides.
    `state` is cancelled, diverted, moved or unchanged; if `partly`, that is true only of some parts, or of some of the
    `services` of a series. An optional train is added or unused.
    """

    service: str
    state: str
    reasons: tuple[str, ...]
    conflict: Conflict | None = None
    keeping: str | None = None
    objective: float | None = None
    price: float | None = None
    instead: tuple[str, ...] = ()
    partly: bool = False
    services: tuple[str, ...] = ()
    minutes_lost: float | None = None
    """With a demand, in that timetable."""
    difference: str = ""
    """With a demand, what that timetable changes, in words."""
