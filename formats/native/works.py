"""Reading works, with what else a works file changes."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from ttapc.formats.files.fields import Reader, Values
from ttapc.formats.files.text import Source
from ttapc.formats.native.overlay import under_overlay
from ttapc.formats.native.replacement import read_replacement
from ttapc.formats.native.schema import WORK, WORK_EFFECTS, WORKS_FILE
from ttapc.formats.native.services import check_candidates, read_services
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, Overlay, StationWork, Work
from ttapc.model.names import find_all, find_point, find_service, listed
from ttapc.model.works import Works, overlaid, swapped, with_replaced, work_path, work_sections

_LINE_KEYS = "between", "tracks", "via", "meet_at", "speed", "extra_run"
_STATION_KEYS = "at", "tracks", "stop"
_TIMES = "start", "end"
_SLOWEST = 1


def read_works(path: Source, instance: Instance) -> Instance:
    """The instance under the works of this file, in place of its own."""
    reader, node = Reader.open(path, "a list under 'works'", instance.resolution)
    reader.day = bool(instance.day)
    instance = under_works(reader, instance, top := reader.record(node, WORKS_FILE))
    check_candidates(reader, instance, top.get("add", []))
    reader.finish()
    return instance


def under_works(reader: Reader, instance: Instance, top: Values) -> Instance:
    instance, removed = under_overlay(reader, instance, top), set()
    for word in top.get("remove", ()):
        with reader.at(top.line("remove")):
            removed.add(find_service(instance, word))
    kept = swapped(instance, removed)
    instance = swapped(kept, (), read_services(reader, kept, top.get("add", [])))
    with reader.at(top.line("fix")):
        if fix := find_all(with_replaced(instance), top.get("fix", ())):
            instance = overlaid(instance, Overlay(fix=fix))
    if wanted := read_replacement(reader, instance, top.get("replacement", [])):
        instance = overlaid(instance, Overlay(replacement=wanted))
    return replace(instance, works=read_work_list(reader, instance, top.get("works", [])))


def read_work_list(reader: Reader, instance: Instance, entries: list[Values]) -> tuple[Work | StationWork, ...]:
    works: list[Work | StationWork] = []
    for values in entries:
        _check_keys(reader, values)
        known = len(works)
        if "between" in values:
            with reader.at(values.line("between")):
                stated = {key: values[key] for key in _LINE_KEYS[2:] if key in values}
                works.append(make_work(instance, values["between"], values.get("tracks"), **stated))
        elif "at" in values:
            with reader.at(values.line("at")):
                at = find_point(instance, values["at"])
                works.append(StationWork(at, values.get("tracks"), values.get("stop", True)))
        with reader.at(values.line("end" if "end" in values and instance.day else "start")):
            works[known:] = timed(instance, works[known:], values.get("start"), values.get("end"))
    return tuple(works)


def timed(instance: Instance, works: Works, start: int | None, end: int | None) -> Works:
    if not instance.day and (start, end) != (None, None):
        hint = "make a day of it with `ttapc unroll`, or leave out the times"
        raise InputError(Fault("works can start and end only in a day, and this instance is periodic", hint=hint))
    if end is not None and end <= (start or 0):
        cause = f"the work ends at {instance.clock(end)}, which is not after its start, {instance.clock(start or 0)}"
        raise InputError(Fault(cause, hint=f"write the next morning's as {instance.clock(end + 24 * instance.hour)}"))
    return [replace(work, start=start, end=end) for work in works]


def _check_keys(reader: Reader, values: Values) -> None:
    """Judges by the keys as written, so that a faulty value gets no second complaint."""
    keys = {key for key, raw in values.source.items() if raw is not None}.difference(_TIMES)
    if not keys <= WORK.keys():
        return
    if ("between" in keys) == ("at" in keys):
        cause = "a work has both 'between' and 'at'" if "at" in keys else "'between' is missing"
        reader.fault(values.line(), cause, "give the two ends of a line as 'between', or a station as 'at'")
        return
    where, fitting, other = ("at", _STATION_KEYS, "between") if "at" in keys else ("between", _LINE_KEYS, "at")
    for key in sorted(keys.difference(fitting)):
        reader.fault(values.line(key), f"'{key}' does not go with '{where}'", f"put it in a work with '{other}'")
    if keys <= set(fitting) and (keys - {"stop"} if values.get("stop") else keys).isdisjoint(WORK_EFFECTS[where]):
        others = "'stop: false'" if where == "at" else "a 'speed' or an 'extra_run'"
        hint = f"give the number of tracks left, 0 for a closure, or {others}"
        reader.fault(values.line(), "'tracks' is missing", hint)


def make_work(
    instance: Instance,
    between: Sequence[str],
    tracks: int | None,
    via: Sequence[str] = (),
    meet_at: Sequence[str] = (),
    speed: float | None = None,
    extra_run: int = 0,
) -> Work:
    """A work from points given by id or by name."""
    found, faults = {}, list[Fault]()
    for word in (*between, *via, *meet_at):
        try:
            found[word] = find_point(instance, word)
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(*faults)
    ends = found[between[0]], found[between[1]]
    via, meet_at = tuple(found[word] for word in via), tuple(found[word] for word in meet_at)
    work = Work(ends, tracks, via, meet_at, speed, extra_run)
    path = work_path(instance, work)
    if len(path) < 2:
        raise InputError(Fault(f"the work starts and ends at {instance.place(path[0])}", hint="name two points"))
    for point in work.meet_at:
        if point not in path:
            raise InputError(Fault(f"'meet_at' {point} is not on the work's path", hint=f"it is {', '.join(path)}"))
    if speed is not None:
        if not _SLOWEST <= speed < inf:
            raise InputError(Fault(f"the speed is {speed:g} km/h", hint=f"give {_SLOWEST} or more, or close the line"))
        if unmeasured := [key for key in work_sections(instance, work) if instance.sections[key].km is None]:
            cause = f"a speed limit needs the length of {listed(instance.place(*key) for key in unmeasured)}"
            raise InputError(Fault(cause, hint="give each section its 'km', or state the extra running time"))
    return work
