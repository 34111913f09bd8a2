import html
import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

import ttapc
from support.commands import ttapc_cli
from support.lines import line, line_document, train, village
from support.random_instances import instance_of, random_instance
from ttapc.instances.generator import generate
from ttapc.report.drawings.corridor import corridors_at_works
from ttapc.report.drawings.network_map import network_map
from ttapc.report.page import report_files

SVG = "{http://www.w3.org/2000/svg}"
HOSTILE = "</title><img src=x onerror=document.title='hit'>[red]&\"{{7*7}}"

PROBE = """<script>
const all = (selector) => [...document.querySelectorAll(selector)];
const train = all(".train").at(-1), hover = document.getElementById("tip");
train.dispatchEvent(new MouseEvent("mousemove", {bubbles: true, clientX: 50, clientY: 50}));
const found = {tip: hover.hidden ? null : hover.textContent, service: train.dataset.service};
train.dispatchEvent(new MouseEvent("click", {bubbles: true}));
found.faded = all(".train").filter((other) => getComputedStyle(other).opacity < 1).length;
found.trains = all(".train").filter((other) => other.dataset.service !== found.service).length;
all("details").forEach((details) => (details.open = true));
const stay = all(".stay").at(0);
stay?.dispatchEvent(new MouseEvent("mousemove", {bubbles: true, clientX: 50, clientY: 50}));
found.stay = stay ? hover.textContent.startsWith(stay.dataset.service) : null;
found.foreign = all("img, link, script[src]").length;
found.overlaps = all("svg").flatMap((svg) => {
  const frame = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll("text:not(.name)")].map((text) => [text.textContent, text.getBoundingClientRect()]);
  const hit = (a, b) => a.left + 1 < b.right && b.left + 1 < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  const cut = (a) => a.left < frame.left - 1 || a.right > frame.right + 1;
  return texts.filter(([, a], i) => cut(a) || texts.slice(0, i).some(([, b]) => hit(a, b))).map(([text]) => text);
});
document.body.textContent = JSON.stringify(found);
</script>"""


def in_browser(page, folder):
    chromium = shutil.which("chromium")
    if not chromium and not os.environ.get("TTAPC_REQUIRE_SOLVERS"):
        pytest.skip("chromium is not installed")
    (folder / "probe.html").write_text(page.replace("</body>", PROBE + "</body>"), encoding="utf-8")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync"
    flags += " dump-dom window-size=1200,900" + " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [chromium, *(f"--{flag}" for flag in flags.split()), f"--user-data-dir={folder / 'profile'}"]
    dom = subprocess.run(
        [*command, (folder / "probe.html").as_uri()], capture_output=True, text=True, timeout=120
    ).stdout
    return json.loads(html.unescape(re.search(r"<body[^>]*>(.*?)\s*</body>", dom, re.S)[1]))


def drawn(svg, service, kind):
    (group,) = (
        g
        for g in ElementTree.fromstring(svg).iter(f"{SVG}g")
        if (g.get("class"), g.get("data-service")) == ("train", service)
    )
    return [path for path in group.iter(f"{SVG}path") if path.get("class") == kind]


@pytest.mark.parametrize("name", ["toy", "oss-wijchen", "culemborg"])
def test_hovering_clicking_and_labels_in_a_browser(examples, name):
    found = in_browser(ttapc.solve(ttapc.read(f"{name}.yaml", f"{name}-works.yaml")).files()["report.html"], examples)
    assert found["tip"].startswith(found["service"]) and ":" in found["tip"]
    assert found["stay"]
    assert found["faded"] == found["trains"] > 0
    assert (found["overlaps"], found["foreign"]) == ([], 0)


def test_names_stay_text(tmp_path):
    points = {"A": {"name": HOSTILE, "lat": 1, "lon": 1}, "B": {"lat": 2, "lon": 2}}
    services = train(HOSTILE, "A 0, B 9", series=HOSTILE), train("G", "B 0, A 9", kind="freight")
    instance = line(
        *services, points=points, name=HOSTILE, rules={"max_deviation": 0}, works=[{"between": ["A", "B"], "tracks": 1}]
    )
    files = ttapc.solve(instance).files()
    assert drawn(files["diagram-1.svg"], HOSTILE, "cancelled")
    found = in_browser(files["report.html"], tmp_path)
    assert found["foreign"] == 0 and HOSTILE in found["tip"]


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
        ["Houten Castellum–Geldermalsen calling at Culemborg", "Utrecht Centraal–'s-Hertogenbosch"],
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
@pytest.mark.parametrize("seed", range(30))
def test_any_solution_makes_well_formed_diagrams_with_a_reason_for_each_cancellation(seed, detailed):
    result = ttapc.solve(random_instance(seed, detailed=detailed))
    if result.solution is None:
        assert result.conflict.summary
        return
    diagrams = [text for name, text in result.files().items() if name.endswith(".svg")]
    assert diagrams and all(ElementTree.fromstring(text).tag == f"{SVG}svg" for text in diagrams)
    assert all(row.reason.endswith(".") for row in result.summary.cancelled)
