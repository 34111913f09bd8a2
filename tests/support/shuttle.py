"""A made-up day whose sets are counted, and answers to it that are written out by hand."""

import json

import ttapc
from support.lines import line_document, train

CLOSURE = {"between": ["Birch", "Cedar"], "tracks": 0, "start": "10:30"}


def shuttle_document(*services, depots=(("A", 1), ("C", 1)), **more):
    """Two sets, one from each end, each run out at 10:00 and back at 11:00."""
    planned = services or (
        train("D1", "A 600, B 610 611, C 620"),
        train("U1", "C 600, B 610 611, A 620"),
        train("D2", "A 660, B 670 671, C 680"),
        train("U2", "C 660, B 670 671, A 680"),
    )
    names = {"A": {"name": "Ash"}, "B": {"name": "Birch", "turning": True}, "C": {"name": "Cedar"}}
    rows = [{"at": at, "stock": "local", "sets": sets} for at, sets in depots]
    return line_document(*(own | {"stock": "local"} for own in planned), points=names, day=True, depots=rows, **more)


def written(folder, document, turns=(), extra=(), **times):
    """The instance and a solution, as files. `times` has each changed train's, in minutes, from its first departure."""
    services = []
    for service in document["services"]:
        route = service["route"]
        planned = [stop.get(key, stop.get("pass")) for stop in route for key in ("arr", "dep")]
        flat = [None, *times[service["id"]], None] if service["id"] in times else planned
        calls = zip(route, flat[::2], flat[1::2], strict=True)
        services.append({"id": service["id"], "route": [{"at": s["at"], "arr": a, "dep": d} for s, a, d in calls]})
    keys = "at", "from", "from_index", "to", "to_index"
    solution = {"format": 1, "status": "feasible", "objective": 0, "services": services}
    solution["turnarounds"] = [dict(zip(keys, turn, strict=True)) for turn in turns]
    solution["extra"] = [run | {"kind": "deadhead", "stock": "local"} for run in extra]
    (folder / "day.json").write_text(json.dumps(document))
    (folder / "solution.json").write_text(json.dumps(solution))
    return folder / "day.json", folder / "solution.json"


def solved(folder, document, **options):
    (folder / "day.json").write_text(json.dumps(document))
    return ttapc.solve(ttapc.read(folder / "day.json"), threads=1, **options)
