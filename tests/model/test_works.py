from support.lines import faults, line, line_document, train
from support.random_instances import instance_of
from ttapc.model.works import around_works, work_path


def test_a_tie_between_paths_needs_a_via():
    ring = line_document(train("S", "A 0, B 5"), stations="ABCDA")
    ring["points"].pop()
    (fault,) = faults(instance_of, ring | {"works": [{"between": ["A", "C"], "tracks": 0}]})
    assert "equally few sections" in fault.cause and "via" in fault.hint
    instance = instance_of(ring | {"works": [{"between": ["A", "C"], "tracks": 0, "via": ["D"]}]})
    assert work_path(instance, instance.works[0]) == ["A", "D", "C"]


def test_a_region_counts_sections_from_the_works():
    instance = line(stations="ABCDEF", works=[{"between": ["C", "D"], "tracks": 1}])
    assert [sorted(around_works(instance, n)) for n in (0, 1)] == [["C", "D"], ["B", "C", "D", "E"]]
