"""Made-up tables of works, trains and infrastructure, as planners save them."""

from datetime import date, datetime, time, timedelta
from pathlib import Path

import openpyxl
import pytest

import ttapc
from support.feeds import calls
from support.lines import faults
from ttapc.formats.dated_works import read_dated_works
from ttapc.formats.inference import Assumptions
from ttapc.formats.table import import_table
from ttapc.model.instance import StationWork, Work

pytestmark = pytest.mark.usefixtures("examples")

NIGHT = datetime(2027, 3, 6, 23, 15), datetime(2027, 3, 7, 4, 45)
DAYS = datetime(2027, 3, 6), datetime(2027, 3, 8)
WHEN = "6.3.2027;7.3.2027"
SINGLE = Work(("A", "B"), 1)


def saved(table):
    if isinstance(table, str):
        Path("t.csv").write_text(table, encoding="utf-8")
        return "t.csv"
    table.save("t.xlsx")
    return "t.xlsx"


def book(merged=(), formats=None, **sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for title, rows in sheets.items():
        sheet = made.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "Old" else "visible"
        for row in rows:
            sheet.append(row.split(";") if isinstance(row, str) else row)
    for span in merged:
        sheet.merge_cells(span)
    for column, form in (formats or {}).items():
        for cell in sheet[column]:
            cell.number_format = form
    return made


def works(table, notes=None):
    return read_dated_works(saved(table), ttapc.read("toy.yaml"), None, ([] if notes is None else notes).append)


def trains(table, notes=None):
    instance = import_table(saved(table), 60, None, Assumptions(), ([] if notes is None else notes).append)
    return [calls(instance, name) for name in instance.by_id]


def network(table, notes=None):
    return import_table("table.csv", 60, None, Assumptions(saved(table)), ([] if notes is None else notes).append)


@pytest.mark.parametrize(
    "table",
    [
        "von;bis;Gleise;Beginn;Ende\nA;B;1;06.03.27 23.15;07.03.27 04.45",
        "von;bis;Anzahl Gleise;von;bis\nA;B;eingleisig;Sa, 06.03.2027 23:15 Uhr;So, 07.03.2027 4:45 Uhr",
        "von;nach;Gleise;Beginn;Uhrzeit;Ende;Uhrzeit\nA;B;1;6. März 2027;2315;7. März 2027;0445",
        "Van;Naar;Sporen;Begindatum;Begintijd;Einddatum;Eindtijd\nA;B;1;6-3-2027;23u15;7-3-2027;4u45",
        "van;tot;beschikbare sporen;vanaf;t/m\nA;B;1;za 6-mrt-27 23:15;zo 7-mrt-27 04:45",
        "De;À;Voies;Date de début;Heure de début;Date de fin;Heure de fin\nA;B;1;6 mars 2027;23h15;7 mars 2027;4h45",
        "From,To,Tracks,Date,Start time,End time\nA,B,single,6 March 2027,11:15 PM,4:45 AM",
        "From;To;Tracks;Start;;End;\n;;;Date;Time;Date;Time\nA;B;1;2027-03-06;23:15;2027-03-07;04:45",
        "From,To,Tracks,Start (dd/mm/yyyy),End (dd/mm/yyyy)\nA,B,1,06/03/2027 23:15,07/03/2027 04:45",
        "Start;Ziel;Gleise;Beginn;Ende\nAldmoor;Brook;1;6.3.2027 23:15;7.3.2027 4:45",
        book(
            ["A1:A2", "B1:B2", "C1:C2", "D1:E1", "F1:G1"],
            Works=[
                "From;To;Tracks;Start;;End",
                ";;;Date;Time;Date;Time",
                ["A", "B", 1, datetime(2027, 3, 6), time(23, 15), date(2027, 3, 7), time(4, 45)],
            ],
        ),
    ],
)
def test_a_night_of_works(table):
    assert works(table) == [(SINGLE, *NIGHT)]


@pytest.mark.parametrize(
    ("headings", "cells", "work"),
    [
        ("from;to;tracks;Speed limit", "A;B;1;60", Work(("A", "B"), 1, speed=60)),
        ("von;nach;Gleise;Geschwindigkeit in km/h", "A;B;–;60", Work(("A", "B"), None, speed=60)),
        ("de;à;Vitesse max.", "A;B;60 km/h", Work(("A", "B"), None, speed=60)),
        ("from;to;Speed [mph]", "A;B;50", Work(("A", "B"), None, speed=80.4672)),
        ("from;to;Extra running time (s)", "A;B;90", Work(("A", "B"), None, extra_run=3)),
        ("van;naar;extra rijtijd", "A;B;0:01:30", Work(("A", "B"), None, extra_run=3)),
        ("from;to;tracks", "C;-;0", StationWork("C", 0)),
        ("from;to;station;tracks", ";;C;0", StationWork("C", 0)),
        ("station;name;tracks", "C;Cairn;0", StationWork("C", 0)),
        *(("Bahnhof;Halt", f"C;{no}", StationWork("C", None, False)) for no in ("nein", "NEE", "faux", "0")),
        ("from;to;tracks;remark", 'A;B;1;"one, two, three,\nfour\n\nfive\nsix; seven\n""eight"""', SINGLE),
    ],
)
def test_what_works_do(headings, cells, work):
    assert works(f"{headings};start;end\n{cells};{WHEN}") == [(work, *DAYS)]


def test_all_that_is_not_read_is_named():
    notes, head = [], "Ref;from;to;tracks;start;end"
    table = book(
        Cover=["Made-up works"],
        March=[head, f"W1;A;B;1;{WHEN}", "Total;;;1", ";Checked by the planning office"],
        Old=[head, f"W0;D;E;0;{WHEN}"],
        April=["to;from;tracks;start;end", f"C;B;0;{WHEN}"],
    )
    assert [row.work for row in works(table, notes)] == [SINGLE, Work(("B", "C"), 0)]
    said = " ".join(notes)
    assert all(words in said for words in ("'Cover' and 'Old' (hidden)", "column 'Ref'", "line 4 of sheet 'March'"))


def test_a_merged_cell_holds_for_each_row_and_a_locale_has_no_hours():
    days = [datetime(2027, 3, 6), datetime(2027, 3, 7)]
    rows = ["from;to;tracks;start;end", ["A", "B", 1, *days], ["C", None, 0]]
    table = book(["B2:B3", "D2:D3", "E2:E3"], {"E": "[$-fr-CH]dd.mm.yyyy"}, Works=rows)
    assert works(table) == [(SINGLE, *DAYS), (Work(("C", "B"), 0), *DAYS)]


@pytest.mark.parametrize(
    ("headings", "cells", "words"),
    [
        ("from;other end;tracks", "A;Brook;0", "'other end' is not understood"),
        ("from;to;tracks;Speed at the site", "A;B;1;40", "under 'speed'"),
        ("from;to;Tracks (closed)", "A;B;1", "under 'tracks'"),
        ("from;to;speed;speed limit", "A;B;140;40", "under 'speed'"),
        ("from;to;tracks;Shift", "A;B;1;22:00-05:00", "a time of day"),
        ("from;to;tracks;When", "A;B;1;nightly", "repeat"),
        ("from;to;tracks;Status", "A;B;1;Abgesagt", "are off"),
        ("from;to;speed (knots)", "A;B;40", "the unit of the column 'speed (knots)'"),
        ("from;to;tracks;remark", 'A;B;1;"open', "a quote is not closed"),
        ("from;to;tracks;remark", f'A;B;1;"open;{WHEN}\nB;C;1;shut"', "a quote is not closed"),
        ("from;to;tracks", "Aldmor;Brok;1", "unknown point"),
    ],
)
def test_works_whose_meaning_is_in_doubt_are_refused(headings, cells, words):
    assert words in faults(works, f"{headings};start;end\n{cells};{WHEN}\n")[0].cause


def test_a_day_without_its_year_is_no_time():
    assert "not a date" in faults(works, "from;to;tracks;start;end\nA;B;1;06.03.2027;07.03")[0].cause


def test_stations_called_a_and_b_are_no_header():
    plan = saved("train;station;dep\n1;A;0\n1;B;5\n1;C;9")
    Path("known.csv").write_text("from;to;tracks\nB;C;3\nA;B;double")
    instance = import_table(plan, 60, None, Assumptions("known.csv"), print)
    assert [section.tracks for section in instance.sections.values()] == [2, 3]


def test_a_formula_that_was_never_calculated_is_not_empty():
    table = book(Works=["from;to;tracks;start;end", f"A;=Z1;0;{WHEN}"])
    assert "formula without a saved value" in faults(works, table)[0].cause


def test_a_fault_names_its_sheet():
    good = ["from;to;tracks;start;end", f"A;B;1;{WHEN}"]
    (fault,) = faults(works, book(March=good, April=[good[0], "A;B;1;6.3.2027;soon"]))
    assert str(fault).startswith("t.xlsx:2 of sheet 'April': end is 'soon'")
    (fault,) = faults(works, book(March=good, April=["from;to;tracks;start;handback", good[1]]))
    assert "'April'" in str(fault) and "'end'" in fault.cause and "'handback'" in fault.hint


@pytest.mark.parametrize(
    "table",
    [
        "Trein;Station;Aankomsttijd;Vertrektijd\n7;A;;21.10\n7;B;21.20;21.30\n7;C;22.00;",
        "Zug-Nr.;Betriebsstelle;Ankunftszeit;Abfahrtszeit\n7;A;–;0910\n7;B;0920;0930\n7;C;1000;–",
        "N° de train;Gare;Heure d'arrivée;Heure de départ\n7;A;;9h10\n7;B;9h20;9h30\n7;C;10h;",
        "Train;Station;Planned arrival;Planned departure\n7;A;;2310\n7;B;2320;2330\n7;C;0;\nPage 1 of 1",
        "Train;Station;Arr (s);Dep (s)\n7;A;;600\n7;B;1200;1800\n7;C;3600;",
        "Train;Station;Arr;Dep\n;;min;min\n7;A;;10.00\n7;B;20.00;30.00\n7;C;0.00;",
        "Train;Station;Arr;Dep\n7;A;;10.00\n7;B;20.00;30.00\n7;C;0.00;\nTotal;3",
        "Train;Station;Arr;Dep\n7;;;\n;A;;10\n;B;20;30\nTrain;Station;Dep;Arr\n;C;;60",
        book(
            ["A2:A4"],
            dict.fromkeys("CD", "0.00"),
            Plan=["Zug;Ort;an;ab", [7, "A", None, 9.1], [None, "B", 9.2, 9.3], [None, "C", 10]],
        ),
        book(Plan=["train;at;arr;dep", [7, "A", None, time(23, 10)], "7;B;23:20;23:30", [7, "C", timedelta(1)]]),
    ],
)
def test_a_train(table):
    assert trains(table) == ["A 10, B 20 30, C 60"]


def test_a_page_break_and_a_point_in_its_number_leave_a_train_whole():
    assert trains("train;station;dep\n7.0;A;5\nPage 1 of 2\n;B;9\n7;C;15") == ["A 5, B 9 9, C 15"]


def test_a_sheet_for_each_direction():
    head = "train;station;time;Stop"
    out, back = [head, "1;A;5", "1;B;9;no", "1;C;15"], [head, "2;C;25", "2;B;30;yes", "2;A;35"]
    assert trains(book(Out=out, Back=back)) == ["A 5, B ~9, C 15", "C 25, B 30 30, A 35"]
    assert "also on sheet 'Monday'" in faults(trains, book(Monday=out, Sunday=out))[0].cause


@pytest.mark.parametrize("heading", ["Arrives at platform", "In"])
def test_arrivals_are_never_dropped(heading):
    (fault,) = faults(trains, f"train;station;{heading};dep\n7;A;;9:10\n7;B;9:20;9:30\n7;C;10:00;")
    assert fault.line == 3 and f"'{heading}' is not understood" in fault.cause


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("7;A;0;9:10\n7;B;8200;9:16", "7 runs A–B, 8200 km, in 6 min"),
        ("7;A;;9.1\n7;B;;9.3", "7 runs A–B in 0.2 min"),
        ("7;A;0;9:10\n7;B;0,2;9:30", "7 runs A–B, 0.2 km, in 20 min"),
        ("7;A;0;9:10\n7;B;30;9:16", None),
    ],
)
def test_absurd_speeds_are_told(rows, said):
    trains(f"train;station;km;dep\n{rows}", notes := [])
    assert [said in note for note in notes if "absurd" in note] == [True] * bool(said)


@pytest.mark.parametrize(
    "table",
    [
        "von;bis;Gleise;Zugfolgezeit [s];Wenden\nAldmoor;Cairn;2;120;-\nBrook;-;-;-;ja\nStand: März 2027",
        "van;naar;aantal sporen;opvolgtijd;keren\nAldmoor;Cairn;dubbelspoor;2 min;\nBrook;;;;x",
        "de;à;voies;espacement (mm:ss)\nAldmoor;Cairn;2;2:00\n\ngare;retournement\nBrook;oui",
        "a,b,tracks,headway,turning\nAldmoor,Cairn,2,2,\nBrook,,,,yes",
        book(
            Lines=["from;to;tracks;headway", ["Aldmoor", "Cairn", 2, 2]], Stations=["station;turning", ["Brook", True]]
        ),
    ],
)
def test_infrastructure(table):
    instance = network(table)
    for key in ("Aldmoor", "Brook"), ("Brook", "Cairn"):
        assert (instance.sections[key].tracks, instance.sections[key].headway) == (2, 20)
    assert instance.points["Brook"].turning and instance.points["Aldmoor"].tracks is None


def test_a_length_in_metres_states_no_tracks():
    instance = network("from;to;Length (m)\nAldmoor;Brook;8.400", notes := [])
    assert instance.sections["Aldmoor", "Brook"].km == 8.4 and "table states" not in " ".join(notes)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("from,to,tracks\n", "a header and no rows"),
        ("from,as far as,tracks\nAldmoor,Cairn,2", "the other end of a line"),
        ("from,to,Hauptgleise,headway\nAldmoor,Cairn,2,2", "under 'tracks'"),
    ],
)
def test_infrastructure_in_doubt_is_refused(table, words):
    assert words in faults(network, table)[0].cause
