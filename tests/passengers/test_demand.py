"""Demands as people save them. All are made up."""

import openpyxl
import pytest

import ttapc
from support.effort import slow
from support.lines import faults, line, train
from ttapc.formats.demand import demand_csv, read_demand

NAMES = {"A": {"name": "Aldmoor"}, "B": {"name": "Brück"}, "C": {"name": "Cairn"}}
TRAINS = train("T", "A 0, B 5 6, C 11"), train("U", "C 20, B 25 26, A 31")
HOUR = line(*TRAINS, points=NAMES)
DAY = ttapc.unroll(HOUR, "06:00", "09:00")
PAIRS = {("A", "B"): 1200, ("C", "A"): 5}


def read(tmp_path, text, instance=HOUR, name="demand.csv", encoding="utf-8"):
    (path := tmp_path / name).write_text(text, encoding=encoding)
    return read_demand(path, instance, notify=(notes := []).append), " ".join(notes)


def pairs(demand):
    return {wish[:2]: pytest.approx(wish.passengers) for wish in demand.wishes}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("from,to,passengers\nA,B,1200\nC,A,5\nB,C,0\n", ""),
        ("Survey 2026\n\nOrigin\tDestination\tTrips\tSource of it\naldmoor\tBRUCK\t1 200\tx\nCairn\tA\t5\t\nTotal\t\t1205\n", "Ignored"),
        ("van;naar;reizigers per uur\nAldmoor;Brück;1.200\nCairn;Aldmoor;5\n", "Read '1.200' as 1200"),
        ('von,nach,Fahrgäste\nA,B,"1,200.0"\nC,A,5.0\nA,A,3\n', "Left out 3 passengers"),
        ("from,to,passengers (per day)\nA,B,22800\nC,A,95\n", "1/19 of the daily"),
        ("# left-stop-id; right-stop-id; customers\nA; B; 1200\nC; A; 5\nA; Z; 0\n", ""),
        ("# any words\nA; B; 1200 # peak\nC; A; 5\n", ""),
        ("A,B,1200\nC,A,5\n", ""),
        ('from,to,passengers\nA,B,"1,200"\nC,A,5.0\nB,C,\n', "on line 4"),
        (",ALDMOOR,BRÜCK,CAIRN\nA,0,1200,0\nB,0,0,0\nC,5,0,0\n", "as a matrix"),
        (",A,B,C\nA,,1200,0\nB,-,-,-\nC,5,0,\n", "as a matrix"),
        ("Trips\nfrom\\to;Aldmoor;Brück;Cairn;Total\nAldmoor;0;1200;0;1200\nBrück;0;0;0;0\nCairn;5,0;0;0;5\nTotal;5;1200;0;1205\n", "Passed over 'Total'"),
        ('"A","B","C"\n"A",0,1200,0\n"B",0,0,0\n"C",5,0,0\n', "as a matrix"),
    ],
)  # fmt: skip
@slow
def test_pairs_and_matrices(tmp_path, text, said):
    for encoding in "utf-8", "utf-16", "cp1252":
        demand, notes = read(tmp_path, text, encoding=encoding)
        assert pairs(demand) == PAIRS and not demand.estimate and said in notes


def test_a_wide_matrix_in_a_workbook(tmp_path):
    names = [f"P{number}" for number in range(300)]
    book = openpyxl.Workbook()
    book.active.append([None, *names])
    for name in names:
        book.active.append([name, *[None] * 299, 1.125 if name == "P0" else None])
    book.save(tmp_path / "od.xlsx")
    instance = line(train("T", "P0 0, P1 5"), stations=names)
    assert pairs(read_demand(tmp_path / "od.xlsx", instance)) == {("P0", "P299"): 1.125}


@pytest.mark.parametrize(
    ("text", "instance", "line_", "said"),
    [
        ("from,to,passengers\nA,B,1\nAldmor,C,2\nAldmor,B,2\n", HOUR, 3, "unknown point 'Aldmor'; did you mean 'Aldmoor'?"),
        (",A,B,Carn\nA,0,1,2\nB,1,0,0\nC,1,1,0\n", HOUR, 1, "did you mean 'Cairn'"),
        (",A,B\nA,0,1,7\nB,1,0\n", HOUR, 2, "a number has no station"),
        ("from,to,passengers\nA,B,many\n", HOUR, 2, "the passengers are 'many'"),
        ("from,to,passengers\nA,B,-4\n", HOUR, 2, "give a number from 0"),
        ("from,to,passengers\nA,B,1\nA,,4\n", HOUR, 3, "lacks a station"),
        ("from,to,passengers\n", HOUR, 1, "no passengers"),
        ("from,to,weight\nA,B,1\n", HOUR, 1, "no header row names 'passengers'"),
        ("from,whither,passengers\nA,B,1\n", HOUR, 2, "may be a destination"),
        ("from,to,passengers,start,end\nA,B,1,07:00,08:00\n", HOUR, 2, "a period's demand has no start"),
        ("from,to,passengers,start,end\nA,B,1,08:00,07:00\n", DAY, 2, "not after the start"),
        ("from,to,passengers,start,end\nA,B,1,08:00,soon\n", DAY, 2, "'soon' is no time"),
        ("from,to,passengers,when\nA,B,1,08:00\n", DAY, 2, "may be a time of day"),
    ],
)  # fmt: skip
def test_faults_name_their_line(tmp_path, text, instance, line_, said):
    [fault] = faults(read, tmp_path, text, instance)
    assert (fault.file, fault.line) == (str(tmp_path / "demand.csv"), line_) and said in str(fault)


def test_a_days_rows_have_times_or_follow_the_trains(tmp_path):
    demand, notes = read(tmp_path, "from,to,passengers,start,end\nA,B,10,7:00,07:30\nB,C,30,,\nC,A,4,420,480\n", DAY)
    assert set(demand.wishes) == {("A", "B", 10, 4200, 4500), ("B", "C", 30, 3600, 5400), ("C", "A", 4, 4200, 4800)}
    assert "spread over the day" in notes
    assert read(tmp_path, demand_csv(DAY, demand), DAY)[0].wishes == demand.wishes


def test_estimates_say_so_and_keep_the_boardings(tmp_path):
    demand, _ = read(tmp_path, "Station,Boardings\nAldmoor,100\nBrück,40\nCairn,90\n")
    starting = {point: sum(wish.passengers for wish in demand.wishes if wish.source == point) for point in "ABC"}
    assert starting == pytest.approx({"A": 100, "B": 40, "C": 90}) and demand.estimate == "the boardings"
    assert read(tmp_path, demand_csv(HOUR, demand))[0].estimate == "the boardings"
    result = ttapc.solve(HOUR, demand="estimate")
    assert result.solution.journeys.passengers == 80 and "is an estimate" in next(result.summary.journeys.notes)
