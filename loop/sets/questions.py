"""What a program is asked, and how the next question learns from the rules that an answer breaks."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ttapc.model.diversions.empty_runs import WantedRun
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import Conflicts, conflicts_of_change
from ttapc.model.network.quotas import Shortfall, priced_shortfalls, quota
from ttapc.model.network.rules import MIDNIGHT, Network
from ttapc.model.network.scope import events_of, services_of
from ttapc.model.network.turning import pairing


@dataclass(frozen=True)
class Question:
    """The `parts` may run or not, and the `timed` trains among them may move. Of the rules, only these are known.

    The `paired` ends turn into a train that is named, and the others into any that leaves in time. All else is as
    `held`. Without that it is a relaxation: the parts are whole stocks, and nothing else is seen.
    The `settled` ends even keep the partner or the way out that is held.
    """

    parts: frozenset[int]
    timed: frozenset[int] = frozenset()
    rules: frozenset[int] = frozenset()
    quotas: frozenset[int] = frozenset()
    paired: frozenset[int] = frozenset()
    held: Adjustment | None = None
    settled: frozenset[int] = frozenset()

    def narrowed(self, network: Network, margin: int) -> "Question":
        """For a held timetable that is valid: the ends that are not near one of the `parts` are settled."""
        assert self.held is not None
        held = self.held
        turns = {a: d for terminus in network.termini for a, d in pairing(network, terminus, held).turns.items()}
        own = (network.parts[part].events[i] for part in self.parts - network.barred for i in (0, -1))
        near = ends_near(network, network.end_at.keys() & own, margin)
        far = {end for turn in turns.items() if near.isdisjoint(turn) for end in turn}
        return replace(self, held=replace(held, turns=turns), settled=frozenset(far | (held.unpaired - near)))

    def renumbered(self, old: Network, new: Network) -> "Question":
        """For a network with more candidates. Parts and events keep their numbers, but rules and quotas do not."""
        numbers = {(rule.kind, rule.events, rule.during): number for number, rule in enumerate(new.rules)}
        rules = (numbers[rule.kind, rule.events, rule.during] for rule in map(old.rules.__getitem__, self.rules))
        places = (divmod(number - len(old.quotas), len(old.events)) for number in self.quotas)
        quotas = (len(new.quotas) + kind * len(new.events) + moment for kind, moment in places if kind >= 0)
        parts = with_stocks(new, services_of(new, self.parts))
        return replace(self, parts=parts, rules=frozenset(rules), quotas=frozenset(quotas))


class Answer(NamedTuple):
    """No answer to the question costs less than `bound`. The best one found has the `adjustment`, if there is any.

    In a relaxation, the `mistimed` ends hand on a set at times which their trains do not keep. Ends whose sets run
    empty without a path are unpaired, and each such run is `wanted`, under a key that names it.
    """

    bound: float
    adjustment: Adjustment | None = None
    mistimed: frozenset[int] = frozenset()
    wanted: tuple[tuple[object, WantedRun], ...] = ()


def taught(network: Network, plan: Conflicts, question: Question, answer: Answer, margin: int, most: int) -> Question:
    """It learns the cheaper lesson first: a stock before a station's quotas, and an end's partner before its times.

    A relaxation takes in so many trains' times and quotas at `most`, the earliest first. Each makes its LP slower.
    """
    assert answer.adjustment is not None
    adjustment, relaxed = answer.adjustment.on(network), question.held is None
    broken = conflicts_of_change(network, answer.adjustment, plan)
    rules = {number for own in broken.rules for number in _between_the_same(network, own)}
    clashing = services_of(network, (part for number in rules for part in network.rules[number].parts))
    timed = {network.events[end].service for end in answer.mistimed & question.paired} | (
        clashing if relaxed else set()
    )
    trains, quotas, ends = set(clashing), set[int](), set(answer.mistimed or broken.ends)
    trains.update(network.events[end].service for end in broken.ends if not answer.mistimed)
    stocks = with_stocks(network, services_of(network, question.parts))
    for short in (*broken.quotas, *(priced_shortfalls(network, answer.adjustment) if relaxed else ())):
        if quota(network, short.quota).kind in ("depot", "night"):  # the program has these, and empty runs too
            continue
        trains |= services_of(network, short.parts)
        if not short.parts <= stocks:
            continue
        listed = short.quota < len(network.quotas) and not short.parts.isdisjoint(question.parts)
        if not listed and short.quota not in question.quotas:
            quotas.add(short.quota)
        elif not short.ends <= question.paired:
            ends |= short.ends
        elif relaxed:
            blamed = set(_taken_to_move(network, adjustment, short)) - question.timed
            timed |= blamed or services_of(network, short.parts)
    if relaxed:
        timed = set(in_order(network, timed - question.timed)[:most])
        quotas = set(sorted(quotas, key=lambda number: network.events[quota(network, number).event or 0].time)[:most])
    trains |= timed
    return Question(
        question.parts | (with_stocks(network, trains) if relaxed else parts_of(network, trains)),
        question.timed | timed,
        question.rules | rules,
        question.quotas | quotas,
        question.paired | ends_near(network, ends - question.paired, margin),
        question.held,
    )


def ends_near(network: Network, events: Iterable[int], margin: int) -> frozenset[int]:
    """Those at the same terminus, about the same time. They would otherwise just take their place."""
    near = set[int]()
    for event in events:
        terminus, time = network.terminus(event), network.events[event].time
        for side in terminus.arrivals, terminus.departures:
            near.update(end.event for end in network.within(side, time - margin, time + margin))
    return frozenset(near)


def in_order(network: Network, trains: Iterable[int]) -> list[int]:
    """Of their departures."""
    return sorted(trains, key=lambda train: (network.events[network.service_events(train)[0]].time, train))


def movable_candidates(network: Network) -> frozenset[int]:
    """Their trains. A shuttle is none of them, since it keeps to its pattern."""
    first = (network.events[network.parts[part].events[0]] for part in network.candidates)
    return frozenset(event.service for event in first if event.reach)


def parts_of(network: Network, trains: Iterable[int]) -> frozenset[int]:
    return frozenset(part for train in trains for part in network.service_parts[train])


def with_stocks(network: Network, trains: Iterable[int]) -> frozenset[int]:
    """The parts of these trains, and of all others of their stocks."""
    own = set(trains)
    stocks, every = set(map(network.stock, own)) - {None}, range(len(network.service_parts))
    return parts_of(network, own.union(train for train in every if network.stock(train) in stocks))


def _between_the_same(network: Network, number: int) -> Iterator[int]:
    """All the rules between its parts. Two trains that clash in one place would otherwise just clash in the next."""
    parts = set(network.rules[number].parts)
    near = {other for e in events_of(network, parts) for other in network.rules_at[e]}
    return (other for other in near if set(network.rules[other].parts) == parts)


def _taken_to_move(network: Network, adjustment: Adjustment, short: Shortfall) -> Iterator[int]:
    """The trains whose times alone make a fact of a quota fail."""
    for fact in adjustment.failing(quota(network, short.quota)):
        bounds = (bound for way in fact.ways if adjustment.takes(way._replace(bounds=())) for bound in way.bounds)
        yield from (network.events[e].service for bound in bounds for e in bound[:2] if e != MIDNIGHT)
