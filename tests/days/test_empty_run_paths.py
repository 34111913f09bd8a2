"""The paths that are offered for an empty run."""

import pytest

from support.lines import line, train
from ttapc.model.checker import planned_timetable
from ttapc.model.diversions.empty_runs import EmptyRuns, WantedRun


@pytest.mark.parametrize(("since", "paths"), [(595, 2), (400, 1)])
def test_a_run_from_a_depot_gets_an_earlier_path_too_where_its_own_clashes(since, paths):
    trains = train("T", "A 60, B 70", stock="x"), train("U", "B 80, A 90", stock="x")
    day = line(*trains, stations="AB", day=True, depots=[{"at": at, "stock": "x", "sets": 2} for at in "AB"])
    wanted = WantedRun("x", "A", "B", since, 750, from_train=False, to_train=True)
    offers = EmptyRuns(day).offers(day, planned_timetable(day), [wanted])
    assert len(offers) == paths and offers[0].route[0].dep >= since
    assert offers[-1].route[0].dep <= 600 - day.rules.headway
