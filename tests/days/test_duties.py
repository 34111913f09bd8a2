"""Each counted set's day, as a file."""

from datetime import date

import ttapc
from support.shuttle import shuttle_document, solved
from ttapc.formats.duties import dated_duties_csv
from ttapc.model.sets.duties import duties


def test_a_counted_day_writes_its_duties_and_leaves_no_stale_ones(examples, tmp_path):
    result = solved(tmp_path, shuttle_document())
    result.write(tmp_path / "out", report=False)
    assert (tmp_path / "out/duties.csv").read_text(encoding="utf-8-sig").splitlines() == [
        "set,train,kind,from,departure,to,arrival",
        "1,D1,passenger,Ash,10:00,Cedar,10:20",
        "1,U2,passenger,Cedar,11:00,Ash,11:20",
        "2,U1,passenger,Cedar,10:00,Ash,10:20",
        "2,D2,passenger,Ash,11:00,Cedar,11:20",
    ]
    ttapc.solve(ttapc.read("toy.yaml")).write(tmp_path / "out", report=False)
    assert not (tmp_path / "out/duties.csv").exists()


def test_several_days_have_their_dates_in_order(tmp_path):
    result = solved(tmp_path, shuttle_document())
    day = result.network.instance, duties(result.network.instance, result.solution.timetable)
    rows = dated_duties_csv({date(2026, 3, 3): day, date(2026, 3, 2): day}).splitlines()
    assert rows[0].endswith("date,set,train,kind,from,departure,to,arrival") and len(rows) == 9
    assert rows[1] == "2026-03-02,1,D1,passenger,Ash,10:00,Cedar,10:20"
