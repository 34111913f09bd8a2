import html
import re
from itertools import combinations, product
from pathlib import Path
from xml.etree import ElementTree

import pytest

import ttapc
from support.commands import ttapc_cli
from support.effort import some
from support.lines import faults, line, line_document, train, village
from support.random_instances import instance_of, random_instance
from ttapc.instances.generator import generate
from ttapc.planning.result import write_folder
from ttapc.report.documents.page import PARTS, fragment, report_files
from ttapc.report.drawings.corridor import corridors_at_works
from ttapc.report.drawings.network_map import network_map

SVG = "{http://www.w3.org/2000/svg}"
FROZEN = Path(__file__).parents[1] / "fixtures"


def drawn(svg, service, kind):
    (group,) = (
        g
        for g in ElementTree.fromstring(svg).iter(f"{SVG}g")
        if (g.get("class"), g.get("data-service")) == ("train", service)
    )
    return [path for path in group.iter(f"{SVG}path") if path.get("class") == kind]


def test_the_diagram_dashes_cancellations_wraps_and_spaces_by_distance(examples):
    svg = ttapc.solve(ttapc.read("toy.yaml")).files()["diagram-1.svg"]
    (cancelled,) = drawn(svg, "S4", "cancelled")
    assert cancelled.get("stroke-dasharray") and cancelled.get("d").count("M") == 2
    assert not drawn(svg, "X1", "cancelled") and svg.count('class="works"') == 2 and svg.count('class="turn"') == 8
    rows = sorted({float(y) for y in re.findall(r" ([\d.]+)", drawn(svg, "X1", "running")[0].get("d"))})
    assert [round((y - rows[0]) / (rows[-1] - rows[0]) * 29) for y in rows] == [0, 8, 15, 21, 29]


@pytest.mark.parametrize(
    ("work", "mark", "caption", "on_map"),
    [
        ({"between": ["A", "B"], "speed": 50}, "slow", "works: 50 km/h", "slower"),
        ({"between": ["A", "C"], "extra_run": 1, "tracks": 1}, "slow", "works: +1 min", "slower"),
        ({"at": "B", "tracks": 1}, "station-works", "works: B, 1 track", "fewer station tracks"),
        ({"at": "B", "stop": False}, "station-works", "works: B, no stops", "no stops"),
        ({"at": "B", "tracks": 0}, "station-works", "works: B, closed", "station closed"),
        ({"at": "C", "tracks": 0}, "station-works", "works: C, closed", "station closed"),
    ],
)
def test_the_diagram_and_the_map_show_each_kind_of_works(work, mark, caption, on_map):
    points = {name: {"lat": 50 + i / 20, "lon": 5} for i, name in enumerate("ABC")}
    sections = [{"between": list(pair), "km": 5} for pair in ("AB", "BC")]
    summary = ttapc.solve(village(points=points, sections=sections, works=[work])).summary
    (corridor,) = corridors_at_works([summary])
    svg = report_files([summary])["diagram-1.svg"]
    assert sorted(corridor) == ["A", "B", "C"] and svg.count(f'class="{mark}"') == 1 and f">{caption}<" in svg
    assert f">{on_map}<" in network_map(summary)


def test_a_station_on_a_worked_line_shares_its_diagram_and_one_without_sections_has_none():
    works = [{"at": "B", "tracks": 1}, {"between": ["A", "C"], "extra_run": 1}, {"at": "Z", "tracks": 0}]
    document = line_document(train("S", "A 0, B 5 6, C 11"), works=works)
    document["points"].append({"id": "Z"})
    assert len(corridors_at_works([ttapc.solve(instance_of(document)).summary])) == 1


def test_the_summary_names_lost_stations_buses_and_shares(examples):
    summary = ttapc.solve(ttapc.read("culemborg.yaml", "culemborg-works.yaml")).summary
    assert (summary.unserved, summary.buses) == (
        ["Culemborg"],
        ["Houten Castellum–Geldermalsen calling at Culemborg"],
    )
    assert len(corridors_at_works([summary])) == 1 and all(
        row.reason.endswith("is closed.") for row in summary.cancelled
    )
    toy = ttapc.solve(ttapc.read("toy.yaml")).summary
    assert toy.shares == [("Runs", 0, 0, 20), ("Dwells", 1, 1, 6)] and not toy.unserved and not toy.buses
    assert toy.objective == "212 = 200 for 2 cancelled parts + 12 for 8 moved events"


def test_each_site_gets_a_diagram_and_stale_ones_go(tmp_path):
    ttapc.solve(generate(lines=3, sites=3)).write(tmp_path)
    assert len(list(tmp_path.glob("diagram-*.svg"))) == 3
    ttapc.solve(generate(lines=3, sites=1)).write(tmp_path)
    assert [path.name for path in tmp_path.glob("diagram-*.svg")] == ["diagram-1.svg"]


def test_a_solution_without_a_report_takes_the_older_report_away(examples):
    result, out = ttapc.solve(ttapc.read("toy.yaml")), Path("out")
    result.write(out)
    (out / "diagram-mine.svg").write_text("mine")
    ttapc_cli("run", "toy.yaml", "--close", "C", "D", "--no-report")
    left = {path.name for path in out.iterdir()}
    assert left == {"solution.json", "timetable.csv", "search.json", "diagram-mine.svg"}
    result.write(out)
    write_folder(out, {"calendar.csv": "another command's"})
    assert (out / "report.html").exists() and (out / "diagram-1.svg").exists()
    ttapc_cli("decode", FROZEN / "formula.wcnf.map.json", FROZEN / "model.txt", "--out", out)
    assert not (out / "report.html").exists() and not (out / "diagram-1.svg").exists()


def test_against_may_be_repeated_with_works_for_all_or_for_each(examples):
    for name, ends in ("first", "BC"), ("second", "CD"), ("third", "DE"):
        Path(f"{name}.yaml").write_text(f"works: [{{between: [{ends[0]}, {ends[1]}], tracks: 0}}]")
        ttapc.solve(ttapc.read("toy.yaml", f"{name}.yaml")).write(name, report=False)
    command = [
        "report",
        "toy.yaml",
        "first/solution.json",
        "--against",
        "second/solution.json",
        "--against",
        "third/solution.json",
    ]
    for works in [], ["--against-works", "second.yaml", "--against-works", "third.yaml"]:
        ttapc_cli(*command, *works)
        (table,) = re.findall(
            r'<table class="comparison">.*?</table>', Path("first/report.html").read_text("utf-8"), re.S
        )
        assert re.findall(r'"col">(\w+)', table) == ["first", "second", "third"]
        assert re.findall(r"(\w+–\w+): closed", table) == ["Brook–Cairn", "Cairn–Dale", "Dale–Eastport"]
    assert "third" in ttapc_cli(*command, "--against-works", "second.yaml", status=1).stderr
    assert "3 --against-works for 2" in ttapc_cli(*command, *["--against-works", "third.yaml"] * 3, status=2).stderr


@pytest.mark.parametrize("seed", range(8))
def test_no_two_brackets_share_a_line_and_all_are_in_the_picture(seed):
    trains = [
        train(f"{way}{i}", f"{a} {t}, B {t + 5} {t + 6}, {c} {t + 11}", series="S", stock="s")
        for i in range(6)
        for way, a, c, t in (("U", "A", "C", 10 * i), ("D", "C", "A", 10 * i + seed))
    ]
    works = [{"between": ["B", "C"], "tracks": 0}]
    instance = line(*trains, points={"B": {"turning": True}}, rules={"min_turn": 25}, works=works)
    root = ElementTree.fromstring(ttapc.solve(instance).files()["diagram-1.svg"])
    _, top, _, bottom = map(float, root.get("data-box").split())
    turns = [g.find(f"{SVG}path").get("d") for g in root.iter(f"{SVG}g") if g.get("class") == "turn"]
    bars = [tuple(map(float, bar)) for d in turns for bar in re.findall(r"M[^L]*L(\S+) ([^L]+)L(\S+)", d)]
    assert len(turns) == 12 and all(top < y < bottom for _, y, _ in bars)
    assert all(abs(y - v) > 4 or b + 4 < c or d + 4 < a for (a, y, b), (c, v, d) in combinations(bars, 2))


def test_fragments_need_no_inline_style_or_script(examples):
    sides = [
        ttapc.solve(ttapc.read("toy.yaml", close=close, demand="estimate"), objective="costs").summary
        for close in ([], [("C", "D")])
    ]
    for part, own in product(PARTS, (sides[:1], sides)):
        text = fragment(part, own, service="S4")
        assert re.search("<(table|svg|dl)", text) and not re.search(r"<style|<script| style=| on\w+=", text), part
    moved, cancelled = (fragment("service", sides[:1], service=name) for name in ("X1", "S4"))
    assert moved.count("<tr>") == 6 and sides[0].cancelled[-1].reason in html.unescape(cancelled)
    assert "no service 'S9'" in faults(fragment, "service", sides, service="S9")[0].cause
    assert "no part 'base'" in faults(fragment, "base", sides)[0].cause


def test_a_stored_solution_another_corridor_and_two_side_by_side(examples):
    ttapc_cli("run", "toy.yaml")
    first = Path("out/report.html").read_text()
    ttapc_cli("report", "toy.yaml", "out/solution.json", "--out", "again")
    assert re.sub(r"<svg[^>]*class=\"chart\".*?</svg>", "", first) == re.sub(
        r"<svg[^>]*class=\"chart\".*?</svg>", "", Path("again/report.html").read_text()
    )
    ttapc_cli("run", "toy.yaml", "--close", "C", "D", "--out", "closed")
    ttapc_cli(
        "report", "toy.yaml", "out/solution.json", "--against", "closed/solution.json", "--corridor", "dale,Brook"
    )
    page = Path("out/report.html").read_text()
    assert "<h2>Dale–Brook</h2>" in page and page.count('class="diagram"') == 2
    assert "Brook–Dale: single track" in page and "Cairn–Dale: closed" in page and "5 services differ" in page
    ttapc_cli("report", "toy.yaml", "out/solution.json", "--works", "toy-works.yaml", status=1)


@pytest.mark.parametrize("detailed", [False, True])
@pytest.mark.parametrize("seed", some(range(30)))
def test_any_solution_makes_well_formed_diagrams_with_a_reason_for_each_cancellation(seed, detailed):
    result = ttapc.solve(random_instance(seed, detailed=detailed))
    if result.solution is None:
        assert result.conflict.summary
        return
    diagrams = [text for name, text in result.files().items() if name.endswith(".svg")]
    assert diagrams and all(ElementTree.fromstring(text).tag == f"{SVG}svg" for text in diagrams)
    assert all(row.reason.endswith(".") for row in result.summary.cancelled)
