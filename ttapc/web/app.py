"""The addresses. A page is HTML; a form is answered in JSON: a place to go, an error, or the parts that changed."""

import io
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path

from flask import Blueprint, Flask, Response, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue as Reply
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from ttapc.backends.processes.running import usable_cores
from ttapc.backends.protocol import BackendError
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError
from ttapc.model.names import listed, plural
from ttapc.model.words.tolls import people
from ttapc.report.documents.page import assets
from ttapc.report.drawings.positions import has_geography
from ttapc.report.findings.summary import figure
from ttapc.web import changes, corrections, downloads, edits, guard, history, uploads, views
from ttapc.web.answers import stored_summary
from ttapc.web.dates import windows
from ttapc.web.dates.pages import calendars
from ttapc.web.folder import DISCARDED, FEED, Folder, Missing, Variant, bring_back, set_aside
from ttapc.web.forms import Form, Refused
from ttapc.web.requests import Json, Shared, changed, going_to, noting, shared, step, uploaded
from ttapc.web.runs import Runs
from ttapc.web.tasks import Latest, Queue
from ttapc.web.wording import in_page_words

pages = Blueprint("pages", __name__)
_VARIANT = "/networks/<plan>/variants/<key>"
_FOR_ALL = {
    **dict.fromkeys(("correct", "table"), "the correction of the network"),
    "demand": "the change to the demand",
    "network": "the network's new name",
}
_TOO_LARGE = f"the file is larger than {limits.UPLOAD_BYTES // 2**20} MB; import it with `ttapc import`"


@contextmanager
def application(folder: Path) -> Iterator[Flask]:
    """On leaving, solves stop and write what they have."""
    with ExitStack() as stack:
        # A ranking or a calendar uses all cores, so one runs at a time.
        queues = Queue(max(2, usable_cores() // 2), warm=True), Queue(2), Queue(1)
        solves, chores, long_jobs = (stack.enter_context(closing(queue)) for queue in queues)
        app = Flask("ttapc.web", root_path=str(Path(__file__).parent))
        app.config["MAX_CONTENT_LENGTH"] = limits.UPLOAD_BYTES
        app.extensions["ttapc"] = Shared(Folder(folder), Runs(solves), chores, Latest(long_jobs), Latest(long_jobs))
        app.jinja_env.filters.update(figure=figure, people=people, listed=listed, plural=plural, plain=in_page_words)
        app.jinja_env.filters["clock"] = lambda ticks, instance: instance.clock(ticks)
        app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
        app.before_request(guard.admit)
        app.after_request(guard.seal)
        app.register_blueprint(pages)
        app.register_blueprint(calendars)
        yield app


def _variant(plan: str, key: str) -> Variant:
    return shared().folder.plan(plan).variant(key)


@pages.app_errorhandler(Refused)
@pages.app_errorhandler(InputError)
@pages.app_errorhandler(BackendError)
@pages.app_errorhandler(Missing)
@pages.app_errorhandler(HTTPException)
def _failed(error: Exception) -> Reply:
    field, messages, status = "", str(error).splitlines(), 404 if isinstance(error, Missing) else 400
    if isinstance(error, Refused):
        field, messages = error.field, list(error.messages)
    elif isinstance(error, RequestEntityTooLarge):
        field, messages, status = "file", [_TOO_LARGE], 413
    elif isinstance(error, HTTPException):
        messages, status = [str(error.description)], error.code or 500
    messages = list(map(in_page_words, messages))
    if request.accept_mimetypes.best_match(["application/json", "text/html"]) == "text/html":
        return render_template("failed.html", messages=messages), status
    return {"field": field, "errors": messages}, status


@pages.get("/")
def home() -> Reply:
    limit = {"most": limits.UPLOAD_BYTES, "too_large": _TOO_LARGE}
    return render_template("home.html", folder=shared().folder, examples=uploads.EXAMPLES, **limit)


@pages.get("/report/<any('report.js', 'style.css'):name>")
def asset(name: str) -> Reply:
    return Response(assets()[name], mimetype="text/css" if name.endswith("css") else "text/javascript")


@pages.post("/examples")
def example() -> Reply:
    return {"go": url_for(".network", plan=uploads.open_example(shared().folder, Form(request.form).text("name")).key)}


@pages.post("/uploads")
def upload() -> Reply:
    plan = uploads.upload(shared().folder, shared().chores, *uploaded(), Form(request.form))
    return going_to(plan.variants()[0], "#network")


@pages.get("/networks/<plan>")
def network(plan: str) -> Reply:
    if not (variants := (own := shared().folder.plan(plan)).variants()):
        raise InputError(Fault("it has no variant", str(own.path), hint="add a folder with a works.yaml"))
    return redirect(url_for(".page", plan=plan, key=variants[0].key))


@pages.post("/networks/<plan>/remove")
def remove(plan: str) -> Reply:
    shared().finish((own := shared().folder.plan(plan)).variants())
    shared().calendars.finish(own)
    set_aside(own.path)
    return {"go": url_for(".home")}


@pages.post("/restore")
def restore() -> Reply:
    folder = shared().folder.path
    key = Folder(folder / DISCARDED).plan(Form(request.form).text("network")).key
    return {"go": url_for(".network", plan=bring_back(folder / key, key))}


@pages.get("/networks/<plan>/compare")
def compare(plan: str) -> Reply:
    own = shared().folder.plan(plan)
    running = [variant for variant in own.variants() if shared().runs.running(variant)]
    return render_template("compare.html", plan=own, **views.comparison(own, request.args.getlist("variant"), running))


@pages.get(_VARIANT)
def page(plan: str, key: str) -> Reply:
    variant = _variant(plan, key)
    instance, like = variant.instance(), (variant.plan.path / FEED).exists()
    schematic = not has_geography(instance)
    values = {"instance": instance, "stations": views.stations(instance), "like": like, "schematic": schematic}
    values["series"] = sorted({own.series for own in instance.services if own.series and own.kind == "passenger"})
    return render_template("variant.html", plan=variant.plan, variant=variant, **values)


@pages.get(f"{_VARIANT}/state")
def state(plan: str, key: str) -> Json:
    variant, own = _variant(plan, key), shared()
    busy = bool(own.runs.running(variant) or own.windows.running(variant))
    parts = views.parts(variant, own.runs.latest(variant))
    if variant.plan.instance().day:
        parts |= windows.view(variant, own.windows.latest(variant))
    return changed(variant.plan, key, parts, busy)


@pages.get(f"{_VARIANT}/train")
def train(plan: str, key: str) -> Reply:
    variant, name = _variant(plan, key), request.args.get("service", "")
    return {"html": views.train(variant, name)}


@pages.get(f"{_VARIANT}/files/<name>")
def file(plan: str, key: str, name: str) -> Reply:
    content = downloads.download(variant := _variant(plan, key), name)
    source = content.absolute() if isinstance(content, Path) else io.BytesIO(content)
    return send_file(source, as_attachment=True, download_name=downloads.file_name(variant.name, name))


@pages.post(f"{_VARIANT}/<any(edit, retime, solve, stop):verb>")
def change(plan: str, key: str, verb: str) -> Reply:
    variant, form, runs, notes = _variant(plan, key), Form(request.form), shared().runs, []
    if verb == "edit":
        notes = edits.edit(variant, form)
    elif verb == "retime":
        runs.finish(variant)
        with history.undoable(variant, "a change to the trains"):
            changes.change(variant, form)
    if verb == "solve" or form.flag("solve"):
        runs.start(variant, form)
    elif verb == "stop":
        runs.stop(variant)
    return state(plan, key) | noting(notes, "said")


@pages.post(f"{_VARIANT}/<any(undo, redo):way>")
def undo(plan: str, key: str, way: str) -> Reply:
    reply = step(_variant(plan, key).plan, key, way)
    return reply if "go" in reply else state(plan, key) | reply


@pages.post(f"{_VARIANT}/<any(correct, table, demand, network):verb>")
def change_all(plan: str, key: str, verb: str) -> Reply:
    """What holds for all variants."""
    own, form, notes = _variant(plan, key).plan, Form(request.form), []
    solved = [variant for variant in own.variants() if stored_summary(variant)]
    with history.changing(own, history.ALL, _FOR_ALL[verb]):
        if verb == "correct":
            corrections.correct(own, form, shared().chores)
        elif verb == "table":
            notes = corrections.correct_by_table(own, *uploaded(), shared().chores)
        elif verb == "demand":
            notes = uploads.set_demand(own, form.text("action"), *uploaded())
        else:
            own.note(name=form.text("network_name", "give the network a name"))
    unfit = listed([variant.name for variant in solved if not stored_summary(variant)])
    said = [f"The timetable of {unfit} does not fit that. Solve again, or Undo brings it back."] if unfit else []
    return state(plan, key) | noting(notes) | noting(said, "said")


@pages.post(f"{_VARIANT}/when")
def when(plan: str, key: str) -> Reply:
    variant, form, tasks = _variant(plan, key), Form(request.form), shared().windows
    if form.text("action") == "stop":
        tasks.stop(variant)
    else:
        windows.ask(variant, form, tasks)
    return state(plan, key)


@pages.post(f"{_VARIANT}/window")
def window(plan: str, key: str) -> Reply:
    twin = history.added(windows.as_variant(_variant(plan, key), Form(request.form)))
    shared().runs.start(twin, Form({}))
    return going_to(twin, "#timetable")


@pages.post(f"{_VARIANT}/gtfs")
def gtfs(plan: str, key: str) -> Reply:
    name = downloads.NOTICE if (form := Form(request.form)).flag("notice") else downloads.GTFS
    notes = downloads.publish(_variant(plan, key), shared().chores, form, name)
    return {"download": url_for(".file", plan=plan, key=key, name=name), "notes": []} | noting(notes)


@pages.post(f"{_VARIANT}/<any(new, copy, discard):verb>")
def branch(plan: str, key: str, verb: str) -> Reply:
    variant = _variant(plan, key)
    if verb == "copy":
        return going_to(history.added(variant.copy("")))
    if verb == "discard":
        shared().finish([variant])
        history.discard(variant)
        if left := variant.plan.variants():
            return going_to(left[0])
    empty = variant.plan.add("", replace(variant.plan.instance(), works=()))
    return going_to(history.added(empty) if verb == "new" else empty)
