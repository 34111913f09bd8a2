import threading
import zipfile
from dataclasses import replace
from functools import partial

import pytest

import ttapc
from support.feeds import GTFS
from support.lines import faults, line, train
from ttapc.compiler.formula import Formula
from ttapc.compiler.skeleton import Skeleton
from ttapc.formats.files.archive import open_zip
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.stop_times import read_frequencies
from ttapc.formats.inference.tracks import with_sections
from ttapc.formats.native.instance import parse_instance
from ttapc.loop.clock import Clock
from ttapc.model import limits
from ttapc.model.case import Case
from ttapc.model.network.derive import derive
from ttapc.model.network.scope import whole

BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]\n" for n in range(1, 12)
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[" * 100, "nested more than"),
        ("[" * 1_000_000, "nest"),
        (BOMB, "aliases expand"),
        ("a: &a [*a]", "no anchor before it"),
        ("period: 1000000\npoints: []", "the limit is 100,000"),
    ],
    ids=["nesting", "deep nesting", "aliases", "cycle", "period"],
)
def test_documents_past_a_limit(text, words):
    assert words in faults(parse_instance, text, "plan.yaml")[0].cause


def test_a_huge_file_is_not_read(tmp_path):
    with (tmp_path / "huge.yaml").open("wb") as file:
        file.truncate(100 * limits.FILE_BYTES)
    assert "larger than the limit" in faults(ttapc.read, tmp_path / "huge.yaml")[0].cause


def test_a_zip_bomb_is_not_unpacked(tmp_path):
    with zipfile.ZipFile(tmp_path / "bomb.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("stop_times.txt", bytes(2**25))
    assert "would expand" in faults(open_zip, tmp_path / "bomb.zip")[0].cause


def crowded(trains, minutes, stations="AB", **more):
    """A day whose trains all start within so many minutes."""
    route = {"AB": "A 0, B 10", "ABC": "A 0, B 5 6, C 10"}[stations]
    one = line(train("T", route), stations=stations, day=True, resolution=1, **more)
    [first] = one.services

    def later(n):
        delay = n * minutes // trains
        times = ((None if t is None else t + delay for t in (stop.arr, stop.dep)) for stop in first.route)
        route = (stop._replace(arr=arr, dep=dep) for stop, (arr, dep) in zip(first.route, times, strict=True))
        return replace(first, id=f"T{n}", route=tuple(route))

    return replace(one, services=tuple(map(later, range(trains))))


@pytest.mark.parametrize("action", [ttapc.solve, ttapc.check, partial(with_sections, lengths={}, min_tracks=1)])
def test_a_day_of_too_many_trains_is_refused(action):
    assert faults(action, crowded(7000, 1200))[0].cause == "7,000 trains run from A to B; the limit is 2,500"
    assert faults(action, crowded(2400, 1, "ABC"))[0].cause.startswith("5,757,600 pairs of trains")


def test_trains_that_are_hours_apart_are_no_pair(monkeypatch):
    monkeypatch.setattr(limits, "DAY_TRAIN_PAIRS", 0)
    assert ttapc.solve(crowded(10, 1200)).objective == 0
    assert faults(ttapc.solve, crowded(10, 1200, rules={"max_deviation": 60}))[0].cause.startswith("9 pairs")


def test_a_stop_does_not_wait_for_the_rules(monkeypatch):
    clock, returned, derived = Clock(), threading.Event(), []

    def slowly(case):
        clock.interrupted = True
        returned.wait(60)
        derived.append(case)

    monkeypatch.setattr(Case, "network", slowly)
    result = ttapc.solve(crowded(2, 60), clock=clock)
    assert (result.status, result.interrupted, derived) == ("unknown", True, [])
    returned.set()


@pytest.mark.parametrize(
    ("rows", "line_number", "words"),
    [(["6:00:00,20:00:00,15"], 2, "headway_secs is 15"), (["0:00:00,999:00:00,30"] * 2, 3, "239,760 trips")],
)
def test_frequencies_past_a_limit(tmp_path, rows, line_number, words):
    (tmp_path / "stop_times.txt").write_text(GTFS["stop_times.txt"])
    table = ["trip_id,start_time,end_time,headway_secs", *(f"down,{row}" for row in rows)]
    (tmp_path / "frequencies.txt").write_text("\n".join(table))
    [fault] = faults(read_frequencies, Feed(tmp_path), {"down": 0})
    assert words in fault.cause and fault.file.endswith("frequencies.txt") and fault.line == line_number
    assert read_frequencies(Feed(tmp_path), {"up": 0}) == {}


@pytest.mark.parametrize("encoding", ["shift", "clock"])
def test_too_many_clauses_are_refused_before_any_is_made(tmp_path, encoding):
    services = [train(f"S{n}", f"A {n}, B {n + 5} {n + 6}, C {n + 10}") for n in range(50)]
    instance = line(*services, resolution=0.001, rules={"max_deviation": 30})
    assert "clauses; the limit" in faults(ttapc.compile, instance, tmp_path / "out", encoding=encoding)[0].cause
    assert not (tmp_path / "out").exists()


def test_a_large_formula_is_refused_from_a_sample_of_its_rules(monkeypatch):
    services = [train(f"S{n}", f"A {n}, B {n + 5} {n + 6}, C {n + 10}") for n in range(50)]
    network = derive(line(*services, rules={"max_deviation": 30}))
    size, stated, extend = Formula(network, whole(network)).size, [], Skeleton.extend
    monkeypatch.setattr(Skeleton, "extend", lambda self, more: stated.append(len(more.rules)) or extend(self, more))
    monkeypatch.setattr(limits, "CLAUSES", round(0.9 * size))
    assert "clauses; the limit" in faults(Formula, network, whole(network))[0].cause
    assert sum(stated) < len(network.rules) / 4
    monkeypatch.setattr(limits, "CLAUSES", round(1.1 * size))
    assert Formula(network, whole(network)).size == size
