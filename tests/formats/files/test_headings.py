"""What a heading states is obeyed, or the table is refused. All tables are made up."""

from dataclasses import replace
from datetime import datetime
from pathlib import Path

import pytest

import ttapc
from support.feeds import calls
from support.lines import faults, line, train
from ttapc.formats.dated_works import read_dated_works, read_spans
from ttapc.formats.demand import demand_csv, read_demand
from ttapc.formats.files.tables.header import columns_of
from ttapc.formats.files.tables.sites import read_sites
from ttapc.formats.inference import Assumptions
from ttapc.formats.inference.overrides import read_overrides
from ttapc.formats.table import import_table
from ttapc.model.instance import Demand, Wish

HOUR = line(train("T", "A 0, B 5 6, C 11"), train("U", "C 20, B 25 26, A 31"), points={"A": {"name": "Aldmoor"}})
HOUR = replace(HOUR, sections={key: replace(section, km=5) for key, section in HOUR.sections.items()})
DAY = ttapc.unroll(HOUR, "06:00", "21:00")
MAY = datetime(2027, 5, 1), datetime(2027, 5, 4)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def saved(text):
    Path("t.csv").write_text(text, encoding="utf-8")
    return "t.csv"


def works(text, notes=None):
    return read_dated_works(saved(text), HOUR, None, ([] if notes is None else notes).append)


def demand(text, instance=HOUR):
    return {(*wish[:2], round(wish.passengers, 6)) for wish in read_demand(saved(text), instance).wishes}


def timetable(text, period=60, notes=None, **more):
    return import_table(saved(text), period, None, Assumptions(), ([] if notes is None else notes).append, **more)


def refused(read, text, line_, words, *more):
    fault = faults(read, text, *more)[0]
    assert (fault.file, fault.line) == ("t.csv", line_) and words in fault.cause, fault


@pytest.mark.parametrize(
    ("headings", "dates"),
    [
        ("start (mm-dd-yyyy);end (mm-dd-yyyy)", "05-01-2027;05-03-2027"),
        ("start (MM.DD.YY);end", "05.01.27;5.3.27"),
        ("start mm/dd/yyyy hh:mm;end", "05/01/2027 0:00;05/04/2027 0:00"),
        ("start [month first];end (US format)", "05-01-2027;05-03-2027"),
        ("start (month/day/year);end (mmddyyyy)", "5/1/2027;05032027"),
        ("Beginn (MM.TT.JJJJ);Ende (TT.MM.JJJJ)", "05.01.2027;03.05.2027"),
        ("Beginn (JJ-MM-TT);Ende", "27-05-01;27-05-03"),
        ("begindatum (jj-mm-dd);einddatum (t/m)", "27-05-01;27-05-03"),
        ("début (mm/jj/aaaa);fin (jj/mm/aaaa)", "05/01/2027;03/05/2027"),
        ("start (yyyymmdd);end (ISO 8601)", "20270501;2027-05-03"),
        ("start (mm-dd-yyyy);end (mm-dd-yyyy)", "2027-05-01;3 May 2027"),
        ("start;end\n;;;mm-dd-yyyy;mm-dd-yyyy", "05-01-2027;05-03-2027"),
        ("start (first day);end (last day)", "1.5.2027;3.5.2027"),
    ],
)
def test_an_order_of_dates(headings, dates):
    assert [row[1:] for row in works(f"from;to;tracks;{headings}\nA;B;0;{dates}")] == [MAY]


def test_an_order_in_a_title_or_over_one_date():
    assert works("Dates are MM-DD-YYYY\nfrom;to;tracks;start;end\nA;B;0;05-01-2027;05-03-2027")[0][1:] == MAY
    (night,) = works("from;to;tracks;date (mm-dd-yy);start time;end time\nA;B;0;05-01-27;10pm;5")
    assert night[1:] == (datetime(2027, 5, 1, 22), datetime(2027, 5, 2, 5))


@pytest.mark.parametrize(
    ("headings", "cells", "line_", "words"),
    [
        ("tracks;start (mm/dd/yyyy);end (mm/dd/yyyy)", "0;05/01/2027;13/05/2027", 2, "order that the headings state"),
        ("tracks;start (dd/mm/yyyy);end", "0;05/01/2027;05/13/2027", 2, "order that the headings state"),
        ("tracks;start (yyyy-mm-dd);end", "0;01.05.2027;03.05.2027", 2, "order that the headings state"),
        ("tracks;start (yyyy-dd-mm);end", "0;2027-01-05;2027-03-05", 1, "unit of the column"),
        ("tracks;start (Monat zuerst);end", "0;1.5.2027;3.5.2027", 1, "unit of the column"),
        ("tracks;start;end (not included)", "0;1.5.2027;3.5.2027", 1, "unit of the column"),
        ("tracks;start (yyyy-mm-dd hh:mm UTC);end", "0;2027-05-01;2027-05-03", 1, "unit of the column"),
    ],
)
def test_dates_in_doubt(headings, cells, line_, words):
    refused(works, f"from;to;{headings}\nA;B;{cells}", line_, words)


@pytest.mark.parametrize(
    ("headings", "cells", "line_"),
    [
        *((f"tracks ({word})", "2", 1) for word in ("blocked", "out of service", "not available", "1 = closed")),
        *((heading, "2", 1) for heading in ("Gleise [gesperrt]", "sporen (buiten dienst)", "voies (coupées)")),
        *((heading, "2", 2) for heading in ("tracks blocked", "gesperrte Gleise", "voies fermées")),
        ("tracks;tracks blocked", "2;2", 2),
        ("tracks;tracks left", "2;0", 2),
        ("speed;temporary speed", "140;40", 2),
        ("speed (km/h)", "50 mph", 2),
        ("speed (reduction in km/h)", "40", 1),
        ("speed (% of line speed)", "40", 1),
        ("extra_run (%)", "5", 1),
        ("extra_run (″)", "90", 1),
        ("speed;closed", "40;yes", 2),
        ("tracks;days (except)", "0;Sun", 1),
        ("extra_run (tenths of a minute)", "5", 1),
        ("extra_run (min per km)", "1", 1),
        ("extra_run (s)", "2 min", 2),
        ("extra_run (mm:ss)", "1.5", 2),
        ("extra_run (hh:mm)", "3", 2),
        ("tracks;no stop", "1;yes", 1),
        ("tracks;Halt (entfällt)", "1;ja", 1),
    ],
)
def test_works_in_doubt(headings, cells, line_):
    refused(works, f"from;to;{headings};start;end\nA;B;{cells};1.5.2027;3.5.2027", line_, "")


@pytest.mark.parametrize(
    ("heading", "cell", "key", "value"),
    [
        *((f"tracks ({words})", "1", "tracks", 1) for words in ("left", "0 = closed, 1 = single track", "in service")),
        ("No. of tracks left;tracks blocked", "1;2", "tracks", 1),
        ("speed (miles per hour)", "50", "speed", 80.4672),
        ("speed (km/h, empty = no limit)", "50", "speed", 50),
        ("extra rijtijd (uur)", "0,05", "extra_run", 3),
        ("extra_run in seconds (optional)", "120", "extra_run", 2),
        ("extra_run (hh:mm)", "0:03", "extra_run", 3),
        ("extra_run (min:sec)", "2.00", "extra_run", 2),
    ],
)
def test_what_works_do(heading, cell, key, value):
    ((work, *_),) = works(f"from;to;{heading};start;end\nA;B;{cell};1.5.2027;3.5.2027")
    assert (HOUR.minutes(work.extra_run) if key == "extra_run" else getattr(work, key)) == value


def test_a_remark_in_a_heading_is_named_and_a_unit_in_a_title_is_refused():
    table = "from;to;speed{};start;end\nA;B;50;1.5.2027;3.5.2027"
    assert works(table.format(" (at the site)"), notes := [])[0].work.speed == 50 and "'at site'" in notes[0]
    refused(works, "Speeds in mph\n" + table.format(""), 2, "the title")
    assert works("Speeds in mph\n" + table.format(" (mph)"))[0].work.speed == 80.4672


@pytest.mark.parametrize("heading", ["tracks (per direction)", "headway (trains per hour)", "km (100 m)"])
def test_infrastructure_in_doubt(heading):
    refused(lambda text: read_overrides(saved(text), HOUR, None, print), f"from;to;{heading}\nA;B;2", 1, heading)


def days_of(days, heading="days"):
    """In the week from Monday 3 May, where Monday is 1."""
    rows = works(f"from;to;tracks;start;end;{heading};hours\nA;B;0;3.5.2027;9.5.2027;{days};9-15")
    return "".join(str(row.start.isoweekday()) for row in rows)


@pytest.mark.parametrize(
    ("numbers", "texts"),
    [
        ("67", "Sat-Sun|Sa – So|za t/m zo|sam.-dim.|Saturdays and Sundays|Sat/Sun|weekend|Wochenende|le week-end"),
        ("12345", "Mon-Fri|Monday to Friday|Mo bis Fr|ma-vr|du lundi au vendredi|weekdays|werkdagen|en semaine"),
        ("135", "Mon, Wed, Fri|Mon Wed Fri|Mo/Mi/Fr|ma, wo en vr|lun+mer+ven|Mon-Wed-Fri"),
        ("1567", "Fri-Mon|Mon, Fri-Sun|Friday, weekends and Monday"),
        ("1234567", "daily|every day|täglich|dagelijks|tous les jours"),
        ("123456", "daily except Sun|täglich außer So|sauf dimanche"),
        ("7", "Sun|every Sunday|sonntags|zondag"),
    ],
)
def test_days_of_the_week(numbers, texts):
    assert {text: days_of(text) for text in texts.split("|")} == dict.fromkeys(texts.split("|"), numbers)


def test_the_heading_tells_the_language_of_short_days():
    assert (days_of("sa-di", "jours"), days_of("Sa-Di", "Tage")) == ("67", "1267")
    assert "language" in faults(days_of, "sa-di")[0].cause


def test_weekends_are_each_one_stretch():
    rows = works("from,to,tracks,start,end,days\nA,B,0,2027-05-01,2027-05-30,Sat-Sun\nB,C,0,2027-05-01,2027-05-03,")
    weekends = [(datetime(2027, 5, day), datetime(2027, 5, day + 2)) for day in (1, 8, 15, 22, 29)]
    assert [row[1:] for row in rows] == [*weekends, MAY] == list(read_spans("t.csv", HOUR, None))


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("start;end;days;start time;end time", "3.5.2027;7.5.2027;Mon-Fri;22:00;05:00"),
        ("start;end;days", "3.5.2027 22:00;8.5.2027 05:00;daily"),
        ("start;end;days", "1.5.2027;9.5.2027;Mon-Fri 22:00 to 05:00"),
        ("start;end;days;hours", "1.5.2027;9.5.2027;weekday nights;10pm-5am"),
        ("Beginn;Ende;Tage;Sperrzeit", "1.5.2027;9.5.2027;Mo-Fr;22-5 Uhr"),
        ("start;end;time", "3.5.2027;7.5.2027;2200–0500"),
        ("start;end;days;from hour;to hour", "3.5.2027;7.5.2027;Mon-Fri;22;5"),
    ],
)
def test_nights(headings, cells):
    rows = works(f"from;to;tracks;{headings}\nA;B;0;{cells}", notes := [])
    assert [row[1:] for row in rows] == [(datetime(2027, 5, d, 22), datetime(2027, 5, d + 1, 5)) for d in range(3, 8)]
    assert "5 times" in notes[0] and "last from Fri 2027-05-07 22:00 to Sat 05:00" in notes[0]


def test_days_and_hours_may_be_a_length():
    assert works("from;to;tracks;start;end;days;hours\nA;B;0;1.5.2027;3.5.2027;3;72")[0][1:] == MAY


@pytest.mark.parametrize(
    ("headings", "cells", "words"),
    [
        *(("days", f"30.5.2027;{days}", "no days of the week") for days in ("6-7", "werktags", "nightly", "Sun, hols")),
        ("days", "2.5.2027;Mon", "none of its days"),
        ("days", "30.5.2027 05:00;Mon", "at one end only"),
        ("days", "30.5.2127;Mon", "more than 2,000 times"),
        ("days;hours", "30.5.2027;Sa/So;22-5", "one night or two"),
        *(("days;hours", f"30.5.2027;Mon;{hours}", "the hours are") for hours in ("late", "1-5pm")),
        ("day of week", "30.5.2027;Sat", "a column for a date"),
        ("day", "30.5.2027;Sat-Sun", "a column for a date"),
        ("when", "30.5.2027;Sa-So", "repeat"),
        ("shift", "30.5.2027;2200-0500", "hours"),
    ],
)
def test_repeats_in_doubt(headings, cells, words):
    refused(works, f"from;to;tracks;start;end;{headings}\nA;B;0;1.5.2027;{cells}", 2, words)


@pytest.mark.parametrize(
    ("top", "rows_are"),
    [
        *((corner, "from") for corner in ("", "Origin \\ Destination", "von/nach", "O/D", "Origin", "To →", "De \\ À")),
        *((corner, "to") for corner in ("Destination \\ Origin", "to/from", "Ziel", "naar \\ van", "D\\O", "From →")),
        ("Gare d'arrivée \\ Gare de départ", "to"),
        *((corner, "to") for corner in ("Zielbahnhof \\ Startbahnhof", "Dest/Orig", "destination_id")),
        ("Trips up to 31/12\n", "from"),
        ("Origin (columns), destination (rows)", "to"),
        ("Exit stations;Entry stations->\n", "to"),
        (";Origin\n", "to"),
        ("Sum of trips;Destination\nOrigin", "from"),
        ("Rows are destinations, and columns origins\n", "to"),
        ("Origin-destination matrix\nto \\ from", "to"),
        ("Trips to and from the valley\n", "from"),
    ],
)
def test_the_direction_of_a_matrix(top, rows_are):
    assert demand(f"{top};A;B;C\nA;0;0;0\nB;0;0;0\nC;9;0;0") == {("C", "A", 9) if rows_are == "from" else ("A", "C", 9)}


def test_a_matrix_may_have_remarks_but_no_unknown_station():
    matrix = ";A;B;C;Remarks\nA;0;0;2;checked\nB;0;0;0\nC;1;0;0\n"
    assert demand(matrix + "* in May") == {("A", "C", 2), ("C", "A", 1)}
    refused(demand, matrix + "*Dale;1;0;0", 5, "unknown point")


def test_totals_show_the_direction_and_a_contradiction_is_refused():
    matrix = ";A;B;C;Exits\nA;0;0;0;0\nB;0;0;0;0\nC;9;0;0;9\nEntries;9;0;0;9"
    assert demand(matrix) == {("A", "C", 9)} == demand("# destination; origin; weight\nC; A; 9")
    refused(demand, "from \\ to" + matrix, 1, "origins or destinations")


@pytest.mark.parametrize(
    ("text", "passengers"),
    [
        *((f"from;to;passengers ({unit})\nA;C;1,5", 1500) for unit in ("thousands", "x1000", "'000", "in Tsd.")),
        ("from;to;passengers in thousands\nA;C;1,5", 1500),
        ("de;à;voyageurs (milliers par jour)\nA;C;19", 1000),
        ("von;nach;Fahrgäste (täglich)\nA;C;19", 1),
        ("from;to;passengers (2019 survey)\nA;C;19", 19),
        ("Trips per day, in thousands\nfrom;to;trips\nA;C;19", 1000),
        ("Annual report: 1000 trips on one day\nfrom;to;trips\nA;C;19", 19),
        ("Trips per day\n;A;B;C\nA;0;0;19\nB;0;0;0\nC;0;0;0", 1),
        ("from \\ to (x 1000);A;B;C\nA;0;0;2\nB;0;0;0\nC;0;0;0", 2000),
    ],
)
def test_what_passengers_are_counted_in(text, passengers):
    assert demand(text) == {("A", "C", passengers)}


@pytest.mark.parametrize("unit", ["%", "per 15 min", "per train", "both directions"])
def test_passengers_in_doubt(unit):
    refused(demand, f"from;to;passengers ({unit})\nA;C;19", 1, "unit")
    refused(demand, f"passengers ({unit});A;B;C\nA;0;0;19\nB;0;0;0\nC;0;0;0", 1, "unit")


@pytest.mark.parametrize(
    ("unit", "times"),
    [
        *(("", times) for times in ("10;20", "1000;2000", "10.00;20.00", "10am;8pm", "10:00;20")),
        ("(h)", "10;20"),
        ("(min)", "600;1200"),
        ("(s)", "36000;72000"),
    ],
)
def test_the_times_of_a_demand(unit, times):
    (wish,) = read_demand(saved(f"from;to;passengers;start {unit};end\nA;C;9;{times}"), DAY).wishes
    assert list(map(DAY.clock, wish[3:])) == ["10:00", "20:00"]


def test_times_of_a_demand_in_doubt():
    refused(demand, "from;to;passengers;start;end\nA;C;9;10;780", 2, "no time", DAY)
    refused(demand, "from;to;passengers;start (min);end\nA;C;9;10:00;13:00", 2, "does not fit", DAY)
    refused(demand, "from;to;passengers;hour\nA;C;9;10", 2, "a time of day", DAY)


@pytest.mark.parametrize(("instance", "hours"), [(HOUR, (0, 1)), (DAY, (47, 50))])
def test_a_stored_demand_is_never_guessed_at(instance, hours):
    window = [hour * instance.hour for hour in hours]
    stored = Demand((Wish("A", "C", 40.125, *window), Wish("C", "A", 150, *window)))
    assert read_demand(saved(demand_csv(instance, stored)), instance).wishes == stored.wishes


@pytest.mark.parametrize(
    ("unit", "period", "times"),
    [
        *(("", None, times) for times in ("10;10.30;11", "1000;1030;1100", "10;1030;11", "10;10:30;11am")),
        ("", 60, "10;10:30;11:00"),
        ("(hh:mm)", 60, "10;10:30;11"),
        ("(min)", None, "600;630;660"),
    ],
)
def test_bare_times_of_trains(unit, period, times):
    rows = (f"1;{station};{time}" for station, time in zip("ABC", times.split(";"), strict=True))
    instance = timetable(f"train;station;dep {unit}\n" + "\n".join(rows), period)
    assert calls(instance, "1") == ("A 0, B 30 30, C 60" if period else "A 600, B 630 630, C 660")


@pytest.mark.parametrize(("unit", "time"), [("min", "8:12"), ("hh:mm", "75"), ("h", "8.5"), ("mm:ss", "8:12:00")])
def test_a_time_that_contradicts_its_heading(unit, time):
    refused(timetable, f"train;station;arr ({unit});dep\n1;A;;{time}\n1;B;{time};", 2, "does not fit")


@pytest.mark.parametrize(("one", "other"), [("A", "B"), ("M", "S"), ("Halt", "Station"), ("Van", "Bis")])
@pytest.mark.parametrize(("heading", "cell"), [("direct", "no"), ("tracks", "closed")])
def test_a_first_row_of_words_is_not_taken_for_more_headings(one, other, heading, cell):
    named = line(train("T", "A 0, B 5"), points={"A": {"name": one}, "B": {"name": other}})
    rows = read_sites(saved(f"from,to,{heading}\n{one},{other},{cell}"), columns_of(heading), [], named, None, print)
    assert [(row.line, row.cells["from"], row.cells["to"]) for row in rows] == [(2, one, other)]


def test_a_first_row_with_unknown_stations_is_not_taken_for_more_headings():
    without = replace(HOUR, points={}, sections={}, services=())
    rows = read_sites(saved("from,to,direct\nA,B,no"), columns_of("direct"), [], without, None, print)
    assert [row.line for row in rows] == [2]
