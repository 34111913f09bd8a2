import json
import random
from itertools import product
from pathlib import Path

import pytest

from support.commands import real, ttapc_cli
from support.lines import faults
from ttapc.backends.embedded import Embedded
from ttapc.backends.protocol import never
from ttapc.formats.lintim.pesp import read_pesp
from ttapc.loop.pesp import solve_pesp
from ttapc.model.pesp import Pesp, PespActivity

TRIANGLE = "1; 1; 2; 10; 10; 3\n2; 2; 3; 80; 85; 2\n3; 3; 1; 25; 25; 1\n"


def feasible(pesp, activities):
    schedules = (dict(zip(pesp.events, times, strict=True)) for times in product(range(pesp.period), repeat=3))
    return any(all(pesp.slack(a, times) <= a.high - a.low for a in activities) for times in schedules)


@pytest.mark.parametrize("seed", range(80))
def test_a_timetable_or_a_minimal_conflict(seed):
    rng = random.Random(seed)
    period, lows = rng.randint(1, 7), [rng.randint(-8, 16) for _ in range(rng.randint(1, 6))]
    activities = [
        PespActivity(i, rng.randrange(3), rng.randrange(3), low, low + rng.randint(0, 4)) for i, low in enumerate(lows)
    ]
    pesp = Pesp("made up", period, (0, 1, 2), tuple(activities))
    times, conflict = solve_pesp(pesp, Embedded(), never)
    if feasible(pesp, activities):
        assert not pesp.broken(times)
    else:
        assert not feasible(pesp, conflict) and all(feasible(pesp, set(conflict) - {spare}) for spare in conflict)


@pytest.mark.parametrize("head", ["3 3 60\n", "# id; from; to; lower; upper; weight\n", ""])
def test_run_and_check_take_a_pesplib_file(examples, head):
    Path("net.txt").write_text(head + TRIANGLE)
    assert "Weighted slack: 10 " in ttapc_cli("run", "net.txt").stdout
    for solution in ("out/solution.json", "out/Timetable-periodic.tim"):
        assert "A valid timetable" in ttapc_cli("check", "net.txt", solution).stdout
    Path("late.tim").write_text("1; 0\n2; 11\n3; 35\n")
    assert "activity 1: " in ttapc_cli("check", "net.txt", "late.tim", status=1).stdout
    assert "activity 3" in ttapc_cli("run", "net.txt", "--period", 100, status=1).stdout


def test_pesp_compiles_and_decodes(examples):
    Path("net.txt").write_text(TRIANGLE)
    ttapc_cli("compile", "net.txt")
    with real("cadical").open() as session:
        session.add(
            [list(map(int, line.split()[:-1])) for line in Path("out/formula.cnf").read_text().splitlines()[1:]]
        )
        assert session.solve()
        Path("model").write_text(" ".join(map(str, session.model())))
    assert json.loads(ttapc_cli("decode", "out/formula.cnf.map.json", "model", "--json").stdout)["objective"] == 10


def test_faults_in_a_pesplib_file(tmp_path):
    path = tmp_path / "net.txt"
    path.write_text(TRIANGLE + "3; 1; 2; 0; 1; 1\n4; 1; 2; 9; 8; 1\n5; 1; x; 0; 1; 1\n6; 1; 2\n")
    assert [fault.line for fault in faults(read_pesp, path)] == [4, 5, 6, 7]
    path.write_text("9 3 60\n" + TRIANGLE)
    assert "cut short" in faults(read_pesp, path)[0].hint


@pytest.mark.parametrize("name", ["R1L1", "BL1"])
def test_pesplib_samples(samples, name):
    pesp = read_pesp(samples / f"pesplib/{name}.txt")
    assert not pesp.broken(solve_pesp(pesp, Embedded(), never).times)
