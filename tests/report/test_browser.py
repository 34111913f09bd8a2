"""The page as a planner uses it, with a mouse, fingers and keys."""

import pytest

import ttapc
from support.effort import slow
from support.lines import line, train
from ttapc.instances.generator import generate
from ttapc.report.documents.page import PARTS, assets, fragment, report_files
from ttapc.report.drawings.network_map import instance_map

HOSTILE = "</title><img src=x onerror=document.title='hit'>[red]&\"{{7*7}}"

ILLEGIBLE = """() => [...document.querySelectorAll("svg[data-zoom]")].flatMap((svg) => {
  const frame = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll("text:not(.name)")].map((text) => [text.textContent, text.getBoundingClientRect()]);
  const hit = (a, b) => a.left + 1 < b.right && b.left + 1 < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  const bad = (a) => a.left < frame.left - 2 || a.right > frame.right + 2 || a.height < 10 || a.height > 20;
  return texts.filter(([, a], i) => bad(a) || texts.slice(0, i).some(([, b]) => hit(a, b))).map(([text]) => text);
})"""
FITTED = """() => [...document.querySelectorAll("svg[data-zoom]")].every((svg) => svg.viewBox.baseVal.width === svg.clientWidth)"""
ON_LINE = """(path) => {
  const {x, y} = path.getPointAtLength(path.getTotalLength() * 0.37).matrixTransform(path.getScreenCTM());
  return [x, y];
}"""


@pytest.fixture
def toy(page, examples):
    page.set_content(ttapc.solve(ttapc.read("toy.yaml")).files()["report.html"])
    diagram = page.locator("svg.diagram")
    diagram.scroll_into_view_if_needed()
    return diagram


def minutes(drawing):
    """The first and the last number on the time axis."""
    first, *_, last, _ = drawing.locator(".minutes text").all_text_contents()
    return float(first), float(last)


def middle(drawing):
    box = drawing.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


@pytest.mark.parametrize("width", [400, 1280])
@pytest.mark.parametrize("name", ["toy", "oss-wijchen", "culemborg"])
@slow
def test_the_page_fits_and_every_label_is_legible_at_any_zoom(page, examples, name, width):
    page.set_viewport_size({"width": width, "height": 900})
    page.set_content(ttapc.solve(ttapc.read(f"{name}.yaml", f"{name}-works.yaml")).files()["report.html"])
    assert page.locator(".figures").bounding_box()["y"] < 300
    page.evaluate("document.querySelectorAll('details').forEach((details) => (details.open = true))")
    page.wait_for_function(FITTED)
    for _ in range(3):
        assert page.evaluate(ILLEGIBLE) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        page.get_by_label("Zoom in").evaluate_all("(buttons) => buttons.forEach((button) => button.click())")


def test_many_variants_scroll_in_their_table_and_not_the_page(page, examples):
    page.set_viewport_size({"width": 400, "height": 900})
    sides = [ttapc.solve(ttapc.read("toy.yaml", close=[pair])).summary for pair in ("AB", "BC", "CD", "DE")]
    page.set_content(report_files(sides)["report.html"])
    assert page.locator(".comparison thead th").all_text_contents() == [f"Variant {n}" for n in (1, 2, 3, 4)]
    assert (
        page.evaluate("document.documentElement.scrollWidth")
        <= 400
        < page.locator(".comparison").bounding_box()["width"]
    )


def test_pointing_shows_times_and_a_click_chooses(page, toy):
    spot = toy.locator("[data-service=X1] .running").evaluate(ON_LINE)
    page.mouse.move(*spot)
    assert page.inner_text("#tip").startswith("X1, Aldmoor–Eastport\nAldmoor  :00")
    page.mouse.click(*spot)
    faded = toy.locator(".train").evaluate_all("(all) => all.filter((g) => getComputedStyle(g).opacity < 1).length")
    assert faded == 5 and toy.locator(".time[data-service=X1]").count() == toy.locator(".time").count() == 5
    page.keyboard.press("Escape")
    assert page.locator(".chosen").count() == 0 and page.is_hidden("#tip")


def test_zooming_shows_the_timetables_minutes_on_their_trains(page, toy):
    assert toy.locator(".time").count() == 0
    page.get_by_label("Zoom in").first.click()
    result = ttapc.solve(ttapc.read("toy.yaml"))
    instance, times = result.network.instance, result.solution.timetable.times
    shown = toy.locator(".time").evaluate_all("(all) => all.map((text) => [text.dataset.service, text.textContent])")
    assert len(shown) > 8
    assert all(
        f":{text}" in {instance.clock(t) for call in times[name] for t in call if t is not None} for name, text in shown
    )
    # S1 leaves Brook at :18, and its line must do so on the axis too.
    grid, label = (
        toy.locator(of, has_text=text).first.bounding_box() for of, text in ((".minutes text", "18"), (".time", "18"))
    )
    assert label["x"] + label["width"] == pytest.approx(grid["x"] + grid["width"] / 2, abs=6)
    page.get_by_label("Show all").first.click()
    assert minutes(toy) == (0, 60) and toy.locator(".time").count() == 0


def test_the_wheel_scrolls_the_page_and_zooms_only_with_ctrl(page, toy):
    page.mouse.move(*middle(toy))
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    page.wait_for_selector(".diagram.zoomed")
    zoomed, top = minutes(toy), page.evaluate("scrollY")
    page.mouse.wheel(0, 100)
    page.wait_for_function("(top) => scrollY > top", arg=top)
    assert minutes(toy) == zoomed != (0, 60)


def test_dragging_pans_to_the_edge_and_chooses_nothing(page, toy):
    page.get_by_label("Zoom in").first.click()
    x, y = toy.locator("[data-service=S1] .running").evaluate(ON_LINE)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 500, y, steps=4)
    page.mouse.up()
    assert minutes(toy)[0] == 0 and minutes(toy)[1] < 40 and page.locator(".chosen").count() == 0


def test_a_pinch_zooms(page, toy):
    (x, y), screen = middle(toy), page.context.new_cdp_session(page)
    for kind, spread in ("touchStart", 40), ("touchMove", 60), ("touchMove", 90), ("touchMove", 120), ("touchEnd", 0):
        fingers = [{"x": x + side * spread, "y": y, "id": side + 1} for side in (-1, 1) if spread]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    first, last = minutes(toy)
    assert last - first == pytest.approx(20, abs=2)


def test_the_keyboard_reaches_zooms_and_chooses(page, toy):
    page.get_by_label("Show all").first.focus()
    for key in "Tab", "+", "+":
        page.keyboard.press(key)
    start = minutes(toy)[0]
    page.keyboard.press("ArrowRight")
    assert 0 < start < minutes(toy)[0] and page.locator(".keys").first.is_visible()
    visited = []
    for _ in range(6):
        page.keyboard.press("n")
        visited.append(page.inner_text("#tip").partition(",")[0])
    assert sorted(visited) == ["S1", "S2", "S3", "S4", "X1", "X2"]
    for key in "Enter", "0", "Tab":
        page.keyboard.press(key)
    assert toy.locator(".train.chosen").get_attribute("data-service") == visited[-1] and minutes(toy) == (0, 60)
    name = page.evaluate("document.activeElement.matches('button.service') && document.activeElement.textContent")
    page.keyboard.press("Escape")
    page.keyboard.press("Enter")
    assert toy.locator(".train.chosen").get_attribute("data-service") == name


def test_names_stay_text(page):
    points = {"A": {"name": HOSTILE, "lat": 1, "lon": 1}, "B": {"lat": 2, "lon": 2}}
    services = train(HOSTILE, "A 0, B 9", series=HOSTILE), train("G", "B 0, A 9", kind="freight")
    works = [{"between": ["A", "B"], "tracks": 1}]
    summary = ttapc.solve(line(*services, points=points, name=HOSTILE, rules={"max_deviation": 0}, works=works)).summary
    for sides in [summary], [summary, summary]:
        page.goto("about:blank")
        page.set_content(report_files(sides)["report.html"])
        page.locator("svg.diagram").first.press("p")
        assert page.locator("img, link, script[src]").count() == 0 and page.title() == HOSTILE
        assert HOSTILE in page.inner_text("#tip")


@pytest.fixture
def strict(page):
    """An empty page that allows nothing inline, with the report's script and style sheet as files."""
    files = assets() | {
        "": '<!DOCTYPE html><link rel="stylesheet" href="style.css"><script src="report.js"></script><main>'
    }
    kinds = {"": "text/html", "style.css": "text/css", "report.js": "text/javascript"}

    def serve(route):
        name, policy = route.request.url.rpartition("/")[2], "default-src 'none'; script-src 'self'; style-src 'self'"
        headers = {"Content-Security-Policy": policy, "Content-Type": f"{kinds.get(name)}; charset=utf-8"}
        route.fulfill(body=files.get(name, ""), headers=headers)

    page.route("**/*", serve)
    page.goto("http://localhost/")  # answered by `serve`, without a connection
    return lambda html: page.locator("main").evaluate(
        "(main, html) => { main.innerHTML = html; ttapc.enhance(main); ttapc.enhance(main); }", html
    )


def test_fragments_come_to_life_under_a_strict_policy(page, strict, examples):
    sides = [ttapc.solve(ttapc.read("toy.yaml")).summary]
    page.evaluate("heard = []; document.addEventListener('ttapc:choose', (event) => heard.push(event.detail.service))")
    strict("".join(fragment(part, sides, service="S4") for part in PARTS))
    assert page.locator(".tools").count() == page.locator("svg[data-zoom]").count() > 2
    page.locator("button.service", has_text="S4").first.click()
    strict(fragment("diagrams", sides))
    assert page.locator(".train.chosen").get_attribute("data-service") == "S4"
    page.get_by_label("Zoom in").click()
    page.keyboard.press("Escape")
    assert page.evaluate("heard") == ["S4", None] and minutes(page.locator("svg.diagram")) != (0, 60)


def test_the_map_names_more_stations_as_it_zooms_and_they_can_be_clicked(page, strict):
    instance = generate(lines=8, sites=1)
    strict(instance_map(instance))
    page.evaluate("document.addEventListener('click', (event) => (window.hit = {...event.target.dataset}))")
    names = page.locator(".labels text")
    before = set(names.all_text_contents())
    assert "Hub 1" in before and len(before) < len(instance.points) / 2
    names.get_by_text("Hub 1", exact=True).click()
    assert instance.place(page.evaluate("hit.point")) == "Hub 1"
    hub = page.locator("[aria-label='Hub 1']")
    for _ in range(5):
        page.mouse.dblclick(*middle(hub))
    near = {instance.place(point) for point in instance.neighbours[hub.get_attribute("data-point")]}
    assert near <= set(names.all_text_contents()) and not near <= before
    section = page.locator(f"[data-from='{hub.get_attribute('data-point')}']").first
    page.mouse.click(*section.evaluate(ON_LINE))
    assert page.evaluate("hit.to") == section.get_attribute("data-to")
