"""Which block each trip of a changed day is in."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

from ttapc.formats.gtfs.publishing.replacing import Piece, Replacements
from ttapc.formats.inference import unique
from ttapc.model.checker import planned_timetable
from ttapc.model.sets.duties import duties
from ttapc.model.time import Window


def follow_duties(day: Replacements, taken: set[str]) -> None:
    """Where sets are counted and the feed's blocks have them turn, each block is a stretch of one set's duty.

    A trip that is then in another block is changed too.
    """
    shifts = list(_shifts(day)) if day.changed or day.added else []
    shares = Counter((number, piece.block) for number, own in enumerate(shifts) for piece in own if piece.block)
    blocks: dict[int, str] = {}
    day.in_duties.update(piece for own in shifts for piece in own)
    held = {piece.block for piece in day.running if piece not in day.in_duties}
    for (number, block), _ in shares.most_common():
        if number not in blocks and block not in held:
            blocks[number] = block
            held.add(block)
    for number, block in shares:
        blocks[number] = blocks.get(number) or unique(f"{block}-works", taken)
    for number, block in blocks.items():
        for piece in (piece for piece in shifts[number] if piece.block != block):
            piece.block = block
            if piece not in day.added:
                day.changed[piece.run] = day.pieces[piece.run]


def _shifts(day: Replacements) -> Iterator[list[Piece]]:
    """The trips of each duty, cut where one of the feed's blocks ends and another begins."""
    instance, timetable = day.adjusted
    stocks = {instance.by_id[name].stock for name, _ in day.links if name in instance.by_id}
    of_train, of_block = defaultdict[str, list[Piece]](list), defaultdict[str, list[Piece]](list)
    for piece in sorted(day.running, key=_start):
        of_train[piece.start[0]].append(piece)
        of_block[piece.block].append(piece)

    def is_end(piece: Piece, end: int) -> bool:
        return piece not in day.added and (not piece.block or of_block[piece.block][end] is piece)

    for duty in (duty for duty in duties(instance, timetable) if duty.stock in stocks):
        shift: list[Piece] = []
        for trip in (t for p in duty.pieces for t in of_train[p.service.id] if p.first <= t.start[1] < p.last):
            if shift and _start(trip) < shift[-1].visits[-1].arr and trip.start[0] == shift[-1].end[0]:
                continue  # a portion that is coupled to the train
            if shift and is_end(shift[-1], -1) and is_end(trip, 0):
                yield shift
                shift = []
            shift.append(trip)
        yield shift


def assign_blocks(day: Replacements, taken: set[str]) -> None:
    """Other new trips that one set works in turn share a block: one of their own, if that has the time for them."""
    new = [piece for own in (*day.changed.values(), day.added) for piece in own if piece not in day.in_duties]
    onward, busy = dict(_links(day, new)), defaultdict[str, list[Window]](list)
    before, fresh = {second: first for first, second in onward.items()}, set(new)
    for piece in (*day.kept, *day.in_duties):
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
    usual = (turn for turn in planned_timetable(instance).turnarounds if turn.source not in instance.added)
    turns = set(timetable.turnarounds).difference(usual)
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
