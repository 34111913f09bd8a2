"""An imported day counts its sets. All feeds but Caltrain's are made up."""

from datetime import date
from pathlib import Path

import pytest

import ttapc
from support.commands import ttapc_cli
from ttapc.exchange.importing import corrected, infrastructure_file
from ttapc.formats.gtfs.catalogue import Filters
from ttapc.formats.gtfs.importer import import_gtfs
from ttapc.formats.inference import Assumptions
from ttapc.formats.table import import_table
from ttapc.model.checker import conflicts_without_works, planned_timetable
from ttapc.model.timetable import cost

# One set could work R and then S. T shares no section with them.
TRIPS = {
    "up": ("R", "A 0, B 10 11, C 21", (6,)),
    "down": ("R", "C 30, B 40 41, A 51", (6,)),
    "out": ("S", "A 0, B 10", (9,)),
    "back": ("S", "B 20, A 30", (9,)),
    "off": ("T", "C 0, D 10", (6, 7)),
    "on": ("T", "D 20, C 30", (6,)),
}


@pytest.fixture
def day(load):
    def day(table=None, trips=TRIPS, **more):
        instance = load(trips, table=table, start=None, period=None, **more)
        assert not ttapc.check(instance) and cost(instance, planned_timetable(instance)).total == 0
        return instance

    return day


def depots(instance):
    return {depot.key: (depot.sets, depot.wanted) for depot in instance.depots}


def open_ends(instance):
    return {(s.id, stop.at) for s in instance.services for stop in s.route if stop.open}


def test_series_that_share_a_section_share_the_fewest_sets(day, load):
    shared = day(detailed=True)
    assert depots(shared) == {("A", "Rail"): (1, 1), ("C", "T"): (1, 0), ("D", "T"): (0, 1)} and not open_ends(shared)
    assert all(depot.assumed == {"sets": depot.sets} for depot in shared.depots)
    assert "share a stock: Rail (R, S)" in load.said and "That makes 2 sets" in load.said
    assert {key for key in depots(day(stock="series")) if key[0] == "A"} == {("A", "R"), ("A", "S")}
    assert not day(stock="uncounted").depots
    with pytest.raises(ttapc.InputError, match="give one of shared, series, uncounted"):
        day(stock="own")


def test_blocks_modes_and_a_stock_column_keep_series_apart(day, tmp_path):
    blocks = TRIPS | {name: ("R, one", *TRIPS[name][1:]) for name in ("up", "down")}
    assert day(trips=blocks).counted == {"R", "S", "T"}
    routes = ["route_id,agency_id,route_short_name,route_type", "R,op,R,109", "S,op,S,101", "T,op,T,109"]
    assert day(routes=routes).counted == {"R", "S", "T"}
    rows = "1,R,,A,6:00\n1,,,B,6:10\n2,S,{0},B,7:00\n2,,,A,7:10\n3,S,{0},A,9:00\n3,,,B,9:10\n4,R,,B,9:30\n4,,,A,9:40\n"
    for stated, stocks in ("", {"fleet"}), ("diesel", {"R", "diesel"}):
        (table := tmp_path / "t.csv").write_text("train,series,stock,station,departure\n" + rows.format(stated))
        assert import_table(table, None, None, Assumptions(), print).counted == stocks


def test_the_table_overrules_sets_depots_and_stocks(day, load):
    table = "from,depot,sets,series,stock\nA,,3,,R\nB,yes,,,S\nD,no,,,\nC,,2,,T\n,,,S,S\n"
    known = day(table)
    assert depots(known) == {("A", "R"): (3, 3), ("A", "S"): (1, 1), ("B", "S"): (0, 0), ("C", "T"): (2, 1)}
    assert open_ends(known) == {("7off", "D")} and not known.depot_at["A", "R"].assumed
    assert not day(table, stock="uncounted").depots and "Ignored the depots on lines 2, 3, 4, 5" in load.said


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("A,,0,,", "has 0 sets of Rail, but the plan needs 1 there by the time 6up leaves at 06:00"),
        ("C,,2,,", "2 stocks come to Cville"),
        ("D,,2,,Rail", "no set of that stock comes to Dville"),
        ("A,,-1,,", "sets"),
        ("A,no,2,,", "has sets, but no depot"),
        (",,,Q,R", "no train has the series 'Q'"),
        (",,2,,R", "a depot is at one station"),
        ("Z,,2,,", "unknown"),
    ],
)
def test_a_row_that_cannot_hold_is_named(day, row, cause):
    with pytest.raises(ttapc.InputError) as error:
        day(f"from,depot,sets,series,stock\n{row}\n")
    (fault,) = error.value.faults
    assert cause in fault.cause and (Path(fault.file).name, fault.line) == ("known.csv", 2)


def test_the_written_table_reads_back_and_corrects_a_stored_day(day, tmp_path):
    first = day()
    again = day(infrastructure_file(first, Path("t.csv")).removeprefix("\ufeff"))
    assert (again.depots, again.services) == (first.depots, first.services)
    (table := tmp_path / "row.csv").write_text("from,sets\nA,4\n")
    more = corrected(first, table)
    table.write_text("series,stock\nT,diesel\n")
    assert depots(corrected(more, table)) == {("A", "Rail"): (4, 4), ("C", "diesel"): (1, 0), ("D", "diesel"): (0, 1)}


def test_a_set_that_stables_holds_no_platform(day):
    trips = {"a": ("R", "B 0, A 10"), "b": ("R", "B 10, A 20"), "c": ("R", "A 40, B 50"), "d": ("R", "A 50, B 60")}
    narrow = day("from,tracks,depot\nA,1,yes\n", trips, hours=(10,))
    assert depots(narrow) == {("A", "R"): (0, 0), ("B", "R"): (2, 2)}


def test_unroll_counts_the_stocks_of_a_period_when_asked(examples):
    assert "--count-sets" in ttapc_cli("unroll", "toy.yaml", "--out", "plain.yaml").stdout
    ttapc_cli("unroll", "toy.yaml", "--count-sets", "--out", "day.yaml")
    plain, counted = ttapc.read("plain.yaml"), ttapc.read("day.yaml")
    assert not plain.depots and counted.counted == {s.stock for s in plain.services if s.stock}
    assert sum(depot.sets for depot in counted.depots) == sum(s.route[0].open for s in plain.services) > 0
    assert not open_ends(counted) and not conflicts_without_works(counted)


def test_caltrain_runs_with_17_sets(samples):
    feed, tuesday = samples / "gtfs/caltrain.zip", date(2023, 9, 26)
    day = import_gtfs(feed, tuesday, None, None, Filters(), Assumptions(detailed=True), lambda _: None)
    assert len(day.counted) == 1 and not open_ends(day) and not ttapc.check(day)
    assert {d.at: d.wanted for d in day.depots} == {"gilroy": 4, "san_francisco": 5, "sj_diridon": 4, "tamien": 4}
