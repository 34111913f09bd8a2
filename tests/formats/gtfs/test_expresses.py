"""Which line an express takes. The feeds are made up; stations lie 5.6 km apart on a line, by their letters."""

import pytest

import ttapc
from support.feeds import calls
from ttapc.planning.reading import adjust

LOCAL = {"l": ("L", "A 0, B 5, C 10, D 15, H 31")}
OWN = "lines of their own"


def way(instance, service):
    return "".join(stop.at for stop in instance.by_id[service].route)


def test_an_express_to_a_station_that_the_local_skips_takes_its_line(load):
    instance = load(LOCAL | {"x": ("X", "A 35, E 51, H 63")})
    assert calls(instance, "10x") == "A 35, B ~39, C ~43, D ~47, E 51 51, H 63" and way(instance, "10l") == "ABCDEH"
    assert "Aville–Eville (via Cville)" in load.said and OWN not in load.said
    assert "10x" in {row.service for row in ttapc.solve(adjust(instance, close=[("B", "C")])).summary.cancelled}


@pytest.mark.parametrize(
    ("express", "right"),
    [("A 35, G 59, H 63", "ABCDGH"), ("H 35, G 39, A 63", "HGDCBA"), ("A 35, G 59", "ABCDG"), ("A 35, K 75", "ABCDGK")],
)
def test_an_express_does_not_overshoot_and_double_back(load, express, right):
    others = {"o": ("O", "H 45, G 50, K 66")} if "K" in express else {"o": ("O", "G 20, H 25")}
    instance = load(LOCAL | others | {"x": ("X", express)}, places={"K": (50.33, 8.1)})
    assert way(instance, "10x") == right


def test_an_express_follows_a_local_that_ends_short(load):
    instance = load({"l": ("L", "A 0, B 5, C 10, D 15"), "x": ("X", "A 35, K 75")})
    assert way(instance, "10x") == "ABCDK" and len(instance.sections) == 4


def test_without_a_map_a_later_call_is_no_sign_of_passing(load):
    instance = load(LOCAL | {"x": ("X", "A 35, G 59, H 63")}, places=dict.fromkeys("ABCDGH", ("", "")))
    assert way(instance, "10x") == "AGH" and "near the way: Aville–Gville." in load.said


@pytest.mark.parametrize(
    ("trips", "section"),
    [
        ({"l": ("L", "A 0, B 8, C 16, D 24"), "x": ("X", "A 35, D 41")}, "AD"),  # too quick for that line
        ({"l": ("L", "B 0, C 5, D 10"), "x": ("X", "A 35, E 51")}, "AE"),  # no station in common
        ({"l": ("L", "A 0, B 5"), "x": ("X", "A 35, E 51")}, "AE"),  # one station says too little
    ],
)
def test_a_doubtful_section_is_named_until_the_table_settles_it(load, trips, section):
    a, b = section
    assert way(load(trips), "10x") == section and f"near the way: {a}ville–{b}ville." in load.said
    assert way(load(trips, table=f"from,to,direct\n{a},{b},yes\n"), "10x") == section and OWN not in load.said


def test_the_table_leads_an_express_over_a_gap(load):
    trips = {"l": ("L", "A 0, B 5"), "x": ("X", "A 35, E 51")}
    assert way(load(trips, table="from,to,direct\nA,E,no\n"), "10x") == "ABE"


def test_a_branch_that_leads_away_is_not_taken(load):
    places = {"X": (50.02, 8.06), "Y": (50.04, 8.12)}
    instance = load({"l": ("L", "A 0, X 5, Y 10"), "x": ("X", "A 35, K 75")}, places=places)
    assert way(instance, "10x") == "AK" and "past other stations" not in load.said


def test_a_new_section_does_not_draw_in_a_train_that_comes_from_the_side(load):
    trips = {"l": ("L", "A 0, B 2, C 8"), "x": ("X", "A 20, D 30"), "y": ("Y", "W 0, A 20"), "z": ("Z", "W 30, E 50")}
    places = {"B": (50.009, 8), "C": (50.05, 8.03), "D": (50.1, 8), "E": (50.012, 8), "W": (50.005, 7.6)}
    assert way(load(trips | {"e": ("E", "E 50, D 59")}, places=places), "10z") == "WE"
