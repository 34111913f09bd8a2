"""`when` for a list, against trying every choice. All timetables are made up."""

import csv
import random
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import combinations, pairwise, product
from pathlib import Path

import numpy as np
import pytest

import ttapc
from support.commands import ttapc_cli
from support.effort import slow, some
from support.feeds import made_up_feed, write
from support.lines import faults, train
from support.triangle import triangle
from ttapc.formats.wishes import read_wishes
from ttapc.model.dates import WishedWork, Zone
from ttapc.model.instance import StationWork, Work
from ttapc.windows.lists.shifts import Shifts

HEADER = "from,to,tracks,hours,earliest,latest,setup,min shift,max shift,days,start,end\n"
TRIPS = {"out": ("R", "A 0, B 10, C 20"), "back": ("R", "C 30, B 40, A 50")}
MAY = datetime(2027, 5, 3)


@pytest.fixture
def day(examples):
    return replace(ttapc.unroll(ttapc.read("toy.yaml"), "06:00", "10:00"), works=())


def listed(*rows, header=HEADER):
    Path("wishes.csv").write_text(header + "".join(f"{row}\n" for row in rows), encoding="utf-8")
    return "wishes.csv"


def chosen(folder="out/when"):
    rows = csv.DictReader(Path(folder, "works.csv").read_text(encoding="utf-8-sig").splitlines())
    return [(row["from"], *(datetime.fromisoformat(row[key]) for key in ("start", "end"))) for row in rows]


@pytest.mark.parametrize("seed", some(range(4)))
@slow
def test_a_small_list_gets_the_true_best(day, seed):
    rng = random.Random(seed)
    sites = [Work(("B", "C"), 0), Work(("C", "D"), rng.choice((0, 1))), Work(("A", "B"), 1), StationWork("C", 0)]
    sites, firsts = rng.sample(sites, 2), [rng.randrange(360, 450, 10) for _ in range(2)]
    rows = (
        f"{','.join(getattr(site, 'between', None) or (site.at, ''))},{site.tracks},0.75,"
        f"{MAY + timedelta(minutes=first)},{MAY + timedelta(minutes=first + 120)},15"
        for site, first in zip(sites, firsts, strict=True)
    )
    choice = ttapc.when(day, listed(*rows), jobs=1).choice

    def cost(starts):
        works = (replace(site, start=2 * at, end=2 * (at + 60)) for site, at in zip(sites, starts, strict=True))
        return ttapc.solve(replace(day, works=tuple(works)), threads=1).objective

    true = {starts: cost(starts) for starts in product(*(range(first, first + 61, 30) for first in firsts))}
    starts = tuple((own.start - MAY) // timedelta(minutes=1) for (own,) in choice.shifts.values())
    assert choice.proved and choice.total.value == true[starts] == min(true.values())
    assert sum(own.value for own in choice.at_earliest.values()) == true[tuple(firsts)]


def test_works_go_into_the_shadow_of_a_fixed_one_and_the_calendar_agrees(examples):
    write(Path("feed"), made_up_feed(TRIPS, hours=range(6, 12)))
    first = "2099-03-03"
    rows = f"Aville,Cville,0,,,,,,,,{first} 08:00,{first} 10:00", f"A,B,0,1.5,{first} 06:00,{first} 12:00,30"
    flags = "--min-tracks", 2, "--stock", "uncounted"
    said = " ".join(ttapc_cli("when", "feed", listed(*rows), "--step", 60, *flags).stdout.split())
    assert [own[1:] for own in chosen()] == 2 * [(datetime(2099, 3, 3, 8), datetime(2099, 3, 3, 10))]
    assert "in each other's shadow" in said and "The choice is proved to be the best" in said and "this saves" in said
    (entry,) = ttapc.calendar("feed", "out/when/works.csv", min_tracks=2, stock="uncounted", levers=False).entries
    assert f"In all, this costs {entry.outcome.objective:,.10g}, on 1 day." in said
    assert "<svg" in Path("out/when/when.html").read_text(encoding="utf-8")


def test_a_line_and_its_diversion_are_kept_apart(examples):
    def hourly(name, first, middle, last):
        return [
            train(f"{name}{h}", f"{first} {60 * h}, {middle} {60 * h + 10} {60 * h + 11}, {last} {60 * h + 20}")
            for h in (6, 7, 8)
        ]

    day = triangle(*hourly("B", *"ABC"), *hourly("D", *"ADC"), day=True)
    day = replace(day, sections={key: own for key, own in day.sections.items() if "E" not in key})
    free = [f"A,{to},0,1,2027-05-03 06:00,2027-05-03 0{end}:00" for to, end in ("B8", "D8")]
    choice = ttapc.when(day, listed(*free), step=60, jobs=1).choice
    (_, _, first_ends), (_, second_starts, _) = chosen()
    assert first_ends <= second_starts and len(choice.apart) == 1 and not choice.together
    said = []
    ttapc.when(day, listed(*(row.replace("08:00", "07:00") for row in free)), jobs=1, notify=said.append)
    assert "No way to keep them apart was found" in " ".join(said)


def test_long_works_are_split_into_the_nights(day):
    choice = ttapc.when(day, listed("B,D,0,40,2027-05-03,2027-05-16,45,4,12,Mon-Wed"), jobs=1).choice
    shifts = chosen()
    lengths = [(end - start) / timedelta(hours=1) for _, start, end in shifts]
    assert sum(length - 0.75 for length in lengths) == 40 and all(4 <= length <= 12 for length in lengths)
    assert len(shifts) == 4 and all(start.weekday() < 3 for _, start, _ in shifts)
    assert all(a[2] < b[1] for a, b in pairwise(shifts)) and choice.total.value == 0 and choice.proved


@pytest.mark.parametrize("seed", range(6))
def test_the_cheapest_shifts_are_the_cheapest_of_all_ways(seed):
    rng, site = random.Random(seed), Work(("A", "B"), 0)
    wish = WishedWork(
        site,
        rng.choice((150, 200)),
        MAY,
        MAY + timedelta(hours=8),
        rng.choice((0, 20)),
        60,
        150,
        frozenset(range(7)),
        2,
    )
    shifts = Shifts(wish, Zone("Etc/UTC"), 60)
    costs = np.array([sorted(rng.sample(range(1, 50), len(shifts.lengths))) for _ in shifts.starts], float)
    cells = {
        (int(shifts.starts[row]), int(shifts.ends[row, column])): costs[row, column]
        for row, column in np.argwhere(shifts.allowed)
    }
    every = (
        way
        for count in range(1, 5)
        for way in combinations(sorted(cells), count)
        if all(a[1] + 3600 <= b[0] for a, b in pairwise(way))
        and sum(b - a - 60 * wish.setup for a, b in way) >= 60 * wish.minutes
    )
    assert sum(cells[own[1:]] for own in shifts.cheapest(costs)) == min(sum(map(cells.get, way)) for way in every)
    ways = list(shifts.ways())
    assert ways and all(sum(own.end - own.start - 60 * wish.setup for own in way) >= 60 * wish.minutes for way in ways)


@pytest.mark.parametrize(("night", "ends"), [(datetime(2027, 3, 28), 6), (datetime(2027, 10, 31), 5)])
def test_a_shift_has_its_hours_when_the_clocks_change(night, ends):
    wish = WishedWork(Work(("A", "B"), 0), 300, night, night + timedelta(1), 0, 300, 300, frozenset(range(7)), 2)
    (shift,) = Shifts(wish, zone := Zone("Europe/Amsterdam"), 30).earliest()
    assert (zone.local(shift.start), zone.local(shift.end)) == (night, night + timedelta(hours=ends))


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("from,to,tracks,hours,earliest,latest,setup,min shift,max shift", "B,C,0,7.5,2027-05-03,2027-05-13,30,2,4.5"),
        (
            "Van;Naar;Sporen;Duur (min);Vroegst;Uiterlijk;Opbouw (uur);Min dienst;Max dienst",
            "B;C;0;450;3-5-2027;13-5-2027;0,5;2;4,5",
        ),
        (
            "from,to,tracks,hours,earliest,latest,setup,min_shift,max_shift",
            "B,C,closed,7:30,5/3/2027,5/13/2027,30 min,2 h,270 min",
        ),
    ],
)
def test_a_wish_is_read_as_planners_write_it(day, header, row):
    (wish,) = read_wishes(listed(row, header=f"{header}\n"), day, None, print).wishes
    assert wish[1:7] == (450, MAY, datetime(2027, 5, 14), 30, 120, 270)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("B,C,0,30,2027-05-03,2027-05-03", "30 hours do not fit between Mon 2027-05-03 00:00 and Tue"),
        ("B,C,0,24,2027-05-03,2027-05-03,30", "with their setup do not fit"),
        ("B,C,0,5,2027-05-03,2027-05-07,,,,Sat-Sun", "widen the range or the days"),
        ("B,C,0,22,2027-05-03,2027-05-03,30,2,4", "do not fit"),
        ("B,C,0,9,2027-05-03,2027-05-07,,,4", "give a min shift too"),
        ("B,C,0,9,2027-05-03,2027-05-07,,5,4", "longer than the max shift"),
        ("B,C,0,9,2027-05-03,2027-05-07,240,2,4", "the setup takes all"),
        ("B,C,0,,2027-05-03,2027-05-07", "how long the works take"),
        ("B,C,0,22:00-05:00,2027-05-03,2027-05-07", "give a number of hours"),
        ("B,C,0,-1,2027-05-03,2027-05-07", "give a number of hours"),
        ("B,C,0,5,2027-05-03", "latest has no date"),
        ("B,C,0,5,2027-05-03,2027-05-01", "not after earliest"),
        ("B,C,0,5,2027-05-03,2031-05-01", "the limit is 20,000"),
    ],
)
def test_a_wish_that_cannot_be_met_is_refused_with_its_row(day, row, words):
    (fault,) = faults(ttapc.when, day, listed("A,B,1,2,2027-05-03,2027-05-04", row))
    assert (fault.file, fault.line) == ("wishes.csv", 3) and words in str(fault) and not Path("out").exists()


def test_a_feed_has_kinds_of_day_and_an_end(examples):
    write(Path("feed"), made_up_feed(TRIPS))
    asked = {"hours": 1, "earliest": "09:00", "latest": "11:00", "step": 60, "close": [("A", "B")], "jobs": 1}
    (ranking,) = ttapc.when("feed", **asked).rankings
    assert ranking.kind and [(own.start, own.value > 0) for own in ranking.windows] == [(540, False), (600, True)]
    assert "no train runs on 2031-01-01" in str(faults(ttapc.when, "feed", date="2031-01-01", **asked)[0])
    (fault,) = faults(ttapc.when, "feed", listed("A,B,0,5,2031-01-01,2031-01-05"))
    assert fault.line == 2 and "outside the feed" in fault.cause
