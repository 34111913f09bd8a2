"""What a solve is asked for, as one value. A front door fills it in by the names of `solve`'s keywords."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import fields, replace
from typing import Any, NamedTuple

from ttapc.backends.registry import Solver
from ttapc.loop import choices
from ttapc.loop.clock import Clock
from ttapc.loop.settings import Settings
from ttapc.model.case import Case, overruled
from ttapc.model.errors import Fault, InputError, did_you_mean
from ttapc.model.instance import Instance
from ttapc.planning.reading import Region, held, region_points

OF_TRAINS = "keep", "drop", "fix"


class Options(NamedTuple):
    """The planner's overrules, and who searches. Only the `settings` go on into `loop/`."""

    keep: tuple[str, ...] = ()
    drop: tuple[str, ...] = ()
    reroute: bool = False
    objective: str | None = None
    region: Region | None = None
    no_early: bool = False
    fix: tuple[str, ...] = ()
    backend: str | Solver | None = None
    threads: int | None = None
    """None leaves it to the strategy and the machine."""
    settings: Settings = Settings()

    def given(self, keywords: Mapping[str, Any]) -> "Options":
        """With those keywords that name an option or a setting, and are not None."""
        stated = {name: _frozen(name, value) for name, value in keywords.items() if value is not None}
        settings = replace(self.settings, **{f.name: stated[f.name] for f in fields(Settings) if f.name in stated})
        require_valid(settings)
        return self._replace(**{name: stated[name] for name in self._fields if name in stated}, settings=settings)

    @property
    def stated(self) -> dict[str, Any]:
        """For a digest, without the settings. The later ones count only if set, so that stored answers stay current."""
        first = "keep", "drop", "reroute"
        return {name: own for name, own in self._asdict().items() if (own or name in first) and name != "settings"}

    @property
    def optimal_by_sat(self) -> bool:
        return self.settings.strategy == "optimal" and "sat" not in self.settings.without

    def case(self, instance: Instance) -> Case:
        instance = held(instance, self.no_early, self.fix)
        points = None if self.region is None else region_points(instance, self.region)
        return overruled(instance, self.keep, self.drop, points)


def _frozen(name: str, value: Any) -> Any:
    if name in (*OF_TRAINS, "without"):
        words = (value,) if isinstance(value, str) else tuple(value)
        return frozenset(words) if name == "without" else words
    return tuple(value) if name == "region" and not isinstance(value, int | str) else value


def clock_for(time_limit: float, clock: Clock | None = None) -> Clock:
    """A caller's own `clock` replaces the time limit."""
    require_valid(Settings(time_limit=time_limit))
    return clock or Clock(time_limit)


def minimises_loss(has_demand: bool, objective: str | None, strategy: str) -> bool:
    if objective not in (None, *choices.OBJECTIVES):
        raise InputError(Fault(f"unknown objective '{objective}'", hint=f"choose {' or '.join(choices.OBJECTIVES)}"))
    if objective == "passengers" and not has_demand:
        raise InputError(Fault("the objective 'passengers' needs a demand", hint="give --demand FILE, or estimate"))
    if objective == "passengers" and strategy != "optimal":
        raise InputError(Fault("only the optimal strategy minimises the minutes lost", hint="leave out --strategy"))
    return has_demand and objective != "costs" and strategy == "optimal"


def require_valid(settings: Settings) -> None:
    if faults := list(_faults(settings)):
        raise InputError(*faults)


def _faults(settings: Settings) -> Iterator[Fault]:
    named: list[tuple[str, str, Collection[str]]] = [
        ("strategy", settings.strategy, choices.STRATEGIES),
        ("cancel policy", settings.cancel, choices.POLICIES),
        ("granularity", settings.granularity, choices.GRANULARITIES),
        ("MUS algorithm", settings.mus, choices.MUS_ALGORITHMS),
        ("encoding", settings.encoding, choices.ENCODINGS),
        *(("technique", technique, choices.TECHNIQUES) for technique in sorted(settings.without)),
    ]
    for what, value, known in named:
        if value not in known:
            yield Fault(f"unknown {what} '{value}'", hint=did_you_mean(value, known) or f"choose {', '.join(known)}")
    yield from choices.time_limit_faults(settings.time_limit)
    if not 0 <= settings.gap < 1:
        yield Fault("the gap must be a fraction from 0 to below 1", hint="0.05 is 5%")
    if settings.threads < 1:
        yield Fault("the number of threads must be at least 1")
