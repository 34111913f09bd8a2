"""From the flags that state works to an instance under them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from ttapc.cli import options as o
from ttapc.cli.console import BAD_INPUT, BROKEN, leave, say, warn
from ttapc.report.text.layout import paragraphs, wrapped

if TYPE_CHECKING:
    from ttapc.model.instance import Instance
    from ttapc.model.timetable import Solution

_Words = list[str] | None
_JOINT = "\x1f"
_MOST_FAULTS = 20
_DEPOT_HELP = "Start the day with N sets at P; 0 only lets sets stand there."
_TAKES = {
    "--close": (2, "two points"),
    "--single-track": (2, "two points"),
    "--speed": (3, "two points and a speed in km/h"),
    "--extra-run": (3, "two points and the extra minutes"),
    "--station-tracks": (2, "a station and the number of tracks left"),
    "--min-turn": (2, "a station and the minutes"),
    "--tracks-at": (2, "a station and its number of tracks"),
    "--thin": (2, "a series and the minutes from one train to the next"),
    "--shuttle": (3, "two points and the minutes from one train to the next"),
    "--divert": (2, "a series and the points by way of which it runs"),
    "--bus": (3, "two points and the minutes on the road"),
}


def joined_values(arguments: list[str]) -> list[str]:
    """Typer cannot repeat a flag that takes several values, so they travel as one."""
    joined: list[str] = []
    for word in arguments:
        flag = joined[-2] if len(joined) > 1 else ""
        optional = flag == "--max-turn" and word.replace(".", "", 1).isdigit()  # its point may be left out
        count = 2 if optional else _TAKES.get(flag, (1,))[0]
        if flag == "--depot":  # and so may its stock
            count = 3 if word.isdigit() else 2
        if joined and joined[-1].count(_JOINT) + 1 < count and not word.startswith("--"):
            joined[-1] += _JOINT + word
        else:
            joined.append(word)
    return joined


def split_values(flag: str, values: list[str] | None) -> list[list[str]]:
    (count, what), found = _TAKES[flag], [value.split(_JOINT) for value in values or ()]
    for words in found:
        if len(words) != count:
            leave(BAD_INPUT, f"error: {flag} takes {what}, not '{' '.join(words)}'; put a name with spaces in quotes")
    return found


def replacement_words(flags: Mapping[str, Any]) -> dict[str, list[list[str]]]:
    """The keywords for the flags of the replacement service."""
    return {name: split_values(f"--{name}", flags.get(name)) for name in ("thin", "shuttle", "divert", "bus")}


def _flag(metavar: str, text: str) -> Any:
    return o.flag(o.WORKS, metavar, f"{text} Repeatable.")


@dataclass(frozen=True)
class WorksFlags:
    """As they were typed, for every command that takes works."""

    works: o.Works = None
    max_deviation: o.Deviation = None
    close: o.Close = None
    single_track: o.SingleTrack = None
    speed: Annotated[_Words, _flag("A B KMH", "Limit the speed from A to B.")] = None
    extra_run: Annotated[_Words, _flag("A B MIN", "Add running time from A to B.")] = None
    station_tracks: Annotated[_Words, _flag("P N", "Leave N tracks at station P; 0 closes it.")] = None
    close_station: Annotated[_Words, _flag("P", "Let no train enter P.")] = None
    no_stop: Annotated[_Words, _flag("P", "Let trains pass P, but not stop.")] = None
    start: Annotated[str | None, o.flag(o.WORKS, "HH:MM", "In a day: when the works given as flags start.")] = None
    end: Annotated[str | None, o.flag(o.WORKS, "HH:MM", "When they end; 29:00 is five the next morning.")] = None
    detailed: o.Detailed = False
    meet_at: Annotated[_Words, _flag("P", "Let trains meet at P, inside single-track works.")] = None
    turn_at: Annotated[_Words, _flag("P", "Let trains turn short at P.")] = None
    min_turn: Annotated[_Words, _flag("P MIN", "The shortest turnaround at P.")] = None
    tracks_at: Annotated[_Words, _flag("P N", "Give P at least N tracks, whatever the instance and works say.")] = None
    max_turn: Annotated[_Words, _flag("[P] MIN", "The longest turnaround at P, or everywhere.")] = None
    no_early: o.NoEarly = False
    fix: o.Fix = None
    depot: Annotated[_Words, _flag("P [STOCK] N", _DEPOT_HELP)] = None
    thin: o.Thin = None
    shuttle: o.Shuttle = None
    divert: o.Divert = None
    bus: o.Bus = None

    @property
    def state_works(self) -> bool:
        on_lines = self.close or self.single_track or self.speed or self.extra_run
        return bool(self.works or on_lines or self.station_tracks or self.close_station or self.no_stop)

    @property
    def given(self) -> bool | None:
        """None if there are none, as for a single flag."""
        levers = any((self.meet_at, self.turn_at, self.min_turn, self.tracks_at, self.max_turn, self.start, self.end))
        levers = levers or self.no_early or any((self.fix, self.depot, self.thin, self.shuttle, self.divert, self.bus))
        return self.state_works or self.detailed or levers or self.max_deviation is not None or None

    def problem(self, path: Path, tell: Callable[..., None] = say) -> "Instance":
        """`tell` prints what was assumed."""
        from ttapc.planning.reading import read

        return self._over(read(path), tell)

    def stored(
        self, plan: "Instance", path: Path, tell: Callable[..., None] = say, to_read: bool = False
    ) -> "tuple[Instance, Solution]":
        """A solution that the checker accepts, under the stated works or else those that it records.

        One that is only `to_read` may break a rule that is newer than it.
        """
        from ttapc.formats.native.solution import recorded_setting
        from ttapc.model.checker import NEWER_RULES
        from ttapc.model.timetable import as_run
        from ttapc.planning.editing import read_timetable, record_of
        from ttapc.planning.reading import check

        record = record_of(path, plan)
        if record != path and not self.state_works:
            _note(tell, f"{path.name} records no works, so those of {record or 'the instance'} are used.")
        instance = self._over(plan if self.state_works or not record else recorded_setting(record, plan), tell)
        if record and self.state_works and self.max_deviation is None:
            instance = recorded_setting(record, instance, works=False)
        solution = read_timetable(path, instance, partial(_note, tell))
        broken = check(instance, solution)
        if to_read and broken and all(fault.kind in NEWER_RULES for fault in broken):
            warn(*(f"warning: {path} cannot run: {fault.text}. Solve it again." for fault in broken))
        elif broken:
            hint = "`ttapc check` lists all." if len(broken) > _MOST_FAULTS else "`ttapc run --from` repairs it."
            if self.state_works or self.detailed:
                hint = "Leave out the works and --detailed to use those that it records."
            warn(*(f"error: {path} is not valid under these works: {fault.text}" for fault in broken[:_MOST_FAULTS]))
            leave(BROKEN, hint)
        return as_run(instance, solution), solution

    @property
    def keywords(self) -> dict[str, Any]:
        """Those of `ttapc.read`."""
        split = {name: split_values(flag, vars(self)[name]) for flag in _TAKES for name in [flag[2:].replace("-", "_")]}
        keywords = {name: value for name, value in vars(self).items() if value is not None} | split
        keywords["station_tracks"] += [[point, "0"] for point in keywords.pop("close_station", ())]
        keywords["max_turn"] = [(None, *value.split(_JOINT))[-2:] for value in self.max_turn or ()]
        keywords["depot"] = [value.split(_JOINT) for value in self.depot or ()]
        if any(len(words) < 2 for words in keywords["depot"]):
            leave(BAD_INPUT, "error: --depot takes a station, perhaps a stock, and the number of sets")
        return keywords

    def _over(self, plan: "Instance", tell: Callable[..., None]) -> "Instance":
        from ttapc.planning.reading import read

        return read(plan, **self.keywords, notify=partial(_note, tell))


@dataclass(frozen=True)
class DemandFlags(WorksFlags):
    """For the commands that count passengers too."""

    demand: o.Demand = None


def _note(tell: Callable[..., None], note: str) -> None:
    tell(*wrapped(note, bullet="- "))


def tell_touched(instance: "Instance", tell: Callable[..., None] = say) -> None:
    """Before any search, so that a closure on the wrong path is seen at once."""
    from ttapc.model.words.touched import describe_touched

    tell(*paragraphs(describe_touched(instance, only_notable=True)))
