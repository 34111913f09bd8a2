"""What ttapc writes it reads back, whatever the names and times."""

from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.random_instances import instance_of
from ttapc.formats.files.fields import clean_text
from ttapc.formats.files.tables.words import NOTHING
from ttapc.formats.inference import Assumptions
from ttapc.formats.native.dump import instance_yaml
from ttapc.formats.native.instance import parse_instance
from ttapc.formats.native.solution import read_solution, recorded_setting, solution_json
from ttapc.formats.spreadsheet import timetable_csv, timetable_sheets, workbook
from ttapc.formats.table import import_table
from ttapc.model.checker import planned_timetable
from ttapc.model.timetable import Solution, Timetable, Turnaround

AWKWARD = [
    "No",
    "null",
    "~",
    "007",
    "1e3",
    "12:30",
    "a: b",
    "a #b",
    "*a",
    "[a]",
    "'s",
    '"',
    "a,b",
    "a;b",
    "=A1",
    "=",
    "_",
    "-a",
    "Zürich",
    "東京",
    "🚂",
]
NAMES = (
    (st.sampled_from(AWKWARD) | st.text(st.characters(categories=["L", "N", "P", "S", "Zs"]), min_size=1, max_size=6))
    .map(clean_text)
    .filter(lambda name: name.lower() not in NOTHING)
)


def names(least, most):
    return st.lists(NAMES, min_size=least, max_size=most, unique_by=str.casefold)


@st.composite
def instances(draw, ticks=(1, 0.5, 0.1, 2), detailed=True):
    """A line with a few trains. Without details, it has only what a table can hold."""
    tick, stations = draw(st.sampled_from(ticks)), draw(names(2, 4))

    def minutes(low, high):
        return st.integers(low, high).map(lambda count: round(count * tick, 6))

    def some(**values):
        return draw(st.fixed_dictionaries({}, optional=values)) if detailed else {}

    def route(clock):
        path = stations[:: draw(st.sampled_from([1, -1]))][: draw(st.integers(2, 4))]
        entries = [{"at": path[0], "dep": round(clock * tick, 6)} | some(open=st.booleans())]
        for point in path[1:]:
            arr = clock + draw(st.integers(1, 9))
            clock = arr + draw(st.integers(0, 3))
            keys = (
                ["arr"] if point == path[-1] else ["pass"] if arr == clock and draw(st.booleans()) else ["arr", "dep"]
            )
            times = {key: round(time * tick, 6) for key, time in zip(keys, (arr, clock), strict=False)}
            entries.append(
                {"at": point} | times | some(fixed=st.booleans(), min_run=minutes(0, 1), max_run=minutes(9, 12))
            )
        return entries

    trains = draw(names(1, 3))
    starts = draw(
        st.lists(st.integers(0, round(60 / tick) - 1), min_size=len(trains), max_size=len(trains), unique=True)
    )
    kinds, costs = st.sampled_from(["passenger", "freight", "deadhead"]), st.sampled_from([0, 0.01, 7.5, 450])
    return instance_of(
        {
            "format": 1,
            "resolution": tick,
            "rules": some(max_deviation=minutes(0, 9), headway=minutes(0, 5)),
            "points": [
                {"id": point} | some(name=NAMES, turning=st.booleans(), meet=st.booleans()) for point in stations
            ],
            "sections": [
                {"between": pair} | some(tracks=st.integers(1, 4), crossing=minutes(0, 3))
                for pair in pairwise(stations)
            ],
            "services": [
                {"id": train, "route": route(start), "costs": some(cancel=st.none() | costs, late=costs)}
                | some(series=NAMES, stock=NAMES, kind=kinds)
                for train, start in zip(trains, starts, strict=True)
            ],
        }
        | some(name=NAMES, works=st.integers(0, 1).map(lambda tracks: [{"between": stations[:2], "tracks": tracks}]))
    )


@st.composite
def solutions(draw, instance):
    """Reading does not judge, so the times need not make a valid timetable."""
    time, service = st.none() | st.integers(-20, 2000), st.sampled_from(list(instance.by_id))
    point, cost = st.sampled_from(list(instance.points)), st.floats(0, 1e9)
    times = {s.id: tuple((draw(time), draw(time)) for _ in s.route) for s in instance.services}
    turns = draw(
        st.lists(st.builds(Turnaround, point, service, st.integers(0, 1), service, st.integers(0, 1)), max_size=2)
    )
    keep, drop, region = (tuple(draw(st.lists(each, max_size=2, unique=True))) for each in (service, service, point))
    status, solvers = draw(st.sampled_from(["optimal", "feasible"])), draw(st.dictionaries(NAMES, NAMES, max_size=2))
    return Solution(
        Timetable(times, tuple(turns)),
        status,
        draw(cost),
        draw(st.none() | cost),
        "optimal",
        solvers,
        keep,
        drop,
        region or None,
    )


@given(instances(), st.lists(st.text(st.characters(categories=["L", "P", "Z", "Cc"]), max_size=9), max_size=2))
def test_an_instance_reads_back(instance, remarks):
    assert parse_instance(instance_yaml(instance, remarks), "again") == instance


@given(instances().flatmap(lambda instance: st.tuples(st.just(instance), solutions(instance))))
def test_a_solution_reads_back_with_its_setting(case):
    instance, solution = case
    with TemporaryDirectory() as folder:
        path = Path(folder, "solution.json")
        path.write_text(solution_json(instance, solution), encoding="utf-8")
        assert read_solution(path, instance) == solution
        assert recorded_setting(path, replace(instance, works=())) == instance


@pytest.mark.parametrize("format", ["csv", "xlsx"])
@given(instances(ticks=[0.1], detailed=False))
def test_a_table_reads_back(format, instance):
    plan = instance, planned_timetable(instance)
    data = timetable_csv(*plan) if format == "csv" else workbook(timetable_sheets(*plan))
    with TemporaryDirectory() as folder:
        path = Path(folder, f"table.{format}")
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        again = import_table(path, 60, None, Assumptions(), lambda note: None)
    assert calls(again) == calls(instance)


def calls(instance):
    return {service.id: [(stop.at, stop.arr, stop.dep) for stop in service.route] for service in instance.services}
