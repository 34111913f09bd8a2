"""The event-activity network: every timing rule in one shape, over shifts from the plan, and every count in another."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property, partial
from math import gcd, inf, lcm
from statistics import median_high
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from ttapc.model.instance import Depot, Instance, Stop
from ttapc.model.time import Period, Window
from ttapc.model.works import Layout, layout

if TYPE_CHECKING:
    from ttapc.model.network.adjustment import Adjustment

Bound = tuple[int, int, int, int]
"""(e, f, low, high) says low <= shift[f] - shift[e] <= high."""

Option = tuple[Bound, ...]

Turn = tuple[int, int]
"""The set of an arrival event leaves again with a departure event."""

_Table = TypeVar("_Table")

LINKS = ("run", "dwell", "pass")

MIDNIGHT = -1
"""The last event of an `anchored` network. It is at 00:00 and on no train, so a bound from it is one on the clock."""


class Event(NamedTuple):
    """`reach` is the largest shift; `late` and `early` are costs for each tick."""

    service: int
    position: int
    point: str
    kind: str
    time: int
    part: int
    reach: int
    late: float
    early: float

    @staticmethod
    def midnight() -> "Event":
        return Event(-1, 0, "", "midnight", 0, -1, 0, 0, 0)


class Part(NamedTuple):
    """`required` must run. `barred` must not: it is `closed` by the works, or dropped by the planner.

    A candidate is a whole train in one part. It is off in the plan, and costs `extra` where it runs.
    """

    service: int
    events: range
    cost: float
    required: bool
    barred: bool
    closed: bool
    extra: float | None = None


class Rule(NamedTuple):
    """While all `parts` run, one of the `options` holds.

    `windows` are the rule's own numbers in ticks, for explanations, and so is the time `during` which it binds.
    """

    kind: str
    parts: tuple[int, ...]
    options: tuple[Option, ...]
    events: tuple[int, ...]
    place: tuple[str, ...]
    windows: tuple[tuple[int, int], ...]
    during: Window | None = None


class WayOut(NamedTuple):
    """How an end may stay without a partner. The searches know only its price, and the quotas that name the end."""

    kind: str
    price: float


class End(NamedTuple):
    """An event that needs a turnaround or a way out, if its `part` runs and the part `beyond` it does not."""

    event: int
    part: int
    beyond: int | None


class Terminus(NamedTuple):
    """Where trains of one stock can turn into each other. In a day, each side is in order of time."""

    point: str
    stock: str
    window: tuple[int, int]
    arrivals: tuple[End, ...]
    departures: tuple[End, ...]

    @property
    def ends(self) -> tuple[End, ...]:
        return self.arrivals + self.departures

    def balance(self) -> dict[int, int]:
        """The sets that each part brings, or takes away. Without ways out, those of the running parts sum to 0."""
        arriving, leaving = {end.part for end in self.arrivals}, {end.part for end in self.departures}
        return dict.fromkeys(sorted(arriving - leaving), 1) | dict.fromkeys(sorted(leaving - arriving), -1)

    def pairs(self) -> list[Turn]:
        """The arrival and departure events that could pair. A train that runs on does not turn into itself."""
        return [(a.event, d.event) for a in self.arrivals for d in self.departures if a.beyond != d.part]


class Way(NamedTuple):
    """These parts run, those are cancelled, the bounds hold, and the `unmade` turnarounds are not made.

    The `unpaired` ends take their way out, and the `paired` do not.
    """

    running: tuple[int, ...] = ()
    cancelled: tuple[int, ...] = ()
    bounds: Option = ()
    unmade: tuple[Turn, ...] = ()
    paired: tuple[int, ...] = ()
    unpaired: tuple[int, ...] = ()


class Fact(NamedTuple):
    """It holds in any one of its `ways`. Those name no other `parts`.

    `events` are what it is about: a stay at a station, or a ride. At a `terminus`, it rests on how the first one turns.
    """

    ways: tuple[Way, ...]
    parts: tuple[int, ...]
    events: tuple[int, ...]
    terminus: int | None = None


class Quota(NamedTuple):
    """While all `parts` run, at least `least` of the `facts` hold; or, given a `price`, each one short costs that.

    `number` is the rule's own, and `event` what it is counted at, for explanations.
    """

    kind: str
    facts: tuple[Fact, ...]
    least: int
    place: tuple[str, ...]
    price: float | None = None
    parts: tuple[int, ...] = ()
    number: int = 0
    event: int | None = None
    during: Window | None = None

    @property
    def slack(self) -> int:
        """How many facts may fail for free."""
        return len(self.facts) - self.least


class Station(NamedTuple):
    """A point that counts its tracks. A visit is an arrival and a departure event; a route's ends lack one.

    Under timed works, only the stays that overlap `during` count. A day's visits are in order of time, and none holds a
    track further than `longest` from its planned time.
    """

    tracks: int
    clearance: int
    visits: tuple[tuple[int | None, int | None], ...]
    during: Window | None = None
    longest: int = 0


class Halt(NamedTuple):
    """A point where trains turn on the running `line`: a station of one track, for the stays with such an event."""

    station: Station
    line: frozenset[int]


class Holding(NamedTuple):
    """What a view of the `base` network takes as settled, and as paid for; see `split.holding`."""

    base: "Network"
    adjustment: "Adjustment"
    parts: frozenset[int]
    ends: frozenset[int]
    hours: Window
    """Turnarounds that are not the plan's are made only between these times."""
    short: list[int]
    """The priced quotas that it leaves short, and that the view has a say in."""


class Table(dict[int, _Table]):
    """It is read by key alone, and derives each entry when that is first asked for."""

    def __init__(self, derive: Callable[[int], _Table]) -> None:
        self._derive = derive

    def __missing__(self, key: int) -> _Table:
        entry = self[key] = self._derive(key)
        return entry


def _shared(build: Callable[["Network"], _Table]) -> "cached_property[_Table]":
    """A table that a view takes from its base, since building it would take longer than the view's whole search."""
    return cached_property(lambda self: getattr(self.held.base, build.__name__) if self.held else build(self))


@dataclass(frozen=True, repr=False)
class Network:
    """A service's events are numbered consecutively, and so are its parts.

    `links[f]` is the run, dwell or pass that ends in event `f`. `rules` are those between trains,
    without the ones that no shift can break. `quotas` are those of passengers and of the night; `quotas.quota` numbers
    them together with those of the depots, the `stations` and the `halts`.
    """

    instance: Instance
    events: Sequence[Event]
    parts: Sequence[Part]
    service_parts: Sequence[range]
    links: Mapping[int, Rule]
    rules: Sequence[Rule]
    termini: Sequence[Terminus]
    _turns: dict[Turn, tuple[Option, ...]] = field(default_factory=dict, compare=False)
    quotas: Sequence[Quota] = ()
    stations: Mapping[str, Sequence[Station]] = field(default_factory=dict)
    station_quotas: dict[int, Quota] = field(default_factory=dict, compare=False)
    """There are many and a search needs few, so each is derived when it is first asked for."""
    halts: Mapping[str, Sequence[Halt]] = field(default_factory=dict)
    ways_out: Mapping[int, WayOut] = field(default_factory=dict)
    """By event, for the ends that have one."""
    by_fleets: bool = True
    """Whether a scope takes in whole fleets; see `split.by_parts`."""
    held: Holding | None = None
    planned_turns: dict[tuple[str, str], dict[int, int]] = field(default_factory=dict, compare=False)
    """By point and stock, once `turning.planned_turns` has found them."""

    def made_by(self, recipe: "partial[Network]") -> "Network":
        """Another process then derives it again, which is sooner done than pickling it. A changed copy is pickled."""
        self.__dict__["_recipe"] = recipe
        return self

    def __reduce__(self) -> tuple[Callable[..., "Network"], tuple[object, ...]]:
        if recipe := self.__dict__.get("_recipe"):
            return recipe, ()
        return Network, tuple(getattr(self, own.name) for own in fields(self))

    @cached_property
    def time(self) -> Period:
        return self.instance.time

    @_shared
    def layout(self) -> Layout:
        """For words and drawings. A search needs nothing of it."""
        return layout(self.instance)

    @property
    def anchored(self) -> bool:
        return bool(self.events) and self.events[MIDNIGHT].service < 0

    @property
    def minute(self) -> float:
        """In ticks."""
        return 1 / self.instance.resolution

    @_shared
    def barred(self) -> frozenset[int]:
        """The numbers of the parts that must not run."""
        return frozenset(number for number, part in enumerate(self.parts) if part.barred)

    @_shared
    def candidates(self) -> frozenset[int]:
        """The numbers of the parts that are off in the plan."""
        return frozenset(number for number, part in enumerate(self.parts) if part.extra is not None)

    @_shared
    def reach(self) -> int:
        """The largest shift of any event."""
        return max((event.reach for event in self.events), default=0)

    @_shared
    def rates(self) -> set[float]:
        """The different costs of a tick of shift, but for 0."""
        return {rate for event in self.events for rate in (event.late, event.early) if rate}

    @_shared
    def total_rate(self) -> float:
        """The most that one more tick of shift, of any events, can cost."""
        return sum(max(event.late, event.early) for event in self.events)

    @_shared
    def quotas_at(self) -> Sequence[list[int]]:
        """For each part, the numbers of the `quotas` that name it."""
        naming: list[list[int]] = [[] for _ in self.parts]
        for number, quota in enumerate(self.quotas):
            for part in {part for fact in quota.facts for part in fact.parts}:
                naming[part].append(number)
        return naming

    @cached_property
    def unsure(self) -> list[int]:
        """The numbers of the `quotas` that can be short although nothing changes. A hop with a planned train is not."""
        if self.held:
            return self.held.short

        def planned(fact: Fact) -> bool:
            off, ways = self.candidates, (way for way in fact.ways if not way.unpaired)
            ways = (way for way in ways if off.issuperset(way.cancelled) and off.isdisjoint(way.running))
            return any(all(b[2] <= 0 <= b[3] for b in way.bounds) for way in ways)

        return [n for n, quota in enumerate(self.quotas) if sum(map(planned, quota.facts)) < quota.least]

    @cached_property
    def unavoidable(self) -> float:
        """The price of the trains that the works leave no way to run."""
        if self.held:
            return 0
        return sum((quota.price or 0) * quota.least for quota in self.quotas if not quota.facts)

    @_shared
    def rules_at(self) -> Table[list[int]] | list[list[int]]:
        """For each event, the numbers of the rules between trains that touch it."""
        if at := getattr(self.rules, "at", None):  # see `lazy`
            return Table(at)
        touching: list[list[int]] = [[] for _ in self.events]
        for number, rule in enumerate(self.rules):
            for event in rule.events:
                touching[event].append(number)
        return touching

    @_shared
    def terminus_at(self) -> Mapping[int, int]:
        return {end.event: number for number, terminus in enumerate(self.termini) for end in terminus.ends}

    @_shared
    def end_at(self) -> Mapping[int, End]:
        return {end.event: end for terminus in self.termini for end in terminus.ends}

    @_shared
    def balanced(self) -> frozenset[int]:
        """The termini without any way out, where as many trains must leave as arrive."""
        return frozenset(range(len(self.termini))).difference(self.terminus_at[event] for event in self.ways_out)

    @_shared
    def termini_at(self) -> Mapping[str, list[int]]:
        own: dict[str, list[int]] = {}
        for number, terminus in enumerate(self.termini):
            own.setdefault(terminus.point, []).append(number)
        return own

    @_shared
    def termini_of(self) -> Sequence[list[int]]:
        """For each service, the numbers of the termini where it can start or end."""
        own: list[list[int]] = [[] for _ in self.service_parts]
        for number, terminus in enumerate(self.termini):
            for service in {self.parts[end.part].service for end in terminus.ends}:
                own[service].append(number)
        return own

    @_shared
    def fleets(self) -> Sequence[frozenset[int]]:
        """For each service, those that a chain of possible turnarounds links it with, itself included.

        In a day each stands alone, since such a chain would span it.
        """
        fleets = [frozenset((service,)) for service in range(len(self.service_parts))]
        for terminus in self.termini if self.time.wraps else ():
            meeting = {fleets[self.parts[end.part].service] for end in terminus.ends}
            if len(meeting) > 1:
                joined = frozenset().union(*meeting)
                for service in joined:
                    fleets[service] = joined
        return fleets

    @_shared
    def cost_unit(self) -> float:
        """Every objective is a whole multiple of this."""
        stated = {*self.rates, *(part.cost for part in self.parts), *(quota.price or 0 for quota in self.quotas)}
        stated |= {self.parts[part].extra or 0 for part in self.candidates}
        stated |= {way_out.price for way_out in self.ways_out.values()}
        if self.instance.depots:  # any empty run counts, on offer or not
            empty = self.instance.costs["deadhead"]
            stated |= {empty.extra, empty.extra_per_minute * self.instance.resolution}
        prices = [Fraction(f"{price:.12g}") for price in stated]
        scale = lcm(*(price.denominator for price in prices))
        return gcd(*(int(price * scale) for price in prices)) / scale or 1.0

    @_shared
    def typical_price(self) -> float:
        """Of a part, or of a quota if those are dearer."""
        prices = [quota.price or 0 for quota in self.quotas], [part.cost for part in self.parts]
        return max(median_high(own or [0]) for own in prices)

    @cached_property
    def tolerance(self) -> float:
        """Two objectives that differ by less than this are the same."""
        return max(self.cost_unit / 2, 5e-7)

    @property
    def has_activities(self) -> bool:
        return bool(self.instance.activities)

    def service_id(self, service: int) -> str:
        return self.instance.services[service].id

    def series(self, service: int) -> str | None:
        return self.instance.services[service].series

    def stock(self, service: int) -> str | None:
        return self.instance.services[service].stock

    @property
    def depots(self) -> Mapping[tuple[str, str], Depot]:
        """By point and stock."""
        return self.instance.depot_at

    @property
    def min_stable(self) -> int:
        return self.instance.min_stable

    def stop(self, event: int) -> Stop:
        return self.instance.services[self.events[event].service].route[self.events[event].position]

    def margins(self, a: str, b: str) -> tuple[int, int]:
        """The headway and the crossing time of a section."""
        return self.instance.headway(a, b), self.instance.crossing(a, b)

    def service_events(self, service: int) -> range:
        parts = self.service_parts[service]
        return range(self.parts[parts[0]].events.start, self.parts[parts[-1]].events.stop)

    def running(self, parts: Iterable[int]) -> Window:
        """From the first departure of these parts' trains to the last arrival."""
        times = [self.events[self.service_events(self.parts[part].service)[i]].time for part in parts for i in (0, -1)]
        return min(times, default=0), max(times, default=0)

    def train(self, part: int) -> range:
        """All parts of its train."""
        return self.service_parts[self.parts[part].service]

    def leeway(self, event: int) -> tuple[int, int]:
        """The least and most that its shift can exceed that of the event before it on its train."""
        if (link := self.links.get(event)) is None:  # in a split network it is among the rules
            rules = (self.rules[number] for number in self.rules_at[event])
            link = next(rule for rule in rules if rule.kind in LINKS and rule.events[1] == event)
        return link.options[0][0][2], link.options[-1][0][3]

    def possible(self, option: Option) -> bool:
        """Whether the events can move far enough. Only a narrowed network has options for which they cannot."""
        spans = ((self.events[e].reach + self.events[f].reach, low, high) for e, f, low, high in option)
        return all(low <= span and high >= -span for span, low, high in spans)

    def services_of(self, parts: Sequence[int]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.service_id(self.parts[part].service) for part in parts))

    def part_ends(self, part: int) -> tuple[str, str]:
        events = self.parts[part].events
        return self.events[events[0]].point, self.events[events[-1]].point

    def way(self, parts: Sequence[int]) -> list[str]:
        """The points along consecutive parts."""
        events = range(self.parts[parts[0]].events.start, self.parts[parts[-1]].events.stop)
        return [self.events[e].point for e in (events[0], *events[1::2])]

    def terminus(self, event: int) -> Terminus:
        return self.termini[self.terminus_at[event]]

    def turns_of(self, event: int) -> list[Turn]:
        """The turnarounds that shifts may give this end, and perhaps more: the same ones in a narrowed network."""
        terminus, end, own = self.terminus(event), self.end_at[event], self.events[event]
        (low, high), span = terminus.window, 2 * self.instance.rules.max_deviation
        if own.kind == "arr":
            later = self.within(terminus.departures, own.time + low - span, own.time + high + span)
            return [(event, other.event) for other in later if other.part != end.beyond]
        earlier = self.within(terminus.arrivals, own.time - high - span, own.time - low + span)
        return [(other.event, event) for other in earlier if other.part != end.beyond]

    def within(self, side: Sequence[End], first: int, last: int) -> Sequence[End]:
        """Those of a terminus's arrivals, or departures, that can be planned between these times. In a period, all."""
        if self.time.wraps:
            return side

        def time(end: End) -> int:
            return self.events[end.event].time

        return side[bisect_left(side, first, key=time) : bisect_right(side, last, key=time)]

    def turn_options(self, arrival: int, departure: int) -> tuple[Option, ...]:
        """The ways in which one train can turn into another in time."""
        if (arrival, departure) not in self._turns:
            low, high = self.instance.turn_window(self.events[arrival].point)
            gap = arrival, departure, low, high
            self._turns[arrival, departure] = periodic_options(self.events, self.time, gap)
        return self._turns[arrival, departure]


def periodic_options(events: Sequence[Event], period: Period, *gaps: Bound) -> tuple[Option, ...]:
    """The options under which bounds on clock times hold, all wrapped by the same number of periods.

    An empty option always holds, and no option at all means that nothing can.
    """
    if len(gaps) == 1 and period.wraps and gaps[0][3] - gaps[0][2] >= period.length - 1:
        return ((),)
    shifted = []
    first, last = -(10**12), 10**12
    for e, f, low, high in gaps:
        if low > high:
            return ()
        planned, span = events[f].time - events[e].time, events[e].reach + events[f].reach
        shifted.append((e, f, low - planned, high - planned, span))
        first, last = max(first, planned - span - high), min(last, planned + span - low)
    options = []
    for wrap in period.laps(first, last):
        option = tuple(
            (e, f, max(low + wrap, -span), min(high + wrap, span))
            for e, f, low, high, span in shifted
            if low + wrap > -span or high + wrap < span
        )
        if not option:
            return ((),)
        options.append(option)
    return tuple(options)


def between(events: Sequence[Event], e: int, f: int, low: float, high: float) -> Option | None:
    """The bound under which the clock time from e to f, not wrapped, is in this range; None if it cannot be."""
    planned, span = events[f].time - events[e].time, events[e].reach + events[f].reach if e != f else 0
    least, most = max(low - planned, -span), min(high - planned, span)
    if least > most:
        return None
    return () if (least, most) == (-span, span) else ((e, f, int(least), int(most)),)


def outside(events: Sequence[Event], first: int, last: int, during: Window) -> tuple[Option, ...]:
    """The options under which what lies between two events is over by the start, or begins at the end or later."""
    ways = between(events, MIDNIGHT, last, -inf, during[0]), between(events, MIDNIGHT, first, during[1], inf)
    return ((),) if () in ways else tuple(way for way in ways if way)
