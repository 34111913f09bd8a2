"""Importing one day of a GTFS feed, or one period of it."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date

from ttapc.formats.files.text import Source
from ttapc.formats.gtfs import catalogue
from ttapc.formats.gtfs.catalogue import Filters
from ttapc.formats.gtfs.day import DAY, HOUR, Day, Run, Timed, clock, read_day
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.stop_times import StopTimes
from ttapc.formats.gtfs.trains import Trains
from ttapc.formats.gtfs.transfers import read_transfers
from ttapc.formats.inference import Assumptions, Draft, Notify, complete, some
from ttapc.formats.inference.routes import in_first_period, lines_under
from ttapc.formats.inference.slots import departures_of, one_to_a_slot, whole_day
from ttapc.formats.inference.stock import with_stocks
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Activity, Instance
from ttapc.model.names import plural

_OFF_PEAK = range(10, 15)


def import_gtfs(
    source: Source,
    day: date | None,
    start: float | None,
    period: float | None,
    filters: Filters,
    assumptions: Assumptions,
    notify: Notify,
) -> Instance:
    """Takes the trains that start within `period` minutes from `start`, which is in minutes after midnight.

    Without a `period`, it takes the whole service day.
    """
    draft, length = Draft.empty(source, "", period), round((period or 0) * 60)
    # A night train belongs to the day before, and a period may reach into the day after.
    offsets = (0,) if start is None else (-1, 0, 1) if start * 60 + length > DAY else (-1, 0)
    with Feed(source, assumptions.encoding) as feed:
        agencies, draft.timezone = catalogue.read_agencies(feed)
        routes = catalogue.read_routes(feed, agencies, filters, notify)
        trips, listed = catalogue.read_trips(feed, routes, notify, filters.route_types)
        today, transfers = read_day(feed, trips, listed, day, offsets, notify), read_transfers(feed)
        zone, timed, owners = catalogue.read_zone(feed), today.timed, catalogue.read_owners(feed, agencies)
    if others := catalogue.other_clocks(zone, (timed.points[point] for point in timed.platforms)):
        notify(f"All times, and those of works, are on the agency's clock, {zone.name}. The local clock is {others}.")
    draft.points, draft.platforms = timed.points, dict(timed.platforms)
    # All the day's stopping patterns show more of the lines than one period does.
    lines = lines_under(draft, timed.patterns(timed.usable), 1 / 60, assumptions, notify)
    trains = Trains(draft, today, lines, transfers)
    if period is None:
        taken, window, draft.day = trains.all, "", today.date
        if not taken:
            raise InputError(Fault(f"no trip starts on {today.date}", str(source), hint="choose another --date"))
        notify(f"Took the day's {plural(len(taken), 'train')}.")
    else:
        taken, window = _period(draft, trains, today, start, length, notify)
    draft.name = f"{operators(feed, agencies)}, {today.date}{window}"
    own_series(draft, timed, fill(draft, trains, taken, notify), owners)
    return complete(draft, assumptions, notify, calls=timed.ranks(timed.usable))


def operators(feed: Feed, agencies: Mapping[str, str]) -> str:
    return some(dict.fromkeys(filter(None, agencies.values())), 2) or feed.source.stem


def _period(
    draft: Draft, trains: Trains, today: Day, start: float | None, length: int, notify: Notify
) -> tuple[list[list[Run]], str]:
    starts = [train[0] for train in trains.all]
    first = _off_peak(starts, today.timed.times, length) if start is None else round(start * 60)
    taken = [train for train in trains.all if first <= train[0].start < first + length]
    window = f" from {clock(first)} to {clock(first + length)}"
    if not taken:
        hint = "choose another --start or --date"
        raise InputError(Fault(f"no trip starts{window} on {today.date}", draft.source, hint=hint))
    # A trip that was taken from the day before or after is not missing.
    have = {(run.trip, run.start % DAY) for train in taken for run in train}
    others = sum(not run.borrowed and (run.trip, run.start % DAY) not in have for run in starts)
    rest = f"{others:,} {'starts' if others == 1 else 'start'} at other times."
    rest += f" That is only {len(taken):,} of the day's {len(taken) + others:,}, which --day takes whole."
    notify(f"Took the {len(taken):,} trains that start{window}; {rest if others else 'the day has no others.'}")
    names = set[str]()
    draft.whole_day = whole_day(draft, [trains.service(train, names) for train in trains.all])
    return taken, window


def fill(draft: Draft, trains: Trains, taken: Sequence[Sequence[Run]], notify: Notify) -> dict[Run, str]:
    """Gives the draft these trains, and returns the name of each run's."""
    names, runs = set[str](), [run for train in taken for run in train]
    services = [trains.service(train, names) for train in taken]
    named = {run: service.id for service, train in zip(services, taken, strict=True) for run in train}
    if joined := [service.id for service, train in zip(services, taken, strict=True) if len(train) > 1]:
        notify(f"Joined trips that run through into one train, named after the first: {some(joined)}.")
    for joint in {trains.route([run])[0].at for train in taken for run in train[1:]}:  # a trip can start there
        draft.points[joint] = replace(draft.points[joint], turning=True)
    day = departures_of(map(trains.route, trains.all))
    services = [in_first_period(service, draft.period) for service in one_to_a_slot(draft, services, day, notify)]
    trains.settle(services)
    draft.links = list(trains.turns(runs))
    draft.services = with_stocks(services, draft.links)
    _tie(draft, trains.couplings(runs, notify), "in-seat transfers of portions", "couplings", notify)
    _tie(draft, trains.connections(runs), "timed transfers", "connections", notify)
    return named


def own_series(draft: Draft, timed: Timed, names: Mapping[Run, str], owners: Mapping[str, tuple[str, str]]) -> None:
    """Says whose each series is. `owners` is by route."""
    routes = {name: timed.trips[run.trip].route for run, name in names.items()}
    draft.owners = {s.series or s.id: owners[routes[s.id]] for s in draft.services if s.id in routes}


def _tie(draft: Draft, ties: Iterable[Activity], what: str, kind: str, notify: Notify) -> None:
    visits = Counter((service.id, stop.at) for service in draft.services for stop in service.route)
    known, place = {(tie.source, tie.target) for tie in draft.activities}, draft.instance().place
    kept, lost = list[str](), list[str]()
    for tie in (tie for tie in ties if (tie.source, tie.target) not in known):
        # An activity can only name a service's first visit to a point.
        once = all(visits[event.service, event.at] == 1 for event in (tie.source, tie.target))
        (kept if once else lost).append(f"{tie.source.service} to {tie.target.service} at {place(tie.source.at)}")
        if once:
            draft.activities.append(tie)
    if kept:
        notify(f"Kept {what} as {kind}: {some(kept)}.")
    if lost:
        notify(f"Left out {what} at a station where one of the trains comes twice: {some(lost)}.")


def _off_peak(runs: Sequence[Run], times: StopTimes, length: int) -> int:
    """The midday hour whose trips most often repeat a period later; failing that, or for a day, the busiest."""
    slots = {(times.pattern(run.trip)[0], run.start) for run in runs}

    def score(hour: int) -> tuple[bool, int, int]:
        own = [(station, start) for station, start in slots if 0 <= start - hour * HOUR < length]
        repeated = sum((station, start + length) in slots for station, start in own)
        return bool(own) and hour in _OFF_PEAK and length < DAY, repeated, len(own)

    return max(range(max((run.start for run in runs), default=0) // HOUR + 1), key=score) * HOUR
