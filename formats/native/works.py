"""Reading works, with the freight rerouting that comes with them."""

from collections.abc import Sequence
from dataclasses import replace

from ttapc.formats.files.fields import Reader, Values
from ttapc.formats.files.text import Source
from ttapc.formats.native.schema import WORKS_FILE
from ttapc.formats.native.services import read_services
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, Work
from ttapc.model.names import find_point, find_service
from ttapc.model.works import work_path


def read_works(path: Source, instance: Instance) -> Instance:
    """The instance under the works of this file, in place of its own."""
    reader, node = Reader.open(path, "a list under 'works'", instance.resolution)
    instance = under_works(reader, instance, reader.record(node, WORKS_FILE))
    reader.finish()
    return instance


def under_works(reader: Reader, instance: Instance, top: Values) -> Instance:
    removed = set()
    for word in top.get("remove", ()):
        with reader.at(top.line("remove")):
            removed.add(find_service(instance, word))
    kept = replace(instance, services=tuple(s for s in instance.services if s.id not in removed))
    added = read_services(reader, kept, top.get("add", []))
    return replace(
        kept,
        services=kept.services + added,
        removed=tuple(sorted(removed)),
        added=tuple(service.id for service in added),
        activities=tuple(a for a in instance.activities if removed.isdisjoint((a.source.service, a.target.service))),
        works=read_work_list(reader, instance, top.get("works", [])),
    )


def read_work_list(reader: Reader, instance: Instance, entries: list[Values]) -> tuple[Work, ...]:
    works = []
    for values in entries:
        if "between" in values:
            with reader.at(values.line("between")):
                named = (values["between"], values.get("tracks", 1), values.get("via", ()), values.get("meet_at", ()))
                works.append(make_work(instance, *named))
    return tuple(works)


def make_work(
    instance: Instance, between: Sequence[str], tracks: int, via: Sequence[str] = (), meet_at: Sequence[str] = ()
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
    work = Work(ends, tracks, tuple(found[word] for word in via), tuple(found[word] for word in meet_at))
    path = work_path(instance, work)
    if len(path) < 2:
        raise InputError(Fault(f"the work starts and ends at {instance.place(path[0])}", hint="name two points"))
    for point in work.meet_at:
        if point not in path:
            raise InputError(Fault(f"'meet_at' {point} is not on the work's path", hint=f"it is {', '.join(path)}"))
    return work
