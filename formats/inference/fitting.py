"""A network that was made for some trains, widened until others fit on it."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from ttapc.formats.inference.draft import Notify, some
from ttapc.formats.inference.routes import Lines
from ttapc.formats.inference.stock import with_open_ends
from ttapc.model.checker import planned_timetable
from ttapc.model.checker.occupation import fullest, stays
from ttapc.model.instance import Instance, Section, section_key


def fitted(
    known: Instance, inferred: Instance, lines: Lines, links: Iterable[tuple[str, str]], notify: Notify
) -> Instance:
    """The `inferred` trains, under the `known` rules and on its network, with as much more as their plan needs."""
    points, sections, raised = {**inferred.points, **known.points}, dict(inferred.sections), list[str]()
    for key, own in known.sections.items():
        for step in pairwise(lines.path(*own.between)):
            need = inferred.sections.get(section_key(*step), Section(step, 1))
            headway = own.headway if need.headway is None else min(need.headway, known.headway(*key))
            km = own.km if step == own.between else need.km
            new = replace(own, between=step, tracks=max(own.tracks, need.tracks), headway=headway, km=km)
            sections[section_key(*step)] = new
            if new.tracks > own.tracks:
                raised.append(f"{known.place(*key)} ({new.tracks})")
    instance = replace(inferred, points=points, sections=sections, costs=known.costs, require=known.require)
    instance = replace(instance, journeys=known.journeys)
    closed = (replace(s, route=tuple(stop._replace(open=False) for stop in s.route)) for s in instance.services)
    instance = with_open_ends(replace(instance, services=tuple(closed)), links)
    counted = {point.id: point.tracks for point in points.values() if point.tracks}
    for point, there in stays(instance, planned_timetable(instance), counted).items():
        if (most := len(fullest(there, instance.period)[1])) > counted[point]:
            points[point] = replace(points[point], tracks=most)
            raised.append(f"{known.place(point)} ({most})")
    if raised:
        notify(f"The feed's own plan for those days needs more tracks than the instance has: {some(raised)}.")
    return instance
