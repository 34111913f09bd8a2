"""`ttapc serve` in Chromium: from a click to the conflicts, and to a first timetable; and the page during the solve."""

import shutil
import subprocess
import tempfile
from time import perf_counter

from cases import parser
from playwright.sync_api import Page, sync_playwright
from timing import TTAPC, header, row

import ttapc

# Clicks, and gives the seconds until the frame after each selector has matched, and the longest wait for a frame.
_WATCH = """async ([button, selectors, least]) => {
  const start = performance.now(), found = selectors.map(() => null);
  let last = start, stall = 0;
  document.querySelector(button).click();
  while (found.includes(null) || last - start < 1000 * least) {
    const seen = selectors.map((selector) => document.querySelector(selector));
    await new Promise(requestAnimationFrame);
    [stall, last] = [Math.max(stall, performance.now() - last), performance.now()];
    seen.forEach((element, i) => element && (found[i] ??= (last - start) / 1000));
  }
  return [...found, stall / 1000];
}"""


def conflicts(page: Page, address: str, ends: tuple[str, str], tracks: int) -> float:
    page.goto(address)
    with page.expect_navigation():
        page.get_by_role("button", name="New").click()
    page.wait_for_selector("#map svg")
    page.fill("[name=from]", ends[0])
    page.fill("[name=to]", ends[1])
    return page.evaluate(_WATCH, [f"[value={'single' if tracks else 'close'}]", ["#works h3"], 0])[0]


arguments = parser(__doc__, 5).parse_args()
with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
    command = [*TTAPC, "serve", arguments.network, "--port", "0", "--folder", folder]
    server = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
    try:
        address = server.stdout.readline().split()[1]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--no-sandbox"])
        page, other = browser.new_page(), browser.new_page()
        titles = "Conflicts", "`ttapc check`", "Ratio", "First cost", "First diagram", "Longest stall", "Second tab"
        header("Works", *titles)
        for path in arguments.works:
            work = ttapc.read(arguments.network, path).works[0]
            started = perf_counter()
            subprocess.run([*TTAPC, "check", arguments.network, "--works", path], capture_output=True)
            by_command, by_click = perf_counter() - started, conflicts(page, address, work.between, work.tracks)
            shown = ["#progress b, #timetable .proof", "#timetable svg"]
            solving = page.evaluate(_WATCH, ["#progress button", shown, arguments.time_limit])
            beside = conflicts(other, address, work.between, work.tracks)
            page.evaluate("fetch(`${location.pathname}/stop`, {method: 'POST'})")
            page.wait_for_timeout(3000)
            before, after = ([f"{s:.2f} s" for s in own] for own in ((by_click, by_command), (*solving, beside)))
            row([path.stem, *before, f"{by_command / by_click:.1f}", *after])
    finally:
        server.terminate()
        server.wait()
