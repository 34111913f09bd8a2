"""Small made-up days whose sets are counted, on the line Ash, Birch, Cedar."""

import json

import ttapc
from support.lines import line_document, train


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


def one_set(*works, **more):
    """It leaves Ash as D1 at 10:00, stands in the depot at Cedar, and comes back as U1 at 11:10."""
    trains = train("D1", "A 600, B 610 611, C 620"), train("U1", "C 670, B 680 681, A 690")
    return shuttle_document(*trains, depots=(("A", 1), ("C", 0)), works=list(works), **more)


def closed(a="B", b="C", **during):
    return {"between": [a, b], "tracks": 0, **during}


def day_file(folder, document):
    (folder / "day.json").write_text(json.dumps(document))
    return folder / "day.json"


def solved(folder, document, **options):
    return ttapc.solve(ttapc.read(day_file(folder, document)), threads=1, **options)
