"""The longer jobs in a real browser, at a desk and on a phone."""

import zipfile
from pathlib import Path

import pytest

from support.browser import button, fetched, pick, upload, view
from support.effort import slow
from support.server import serving, shuttle_feed

expect = pytest.importorskip("playwright.sync_api", reason="playwright is not installed").expect
expect.set_options(timeout=60_000)
PHONE = {"width": 400, "height": 800}


def enter(page, **fields):
    for name, value in fields.items():
        page.locator(f"input[name={name}]:visible").fill(value)


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.fixture
def feed(examples, page):
    """The page of a made-up feed, just uploaded."""
    Path("line.zip").write_bytes(shuttle_feed())
    with serving() as (_, address):
        upload(page, address, "line.zip")
        expect(page.locator("#facts")).to_contain_text("from line.zip")
        yield page


@slow
def test_a_depot_new_hours_and_the_best_window(feed):
    page = feed
    pick(page, "A")
    enter(page, sets="4")
    button(page, "Set its depot").click()
    expect(page.locator("#map [data-shed]").first).to_have_text("4")
    expect(page.locator("#map .legend")).to_contain_text("corrected")

    view(page, "Timetable")
    enter(page, **{"from": "Aville"}, to="Cville", start="9", end="10")
    button(page, "Close").click()
    page.locator("#works summary").first.click()
    enter(page, new_start="10", new_end="11")
    button(page, "Change the hours").click()
    expect(page.locator("#works")).to_contain_text("closed from 10:00 to 11:00")
    button(page, "Solve").click()
    expect(page.get_by_role("heading", name="Duties")).to_be_visible()

    page.set_viewport_size(PHONE)
    button(page, "When?").click()
    expect(page.locator("#windows .proof")).to_contain_text("which costs nothing")
    assert fits(page)
    page.locator("#windows svg a", has_text="13:00 to 14:00").click()
    expect(page.locator("[aria-current]")).to_have_text("Window 13:00–14:00")
    expect(page.locator("#progress")).to_contain_text("Proved best")
    page.get_by_role("link", name="Compare").click()
    expect(page.locator("main")).to_contain_text("Window 13:00–14:00 is better: it costs 0")
    assert fits(page)


@slow
def test_a_calendar_is_entered_planned_and_handed_on(feed):
    page = feed
    Path("works.csv").write_text("from,to,tracks,start,end\nAville,Cville,0,2099-05-06 09:00,2099-05-06 12:00\n")
    page.set_viewport_size(PHONE)
    page.get_by_role("link", name="Calendar").click()
    page.get_by_text("Add works", exact=True).click()
    enter(page, **{"from": "Aville"}, to="Cville", start="2099-05-04T10:00", end="2099-05-04T11:00")
    button(page, "Add them").click()
    page.get_by_text("Upload a list", exact=True).click()
    page.locator("[type=file]").set_input_files("works.csv")
    button(page, "Upload the list").click()
    expect(page.locator("#dated-works")).to_contain_text("2 times")
    button(page, "Plan the calendar").click()
    expect(page.locator("progress")).to_be_visible()
    expect(page.locator("#calendar li a")).to_have_text(["Wed 6 May 2099", "Mon 4 May 2099"])
    assert fits(page)
    with zipfile.ZipFile(fetched(page, page.get_by_role("link", name="Feed"))) as written:
        assert b"20990504" in written.read("calendar_dates.txt")
    assert "Wed 6 May" in fetched(page, page.get_by_role("link", name="Notice")).read_text(encoding="utf-8")

    page.locator("#calendar li a").first.click()
    page.get_by_role("link", name="The calendar").click()
    page.get_by_role("link", name="The list of works").click()
    button(page, "Undo").click()
    expect(page.locator("#calendar")).to_contain_text("have changed since this answer")
    button(page, "Redo").click()
    expect(page.get_by_role("link", name="Feed")).to_be_visible()


def test_a_replacement_service_by_pointing(hosting, page):
    def train(way, minute, via="B"):
        calls = f"{{at: {way[0]}, dep: {minute}}}, {{at: {via}, arr: {minute + 8}, dep: {minute + 9}}}"
        return f"  - {{id: {way}{minute}, series: {via}, stock: u, route: [{calls}, {{at: {way[1]}, arr: {minute + 17}}}]}}\n"

    Path("ring.yaml").write_text(
        "day: true\npoints: [{id: A, turning: true}, {id: B, turning: true}, {id: C, turning: true}, {id: D}]\n"
        "sections: [{between: [A, B]}, {between: [B, C]}, {between: [A, D], km: 8}, {between: [D, C], km: 8}]\n"
        "depots: [{at: A, stock: u, sets: 4}, {at: C, stock: u, sets: 4}]\n"
        "works: [{between: [B, C], tracks: 0}]\nservices:\n"
        + "".join(train(way, minute) for way in ("AC", "CA") for minute in (600, 630, 660))
        + "".join(train(way, 615, "D") for way in ("AC", "CA"))
    )
    with hosting("ring.yaml") as address:
        page.goto(address)
        page.get_by_text("Replacement service").click()
        for number, (points, name) in enumerate([("AB", "Run a shuttle"), ("BC", "Run buses"), ("", "Thin it")], 1):
            pick(page, *points)
            button(page, name).click()
            expect(page.locator("#wishes li")).to_have_count(number)
        pick(page, "D")
        button(page, "Divert it this way").click()
        expect(page.locator("#wishes li")).to_have_count(4)
        button(page, "Solve").click()
        expect(page.locator("#progress")).to_contain_text("Proved best")
        for word in "shuttles from A to B", "Series B is thinned", "AC600-diverted":
            expect(page.locator("#timetable")).to_contain_text(word)


def test_quick_hands_lose_nothing_and_a_network_comes_back(hosting, page):
    with hosting("toy.yaml") as address:
        page.goto(address)
        button(page, "Solve").dblclick()
        expect(page.locator("#progress")).to_contain_text("Proved best")
        page.locator("#timetable button.service", has_text="S4").first.click()
        page.get_by_label("Departure at Eastport").fill(":50")
        with page.expect_response("**/train?*"):
            page.keyboard.press("Tab")
            page.keyboard.type(":")
        page.keyboard.type("57")
        expect(page.get_by_label("Arrival at Dale")).to_have_value(":57")
        page.keyboard.press("Enter")
        expect(page.get_by_label("Arrival at Dale")).to_have_attribute("value", ":57")
        expect(page.get_by_label("Departure at Eastport")).to_have_class("moved")
        page.keyboard.press("Escape")

        page.get_by_text("More", exact=True).click()
        with page.expect_response("**/edit*"):
            enter(page, time_limit="25")
            page.keyboard.press("Enter")
        view(page, "Network")
        page.get_by_text("Rename or remove this network").click()
        enter(page, network_name="Valley line")
        page.keyboard.press("Enter")
        expect(page.locator("#network-name")).to_have_text("Valley line")
        page.on("dialog", lambda question: question.accept())
        button(page, "Remove this network").click()
        page.get_by_text("Removed networks").click()
        button(page, "Restore Valley line").click()
        expect(page.locator("#changes")).to_contain_text("You changed S4")
        expect(page.locator("[name=time_limit]")).to_have_value("25")
