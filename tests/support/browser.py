"""A real browser: the system's Chromium, driven by playwright. `conftest.py` gives every test these fixtures."""

import os
import shutil
from pathlib import Path

import pytest


def _missing(reason):
    if os.environ.get("TTAPC_REQUIRE_SOLVERS"):
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        _missing("no browser is installed: chromium is not on PATH")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        _missing("playwright is not installed")
    with sync_playwright() as playwright:
        # Emulating a graphics card, and preparing the address bar's pages, take a third of a test's time.
        launched = playwright.chromium.launch(
            executable_path=program,
            args=["--no-sandbox", "--disable-gpu", "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup"],
        )
        yield launched
        launched.close()


@pytest.fixture
def page(browser):
    """A tab 1280 px wide that also takes touches. A script error, or a breach of the page's policy, fails the test."""
    context = browser.new_context(viewport={"width": 1280, "height": 900}, has_touch=True)
    tab, errors = context.new_page(), []
    tab.on("pageerror", lambda error: errors.append(str(error)))
    tab.on("console", lambda message: "Content Security Policy" in message.text and errors.append(message.text))
    yield tab
    context.close()
    assert not errors


def button(page, name):
    return page.get_by_role("button", name=name, exact=True).filter(visible=True)


def view(page, name):
    page.get_by_role("tab", name=name).click()


def pick(page, *points, touch=False):
    for point in points:
        (mark := page.locator(f"#map [data-point={point}]")).scroll_into_view_if_needed()
        box = mark.bounding_box()
        (page.touchscreen.tap if touch else page.mouse.click)(
            box["x"] + box["width"] / 2, box["y"] + box["height"] / 2 + 6
        )


def fetched(page, control):
    with page.expect_download() as waiting:
        control.click()
    waiting.value.save_as(path := Path("got", waiting.value.suggested_filename))
    return path


def upload(page, address, file):
    page.goto(address)
    page.locator("[type=file]").set_input_files(file)
    button(page, "Upload").click()
