"""What the page says and hands out holds for the inputs as they now stand."""

import io
import json
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

import ttapc
from support.commands import ttapc_cli
from support.feeds import netzgrafik
from support.server import TOY, attached, settled, shuttle_feed, stored, text_of, tokens, uploaded
from ttapc.report.drawings.positions import positions
from ttapc.web.answers import proved_bound
from ttapc.web.changes import pending

CHROMIUM = (
    "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,image/apng,*/*;q=0.8,"
    "application/signed-exchange;v=b3;q=0.7"
)
# Made up. X does not call between A and C, so the import leads it by way of B until a table says otherwise.
TABLE = "train,station,dep\nS,A,6:10\nS,B,6:17\nS,C,6:25\nS,D,6:33\nX,A,12:12\nX,C,12:22\n"


def edit(client, page, action, first="", last="", **fields):
    return client.post(f"{page}/edit", data={"action": action, "from": first, "to": last, **fields}).json


def solved(client, page=TOY):
    client.post(f"{page}/solve")
    return settled(client, page)


def files():
    return {path: path.read_bytes() for path in Path("plans").rglob("*") if path.is_file()}


def compared(client, network="toy"):
    return " ".join(re.sub("<[^>]+>", " ", client.get(f"/networks/{network}/compare").text).split())


@pytest.fixture
def day(client):
    return uploaded(client, "line.zip", shuttle_feed())


def test_corrections_give_what_an_import_with_their_table_gives(client):
    page = uploaded(client, "line.csv", TABLE)
    client.post(f"{page}/table", data=attached("direct.csv", "from,to,tracks,direct\nA,C,2,yes\n"))
    reply = client.post(f"{page}/correct", data={"action": "turning", "from": "B"}).json
    Path("line.csv").write_text(TABLE)
    Path("both.csv").write_text("from,to,tracks,direct,turning\nA,C,2,yes,\nB,,,,yes\n")
    ttapc_cli("import", "table", "line.csv", "--day", "--infrastructure", "both.csv", "--out", "same.yaml")
    assert stored(page).plan.instance() == ttapc.read("same.yaml")
    assert "but for 1 that the table states" in text_of(reply, "facts") and "corrected" in text_of(reply, "map")
    assert "X runs over closed A–C" in text_of(edit(client, page, "close", "A", "C"), "works")


def test_a_table_that_would_break_the_works_or_says_nothing_new_changes_nothing(client):
    page = uploaded(client, "line.csv", TABLE)
    edit(client, page, "close", "A", "D")
    before = files()
    refused = client.post(
        f"{page}/table", data=attached("two.csv", "from,to,tracks,direct\nA,C,2,yes\nB,D,2,yes\n")
    ).json
    assert "the works of Variant 1 could no longer be read" in refused["errors"][0]
    unedited = attached("tracks.xlsx", client.get(f"{page}/files/infrastructure.xlsx").data)
    assert "nothing changes" in client.post(f"{page}/table", data=unedited).json["notes"][0]
    assert files() == before


def test_one_edited_cell_leaves_the_other_guesses_marked(client):
    page = uploaded(client, "line.csv", TABLE)
    book = openpyxl.load_workbook(io.BytesIO(client.get(f"{page}/files/infrastructure.xlsx").data))
    header, *rows = book.active.iter_rows()
    column = {cell.value: number for number, cell in enumerate(header)}
    next(row for row in rows if row[column["to"]].value)[column["tracks"]].value = 3
    book.save(content := io.BytesIO())
    client.post(f"{page}/table", data=attached("tracks.xlsx", content.getvalue()))
    sections = stored(page).plan.instance().sections.values()
    assert [(own.tracks, "tracks" in own.assumed) for own in sections] == [(3, False), (1, True), (1, True)]


def test_a_fixed_train_keeps_its_times_when_a_correction_outdates_the_timetable(client):
    solved(client)
    client.post(f"{TOY}/retime", data={"action": "move", "service": "S4", "minutes": "1"})
    wanted = pending(stored(TOY))
    solved(client)
    reply = client.post(f"{TOY}/correct", data={"action": "turning", "from": "C"}).json
    assert "Undo brings it back" in reply["said"][0] and pending(stored(TOY)) == wanted != {}
    assert "S4 fixed" in text_of(solved(client), "timetable") and not pending(stored(TOY))


def test_the_small_hours_are_those_of_the_days_last_trains(client, day):
    reply = edit(client, day, "close", "A", "C", start=0, end=2)
    assert "closed from 24:00 to 26:00 " in text_of(reply, "works") and "2 conflicts" in text_of(reply, "works")
    assert "taken to be from 24:00 to 26:00" in reply["said"][0]


def test_new_hours_outdate_the_downloads_and_the_comparison(client, day):
    edit(client, day, "close", "B", "C", start=10, end=11)
    (work,) = tokens(solved(client, day), "works")
    dates = {"date": "2099-05-04"}
    addresses = [client.post(f"{day}/gtfs", data=dates | more).json["download"] for more in ({}, {"notice": "on"})]
    with client.get(addresses[0]) as feed:
        assert 'filename="Variant 1-gtfs.zip"' in feed.headers["Content-Disposition"]
        assert b"without-works,a10" in zipfile.ZipFile(io.BytesIO(feed.data)).read("trips.txt")
    assert "proved optimal" in compared(client, "line")

    assert "from 11:00 to 12:00" in text_of(edit(client, day, "hours", token=work, new_start=11, new_end=12), "works")
    assert [client.get(address).status_code for address in (*addresses, f"{day}/files/timetable.xlsx")] == [400] * 3
    assert "solve it again" in client.post(f"{day}/gtfs", data=dates).json["errors"][0]
    assert "proved" not in compared(client, "line")
    solved(client, day)
    assert "written for an earlier timetable" in client.get(addresses[1]).json["errors"][0]


def test_a_required_connection_holds_in_its_hours_only(client, day):
    edit(client, day, "close", "B", "C", start=10, end=11)
    edit(client, day, "require", "A", "C", trains=1, start=9, end=10)
    assert "Proved best" in text_of(reply := solved(client, day), "status") and "09:00" in text_of(reply, "wishes")
    edit(client, day, "require", "A", "C", trains=1, start=10, end=11)
    assert "No timetable exists" in text_of(solved(client, day), "status")


def test_a_browser_gets_its_errors_as_a_page(client):
    for address in "/networks/none", f"{TOY}/files/report.html":
        assert client.get(address, headers={"Accept": CHROMIUM}).mimetype == "text/html"
        assert client.get(address, headers={"Accept": "*/*"}).json["errors"]


def test_a_train_dragged_too_far_is_told_why_and_discarding_brings_the_answer_back(client):
    solved(client)
    client.post(f"{TOY}/retime", data={"action": "move", "service": "S1", "minutes": "12"})
    reply = solved(client)
    assert text_of(reply, "status") == "No timetable exists with your changes."
    assert "it would move by more than the largest shift, 2 min" in text_of(reply, "notice")
    reply = client.post(f"{TOY}/retime", data={"action": "forget"}).json
    assert "Objective 212" in text_of(reply, "timetable") and "Proved best" in text_of(reply, "status")
    assert text_of(reply, "wishes") == ""


def test_a_search_goes_on_from_its_bound_only_while_its_inputs_stand(client):
    solved(client)
    assert proved_bound(stored(TOY)) == 212
    edit(client, TOY, "drop", service="S1")
    assert proved_bound(stored(TOY)) == 0


def test_keeping_a_train_that_a_closure_blocks_says_so(client):
    edit(client, TOY, "close", "B", "D")
    said = text_of(edit(client, TOY, "keep", service="S3"), "wishes")
    assert "S3 cannot run Brook–Dale because of the closure" in said


def test_no_part_of_the_page_speaks_of_flags(client, day):
    text = (
        "points: [{id: Port}, {id: Mill}]\nsections: [{between: [Port, Mill]}]\n"
        "services: [{id: G, kind: freight, route: [{at: Port, dep: 10}, {at: Mill, arr: 30}]}]"
    )
    goods = uploaded(client, "goods.yaml", text)
    edit(client, goods, "close", "Port", "Mill")
    edit(client, day, "close", "B", "C")
    for reply in solved(client, day), solved(client, goods):
        said = " ".join(text_of(reply, part) for part in reply["parts"] if part != "files")
        assert len(said) > 500 and not re.findall(r"--[a-z]\S+|`\S+|works file", said)


def test_a_netzgrafik_map_lies_as_its_editor_draws_it(client):
    document = json.loads(netzgrafik())
    for node, (x, y) in zip(document["nodes"], [(0, 0), (0, 300), (200, 300), (200, 900)], strict=True):
        node |= {"positionX": x, "positionY": y}
    spots = positions(stored(uploaded(client, "grafik.json", json.dumps(document))).plan.instance())
    assert spots["A"][1] < spots["B"][1] == spots["C"][1] < spots["D"][1] and spots["B"][0] < spots["C"][0]


def test_compare_says_first_which_is_better_and_why(client):
    solved(client)
    other = client.post(f"{TOY}/copy").json["go"]
    edit(client, other, "close", "B", "D")
    solved(client, other)
    said = compared(client)
    assert "Variant 1 is better: it costs 212, against 1,000 for Variant 2, or 79% less. Above all, it saves" in said
    assert (
        said.index("is better") < said.index("Objective") < said.index("Passenger-hours") < said.index("Train-minutes")
    )
    assert re.findall(r"(\S+) best\b", said) == ["212"]
