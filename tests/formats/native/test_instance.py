import json
import unicodedata
from pathlib import Path

import jsonschema
import pytest
import yaml

import ttapc
from support.lines import faults
from support.random_instances import random_document, random_instance
from ttapc.formats.native.dump import instance_yaml
from ttapc.formats.native.instance import parse_instance
from ttapc.formats.native.schema import json_schema
from ttapc.instances import example_files

TEXT = """\
format: 1
name: Genève – Zürich
points:
  - {id: No, name: Zürich}
  - {id: On}
  - {id: Y}
sections:
  - {between: [No, On]}
  - {between: [On, Y]}
services:
  - id: 007
    series: 0800
    route:
      - {at: No, dep: 55}
      - {at: On, pass: 0.5}
      - {at: Y, arr: 5}
"""


def read_bytes(tmp_path, data):
    (tmp_path / "plan.yaml").write_bytes(data)
    return ttapc.read(tmp_path / "plan.yaml")


def test_yaml_does_not_reinterpret_names_and_times_count_on():
    instance = parse_instance(TEXT, "plan.yaml")
    (service,) = instance.services
    assert (list(instance.points), service.id, service.series) == (["No", "On", "Y"], "007", "0800")
    assert [(stop.arr, stop.dep) for stop in service.route] == [(None, 550), (605, 605), (650, None)]


@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(TEXT.replace("\n", end).encode() for end in ("\r\n", "\r", "  \n\n")),
        unicodedata.normalize("NFD", TEXT).encode(),
        TEXT.replace(": ", ":\xa0").encode(),
        TEXT.replace("{at: No,", "{at: ' No ',").encode(),
        f"---\n{TEXT}---\n".encode(),
    ],
)
def test_files_as_people_save_them(tmp_path, data):
    assert read_bytes(tmp_path, data) == read_bytes(tmp_path, TEXT.encode())


def test_a_legacy_code_page_is_named_not_guessed(tmp_path):
    (fault,) = faults(read_bytes, tmp_path, TEXT.encode("cp1252"))
    assert (fault.line, fault.hint) == (2, "save it as UTF-8")


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("dep: 55", "dep: 12:30", 14, "write minutes as a number"),
        ("dep: 55", "dep: 55,5", 14, "decimals with a point"),
        ("dep: 55", "dep: 55.55", 14, "off the grid"),
        ("dep: 55", "dep: .nan", 14, "not a number"),
        ("dep: 55", "dep: 1e999", 14, "too large"),
        ("dep: 55", "dep: -5", 14, "negative"),
        ("dep: 55", "dep: 55, dep: 56", 14, "given twice"),
        ("dep: 55", "dpe: 55", 14, "did you mean 'dep'"),
        ("dep: 55", "arr: 54, dep: 55", 14, "only a departure"),
        ("pass: 0.5", "arr: 0.5", 15, "lacks a time"),
        ("arr: 5}", "arr: 5, min_run: 9, max_run: 8}", 16, "is above the longest"),
        ("{at: No,", "{at: Zürich,", 14, "did you mean 'No'"),
        ("  - {between: [On, Y]}\n", "", 15, "no section joins On and Y"),
        ("{id: Y}", "{id: Y}\n  - {id: Y}", 7, "also defined on line 6"),
        ("{id: Y}", "{id: Y, turning: maybe}", 6, "true or false"),
        ("{id: Y}", "{id: Y, lat: 100}", 6, "degrees"),
        ("{id: Y}", "{id: Y, min_turn: 50}", 6, "above 'max_turn'"),
        ("[On, Y]}", "[On, Y], tracks: 1.5}", 9, "whole number"),
        ("series: 0800", "kind: frieght", 12, "did you mean 'freight'"),
        ("format: 1", "format: 2", 1, "upgrade ttapc"),
        ("format: 1", "resolution: 0", 1, "at least"),
        ("format: 1", "resolution: 0.7", 1, "number of ticks"),
        ("format: 1", "rules: {max_deviation: 31}", 1, "half the period"),
        ("format: 1", "works: [{between: [Zürch, Y], tracks: 1}]", 1, "did you mean 'Zürich'"),
        ("format: 1", "works: [{between: [No, On], tracks: 1, meet_at: [Y]}]", 1, "not on the work's path"),
        ("    route:", "\troute:", 13, "spaces, not tabs"),
        ("name: Gen", "name: \x07Gen", 2, "control character"),
    ],
)
def test_a_fault_gives_file_line_cause_and_suggestion(old, new, line, words):
    (fault,) = faults(parse_instance, TEXT.replace(old, new), "plan.yaml")
    assert (fault.file, fault.line) == ("plan.yaml", line) and fault.hint and words in str(fault)


def test_all_faults_come_at_once():
    broken = TEXT.replace("{id: On}", "{id: On, trning: true}").replace("dep: 55", "dep: x").replace("at: Y", "at: Z")
    assert [fault.line for fault in faults(parse_instance, broken, "plan.yaml")] == [5, 14, 16]


def test_anchors_and_merges_work():
    text = TEXT.replace("{id: On}", "&base {id: On, turning: yes}").replace("{id: Y}", "{<<: *base, id: Y}")
    assert parse_instance(text, "plan.yaml").points["Y"].turning


def test_json_reads_the_same():
    document = random_document(1) | {"name": "train \U0001f686"}
    assert parse_instance(json.dumps(document, indent="\t"), "a") == parse_instance(yaml.dump(document), "a")


@pytest.mark.parametrize("seed", range(30))
def test_what_is_written_reads_back_and_fits_the_schema(seed):
    instance = random_instance(seed)
    text = instance_yaml(instance, ["a remark"])
    assert parse_instance(text, "again") == instance
    jsonschema.validate(yaml.safe_load(text), json_schema())


def test_the_published_schemas_are_current_and_take_the_examples():
    for works, name in (False, "instance"), (True, "works"):
        schema = json.loads((Path(__file__).parents[3] / f"docs/{name}.schema.json").read_text())
        assert schema == json_schema(works)
        jsonschema.validate(yaml.safe_load(example_files()[f"oss-wijchen{'-works' * works}.yaml"]), schema)
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate({"pionts": []}, schema)


def test_a_works_file_replaces_the_works_and_reroutes_freight(examples):
    instance = ttapc.read("oss-wijchen.yaml", "oss-wijchen-works.yaml")
    assert "GAa" not in instance.by_id and instance.services[-1].id == "GAb-rerouted"
    assert [work.between for work in ttapc.read("toy.yaml", "toy-works.yaml").works] == [("C", "D")]
    assert [work.tracks for work in ttapc.read("toy.yaml", "toy-works.yaml", single_track=[("a", "b")]).works] == [0, 1]
    Path("bad.yaml").write_text(
        "works: []\nremove: [S9]\nadd:\n  - {id: X1, route: [{at: A, dep: 0}, {at: B, arr: 5}]}\n"
    )
    assert [fault.line for fault in faults(ttapc.read, "toy.yaml", "bad.yaml")] == [2, 4]


@pytest.mark.parametrize("minutes", [-1, 30.5, 0.3, float("nan")])
def test_a_deviation_must_be_on_the_grid_and_within_half_the_period(examples, minutes):
    assert "deviation" in faults(ttapc.read, "toy.yaml", None, minutes)[0].cause
