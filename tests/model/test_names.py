from support.lines import faults, line
from ttapc.model.names import find_point


def test_points_are_found_by_name_in_any_case_and_typos_get_a_suggestion():
    instance = line(points={"A": {"name": "Zürich HB"}, "B": {"name": "Olten"}, "C": {"name": "olten"}})
    assert {find_point(instance, word) for word in ("a", "ZÜRICH hb", "zurich HB", "Zu\u0308rich HB")} == {"A"}
    assert faults(find_point, instance, "Zurch HB")[0].hint == "did you mean 'Zürich HB'?"
    assert faults(find_point, instance, "Olten")[0].cause == "'Olten' fits the points B and C"
