"""The planner's changes, in a real browser."""

import json
from pathlib import Path

import pytest

from support.browser import button

expect = pytest.importorskip("playwright.sync_api", reason="playwright is not installed").expect
expect.set_options(timeout=60_000)
VARIANT = Path("plans/toy/variant-1")


def solve(page, name, objective):
    button(page, name).click()
    expect(page.locator("#timetable .proof")).to_contain_text(f"Objective {objective} ")
    expect(page.locator("#progress")).to_contain_text("Proved best")


def drag(page, service, minutes):
    """By the middle of its line."""
    x, y, minute = page.locator(f'svg.diagram .train[data-service="{service}"] .running').first.evaluate(
        """(line) => {
          line.scrollIntoView({block: "center"});
          const at = line.getPointAtLength(line.getTotalLength() / 8).matrixTransform(line.getScreenCTM());
          return [at.x, at.y, line.getScreenCTM().a * line.closest("svg").dataset.hour / 60];
        }"""
    )
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + minutes * minute, y, steps=4)
    page.mouse.up()


def first_departure(name, folder=VARIANT):
    return next(s for s in json.loads((folder / "solution.json").read_text())["services"] if s["id"] == name)["route"][
        0
    ]["dep"]


def test_drag_type_cancel_undo_and_solve_around(hosting, page):
    changes = page.locator("#changes")
    with hosting("toy.yaml") as address:
        page.goto(address)
        solve(page, "Solve", 212)
        drag(page, "S1", 1)
        expect(changes).to_contain_text("You changed S1: 1 conflict")
        expect(changes).to_contain_text("single track")
        expect(page.locator(".train.clashing")).to_have_count(2)
        button(page, "Undo").click()
        expect(changes).to_contain_text("To change a train")

        page.locator("#timetable button.service", has_text="S4").first.click()
        button(page, "Restore Dale–Brook").click()
        expect(changes).to_contain_text("X1")
        button(page, "Cancel Dale–Brook").click()
        expect(changes).to_contain_text("To change a train")
        page.get_by_label("Departure at Eastport").fill("soon")
        page.keyboard.press("Enter")
        expect(page.locator("#train .error")).to_contain_text("'soon' is no time")
        page.get_by_label("Departure at Eastport").fill(":50")
        page.keyboard.press("Enter")
        expect(changes).to_contain_text("You changed S4: no conflicts")
        expect(page.locator("#timetable .figures > div", has_text="Early departures")).to_contain_text("S4 at Eastport")
        solve(page, "Solve around my changes", 214)
        assert first_departure("S4") == 50 and "fix: [S4]" in (VARIANT / "works.yaml").read_text()

        page.get_by_label("No train leaves early").check()
        button(page, "Solve again").click()
        expect(page.locator("#notice")).to_contain_text("S4 is fixed. No passenger train may leave early")
        solve(page, "Take it", 212)
        for _ in range(3):
            with page.expect_response("**/undo*"):
                page.keyboard.press("Control+z")
        expect(changes).to_contain_text("You changed S4: no conflicts")
        expect(page.get_by_label("No train leaves early")).not_to_be_checked()
        assert first_departure("S4") == 51


def test_a_day_by_keyboard_alone(hosting, page):
    def tab_to(selector):
        for _ in range(120):
            if page.evaluate("(selector) => document.activeElement.matches(selector)", selector):
                return
            page.keyboard.press("Tab")
        raise AssertionError(selector)

    with hosting("commuter.yaml") as address:
        page.goto(address)
        tab_to("#control button")
        page.keyboard.press("Enter")
        expect(page.locator("#progress")).to_contain_text("Proved best")
        tab_to("svg.diagram")
        page.keyboard.press("n")
        name = page.evaluate("document.activeElement.dataset.service")
        before = first_departure(name, folder := Path("plans/commuter/variant-1"))
        page.keyboard.press("Shift+ArrowRight")
        expect(page.locator("#changes")).to_contain_text(f"You changed {name}")
        expect(page.locator(f'.train[data-service="{name}"]').first).to_be_focused()
        page.keyboard.press("Enter")
        tab_to("#train [name=minutes]:last-child")
        with page.expect_response("**/retime*"):
            page.keyboard.press("Enter")
        tab_to("#control button")
        page.keyboard.press("Enter")
        expect(page.locator("#timetable")).to_contain_text(f"{name} fixed")
        expect(page.locator("#progress")).to_contain_text("Proved best")
        assert first_departure(name, folder) == before + 2


def test_everyday_works_and_nothing_lost(hosting, page):
    def state(action, start, end="", **fields):
        for name, value in {"from": start, "to": end, **fields}.items():
            page.fill(f"input[name={name}]", value)
        with page.expect_response("**/edit*"):
            button(page, action).click()
        expect(page.locator("[name=from]")).to_have_value("")

    with hosting("toy.yaml") as address:
        (VARIANT / "works.yaml").write_text(
            "# Agreed in March\nworks:\n  - {between: [Brook, Dale], tracks: 1, extra_run: 1}  # bridge\n"
        )
        page.goto(address)
        state("Trains can meet here", "Cairn")
        state("Limit the speed", "Dale", "Brook")
        state("Single track", "Dale", "Brook")
        state("Add running time", "Aldmoor", "Brook", extra_run="1.5")
        state("Leave some tracks", "Dale", "Eastport")
        assert page.locator("#works summary b").all_inner_texts() == [
            "Brook–Dale: single track, trains can meet at Cairn, 1 min more running time",
            "Dale–Brook: 80 km/h",
            "Aldmoor–Brook: 1.5 min more running time",
            "Dale–Eastport: 2 tracks",
        ]
        text = (VARIANT / "works.yaml").read_text()
        assert text.startswith("# Agreed in March\n") and "[B, D]  # bridge" in text
