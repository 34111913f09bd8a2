"""The calendar's addresses."""

from flask import Blueprint, Response, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue as Reply
from markupsafe import escape

from ttapc.calendars.folder import NOTICE, PAGE
from ttapc.formats.files.text import read_text
from ttapc.web import guard, views
from ttapc.web.dates import calendar
from ttapc.web.downloads import file_name
from ttapc.web.folder import CALENDAR, FEED, Missing, Plan
from ttapc.web.forms import Form
from ttapc.web.requests import Json, changed, noting, shared, step, uploaded

calendars = Blueprint("calendars", __name__, url_prefix="/networks/<plan>/calendar")


def _with_feed(key: str) -> Plan:
    if not ((plan := shared().folder.plan(key)).path / FEED).exists():
        raise Missing("only a network from a GTFS feed has a calendar")
    return plan


@calendars.get("")
def page(plan: str) -> Reply:
    own = _with_feed(plan)
    return render_template("dates/page.html", plan=own, stations=views.stations(own.instance()))


@calendars.get("/state")
def state(plan: str) -> Json:
    own, tasks = _with_feed(plan), shared().calendars
    busy = tasks.running(own) is not None
    return changed(own, CALENDAR, calendar.view(own, tasks.latest(own)), busy)


@calendars.post("/<any(add, upload, remove, settings, plan, stop, undo, redo):verb>")
def change(plan: str, verb: str) -> Reply:
    own, form, tasks, more = _with_feed(plan), Form(request.form), shared().calendars, Json()
    if verb == "add":
        more = noting(calendar.add(own, form), "said")
    elif verb == "upload":
        more = noting(calendar.upload(own, *uploaded()))
    elif verb == "remove":
        calendar.remove(own, form)
    elif verb == "settings":
        calendar.settle(own, form)
    elif verb == "plan":
        calendar.start(own, tasks)
    elif verb == "stop":
        tasks.stop(own)
    else:
        more = step(own, CALENDAR, verb)
    return state(plan) | more


@calendars.get("/files/<path:name>")
def file(plan: str, name: str) -> Reply:
    path = calendar.file(own := _with_feed(plan), name)
    if path.suffix != ".html" or (name == NOTICE and "save" in request.args):
        return send_file(path.absolute(), as_attachment=True, download_name=file_name(own.name, path.name))
    page = read_text(path)
    if name == PAGE:
        back = f'<nav class="screen"><a href="{escape(url_for(".page", plan=plan))}">← The list of works</a></nav>'
        page = page.replace("<h1>", f"{back}<h1>", 1)
    return guard.confined(Response(page, mimetype="text/html"))
