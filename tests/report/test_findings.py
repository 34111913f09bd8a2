"""What every run says of passengers and stations, in the terminal and on the page. The lines are made up."""

import html
import re
from itertools import pairwise

import pytest

import ttapc
from support.lines import line, train, village
from support.random_instances import random_instance
from ttapc.instances.generator import generate
from ttapc.model.travel.passengers import departures, hops
from ttapc.report.drawings.occupation import occupation_chart
from ttapc.report.text.terminal import summary_lines

PRICED = {"passenger": {"cut_off": 300}}


def both(result):
    """The words of the terminal and those of the page."""
    page = html.unescape(re.sub(r"<[^>]*>", " ", result.files()["report.html"]))
    return [" ".join(text.split()) for text in (" ".join(summary_lines(result.summary)), page)]


def turning_short(**at_b):
    """With B–C closed, two pairs of trains turn at B at once. The plan has one train there at a time."""
    services = [
        train(name, route, stock=name[0])
        for name, route in (
            ("S1", "A 0, B 5 6, C 11"),
            ("S2", "C 20, B 25 26, A 31"),
            ("T1", "A 10, B 15 16, C 21"),
            ("T2", "C 30, B 35 36, A 41"),
        )
    ]
    return line(*services, points={"B": {"turning": True} | at_b}, works=[{"between": ["B", "C"], "tracks": 0}])


def test_hops_without_trains_are_joined_into_buses_with_the_advice():
    result = ttapc.solve(village(), drop=["S1", "S2"])
    assert (result.summary.passengers.lost, result.summary.buses) == (["A–B", "B–C"], ["A–C calling at B"])
    for text in both(result):
        assert "Hops without trains: A–B; B–C" in text and "use --detailed to price it" in text
        assert "A–C calling at B 1 → 0 60 min → no train" in text and "A–C 2 → 1 40 → 60 min" in text


def test_a_hop_that_is_lost_one_way_is_named_that_way():
    summary = ttapc.solve(village(), drop=["S2"]).summary
    assert (summary.passengers.lost, summary.buses, summary.unserved) == (
        ["C to B", "B to A"],
        ["C to A calling at B"],
        [],
    )


@pytest.mark.parametrize("price", [0, 1])
def test_a_stated_price_needs_no_advice(price):
    result = ttapc.solve(village(costs={"passenger": {"cut_off": price}}), drop=["S1", "S2"])
    assert all("Hops without trains" in text and "--detailed" not in text for text in both(result))


def test_trains_are_counted_by_the_hour_whatever_the_period():
    summary = ttapc.solve(line(train("S", "A 0, B 5"), train("T", "A 10, B 15"), period=30), drop=["T"]).summary
    assert summary.passengers.stretches == [("A to B", "4 → 2", "20 → 30 min", True)]


def test_the_objective_shows_hops_and_required_trains_apart():
    instance = village(points={}, costs=PRICED, require=[{"between": ["A", "C"], "trains": 2, "cost": 50}])
    result = ttapc.solve(instance, drop=["S1"])
    split = "750 = 100 for 1 cancelled part + 600 for 2 hops without trains + 50 for 1 required train short + 0 for"
    assert all(split in text and "Required trains short: A to C has 1 of 2" in text for text in both(result))


def test_an_extra_stop_is_listed_and_drawn():
    result = ttapc.solve(village(costs=PRICED), drop=["S1"])
    terminal, page = both(result)
    assert "X1: 2 min at B to keep A–B and B–C served" in terminal and "X1 B 2 min to keep A–B and B–C served" in page
    assert not result.summary.buses and result.files()["diagram-1.svg"].count('class="extra-stop"') == 1
    assert "extra stop</title>" in occupation_chart(result.summary.stations.at("B"))


@pytest.mark.parametrize(("station", "advised"), [({}, True), ({"tracks": 2}, False)])
def test_a_station_that_is_fuller_than_in_the_plan(station, advised):
    for text in both(ttapc.solve(turning_short(**station))):
        assert "More trains at once than ever in the plan: B 2 (plan 1)" in text
        assert ("use --detailed to limit them" in text) == advised


def test_a_run_without_changes_has_no_findings():
    for text in both(ttapc.solve(village())):
        assert not re.search("Hops|before and after|at once|Extra stops|Stations", text)


def test_the_chart_puts_each_train_on_a_track_at_its_times():
    result = ttapc.solve(turning_short(tracks=2))
    assert [use.point for use in result.summary.stations.changed] == ["B", "C"]
    assert result.files()["report.html"].count('class="occupation"') == 1  # no train comes to C
    chart = occupation_chart(result.summary.stations.at("B"))
    bars = re.findall(r'<title>(.*?)\n.*?opacity="0.3"/><path d="M([\d.]+) ([\d.]+)L([\d.]+) ', chart)
    zero, sixty = (float(re.search(rf'<text x="([\d.]+)"[^>]*"middle"[^>]*>{minute}<', chart)[1]) for minute in (0, 60))
    minutes = {name: [round((float(x) - zero) / (sixty - zero) * 60) for x in (a, b)] for name, a, _, b in bars}
    assert minutes == {"S1 into S2": [5, 26], "T1 into T2": [15, 36]} and len({y for _, _, y, _ in bars}) == 2


def test_tracks_out_of_use_are_drawn():
    summary = ttapc.solve(village(points={"B": {"tracks": 5}}, works=[{"at": "B", "tracks": 2}])).summary
    assert occupation_chart(summary.stations.at("B")).count('class="works"') == 3


@pytest.mark.parametrize(
    ("routes", "word"),
    [
        (
            ["A 0, B 5 30, C 35", "A 20, B 25 50, C 55", "A 40, B 45 70, C 75"],
            "No fixed assignment to 2 tracks exists: the trains fit, but only if some change tracks",
        ),
        (["A 0, B 5 70, C 75"], "No fixed assignment exists: a track is held for more than a period by S0."),
    ],
)
def test_a_plain_word_where_no_fixed_assignment_exists(routes, word):
    services = (train(f"S{i}", route) for i, route in enumerate(routes))
    result = ttapc.solve(line(*services, works=[{"at": "B", "tracks": 2}]))
    assert result.objective == 0 and word in both(result)[1]
    assert 'class="stay"' not in result.files()["report.html"]


def test_many_findings_stay_short_and_narrow():
    instance = generate(lines=8, sites=1)
    dropped = [service.id for service in instance.services if service.costs.cancel is not None]
    summary = ttapc.solve(instance, drop=dropped).summary
    lines = list(summary_lines(summary))
    findings = lines[next(i for i, text in enumerate(lines) if text.startswith("Trains from stop")) :]
    assert len(summary.passengers.lost) > 30 and len(findings) < 35 and max(map(len, findings)) <= 80


@pytest.mark.parametrize("seed", range(30))
def test_the_findings_agree_with_the_timetable(seed):
    instance = random_instance(seed, detailed=True)
    result = ttapc.solve(instance)
    if result.solution is None:
        assert result.conflict.summary
        return
    summary = result.summary
    total, *terms = (float(number.replace(",", "")) for number in re.findall(r"([\d.,]+) (?:=|for)", summary.objective))
    assert [total, sum(terms)] == pytest.approx([result.objective] * 2, abs=1e-3)
    named = []
    for name in summary.passengers.lost:
        stops = re.findall(r"P\d", name)
        named += [*pairwise(stops), *(pairwise(stops[::-1]) if "–" in name else ())]
    trains = departures(instance, result.solution.timetable.times, hops(instance))
    assert set(named) == {hop for hop in trains if not trains[hop]}
    assert all(use.tracks is None or use.peak <= use.tracks for use in summary.stations.changed)
