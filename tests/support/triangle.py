"""A made-up network with a direct line from A to C, a way round by D, and a longer one by E and F."""

import json
from pathlib import Path

from support.lines import train
from support.random_instances import instance_of

LENGTHS = {"AB": 10, "BC": 10, "AD": 15, "DC": 15, "AE": 15, "EF": 15, "FC": 15, "CT": 5}
OUT = train("G1", "A 10, B ~20, C 30", kind="freight")
BACK = train("G2", "C 40, B ~50, A 60", kind="freight")
BRANCH = train("G3", "C 0, T 5", kind="freight")


def triangle_document(*services, **more):
    return {
        "format": 1,
        "resolution": 1,
        "points": [{"id": name} for name in "ABCDEFT"],
        "sections": [{"between": list(pair), "km": km} for pair, km in LENGTHS.items()],
        "services": list(services),
    } | more


def triangle(*services, closed=(), works=(), **more):
    closures = [{"between": list(pair), "tracks": 0} for pair in closed]
    return instance_of(triangle_document(*services, works=[*closures, *works], **more))


def saved(name, document):
    Path(name).write_text(json.dumps(document, indent=1), encoding="utf-8")
    return name
