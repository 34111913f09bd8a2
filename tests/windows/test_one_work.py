"""`when` for one work, against a run for each window. All timetables are made up."""

import csv
import re
import signal
from dataclasses import replace
from pathlib import Path

import pytest

import ttapc
from support.commands import started, ttapc_cli, wait_until
from support.effort import slow, some
from support.lines import faults
from ttapc.formats.native.dump import instance_yaml
from ttapc.model.network.derive import derive

WORKS = {
    "closure": {"close": [("B", "D")]},
    "one track": {"single_track": [("B", "D")]},
    "slow": {"extra_run": [("B", "C", 1)]},
    "station": {"station_tracks": [("C", 0)], "no_stop": ["B"]},
}


@pytest.fixture
def day(examples):
    own = replace(ttapc.unroll(ttapc.read("toy.yaml"), "06:00", "09:00"), works=())
    Path("day.yaml").write_text(instance_yaml(own), encoding="utf-8")
    return ttapc.read("day.yaml")


def run(day, works, start, end, **more):
    return ttapc.solve(ttapc.read(day, **works, start=start, end=end), threads=1, **more)


def rows(path):
    return list(csv.DictReader(Path(path).read_text(encoding="utf-8-sig").splitlines()))


@pytest.mark.parametrize("kind", some(list(WORKS)))
@slow
def test_each_figure_is_that_of_a_run(day, kind):
    result = ttapc.when(day, hours=1, earliest="05:00", latest="08:40", step=40, jobs=1, **WORKS[kind])
    (ranking,) = result.rankings
    true = {own.start: run(day, WORKS[kind], own.start, own.end).objective for own in result.windows}
    assert sorted(true) == list(range(300, 461, 40)) and len(set(true.values())) > 1
    assert all(own.bound <= true[own.start] <= own.objective for own in result.windows)
    assert all(own.bound == own.objective for own in result.windows if own.status == "optimal")
    assert ranking.proved and result.windows[0].objective == min(true.values())
    longer, free = ranking.longer, ranking.free
    assert (
        longer.end - longer.start == 120
        and longer.objective == run(day, WORKS[kind], longer.start, longer.end).objective
    )
    base = run(day, {}, None, None).objective
    assert free.objective == base == run(day, WORKS[kind], free.start, free.end).objective
    assert run(day, WORKS[kind], free.start, free.end + 1).objective > base


def test_the_command_writes_the_table_and_links_each_window(day):
    command = (
        "when",
        "day.yaml",
        "--close",
        "Brook",
        "Dale",
        "--hours",
        "1",
        "--earliest",
        "6",
        "--latest",
        "9",
        "--step",
        60,
    )
    said = " ".join(ttapc_cli(*command, "--out", "w").stdout.split())
    table = rows("w/when.csv")
    assert list(table[0]) == ["start", "end", "objective", "bound", "status"] and len(table) == 3
    assert (table[0]["start"], table[0]["end"], table[0]["status"]) == ("06:00", "07:00", "optimal")
    assert (
        "Best: 06:00 to 07:00" in said and "proved to be the best of 3 starts" in said and "With one hour more" in said
    )
    links = re.findall(
        r'<a href="\./(runs/[^"]+)"><title>(\d\d:\d\d) to', Path("w/when.html").read_text(encoding="utf-8")
    )
    assert len(links) > 3 and all(start in Path("w", link).read_text(encoding="utf-8") for link, start in links)
    jobs = Path("w/results.csv").read_bytes()
    assert " ".join(ttapc_cli(*command, "--out", "w").stdout.split()) == said
    assert Path("w/results.csv").read_bytes() == jobs


def test_it_resumes_after_ctrl_c(day):
    command = "when", "day.yaml", "--close", "B", "D", "--hours", 0.5, "--step", 10, "--latest", "7", "--jobs", 1
    process, results = started(*command), Path("out/when/results.csv")
    wait_until(lambda: results.exists() and len(rows(results)) > 1)
    process.send_signal(signal.SIGINT)
    assert "run the same command to resume" in process.communicate()[1] and process.returncode == 130
    done = rows(results)
    ttapc_cli(*command)
    assert rows(results)[: len(done)] == done and len(rows(results)) < len(rows("out/when/when.csv"))


@slow
def test_a_demand_ranks_by_the_passengers_time(day):
    Path("demand.csv").write_text("from,to,passengers,start,end\nB,D,1,08:00,08:30\nB,D,500,06:00,06:30\n")
    asked = {"hours": 1, "earliest": "06:00", "latest": "09:00", "step": 120, "jobs": 1, "demand": "demand.csv"}
    by_time = ttapc.when(day, **asked, **WORKS["closure"], time_limit=1).windows
    by_cost = ttapc.when(day, out="costs", **asked, **WORKS["closure"], objective="costs").windows
    assert [own.start for own in by_time] == [480, 360] and [own.start for own in by_cost] == [360, 480]
    assert [float(row["minutes_lost"]) for row in rows("out/when/when.csv")] == [own.value for own in by_time]


def test_windows_without_a_timetable_come_last(day):
    asked = {"hours": 1, "step": 60, "jobs": 1, "fix": ["Express"], "single_track": [("A", "E")], "keep": ["Stopping"]}
    result = ttapc.when(day, earliest="05:00", latest="07:00", **asked)
    assert [(own.start, own.status) for own in result.windows] == [(300, "optimal"), (360, "infeasible")]
    assert (
        not result.failures
        and "No window has a timetable" in ttapc.when(day, earliest="6", latest="7", **asked).failures[0]
    )


def test_what_is_derived_once_holds_for_other_works(examples):
    day = ttapc.read(ttapc.unroll(ttapc.read("toy.yaml"), "06:00", "08:00"), detailed=True)
    kept = replace(day, memo={})
    for works in WORKS.values():
        once, anew = (derive(ttapc.read(own, **works, start="06:30", end="07:00")) for own in (kept, day))
        assert once.quotas == anew.quotas and kept.memo["rides"]


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"hours": None}, "how long the works take"),
        ({"hours": 0}, "--hours is 0"),
        ({"hours": float("nan")}, "--hours is nan"),
        ({"step": 0}, "--step is 0"),
        ({"earliest": "08:00", "latest": "08:30"}, "do not fit between 08:00 and 08:30"),
        ({"earliest": "soon"}, "is not a time"),
        ({"close": ()}, "no works to place"),
        ({"start": "08:00"}, "--earliest"),
        ({"date": "2027-05-01"}, "are for a feed"),
        ({"source": "toy.yaml"}, "ttapc unroll"),
        ({"wishes": "day.yaml"}, "in its rows"),
        ({"keep": ["Sleeper"]}, "unknown service"),
    ],
)
def test_a_question_that_cannot_be_answered_is_refused(day, keywords, words):
    (fault,) = faults(ttapc.when, **{"source": day, "hours": 1, "close": [("B", "D")]} | keywords)
    assert words in str(fault) and not Path("out").exists()
