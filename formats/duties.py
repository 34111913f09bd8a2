"""`duties.csv`: a row for each train that a counted set works."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date

from ttapc.formats.spreadsheet import UTF8_MARK, csv_text
from ttapc.model.instance import Instance
from ttapc.model.sets.duties import Duty
from ttapc.model.sheet import Cell, Sheet

HEADER = "set", "train", "kind", "from", "departure", "to", "arrival"


def duty_rows(instance: Instance, duties: Iterable[Duty]) -> Iterator[list[Cell]]:
    """A set that stands in its depot all day has none."""
    for duty in duties:
        for piece in duty.pieces:
            start, end = map(instance.place, piece.ends)
            leaves, arrives = instance.clock(piece.departure), instance.clock(piece.arrival)
            yield [duty.number, piece.service.id, piece.service.kind, start, leaves, end, arrives]


def duties_csv(instance: Instance, duties: Iterable[Duty]) -> str:
    return UTF8_MARK + csv_text([HEADER, *duty_rows(instance, duties)])


def duties_sheet(instance: Instance, duties: Iterable[Duty]) -> Sheet:
    return Sheet.listing("Duties", HEADER, duty_rows(instance, duties))


def dated_duties_csv(days: Mapping[date, tuple[Instance, Iterable[Duty]]]) -> str:
    """Of several days, with the `date` first."""
    rows = ([day.isoformat(), *row] for day in sorted(days) for row in duty_rows(*days[day]))
    return UTF8_MARK + csv_text([("date", *HEADER), *rows])
