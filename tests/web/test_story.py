"""A planner's day, in a real browser."""

import json
import re
import shlex
import zipfile
from pathlib import Path

import openpyxl
import pytest

from support.browser import button, fetched, pick, upload, view
from support.commands import ttapc_cli
from support.effort import slow
from support.feeds import made_up_feed, netzgrafik
from support.server import endless, serving

expect = pytest.importorskip("playwright.sync_api", reason="playwright is not installed").expect
expect.set_options(timeout=60_000)


def solved(page, objective):
    expect(page.locator("#timetable .proof")).to_contain_text(f"Objective {objective} ")
    expect(page.locator("#progress")).to_contain_text("Proved best")


@slow
def test_from_a_spreadsheet_to_a_published_variant(examples, page):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    with serving() as (_, address):
        upload(page, address, "table.csv")
        expect(page.locator("#facts")).to_contain_text("Assumed that trains can turn at")
        expect(page.locator("#facts")).to_contain_text("Assumed tracks at")
        page.fill("[name=from]", "Aldmoor")
        page.fill("[name=to]", "Dale")
        page.fill("[name=line_tracks]", "1")
        button(page, "Set the line's tracks").click()
        expect(page.locator(".error")).to_contain_text("the plan does not fit this row")
        page.fill("[name=line_tracks]", "3")
        button(page, "Set the line's tracks").click()
        expect(page.locator("#facts tr", has_text="Brook–Cairn")).to_contain_text("3")

        view(page, "Map")
        button(page, "Single track").click()
        expect(page.locator("#works")).to_contain_text("conflicts with the plan")
        page.get_by_label("Name of the variant").fill("One track")
        button(page, "Solve").click()
        solved(page, "2,980")
        expect(page.locator("#levers")).to_contain_text("Letting trains meet at Cairn")

        button(page, "Copy").click()
        expect(page.locator("[aria-current]")).to_have_text("Variant 2")
        page.locator("#levers li", has_text="meet at Cairn").get_by_role("button").click()
        solved(page, "11.2")
        view(page, "Stations")
        expect(page.locator("#stations svg.occupation").first).to_be_visible()

        view(page, "Download")
        link = page.locator("#files a").filter
        assert "Proved optimal" in fetched(page, link(has_text="Report")).read_text()
        assert len(openpyxl.load_workbook(fetched(page, link(has_text="Workbook"))).sheetnames) > 2
        ttapc_cli(
            "check",
            fetched(page, link(has_text="Instance")),
            fetched(page, link(has_text="Solution")),
            *("--works", fetched(page, link(has_text="Works file"))),
        )
        button(page, "Download the feed").click()
        expect(page.locator(".error")).to_contain_text("needs the days of the works")
        page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        button(page, "Copy the command").click()
        expect(page.locator(".remark")).to_have_text("Copied.")
        ttapc_cli(*shlex.split(page.evaluate("navigator.clipboard.readText()"))[1:])
        assert Path("out/solution.json").read_text() == Path("plans/table/variant-2/solution.json").read_text()

        page.get_by_role("link", name="Compare").click()
        expect(page.locator(".comparison thead th")).to_have_text(["One track", "Variant 2"])
        expect(page.locator(".comparison tr", has_text="Objective")).to_contain_text("2,980")
        assert page.locator("svg.diagram").count() == 2
    assert all(url.startswith(address) for url in asked)


@slow
def test_reasons_overrules_and_a_restart(examples, page):
    with serving("toy.yaml") as (process, address):
        page.goto(address)
        button(page, "Solve").click()
        solved(page, 212)
        page.locator("#timetable button.service", has_text="S3").first.click()
        expect(page.locator("#train")).to_contain_text("it would meet X2")
        button(page, "Keep it").click()
        expect(page.locator("#timetable")).to_contain_text("S3 kept")
        expect(page.locator("#progress")).to_contain_text("Proved best")
        kept = json.loads(Path("plans/toy/variant-1/solution.json").read_text())["objective"]
        process.kill()
        expect(page.locator("#trouble")).to_contain_text("does not answer")
    with serving("toy.yaml") as (_, address):
        page.goto(f"{address}#timetable")
        solved(page, kept)
        button(page, "Remove Keep S3").click()
        expect(page.locator("#notice")).to_contain_text("has changed since this answer")
        view(page, "Map")
        pick(page, "A", "E")
        page.fill("[name=trains]", "9")
        button(page, "Require a connection").click()
        button(page, "Solve again").click()
        expect(page.locator("#notice")).to_contain_text("No timetable exists")
        expect(page.locator("#timetable")).to_be_empty()


def test_a_feed_goes_in_and_comes_back_with_the_works(hosting, page):
    trips = {"a": ("R", "A1 0, B 5 6, C 11"), "b": ("R", "C 20, B 25 26, A2 31")}
    with zipfile.ZipFile("my feed.zip", "w") as archive:
        for name, text in made_up_feed(trips, hours=(9, 10, 11)).items():
            archive.writestr(name, text)
    Path("grafik.json").write_text(netzgrafik())
    with hosting() as address:
        upload(page, address, "grafik.json")
        expect(page.locator("#facts")).to_contain_text("from grafik.json")
        upload(page, address, "my feed.zip")
        expect(page.locator("#facts")).to_contain_text("from my feed.zip")
        pick(page, "B")
        button(page, "Trains can turn").click()
        expect(page.locator(".remark")).to_have_text("Corrected.")
        view(page, "Map")
        pick(page, "C")
        page.fill(".side [name=start]", "10:00")
        page.fill(".side [name=end]", "11:00")
        button(page, "Close").click()
        button(page, "Solve").click()
        expect(page.locator("#timetable")).to_contain_text("Replacement buses are needed")
        view(page, "Download")
        expect(page.locator("[name=date]")).to_have_value("2099-01-01")
        page.fill("[name=date]", "2099-05-04")
        assert "Mon 4 May 2099" in Path(fetched(page, button(page, "Download the notice"))).read_text(encoding="utf-8")
        page.get_by_label("Add assumed replacement buses").check()
        with zipfile.ZipFile(fetched(page, button(page, "Download the feed"))) as feed:
            assert b"a10-works" in feed.read("trips.txt") and b"bus" in feed.read("trips.txt")
            assert b"a9-works" not in feed.read("trips.txt")


def test_by_keyboard_alone(hosting, page):
    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    def reach(name):
        for _ in range(80):
            page.keyboard.press("Tab")
            if page.evaluate("(name) => document.activeElement.matches(name)", name):
                return
        pytest.fail(f"Tab never reaches {name}")

    with hosting() as address:
        page.goto(address)
        reach("[value=toy]")
        page.keyboard.press("Enter")
        expect(page.locator("#works")).to_contain_text("single track")
        reach("[name=from]")
        press(*"Brok", "Tab", *"Dale", "Tab", "Enter")
        expect(page.locator("[name=from]")).to_be_focused()
        expect(page.locator(".error")).to_have_text("unknown point 'Brok'; did you mean 'Brook'?")
        press("Control+a", *"Brook", "Tab", "Tab", "Enter")
        expect(page.locator("#works summary").first).to_have_text("Brook–Dale: closed")
        reach("#progress button")
        page.keyboard.press("Enter")
        solved(page, "1,000")
        expect(page.locator("#progress button")).to_be_focused()
        reach("svg.diagram")
        press("n", "Enter")
        expect(page.locator("#train")).to_be_focused()
        page.keyboard.press("Escape")
        expect(page.locator("#train")).to_be_hidden()
        reach("[role=tab]")
        page.keyboard.press("ArrowLeft")
        expect(page.locator("#map svg")).to_be_visible()


@pytest.mark.parametrize("width", [768, 400])
def test_by_touch_on_a_small_screen(hosting, page, width):
    page.set_viewport_size({"width": width, "height": 1024})
    with hosting("village.yaml") as address:
        page.goto(address)
        button(page, "New").tap()
        expect(page.locator("#works")).to_contain_text("None yet")
        pick(page, page.locator("#map [data-point]").first.get_attribute("data-point"), touch=True)
        button(page, "No stops").tap()
        expect(page.locator("#works")).to_contain_text("no stops")
        button(page, "Solve").tap()
        expect(page.locator("#timetable svg.diagram")).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= width


@slow
def test_a_long_search_is_watched_and_stopped_while_another_tab_works(examples, page):
    endless("hard.yaml")
    with serving("hard.yaml") as (_, address):
        page.goto(address)
        button(page, "Solve").click()
        expect(page.locator("#progress")).to_contain_text(re.compile(r"Best [\d,.]+\s*bound"))
        expect(page.locator("#timetable svg.diagram")).to_be_visible()
        other = page.context.new_page()
        other.goto(address.partition("/networks")[0])
        other.get_by_role("button", name="toy").click()
        button(other, "Solve").click()
        solved(other, 212)
        page.bring_to_front()
        expect(page.locator("#course svg")).to_be_visible()
        button(page, "Stop").click()
        expect(button(page, "Go on")).to_be_visible()
        expect(page.locator("#timetable")).to_contain_text("Valid, but not proved best")


def test_a_way_out_of_a_dead_end_takes_one_click(hosting, page):
    Path("goods.yaml").write_text(
        "points: [{id: Port}, {id: Mill}]\nsections: [{between: [Port, Mill]}]\nworks: [{between: [Port, Mill], tracks: 0}]\n"
        "services: [{id: G 1, kind: freight, route: [{at: Port, dep: 10}, {at: Mill, arr: 30}]}]"
    )
    with hosting("goods.yaml") as address:
        page.goto(address)
        expect(page.get_by_text("A schematic map")).to_be_visible()
        button(page, "Solve").click()
        page.locator("#notice li", has_text="Leave out G 1").get_by_role("button").click()
        expect(page.locator("#wishes")).to_contain_text("Drop G 1")
        expect(page.locator("#progress")).to_contain_text("Proved best")
        expect(page.locator("#timetable")).to_contain_text("G 1 removed")


def test_names_stay_text(hosting, page):
    evil = "<img src=x onerror=document.title=1>"
    Path("evil.yaml").write_text(Path("toy.yaml").read_text().replace("Brook", f'"{evil}"').replace("S3", '"<b>S3"'))
    with hosting("evil.yaml") as address:
        page.goto(address)
        page.get_by_label("Name of the variant").fill(evil)
        button(page, "Solve").click()
        solved(page, 212)
        page.locator("#timetable button.service", has_text="<b>S3").first.click()
        expect(page.locator("#train")).to_contain_text(evil)
        expect(page.locator("#variants")).to_contain_text(evil)
        assert page.locator("img").count() == 0


def test_a_demand_is_uploaded_and_the_answer_speaks_of_it(hosting, page):
    Path("bad.csv").write_text("from,to,passengers\nAldmor,Cairn,5\n")
    Path("demand.csv").write_text("from,to,passengers\nAldmoor,Cairn,150\nAldmoor,Eastport,10\n")
    with hosting("toy.yaml") as address:
        page.goto(address)
        page.get_by_text("Passengers", exact=True).click()
        for name, shown in ("bad.csv", "bad.csv:2: unknown point 'Aldmor'"), ("demand.csv", "160 passengers"):
            page.locator("#passengers [type=file]").set_input_files(name)
            button(page, "Upload the demand").click()
            expect(page.locator("#passengers")).to_contain_text(shown)
        button(page, "Solve").click()
        expect(page.locator("#timetable .proof")).to_contain_text("for passengers")
        expect(page.locator("#timetable .figures").first).to_contain_text("Passenger-hours lost")
        page.get_by_label("Only count them").check()
        expect(page.locator("#progress")).to_contain_text("Changed since")
        expect(page.locator("#command")).to_contain_text("demand.csv --objective costs")
        button(page, "Estimate one").click()
        expect(page.locator("#demand")).to_contain_text("an estimate from the timetable")
        button(page, "Remove the demand").click()
        expect(page.locator("#demand")).to_contain_text("With a demand")
