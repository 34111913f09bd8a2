"""Damaged files give a result or an input error, and nothing else. TTAPC_FUZZ sets the number of files for each reader."""

import io
import os
import random
import re
from contextlib import suppress
from datetime import date
from functools import cache
from pathlib import Path

import pytest

import ttapc
from support.effort import THOROUGH, slow
from support.feeds import GTFS, LINTIM, made_up_feed, netzgrafik, write
from support.random_instances import instance_of, random_document, random_instance
from support.triangle import OUT, triangle
from ttapc.exchange.exporting import write_feed
from ttapc.formats.dated_works import read_dated_works
from ttapc.formats.gtfs.catalogue import Filters
from ttapc.formats.gtfs.exporter import Publication
from ttapc.formats.gtfs.importer import import_gtfs
from ttapc.formats.inference import Assumptions
from ttapc.formats.lintim.importer import import_lintim
from ttapc.formats.lintim.pesp import is_pesp, read_pesp
from ttapc.formats.native.dump import instance_yaml
from ttapc.formats.native.instance import parse_instance
from ttapc.formats.native.solution import read_solution, recorded_setting
from ttapc.formats.netzgrafik import import_netzgrafik
from ttapc.formats.table import import_table
from ttapc.instances import example_files
from ttapc.model.network.derive import derive
from ttapc.planning.reading import adjust
from ttapc.research.decoding import decode
from ttapc.research.muses import FormulaFile
from ttapc.study.plan import read_study

COUNT = int(os.environ.get("TTAPC_FUZZ", 150 if THOROUGH else 60))
FROZEN = Path(__file__).parents[1] / "fixtures"
ODD = [
    *("", " ", "0", "-1", "1.5", "99999999999999999999", "1e400", "nan", "null", "true", "[]", "{}", "[[1]]", "{a: b}"),
    *(
        '"',
        "'",
        ",",
        ";",
        ":",
        "#",
        "\n",
        "\t",
        "\0",
        "*x",
        "&x",
        "é",
        "²",
        "٣",
        "12:30",
        "25:61:00",
        "A",
        "=1",
        "\ufeff",
    ),
]


def damaged(text, rng):
    tokens = re.findall(r"[\w.]+|.|\n", text)
    for _ in range(rng.choice([1, 1, 1, 2, 5])):
        i = rng.choice([i for i in rng.choices(range(len(tokens)), k=4) if tokens[i].isalnum()] or [0])
        tokens[i] = rng.choice(ODD if rng.random() < 0.5 else [token for token in tokens if token.isalnum()])
    lines = "".join(tokens).split("\n")
    if rng.random() < 0.3:
        i = rng.randrange(len(lines))
        lines[i : i + 1] = rng.choice([[], [lines[i]] * 2, [rng.choice(lines)]])
    data = "\n".join(lines).encode()
    return data[: rng.randrange(len(data) + 1)] if rng.random() < 0.05 else data


def imported(read):
    def attempt():
        instance = read(Assumptions("tracks.csv" if Path("tracks.csv").exists() else None), lambda _: None)
        assert not ttapc.check(parse_instance(instance_yaml(instance), "imported"))

    return attempt


def with_solution():
    instance = recorded_setting("solution.json", ttapc.read(FROZEN / "instance.yaml"))
    ttapc.check(instance, read_solution("solution.json", instance))


def with_diversions():
    instance = adjust(triangle(OUT), close=["AB"], speed=[("A", "D", 50)], no_stop="D", detailed=True)
    return {"s": ttapc.solve(instance, reroute=True).files(report=False)["solution.json"]}


def linked_feed():
    trips = {
        "a": ("R, one", "A1 0, B 5 6 /01, C 11"),
        "b": ("S, one", "C 11, D 16"),
        "c": ("T", "C 14, B 19 20, A2 25"),
    }
    rows = ["from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type", "C,C,,,1", ",,a10,b10,4"]
    return made_up_feed(trips, hours=(10,), transfers=rows)


@cache
def slowed():
    plan = import_gtfs(".", None, 600, 60, Filters(), Assumptions(), print)
    return plan, (instance := adjust(plan, close=["CD"], extra_run=[("A", "B", 1)])), ttapc.solve(instance).solution


def publish():
    write_feed(io.BytesIO(), *slowed(), Publication([date(2099, 5, 2)], 0, 1440, "", "", "Etc/UTC", False, 40), ".")


def frozen(*names):
    return {name: (FROZEN / name).read_text(encoding="utf-8") for name in names}


def edited():
    ttapc.check(instance := ttapc.read(FROZEN / "0.1.0/toy.yaml"), "t.csv")
    ttapc.solve(instance, start="t.csv")


READERS = {
    "instance": (
        lambda: {"i": instance_yaml(random_instance(3))},
        lambda: ttapc.check(derive(ttapc.read("i")).instance),
    ),
    "works": (lambda: frozen("works.yaml"), lambda: derive(ttapc.read(FROZEN / "instance.yaml", "works.yaml"))),
    "detailed instance": (
        lambda: {"i": instance_yaml(instance_of(random_document(3, detailed=True)))},
        lambda: ttapc.check(derive(ttapc.read("i", detailed=True)).instance),
    ),
    "diversions": (with_diversions, lambda: ttapc.check(recorded_setting("s", triangle(OUT)), "s")),
    "demand": (
        lambda: {"t.csv": "from,to,passengers per hour\nA,E,10\nCairn,B,2.5\nE,D,7\n"},
        lambda: ttapc.read(FROZEN / "0.1.0/toy.yaml", demand="t.csv"),
    ),
    "matrix": (
        lambda: {"t.csv": ",A,B,C,Total\nA,,10,3,13\nB,2.5,,1,3.5\nC,1,0,,1\n"},
        lambda: ttapc.read(FROZEN / "0.1.0/toy.yaml", demand="t.csv"),
    ),
    "edited table": (lambda: {"t.csv": (FROZEN / "0.1.0/toy-timetable.csv").read_text("utf-8")}, edited),
    "solution": (lambda: frozen("solution.json"), with_solution),
    "map": (lambda: frozen("formula.wcnf.map.json", "model.txt"), lambda: decode("formula.wcnf.map.json", "model.txt")),
    "gtfs": (lambda: GTFS, imported(lambda *rest: import_gtfs(".", None, None, 60, Filters(), *rest))),
    "gtfs with transfers": (linked_feed, imported(lambda *rest: import_gtfs(".", None, 600, 60, Filters(), *rest))),
    "gtfs to publish": (linked_feed, publish),
    "calendar": (
        lambda: {
            "c.csv": "from,to,tracks,speed,start,end\nA,B,0,,2027-05-01 05:00,2.5.2027\nB,,1,,1/13/2027,1/14/2027\n"
        },
        lambda: read_dated_works("c.csv", triangle(OUT), None, print),
    ),
    "lintim": (lambda: LINTIM, imported(lambda *rest: import_lintim(".", None, None, None, *rest))),
    "netzgrafik": (lambda: {"n": netzgrafik()}, imported(lambda *rest: import_netzgrafik("n", None, *rest))),
    "table": (
        lambda: (
            example_files("table")
            | {"tracks.csv": "from;to;tracks;km;turning;min_turn\nBrook;Cairn;4;7;;\nCairn;;;;1;3\n"}
        ),
        imported(lambda *rest: import_table("table.csv", 60, None, *rest)),
    ),
    "pesp": (
        lambda: {"p": "2 2 60\n1; 1; 2; 3; 4; 5\n2; 2; 1; 50; 59; 5\n"},
        lambda: is_pesp(Path("p")) and read_pesp("p"),
    ),
    "group cnf": (
        lambda: {"f": "c made up\np gcnf 2 3 2\n{0} 1 2 0\n{1} -1 0\n{2} -2 0\n"},
        lambda: FormulaFile(Path("f")),
    ),
    "study": (lambda: frozen("study.yaml", "instance.yaml", "works.yaml"), lambda: read_study(Path("study.yaml"))),
}


@pytest.mark.parametrize("name", READERS)
@slow
def test_damaged_files(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    files, read = READERS[name][0](), READERS[name][1]
    write(tmp_path, files)
    read()
    accepted = 0
    for seed in range(COUNT):
        rng = random.Random(seed)
        victim = rng.choice(sorted(files))
        write(tmp_path, files | {victim: damaged(files[victim], rng)})
        with suppress(ttapc.InputError):
            read()
            accepted += 1
    assert 0 < accepted < COUNT
