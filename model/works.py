"""What the works leave of the infrastructure, and the region around them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, SectionKey, Work, section_key


@dataclass(frozen=True)
class Layout:
    """The tracks left on each section, and the points where trains cannot meet."""

    tracks: Mapping[SectionKey, int]
    no_meet: frozenset[str]


def layout(instance: Instance) -> Layout:
    no_meet = {point.id for point in instance.points.values() if not point.meet}
    for work in instance.works:
        if work.tracks == 1:
            no_meet |= set(work_path(instance, work)[1:-1]) - set(work.meet_at)
    tracks = {key: section.tracks for key, section in instance.sections.items()}
    return Layout(tracks | worked_sections(instance), frozenset(no_meet))


def worked_sections(instance: Instance) -> dict[SectionKey, int]:
    """The tracks left on each section that has works."""
    left: dict[SectionKey, int] = {}
    for work in instance.works:
        for key in (section_key(*step) for step in pairwise(work_path(instance, work))):
            left[key] = min(left.get(key, instance.sections[key].tracks), work.tracks)
    return left


def work_path(instance: Instance, work: Work) -> list[str]:
    """The points of a work, from one end to the other."""
    path = [work.between[0]]
    for goal in (*work.via, work.between[1]):
        path += shortest_path(instance, path[-1], goal)[1:]
    return path


def shortest_path(instance: Instance, start: str, goal: str) -> list[str]:
    """The path with fewest sections. A tie is an error: guessing could close the wrong line."""
    before: dict[str, list[str]] = {start: []}
    front = [start]
    while front and goal not in before:
        reached: dict[str, list[str]] = {}
        for point in front:
            for neighbour in instance.neighbours[point]:
                if neighbour not in before:
                    reached.setdefault(neighbour, []).append(point)
        before |= reached
        front = list(reached)
    ends = f"{instance.place(start)} to {instance.place(goal)}"
    if goal not in before:
        raise InputError(f"no sections lead from {ends}")
    path = [goal]
    while path[-1] != start:
        first, *others = before[path[-1]]
        if others:
            hint = f"choose one with 'via: [{first}]' or 'via: [{others[0]}]' in a works file"
            raise InputError(Fault(f"two paths from {ends} have equally few sections", hint=hint))
        path.append(first)
    return path[::-1]


def describe_work(instance: Instance, work: Work) -> str:
    state = {0: "closed", 1: "single track"}.get(work.tracks, f"{work.tracks} tracks")
    meeting = ", ".join(instance.place(point) for point in work.meet_at)
    return f"{instance.place(*work.between)}: {state}" + (f", trains can meet at {meeting}" if meeting else "")


def around_works(instance: Instance, sections: int) -> set[str]:
    """The points of the works, and those at most this many sections from them."""
    region = {point for work in instance.works for point in work_path(instance, work)}
    front = set(region)
    for _ in range(min(sections, len(instance.points))):
        front = {neighbour for point in front for neighbour in instance.neighbours[point]} - region
        region |= front
    return region


def within(instance: Instance, region: Collection[str]) -> Instance:
    """The instance with all times outside the region fixed."""
    points = {key: p if key in region else replace(p, fixed=True) for key, p in instance.points.items()}
    return replace(instance, points=points)
