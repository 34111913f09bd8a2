"""Small made-up lines, written out by the tests that need exact numbers."""

from itertools import pairwise

import pytest

from support.random_instances import instance_of
from ttapc.model.checker import planned_timetable
from ttapc.model.errors import InputError
from ttapc.model.timetable import Timetable


def train(name, text, **more):
    """`train("T", "A 0, B 5 6, C ~9, D 12")` stops at B and passes C."""
    entries = [entry.split() for entry in text.split(",")]
    route = []
    for i, (point, *times) in enumerate(entries):
        keys = ["pass"] if times[0][0] == "~" else ["dep"] if i == 0 else ["arr", "dep"][: len(times)]
        route.append({"at": point} | {key: float(time.lstrip("~")) for key, time in zip(keys, times, strict=True)})
    return {"id": name, "route": route} | more


def line_document(*services, stations="ABC", tracks=2, points=None, **more):
    return {
        "format": 1,
        "points": [{"id": name} | (points or {}).get(name, {}) for name in stations],
        "sections": [{"between": list(pair), "tracks": tracks} for pair in pairwise(stations)],
        "services": list(services),
    } | more


def line(*services, **more):
    return instance_of(line_document(*services, **more))


def faults(action, *arguments, **keywords):
    with pytest.raises(InputError) as caught:
        action(*arguments, **keywords)
    return caught.value.faults


def retimed(instance, turnarounds=(), **services):
    """The plan, with the given services at these times in minutes."""
    times = {
        name: [None, *(None if time is None else round(time * 10) for time in flat), None]
        for name, flat in services.items()
    }
    changed = {name: tuple(zip(flat[::2], flat[1::2], strict=True)) for name, flat in times.items()}
    return Timetable({**planned_timetable(instance).times, **changed}, turnarounds)


def kinds(violations):
    return sorted({violation.kind for violation in violations})


def village(**more):
    """Each way between A and C, a stopping train S calls at B and an express X passes it. No train has to turn."""
    services = (
        train("S1", "A 0, B 5 6, C 11"),
        train("S2", "C 0, B 5 6, A 11"),
        train("X1", "A 20, B ~24, C 28"),
        train("X2", "C 40, B ~44, A 48"),
    )
    return line(*services, **{"points": {"B": {"extra_stop": True}}} | more)
