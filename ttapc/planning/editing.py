"""Timetables that a planner has edited: as solutions, and as what a search starts from."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ttapc.formats.files.text import Source, is_table
from ttapc.formats.native.solution import priced_alike, read_earlier, read_solution
from ttapc.model import checker
from ttapc.model.checker.services import check_shape
from ttapc.model.checker.sets import check_extra_trains
from ttapc.model.errors import InputError, Notify, quiet
from ttapc.model.instance import Instance
from ttapc.model.names import figure, plural, some_of
from ttapc.model.network.derive import derive
from ttapc.model.network.rules import Network
from ttapc.model.network.timetables import with_turnarounds
from ttapc.model.timetable import Edited, Solution, Timetable, as_run, cost, planned_times, with_extra

SAME_OBJECTIVE = 1e-3


def record_of(path: Source, instance: Instance) -> Source | None:
    """The file that has a timetable's works and diversions: itself, or for a table the solution beside it."""
    if not is_table(path):
        return path
    with suppress(InputError):
        read_earlier(beside := Path(path).with_name("solution.json"), instance)
        return beside
    return None


def read_timetable(path: Source, instance: Instance, notify: Notify = quiet) -> Solution:
    """A solution.json, a timetable.csv or a workbook. If it was edited, its turnarounds and cost are worked out."""
    if is_table(path):
        known = Solution(Timetable({}), "feasible", 0)
        with suppress(InputError):
            known = read_solution(record, instance) if (record := record_of(path, instance)) else known
        timetable = _read_edited(path, as_run(instance, known), notify).timetable
        if timetable.times != known.timetable.times:
            return _reworked(with_extra(as_run(instance, known), timetable), timetable, known)
    else:
        known = read_solution(path, instance)
    running = as_run(instance, known)
    if any(fault for s in running.services for fault in check_shape(running, s, known.timetable.times[s.id])):
        return known
    if abs(cost(running, known.timetable).total - known.objective) <= SAME_OBJECTIVE:
        return known
    stale = f"{Path(path).name} states an objective of {figure(known.objective)}, but was edited or has other costs"
    notify(f"{stale}. The objective is worked out anew, and nothing is proved about it.")
    return _reworked(running, known.timetable, known)


def _read_edited(path: Source, instance: Instance, notify: Notify, strangers: bool = False) -> Edited:
    from ttapc.formats.edited import read_edited  # the words of tables are slow to load

    return read_edited(path, instance, notify, strangers)


def _reworked(instance: Instance, timetable: Timetable, like: Solution) -> Solution:
    fixed = {name: timetable.times[name] for name in instance.overlay.fix if name in timetable.times}
    return as_solution(derive(instance, fixed=fixed), timetable, like)


def as_solution(network: Network, timetable: Timetable, like: Solution) -> Solution:
    """Valid or not. It has the diversions of the one that it is `like`, as the network must, and none of its claims."""
    instance, found = network.instance, turned(network, timetable)
    own = replace(like, status="feasible", bound=None, strategy=None, solvers={}, pattern=(), keep=(), drop=())
    own = replace(own, region=None, journeys=None, journeys_with_buses=None, least_lost=None)
    return replace(own, timetable=found, objective=cost(instance, found).total)


def turned(network: Network, timetable: Timetable) -> Timetable:
    """With the turnarounds that its times call for. Valid ones that it states stay, unless others cost less."""
    instance, found = network.instance, with_turnarounds(network, timetable)
    if faults := checker.check(instance, timetable):
        stated = timetable.turnarounds and not instance.day
        return timetable if stated and len(faults) < len(checker.check(instance, found)) else found
    cheaper = cost(instance, found).total < cost(instance, timetable).total
    return found if cheaper and not checker.check(instance, found) else timetable


def read_start(start: Solution | Source, instance: Instance, notify: Notify) -> Timetable | Edited:
    """A solution.json was edited if it no longer costs what it states, nor has the times of the table beside it."""
    if isinstance(start, Solution):
        return start.timetable
    if is_table(start):
        edited = _read_edited(start, instance, notify, strangers=True)
        return edited._replace(timetable=_with_sound_extra(instance, edited.timetable, notify))
    timetable = _with_sound_extra(instance, read_earlier(start, instance), notify)
    table = Path(start).with_name("timetable.csv")
    with suppress(InputError):
        stated = read_solution(start, instance)
        true = cost(as_run(instance, stated), stated.timetable).total
        if abs(true - stated.objective) > SAME_OBJECTIVE and priced_alike(start, instance):
            planned = {service.id: planned_times(service) for service in instance.services}
            timetable = replace(timetable, times={**planned, **timetable.times})
            if not table.exists():
                return Edited(timetable)
            written = _read_edited(table, instance, quiet, strangers=True).timetable
            return Edited(timetable, touched) if (touched := frozenset(_differences(timetable, written))) else timetable
    return timetable


def _with_sound_extra(instance: Instance, timetable: Timetable, notify: Notify) -> Timetable:
    """A search moves an extra train only as a whole, so it cannot mend one that is too quick or has no such way."""
    faults = {fault.services[0]: fault.text for fault in check_extra_trains(with_extra(instance, timetable), timetable)}
    for text in faults.values():
        notify(f"{text}, so it is left out.")
    times = {name: own for name, own in timetable.times.items() if name not in faults}
    turns = tuple(turn for turn in timetable.turnarounds if faults.keys().isdisjoint((turn.source, turn.target)))
    return Timetable(times, turns, tuple(service for service in timetable.extra if service.id not in faults))


def describe_repair(instance: Instance, edited: Edited, timetable: Timetable) -> Iterator[str]:
    instance = with_extra(instance, edited.timetable)
    changed = list(_differences(edited.timetable, timetable))
    if not changed:
        yield "The edited timetable breaks no rule, and stays as it is."
        return
    undone = [place for place in changed if place in edited.touched]
    trains = list(dict.fromkeys(name for name, _, _ in changed))
    kept = f", and kept {len(edited.touched) - len(undone)} of {plural(len(edited.touched), 'edited time')}"
    yield f"The repair changed {plural(len(changed), 'time')} of {some_of(trains)}{kept if edited.touched else ''}."
    told = []
    for name, position, event in undone:
        times = (own.times[name][position][event == "dep"] for own in (timetable, edited.timetable))
        now, wished = ("cancelled" if time is None else instance.clock(time) for time in times)
        told.append(f"{name} at {instance.place(instance.by_id[name].route[position].at)} ({now} for {wished})")
    if told:
        yield f"The rules do not allow what was set for {some_of(list(dict.fromkeys(told)))}."


def _differences(one: Timetable, other: Timetable) -> Iterator[tuple[str, int, str]]:
    for name in (name for name, own in one.times.items() if own != other.times.get(name, own)):
        for position, (own, theirs) in enumerate(zip(one.times[name], other.times[name], strict=False)):
            events = zip(("arr", "dep"), own, theirs, strict=True)
            yield from ((name, position, event) for event, a, b in events if a != b)
