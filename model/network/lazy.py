"""Tables whose entries are derived when they are first asked for. A search needs those of a few trains only."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from ttapc.model.network.rules import Event, Network, Rule, Table

Path = tuple[str, ...]
_UNUSED = Rule("unused", (), ((),), (), (), ())


class Links(Mapping[int, Rule]):
    """By the event in which each ends. The plan keeps all but the `doubtful` ones."""

    def __init__(self, events: int, derive: Callable[[int], Rule | None], doubtful: Iterable[int]) -> None:
        self._events, self._derived, self.doubtful = range(events), Table(derive), set(doubtful)

    def get(self, event: int, default: Any = None) -> Any:
        return (self._derived[event] or default) if event in self._events else default

    def __getitem__(self, event: int) -> Rule:
        if (link := self.get(event)) is None:
            raise KeyError(event)
        return link  # type: ignore[no-any-return]

    def __setitem__(self, event: int, link: Rule) -> None:
        self._derived[event] = link
        self.doubtful.add(event)

    def __iter__(self) -> Iterator[int]:
        return filter(self._derived.__getitem__, self._events)

    def __len__(self) -> int:
        return sum(1 for _ in self)


class Rules(Sequence[Rule]):
    """Nearly all are headways that the plan keeps. Such a one is only noted, as a number; the others are `doubtful`.

    That number has the events at which its two runs start as its digits, to the base of the number of events.
    """

    def __init__(self, events: Sequence[Event], headway: Callable[[int], Rule]) -> None:
        self._events, self._headways = events, Table(headway)
        self._entries: list[Rule | int] = []
        self._touching: dict[int, list[int]] = {}
        self._noted: dict[Path, range] = {}
        self._noted_at: dict[Path, dict[int, list[int]]] = {}
        self.doubtful: list[int] = []

    def extend(self, entries: Iterable[Rule | int], section: Path | None = None) -> None:
        """Those that are only noted lie on this section."""
        first = len(self._entries)
        self._entries += entries
        for number, entry in enumerate(self._entries[first:], first):
            if not isinstance(entry, int):
                self.doubtful.append(number)
                for event in entry.events:
                    self._touching.setdefault(event, []).append(number)
        if section:
            self._noted[section] = range(first, len(self._entries))

    def at(self, event: int) -> list[int]:
        """The numbers of those that touch it."""
        start = event - event % 2
        section = tuple(own.point for own in self._events[start : start + 2])
        if section not in self._noted_at:
            self._noted_at[section] = self._index(section)
        return sorted((*self._touching.get(event, ()), *self._noted_at[section].get(start, ())))

    def _index(self, section: Path) -> dict[int, list[int]]:
        touching: dict[int, list[int]] = {}
        for number in self._noted.get(section, ()):
            if isinstance(entry := self._entries[number], int):
                for start in divmod(entry, len(self._events)):
                    touching.setdefault(start, []).append(number)
        return touching

    def __getitem__(self, number: Any) -> Any:
        if isinstance(number, slice):
            return [self[own] for own in range(len(self))[number]]
        entry = self._entries[number]
        return self._headways[entry] if isinstance(entry, int) else entry

    def __len__(self) -> int:
        return len(self._entries)


class WithLinks(Sequence[Rule]):
    """A network's rules, and after them its links between parts or with a choice, each in the place of its event.

    The places of the other events hold a rule that says nothing.
    """

    def __init__(self, network: Network) -> None:
        self._rules, self._links, self._rules_at = network.rules, network.links, network.rules_at
        self._first, self._events = len(network.rules), len(network.events)
        self.doubtful = [*doubtful(network.rules), *self._loose(sorted(doubtful(network.links)))]

    def at(self, event: int) -> list[int]:
        return [*self._rules_at[event], *self._loose((event, event + 1))]

    def _loose(self, events: Iterable[int]) -> Iterator[int]:
        return (self._first + f for f in events if self._link(f) is not _UNUSED)

    def _link(self, event: int) -> Rule:
        link = self._links.get(event)
        return link if link and (len(link.parts) > 1 or len(link.options) > 1) else _UNUSED

    def __getitem__(self, number: Any) -> Any:
        return self._rules[number] if number < self._first else self._link(range(self._events)[number - self._first])

    def __len__(self) -> int:
        return self._first + self._events


def doubtful(table: Sequence[Rule] | Mapping[int, Rule]) -> Iterable[int]:
    """The numbers of the rules, or of the links, that the plan may break."""
    if isinstance(table, Links | Rules | WithLinks):
        return table.doubtful
    return table if isinstance(table, Mapping) else range(len(table))
