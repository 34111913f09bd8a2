"""From trains and times alone to a whole instance: what most timetable formats leave out is inferred."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from ttapc.formats.files.text import Source
from ttapc.formats.inference.overrides import Overrides, read_overrides
from ttapc.formats.inference.stock import with_open_ends, with_turning_points
from ttapc.formats.inference.tracks import with_sections
from ttapc.model import limits
from ttapc.model.checker import plan_conflicts
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Activity, Instance, Point, Rules, SectionKey, Service, to_ticks

Notify = Callable[[str], None]


@dataclass(frozen=True)
class Assumptions:
    """What the user knows better than an import can infer."""

    infrastructure: Source | None = None
    min_tracks: int | None = None
    encoding: str | None = None


@dataclass
class Draft:
    """What a source states. The points may include some that no service uses."""

    source: str
    name: str
    period: int
    resolution: float
    rules: Rules
    points: dict[str, Point] = field(default_factory=dict)
    services: list[Service] = field(default_factory=list)
    activities: list[Activity] = field(default_factory=list)
    lengths: dict[SectionKey, float] = field(default_factory=dict)
    timezone: str | None = None

    @classmethod
    def empty(cls, source: Source, name: str, minutes: float, resolution: float = 0.1) -> "Draft":
        period = to_ticks(minutes, resolution) if 0 < minutes < limits.LARGEST_NUMBER else None
        if not period or period > limits.PERIOD_TICKS:
            most = limits.PERIOD_TICKS * resolution
            raise InputError(
                Fault(
                    f"the period must be a multiple of {resolution:g} min, up to {most:g}, not {minutes:g}", str(source)
                )
            )
        rules = Rules.default(resolution)
        # No source says how long a train may stand at a terminus.
        rules = replace(
            rules, max_turn=max(period, rules.min_turn), max_deviation=min(rules.max_deviation, period // 2)
        )
        return cls(str(source), name, period, resolution, rules)


def complete(
    draft: Draft, assumptions: Assumptions, notify: Notify, min_tracks: int = 1, calls: Mapping[str, int] | None = None
) -> Instance:
    """An instance whose plan has no conflicts. `calls` ranks the stations by more than the services show."""
    if not draft.services:
        raise InputError(Fault("no train is left to import", draft.source))
    used = {stop.at for service in draft.services for stop in service.route}
    points = {key: point for key, point in draft.points.items() if key in used}
    services, activities = tuple(draft.services), tuple(draft.activities)
    instance = Instance(
        draft.name,
        draft.period,
        draft.resolution,
        draft.rules,
        points,
        {},
        services,
        activities,
        timezone=draft.timezone,
    )
    instance = with_sections(instance, draft.lengths, assumptions.min_tracks or min_tracks)
    instance = with_turning_points(instance, calls)
    overrides = Overrides()
    if assumptions.infrastructure is not None:
        overrides = read_overrides(assumptions.infrastructure, instance, assumptions.encoding, notify)
    instance = with_open_ends(overrides.apply(instance))
    if broken := plan_conflicts(instance):
        raise InputError(*(overrides.blame(violation, draft.source) for violation in broken))
    for note in _assumed(instance, assumptions.min_tracks or min_tracks, overrides):
        notify(note)
    return instance


def unique(name: str, taken: set[str]) -> str:
    """The name, numbered if it is taken; and takes it."""
    found, number = name, 1
    while found in taken:
        number += 1
        found = f"{name}-{number}"
    taken.add(found)
    return found


def some(names: Iterable[str], most: int = 8) -> str:
    """The first few of the names, and how many more there are."""
    every = list(names)
    return ", ".join(every[:most]) + (f" and {len(every) - most:,} more" if len(every) > most else "")


def _assumed(instance: Instance, min_tracks: int, overrides: Overrides) -> Iterable[str]:
    sections = instance.sections.values()
    single, double = (sum(section.tracks == tracks for section in sections) for tracks in (1, 2))
    fewest = "the fewest" if min_tracks == 1 else f"the fewest from {min_tracks} up"
    stated = f", but for {len(overrides.sections)} that the table states" if overrides.sections else ""
    yield (
        f"Assumed {fewest} tracks that the plan fits on{stated}: {single} sections single, {double} double, "
        f"{len(sections) - single - double} with more. --infrastructure or --min-tracks overrules this."
    )
    default = instance.rules.headway
    if closer := [s for s in sections if s.headway is not None and s.headway < default]:
        shown = some(f"{instance.place(*s.between)} ({instance.span(s.headway or 0)})" for s in closer)
        yield f"Assumed a headway of {instance.span(default)}, and less where the plan has less: {shown}."
    turning = (instance.place(point.id) for point in instance.points.values() if point.turning)
    yield f"Assumed that trains can turn at {some(turning)}."
    stocks = {service.stock for service in instance.services} - {None}
    loose = sum(stop.open for service in instance.services for stop in service.route)
    free = sum(service.stock is None for service in instance.services)
    yield (
        f"Assumed turnarounds of {instance.span(instance.rules.min_turn)} to {instance.span(instance.rules.max_turn)} "
        f"within each stock; stocks: {len(stocks)}, open ends: {loose}, services without a stock: {free}."
    )
