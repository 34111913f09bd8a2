"""Small made-up lines, written out by the tests that need exact numbers."""

from itertools import pairwise

import pytest

from support.random_instances import instance_of
from ttapc.model.errors import InputError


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
