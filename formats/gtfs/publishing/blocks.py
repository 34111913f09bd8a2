"""Which block each new trip is in. A trip that does not change keeps its own."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from ttapc.formats.gtfs.publishing.replacing import Piece, Replacements
from ttapc.formats.inference import unique
from ttapc.model.checker import planned_timetable
from ttapc.model.time import Window


def assign_blocks(day: Replacements, taken: set[str]) -> None:
    """New trips that one set works in turn share a block: one of its own, where that block has the time for them."""
    new = [piece for own in day.changed.values() for piece in own]
    onward, busy = dict(_links(day, new)), defaultdict[str, list[Window]](list)
    before, fresh = {second: first for first, second in onward.items()}, set(new)
    for piece in day.kept:
        busy[piece.block].append((_start(piece), piece.visits[-1].arr))
    for first in sorted((piece for piece in new if before.get(piece) not in fresh), key=_start):
        chain = [first]
        while (following := onward.get(chain[-1])) in fresh and following not in chain:
            chain.append(following)
        earlier, start, end = before.get(first), _start(first), chain[-1].visits[-1].arr
        through = following if following and following.start == chain[-1].end else None
        blocks = [piece.block for piece in (through, earlier, *chain, following) if piece and piece.block]
        free = (block for block in blocks if not any(a < end and start < b for a, b in busy[block]))
        block = next(free, None) or (unique(f"{blocks[0]}-works", taken) if blocks else "")
        for piece in chain:
            piece.block = block
        busy[block].append((start, end))


def _links(day: Replacements, new: list[Piece]) -> Iterator[tuple[Piece, Piece]]:
    """Where a train runs through or turns anew. Elsewhere the feed's blocks know better than the timetable."""
    instance, timetable = day.adjusted
    pieces = sorted([*day.kept, *new], key=_start)
    ending, starting = {piece.end: piece for piece in pieces}, {piece.start: piece for piece in pieces}
    turns = set(timetable.turnarounds).difference(planned_timetable(instance).turnarounds)
    stated = [*((place, place) for place in ending), *((turn[1:3], turn[3:]) for turn in sorted(turns))]
    links = [(ending[end], starting[start]) for end, start in stated if end in ending and start in starting]
    for a, b in pairwise(sorted((piece for piece in pieces if piece.block), key=lambda piece: piece.block)):
        if a.block == b.block and a.visits[-1].at == b.visits[0].at:
            links.append((a, b))
    sources, targets = set[Piece](), set[Piece]()
    for a, b in links:
        if a not in sources and b not in targets and a.visits[-1].arr <= _start(b):
            sources.add(a)
            targets.add(b)
            yield a, b


def _start(piece: Piece) -> int:
    return piece.visits[0].dep
