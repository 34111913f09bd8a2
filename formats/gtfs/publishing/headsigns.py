"""Headsigns that stay true where a train no longer takes its passengers as far as it did."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import cached_property

from ttapc.formats.gtfs.day import Timed
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.publishing.replacing import Piece, Replacements


class Headsigns:
    def __init__(self, feed: Feed, timed: Timed) -> None:
        self._feed, self._timed, self._points = feed, timed, timed.points

    def untrue(self, day: Replacements, piece: Piece) -> dict[str, str]:
        """The headsigns of its trip that no longer hold, each with the place where its train now ends."""
        planned, now = list(day.seated_in(piece, as_planned=True)), list(day.seated_in(piece))
        reached = {at for _, stations in now for at in stations}
        if not (lost := {at for _, stations in planned for at in stations} - reached):
            return {}
        # A sign that names no station, such as an airport's, is for wherever the trips that carry it end.
        ending_short = (own for own, stations in planned if stations[-1] in lost)
        far_signs = {text for own in ending_short for text in self.of(own)}
        ends = {own.visits[-1].at: None for own, _ in now if not day.runs_on(own)} or {piece.visits[-1].at: None}
        new = " / ".join(self._name(at) for at in ends)
        return {
            text: new
            for text in self.of(piece)
            if text != new and (self._names(text, lost) or (text in far_signs and not self._names(text, reached)))
        }

    def of(self, piece: Piece) -> Collection[str]:
        return self._texts.get(self._timed.trips[piece.run.trip].id, ())

    @cached_property
    def _texts(self) -> Mapping[str, set[str]]:
        found = defaultdict(set)
        for table, column in ("trips", "trip_headsign"), ("stop_times", "stop_headsign"):
            rows = self._feed.rows(table, ("trip_id", column)) if column in self._feed.columns(table) else ()
            for trip, text in rows:
                if text.strip():
                    found[trip.strip()].add(text.strip())
        return found

    def _name(self, station: str) -> str:
        return self._points[station].name or station

    def _names(self, text: str, stations: Iterable[str]) -> bool:
        """A sign may shorten a station's name, or have several."""
        sign = _words(text)
        return bool(sign) and any(sign <= name or name <= sign for name in map(_words, map(self._name, stations)))


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text.casefold()))
