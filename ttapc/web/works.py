"""From the picker's fields to works and the replacement service, with their hours."""

from dataclasses import replace
from typing import Any, TypeVar

from ttapc.formats.files.fields import Field, typed_value
from ttapc.formats.native.replacement import make_replacement
from ttapc.formats.native.works import make_work, timed
from ttapc.model.errors import InputError, Notify
from ttapc.model.instance import Instance, Replacement, StationWork, Timed, Work
from ttapc.model.works import describe_time, services_through
from ttapc.planning.reading import clock_value
from ttapc.web.forms import Form, blaming

Dated = TypeVar("Dated", bound=Timed)

EFFECTS = {
    "speed": ("speed", "number", "give the limit in km/h"),
    "tracks_left": ("tracks", "count", "give the number of tracks that stay open"),
    "extra_run": ("extra_run", "minutes", "give the minutes"),
}


def ends(instance: Instance, form: Form) -> tuple[str, str]:
    return form.point(instance, "from"), form.point(instance, "to")


def on_line(instance: Instance, form: Form) -> tuple[Work, str]:
    """With the key that it states."""
    action, between = form.text("action"), ends(instance, form)
    via = [form.point(instance, "via")] if form.text("via") else []
    with blaming("to"):
        make_work(instance, between, None, via)
    key, kind, needed = EFFECTS.get(action, ("tracks", "", ""))
    with blaming(action):
        text, label = form.text(action, needed), action.replace("_", " ")
        value = typed_value(label, text, Field(kind), instance.resolution) if kind else int(action == "single")
        stated: dict[str, Any] = {"tracks": None, key: value}
        if key == "extra_run" and not value:
            raise InputError("give more than 0 minutes")
        return make_work(instance, between, via=via, **stated), key


def at_station(instance: Instance, form: Form) -> tuple[StationWork, str]:
    point = form.point(instance, "from")
    if form.text("action") == "no_stop":
        return StationWork(point, stop=False), "stop"
    return StationWork(point, form.value("tracks", "count", form.text("tracks", "give a number"))), "tracks"


def replacement(instance: Instance, form: Form) -> Replacement:
    kind, keys = form.text("action"), dict[str, Any]()
    if kind in ("shuttle", "bus"):
        keys[kind] = ends(instance, form)
    else:
        keys[kind] = form.text("series", "choose a series")
    if kind == "divert":
        keys["via"] = tuple(
            form.point(instance, field) for field in ("from", "to") if field == "from" or form.text(field)
        )
    with blaming(kind):
        if kind != "divert":
            minutes = typed_value("minutes", form.text(kind, "give the minutes"), Field("minutes"), instance.resolution)
            keys["minutes" if kind == "bus" else "every"] = minutes
        return make_replacement(instance, keys)


def with_hours(
    instance: Instance, thing: Dated, form: Form, notify: Notify, fields: tuple[str, str] = ("start", "end")
) -> Dated:
    """An end before the start is on the next morning. So are small hours in which only the day's last trains run."""
    times, day = [], 24 * instance.hour
    for key, field in zip(("start", "end"), fields, strict=True):
        with blaming(field):
            times.append(clock_value(instance, key, form.text(field) or None))
    start, end = times
    if start is not None and end is not None and end < start:
        end += day
    with blaming(fields[1]):
        timed(instance, [], start, end)
    thing = replace(thing, start=start, end=end)
    if not isinstance(thing, Work | StationWork) or services_through(instance, thing, thing.window):
        return thing
    if later := night_after(instance, thing):
        typed, taken = (describe_time(instance, own) for own in (thing.window, later))
        notify(f"Only the day's last trains pass there{typed}, so the works were taken to be{taken}.")
    return replace(thing, start=later[0], end=later[1]) if later else thing


def night_after(instance: Instance, work: Work | StationWork) -> tuple[int, int] | None:
    """The same hours a day later, if the works leave those out although the day's trains pass then."""
    day = 24 * instance.hour
    if work.end is None or work.end >= (work.start or 0) + day:
        return None
    later = (work.start or 0) + day, work.end + day
    return later if services_through(instance, work, later) else None
