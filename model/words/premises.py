"""What a timetable rests on: what the planner allowed, and what was only assumed about tracks and turning."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ttapc.model.instance import Depot, Instance, Point, Section
from ttapc.model.names import plural, some_of
from ttapc.model.words.wishes import describe_requirements, describe_values
from ttapc.model.works import around_works

_MOST_NAMES = 4


def premises(instance: Instance, order_of: Instance | None = None) -> dict[str, list[str]]:
    """By their labels. Variants that name their stations in the order of one of them word the same thing alike."""
    first = order_of or instance
    regions = [around_works(first, sections) for sections in (0, 2, 5)]
    # Those at the works matter most, and of those the ones where trains can turn.
    order = sorted(first.points, key=lambda p: (sum(p not in near for near in regions), not first.points[p].turning))
    points = [instance.points[point] for point in order]
    return {
        "Required": describe_requirements(instance),
        "Allowed": list(_allowed(instance, points)),
        "Only assumed": list(_assumed(instance, points)),
    }


def _allowed(instance: Instance, points: Sequence[Point]) -> Iterator[str]:
    """The limits on shifts and turns, and all that was laid over the instance's rules and points."""
    rules = instance.rules
    yield f"shifts of up to {instance.span(rules.max_deviation)}"
    differ = any(instance.turn_window(point.id) != (rules.min_turn, rules.max_turn) for point in points)
    turns = f"turns of {instance.minutes(rules.min_turn):g} to {instance.span(rules.max_turn)}"
    yield f"{turns} as a rule" if differ else turns
    laid = {key: True for key in ("turn_at_passes", "no_early") if getattr(rules, key)}
    laid |= {k: v for k, v in instance.overlay.rules.items() if k not in ("max_deviation", "min_turn", "max_turn")}
    yield from describe_values(instance, laid)
    places = defaultdict[str, list[str]](list)
    for point in (point.id for point in points if point.id in instance.overlay.points):
        values = instance.overlay.points[point]
        granted = {key: value for key, value in values.items() if (key, value) not in values.get("assumed", {}).items()}
        for phrase in describe_values(instance, granted):
            places[phrase].append(instance.place(point))
    yield from (f"{phrase} at {some_of(names, _MOST_NAMES)}" for phrase, names in places.items())
    yield from _depots(instance, [depot for depot in instance.overlay.depots if not _is_assumed(depot, "sets")])


def _assumed(instance: Instance, points: Sequence[Point]) -> Iterator[str]:
    if sections := [section for section in instance.sections.values() if _is_assumed(section, "tracks")]:
        numbers = sorted(section.tracks for section in sections)
        kinds = Counter({1: "single", 2: "double"}.get(number, "with more") for number in numbers)
        counts = ", ".join(f"{count} {kind}" for kind, count in kinds.items())
        yield f"the tracks of {plural(len(sections), 'section')} ({counts})"
    if tracks := [f"{instance.place(p.id)} ({p.tracks})" for p in points if _is_assumed(p, "tracks")]:
        yield f"the tracks at {some_of(tracks, _MOST_NAMES)}"
    if turning := [instance.place(p.id) for p in points if p.turning and _is_assumed(p, "turning")]:
        yield f"that trains can turn at {some_of(turning, _MOST_NAMES)}"
    yield from _depots(instance, [depot for depot in instance.depots if _is_assumed(depot, "sets")])


def _depots(instance: Instance, depots: Sequence[Depot]) -> Iterator[str]:
    if names := [f"{instance.place(depot.at)} ({plural(depot.sets, 'set')})" for depot in depots]:
        yield f"{'a depot' if len(names) == 1 else 'depots'} at {some_of(names, _MOST_NAMES)}"


def _is_assumed(item: Point | Section | Depot, key: str) -> bool:
    return (key, getattr(item, key)) in item.assumed.items()
