"""The server without a browser: its guards, its errors, and what survives."""

import io
import json
import re
import shutil
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import pytest

from support.commands import alive, ttapc_cli, wait_until
from support.server import TOY, endless, serving, settled, stored, text_of
from ttapc.formats.files import output
from ttapc.web import history, runs, uploads
from ttapc.web.app import application
from ttapc.web.folder import Folder, fresh_folder
from ttapc.web.forms import Form
from ttapc.web.tasks import Link, Queue
from ttapc.web.uploads import adopt

HARD = "/networks/hard/variants/variant-1"


def test_the_dutch_network_is_offered(client):
    assert 'value="netherlands"' in client.get("/").text
    client.post("/examples", data={"name": "netherlands"})
    assert "Netherlands, weekday line plan" in client.get("/").text


def files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "evil.example"},
        {"Host": "localhost.evil.example:80"},
        {"Origin": "http://evil.example"},
        {"Origin": "http://localhost:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_foreign_requests_are_refused(client, headers):
    before = files()
    assert client.get(f"{TOY}/state", headers=headers).status_code == 403
    assert client.post(f"{TOY}/discard", headers=headers).status_code == 403
    assert files() == before


def test_every_answer_has_the_policy(client):
    for address in "/", TOY, "/nothing", "/static/app.css", f"{TOY}/state":
        with client.get(address, headers={"Origin": "http://localhost"}) as reply:
            policy = reply.headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "unsafe" not in policy


def test_a_request_cannot_name_a_path(client):
    Path("instance.yaml").write_text(Path("toy.yaml").read_text())
    for address in (
        "/networks/..",
        "/networks/toy/variants/..",
        f"{TOY}/files/..%2Forigin.json",
        f"{TOY}/files/options.json",
    ):
        assert client.get(address).status_code == 404
    before = set(Path().iterdir())
    client.post("/uploads", data={"file": (io.BytesIO(Path("toy.yaml").read_bytes()), "../../x.yaml")})
    assert set(Path().iterdir()) == before and Path("plans/x/instance.yaml").is_file()
    assert [fresh_folder(Path("f"), name).name for name in ("NUL", "..", "Zürich HB", "zurich/hb")] == [
        *("nul-2", "unnamed", "zurich-hb", "zurich-hb-2")
    ]


def test_uploads_keep_to_the_limit_and_faults_name_the_file(client):
    def upload(name, content, **fields):
        return client.post("/uploads", data={"file": (io.BytesIO(content), name), **fields})

    before = files()
    assert "My Plan.yaml:2:" in upload("My Plan.yaml", b"points: []\nsectons: []").json["errors"][-1]
    assert upload("a.exe", b"").json["field"] == upload("a.zip", b"no zip").json["field"] == "file"
    assert upload("a.csv", b"", start="noon").json == {
        "field": "start",
        "errors": ["'noon' is not a time; write it as 10:30"],
    }
    client.application.config["MAX_CONTENT_LENGTH"] = 1000
    assert upload("a.zip", bytes(2000)).status_code == 413
    assert files() == before


def test_a_days_table_opens_as_a_day_and_its_fields_take_bare_times(client):
    table = b"train,station,dep\n1,A,6:10\n1,B,6:17\n2,B,12:12\n2,A,12:19\n"
    page = client.post("/uploads", data={"file": (io.BytesIO(table), "day.csv")}).json["go"].partition("#")[0]
    client.post(f"{page}/edit", data={"action": "close", "from": "A", "to": "B", "start": "10", "end": "8pm"})
    instance = Folder(Path("plans")).plan("day").variants()[0].instance()
    assert list(map(instance.clock, instance.works[0].window)) == ["10:00", "20:00"]


def test_a_stored_demand_is_the_one_that_was_uploaded(client):
    table = b"from;to;passengers\nA;C;150\nA;E;40,1250\n"
    client.post(f"{TOY}/demand", data={"file": (io.BytesIO(table), "demand.csv")})
    assert [wish.passengers for wish in Folder(Path("plans")).plan("toy").instance().demand.wishes] == [150, 40.125]


def test_details_can_be_switched_off(client):
    for name, fields in ("on.csv", {"detailed": "on"}), ("off.csv", {}):
        client.post("/uploads", data={"file": (io.BytesIO(Path("table.csv").read_bytes()), name), **fields})
    assert ["cut_off" in Path(f"plans/{name}/instance.yaml").read_text() for name in ("on", "off")] == [True, False]


@pytest.mark.parametrize(
    ("form", "field", "flags"),
    [
        ({"action": "close", "from": "A", "to": "Dael"}, "to", "--close A Dael"),
        ({"action": "single", "from": "A", "to": "A"}, "to", "--single-track A A"),
        ({"action": "speed", "from": "A", "to": "B", "speed": "fast"}, "speed", "--speed A B fast"),
        ({"action": "speed", "from": "A", "to": "B", "speed": "0"}, "speed", "--speed A B 0"),
        ({"action": "tracks", "from": "B", "tracks": "1.5"}, "tracks", "--station-tracks B 1.5"),
        ({"action": "keep", "service": "X9"}, "service", "--keep X9"),
        ({"action": "settings", "max_deviation": "99"}, "max_deviation", "--max-deviation 99"),
    ],
)
def test_errors_are_the_command_lines_and_name_their_field(client, form, field, flags):
    before, said = files(), ttapc_cli("run", "toy.yaml", *flags.split(), status=2).stderr
    assert client.post(f"{TOY}/edit", data=form).json == {
        "field": field,
        "errors": [said.removeprefix("error: ").strip()],
    }
    assert files() == before


def test_edits_from_many_tabs_are_all_kept(client):
    def edit(name):
        return (
            client.application.test_client().post(f"{TOY}/edit", data={"action": "keep", "service": name}).status_code
        )

    names = ["X1", "X2", "S1", "S2", "S3", "S4"]
    with ThreadPoolExecutor(6) as pool:
        assert set(pool.map(edit, names)) == {200}
    assert sorted(json.loads(Path("plans/toy/variant-1/options.json").read_text())["keep"]) == sorted(names)


def test_what_the_page_reads_is_never_moved_aside(client, monkeypatch):
    variant, moved, make = Folder(Path("plans")).plan("toy").variant("variant-1"), set(), output._Move.make
    monkeypatch.setattr(output._Move, "make", lambda move: (moved.add(move.old.name), make(move)))
    for _ in range(2):
        client.post(f"{TOY}/edit", data={"action": "keep", "service": "S3"})
        runs._solve(Link(lambda _: None), variant.path, variant.instance(), variant.options(), variant.inputs, 60)
    assert "report.html" in moved
    assert moved.isdisjoint(["works.yaml", "options.json", "solution.json", "search.json", "answer.json"])


def test_works_are_replaced_and_removed_and_a_discarded_variant_is_kept(client):
    reply = client.post(f"{TOY}/edit", data={"action": "close", "from": "Dale", "to": "Brook"}).json
    assert "Brook–Dale: closed" in text_of(reply, "works") and "single track" not in text_of(reply, "works")
    (token,) = re.findall(r'name="token" value="(\w+)"', reply["parts"]["works"][1])
    for _ in range(2):
        assert "None yet" in text_of(
            client.post(f"{TOY}/edit", data={"action": "remove", "token": token}).json, "works"
        )
    assert client.get(client.post(f"{TOY}/discard").json["go"]).status_code == 200
    assert Path("plans/toy/.discarded/variant-1/works.yaml").is_file()


def test_a_folder_of_an_earlier_release_opens(examples):
    shutil.copytree(Path(__file__).parents[1] / "fixtures/plans", "kept")
    with application(Path("kept")) as app:
        reply = app.test_client().get(f"{TOY}/state").json
    assert "Keep S3" in text_of(reply, "wishes") and "Proved best" in text_of(reply, "status")
    assert "S3 kept" in text_of(reply, "timetable") and "Take it" in text_of(reply, "levers")


def test_a_stored_folder_keeps_its_changed_trains_and_its_undo(examples):
    shutil.copytree(Path(__file__).parents[1] / "fixtures/plans-f9a7ba8", "kept")
    with application(Path("kept")) as app:
        client = app.test_client()
        assert "You changed S2" in text_of(client.get(f"{TOY}/state").json, "changes")
        reply = client.post(f"{TOY}/undo").json
        assert "S3 kept" in text_of(reply, "timetable") and "Proved best" in text_of(reply, "status")
        assert "Keep S3" not in text_of(client.post(f"{TOY}/undo").json, "wishes")
        client.post(f"{TOY}/redo")
        assert "You changed S2" in text_of(client.post(f"{TOY}/redo").json, "changes")


def test_a_program_can_correct_and_undo_without_the_server(client):
    variant = stored(TOY)
    uploads.correct(variant.plan, Form({"action": "turning", "from": "C"}))
    assert variant.instance().points["C"].turning and len(history.steps(variant)) == 0
    client.post(f"{TOY}/edit", data={"action": "keep", "service": "S3"})
    assert len(history.steps(variant)) == 1
    history.undo(variant)
    assert variant.options().keep == ()


def test_a_damaged_file_is_named_and_a_wrong_solution_is_not_shown(client):
    client.post(f"{TOY}/solve")
    assert "Objective 212" in text_of(settled(client), "timetable")
    path = Path("plans/toy/variant-1/solution.json")
    path.write_text(path.read_text().replace('"objective": 212', '"objective": 2'))
    assert text_of(settled(client), "timetable") == "" and "no timetable yet" in text_of(settled(client), "notice")
    path.with_name("works.yaml").write_text("works:\n  - {between: [B, Z], tracks: 0}\n")
    assert "works.yaml:2: unknown point" in client.get(TOY, headers={"Accept": "text/html"}).text


def searching(client, variant):
    client.post(f"{variant}/solve", data={"time_limit": "600"})
    wait_until(lambda: "Best" in text_of(client.get(f"{variant}/state").json, "status"))


@pytest.mark.parametrize("queue", [Queue])
def test_solves_queue_and_a_crash_costs_only_its_own(client, monkeypatch):
    endless("hard.yaml")
    adopt(Folder(Path("plans")), Path("hard.yaml"))
    solves = client.application.extensions["ttapc"].runs
    monkeypatch.setattr(solves._queue, "_at_once", 1)
    searching(client, HARD)
    assert "Waiting for its turn" in text_of(client.post(f"{TOY}/solve").json, "status")
    solves.latest(Folder(Path("plans")).plan("hard").variant("variant-1")).child.process.kill()
    assert "The solve failed: its process was killed" in text_of(settled(client, HARD), "status")
    assert "Objective 212" in text_of(settled(client), "timetable")


@pytest.mark.parametrize("end", ["terminate", "kill"])
def test_the_end_of_the_server_keeps_the_best_timetable_and_leaves_no_process(examples, end):
    endless("hard.yaml")
    with serving("hard.yaml") as (process, address):
        urllib.request.urlopen(f"{address}/variants/variant-1/solve", b"time_limit=600").close()
        wait_until(Path("plans/hard/variant-1/solution.json").exists)
        children = psutil.Process(process.pid).children(recursive=True)
        getattr(process, end)()
        wait_until(lambda: not any(alive(child.pid) for child in children))
    assert Path("plans/hard/variant-1/report.html").exists()
    ttapc_cli("check", "hard.yaml", "plans/hard/variant-1/solution.json")


def test_it_listens_on_loopback_only_and_says_when_the_port_is_taken(examples):
    with serving() as (process, address):
        own = psutil.Process(process.pid)
        connections = getattr(own, "net_connections", None) or own.connections
        assert [c.laddr.ip for c in connections() if c.status == psutil.CONN_LISTEN] == ["127.0.0.1"]
        assert "choose another --port" in ttapc_cli("serve", "--port", urlsplit(address).port, status=2).stderr
