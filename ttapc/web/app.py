"""The addresses. A page is HTML; a form is answered in JSON: a place to go, an error, or the parts that changed."""

import io
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO

from flask import Blueprint, Flask, Response, current_app, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue as Reply
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from ttapc.backends.processes.running import usable_cores
from ttapc.backends.protocol import BackendError
from ttapc.formats.files.fields import clean_text
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError
from ttapc.model.names import listed, plural
from ttapc.model.words.tolls import people
from ttapc.report.documents.page import assets
from ttapc.report.drawings.positions import has_geography
from ttapc.report.findings.summary import figure
from ttapc.web import changes, downloads, edits, guard, history, uploads, views
from ttapc.web.folder import FEED, Folder, Missing, Variant, digest
from ttapc.web.forms import Form, Refused
from ttapc.web.runs import Runs
from ttapc.web.tasks import Queue

pages = Blueprint("pages", __name__)
_VARIANT = "/networks/<plan>/variants/<key>"
_TOO_LARGE = f"the file is larger than {limits.UPLOAD_BYTES // 2**20} MB; import it with `ttapc import`"


@dataclass(frozen=True)
class _Shared:
    folder: Folder
    runs: Runs
    chores: Queue
    """Imports and exports have a queue of their own, so that they need not wait for a solve."""


@contextmanager
def application(folder: Path) -> Iterator[Flask]:
    """On leaving, solves stop and write what they have."""
    with closing(Queue(max(2, usable_cores() // 2), warm=True)) as solves, closing(Queue(2)) as chores:
        app = Flask("ttapc.web", root_path=str(Path(__file__).parent))
        app.config["MAX_CONTENT_LENGTH"] = limits.UPLOAD_BYTES
        app.extensions["ttapc"] = _Shared(Folder(folder), Runs(solves), chores)
        app.jinja_env.filters.update(figure=figure, people=people, listed=listed, plural=plural)
        app.jinja_env.filters["clock"] = lambda ticks, instance: instance.clock(ticks)
        app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
        app.before_request(guard.admit)
        app.after_request(guard.seal)
        app.register_blueprint(pages)
        yield app


def _shared() -> _Shared:
    shared: _Shared = current_app.extensions["ttapc"]
    return shared


def _variant(plan: str, key: str) -> Variant:
    return _shared().folder.plan(plan).variant(key)


def _file() -> tuple[str, IO[bytes]]:
    file = request.files.get("file")
    return (clean_text(file.filename or "")[-200:], file.stream) if file else ("", io.BytesIO())


def _go(variant: Variant, view: str = "") -> Reply:
    return {"go": url_for(".page", plan=variant.plan.key, key=variant.key) + view}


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
    if request.accept_mimetypes.best == "text/html":
        return render_template("failed.html", messages=messages), status
    return {"field": field, "errors": messages}, status


@pages.get("/")
def home() -> Reply:
    limit = {"most": limits.UPLOAD_BYTES, "too_large": _TOO_LARGE}
    return render_template("home.html", folder=_shared().folder, examples=uploads.EXAMPLES, **limit)


@pages.get("/report/<any('report.js', 'style.css'):name>")
def asset(name: str) -> Reply:
    return Response(assets()[name], mimetype="text/css" if name.endswith("css") else "text/javascript")


@pages.post("/examples")
def example() -> Reply:
    return {"go": url_for(".network", plan=uploads.open_example(_shared().folder, Form(request.form).text("name")).key)}


@pages.post("/uploads")
def upload() -> Reply:
    plan = uploads.upload(_shared().folder, _shared().chores, *_file(), Form(request.form))
    return _go(plan.variants()[0], "#network")


@pages.get("/networks/<plan>")
def network(plan: str) -> Reply:
    if not (variants := (own := _shared().folder.plan(plan)).variants()):
        raise InputError(Fault("it has no variant", str(own.path), hint="add a folder with a works.yaml"))
    return redirect(url_for(".page", plan=plan, key=variants[0].key))


@pages.get("/networks/<plan>/compare")
def compare(plan: str) -> Reply:
    own = _shared().folder.plan(plan)
    return render_template("compare.html", plan=own, **views.comparison(own, request.args.getlist("variant")))


@pages.get(_VARIANT)
def page(plan: str, key: str) -> Reply:
    variant = _variant(plan, key)
    instance, like = variant.instance(), (variant.plan.path / FEED).exists()
    schematic = not has_geography(instance)
    values = {"instance": instance, "stations": views.stations(instance), "like": like, "schematic": schematic}
    return render_template("variant.html", plan=variant.plan, variant=variant, **values)


@pages.get(f"{_VARIANT}/state")
def state(plan: str, key: str) -> dict[str, object]:
    """Only the parts whose tags the page does not have yet."""
    variant, known = _variant(plan, key), request.args.get("have", "").split(",")
    task = _shared().runs.latest(variant)
    busy = task is not None and not task.done.is_set()
    tagged = {name: (digest(f"{name} {html}".encode()), html) for name, html in views.parts(variant, task).items()}
    return {"busy": busy, "parts": {name: part for name, part in tagged.items() if part[0] not in known}}


@pages.get(f"{_VARIANT}/train")
def train(plan: str, key: str) -> Reply:
    variant, name = _variant(plan, key), request.args.get("service", "")
    return {"html": views.train(variant, name)}


@pages.get(f"{_VARIANT}/files/<name>")
def file(plan: str, key: str, name: str) -> Reply:
    content = downloads.download(_variant(plan, key), name)
    source = content.absolute() if isinstance(content, Path) else io.BytesIO(content)
    return send_file(source, as_attachment=True, download_name=f"{clean_text(key)}-{name}")


@pages.post(f"{_VARIANT}/<any(edit, retime, undo, correct, table, solve, stop):verb>")
def change(plan: str, key: str, verb: str) -> Reply:
    variant, form, runs = _variant(plan, key), Form(request.form), _shared().runs
    if verb == "edit":
        with history.undoable(variant):
            edits.edit(variant, form)
    elif verb == "retime":
        runs.finish(variant)
        with history.undoable(variant):
            changes.change(variant, form)
    elif verb == "undo":
        runs.finish(variant)
        history.undo(variant)
    elif verb == "correct":
        uploads.correct(variant.plan, form)
    elif verb == "table":
        uploads.correct_by_table(variant.plan, *_file())
    if verb == "solve" or form.flag("solve"):
        runs.start(variant, form)
    elif verb == "stop":
        runs.stop(variant)
    return state(plan, key)


@pages.post(f"{_VARIANT}/demand")
def demand(plan: str, key: str) -> Reply:
    notes = uploads.set_demand(_variant(plan, key).plan, Form(request.form).text("action"), *_file())
    return state(plan, key) | {"notes": notes}


@pages.post(f"{_VARIANT}/gtfs")
def gtfs(plan: str, key: str) -> Reply:
    name = downloads.NOTICE if (form := Form(request.form)).flag("notice") else downloads.GTFS
    notes = downloads.publish(_variant(plan, key), _shared().chores, form, name)
    return {"download": url_for(".file", plan=plan, key=key, name=name), "notes": notes}


@pages.post(f"{_VARIANT}/<any(new, copy, discard):verb>")
def branch(plan: str, key: str, verb: str) -> Reply:
    variant = _variant(plan, key)
    if verb == "copy":
        return _go(variant.copy(""))
    if verb == "discard":
        _shared().runs.finish(variant)
        variant.discard()
        if left := variant.plan.variants():
            return _go(left[0])
    return _go(variant.plan.add("", replace(variant.plan.instance(), works=())))
