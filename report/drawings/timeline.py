"""Works over their dates: by month, with a bar for each spell as high as its cost; or with a lane for each work."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, datetime, time, timedelta
from math import ceil, inf
from typing import NamedTuple

from markupsafe import Markup

from ttapc.report.drawings import svg
from ttapc.report.drawings.svg import patch, stroke, tag
from ttapc.report.findings.summary import figure

_WIDTH, _LEFT, _STRIP, _TALLEST = 1040, 78, 74, 44
_DAY = (_WIDTH - _LEFT - 8) / 31
_SATURDAY = 5
_NAMES, _LANE, _MOST_DATES, _WEEKEND = 330, 22, 16, "#f4f6f8"


class Bar(NamedTuple):
    """`cost` is None without a timetable."""

    start: datetime
    end: datetime
    cost: float | None
    trains: int
    clash: bool
    title: str
    link: str


class Lane(NamedTuple):
    """A work, the range in which it may be done, and the start, end and title of each of its shifts."""

    name: str
    range: tuple[datetime, datetime] | None
    shifts: Sequence[tuple[datetime, datetime, str]]
    closed: bool


def lanes(works: Sequence[Lane], prices: Mapping[date, tuple[float, str]], what: str) -> Markup:
    """Below them stands each day's price, with its title."""
    moments = [own for lane in works for span in (*lane.shifts, lane.range or ()) for own in span[:2]]
    first = datetime.combine(min(min(moments).date(), *prices) if prices else min(moments).date(), time())
    count, top = ceil((max(moments) - first) / timedelta(1)), 24
    base, width = top + _LANE * len(works) + _TALLEST + 16, (_WIDTH - _NAMES - 8) / count

    def box(start: datetime, end: datetime, y: float, height: float, fill: str, *title: str) -> Markup:
        left, right = (_NAMES + (moment - first) / timedelta(1) * width for moment in (start, end))
        titles = (tag("title", text) for text in title)
        return tag("rect", *titles, x=left, y=y, width=max(right - left, 2), height=height, fill=fill)

    midnights = [first + timedelta(number) for number in range(count)]
    drawn = [box(own, own + timedelta(1), top, base - top, _WEEKEND) for own in midnights if own.weekday() >= _SATURDAY]
    for number in range(0, count, ceil(count / _MOST_DATES)):
        x, midnight = _NAMES + number * width, midnights[number]
        drawn.append(stroke([[(x, top - 6), (x, base)]], svg.GRID))
        drawn.append(tag("text", f"{midnight.day} {midnight:%b}", x=x + 2, y=top - 8, fill=svg.FAINT, font_size=10))
    for number, lane in enumerate(works):
        y, colour = top + _LANE * number, svg.CLOSED if lane.closed else svg.PALETTE[0]
        drawn.append(tag("text", svg.shortened(lane.name, 52), tag("title", lane.name), x=0, y=y + 15))
        drawn += [box(*lane.range, y + 10, 2, svg.PLAN)] if lane.range else []
        drawn += (box(start, end, y + 3, _LANE - 6, colour, title) for start, end, title in lane.shifts)
    highest = max((price for price, _ in prices.values() if price < inf), default=0) or 1
    drawn += (
        tag("text", f"{what} by day", x=0, y=base - 4, font_weight=600),
        stroke([[(_NAMES, base), (_WIDTH - 8, base)]], svg.FAINT),
    )
    for day, (price, title) in prices.items():
        start, height = datetime.combine(day, time(2)), min(price / highest, 1) * _TALLEST
        colour = svg.CLOSED_TINT if price == inf else svg.FAINT
        drawn.append(
            tag("a", box(start, start + timedelta(hours=20), base - height, height, colour, title), href=f"#day-{day}")
        )
    samples = [
        ("closed", patch(svg.CLOSED)),
        ("other works", patch(svg.PALETTE[0])),
        ("range", svg.swatch(svg.PLAN, 2)),
    ]
    key, bottom = svg.legend([*samples, ("weekend", patch(_WEEKEND, stroke=svg.GRID))], _NAMES, _WIDTH, base + 22)
    return svg.canvas(_WIDTH, bottom, "Timeline of the works", *drawn, *key, role="group")


def timeline(bars: Sequence[Bar], of: str = "period", in_passenger_hours: bool = False) -> Markup:
    months = sorted({month for bar in bars for month in _months(bar)})
    highest, drawn = max((bar.cost or 0 for bar in bars), default=0) or 1, list[Markup]()
    drawn += (
        tag("text", day, x=_LEFT + (day - 0.5) * _DAY, y=14, text_anchor="middle", fill=svg.FAINT, font_size=10)
        for day in range(1, 32)
    )
    for row, month in enumerate(months, 1):
        base, after = 14 + row * _STRIP, _after(month)
        for day in (day for day in range((after - month).days) if (month + timedelta(day)).weekday() >= _SATURDAY):
            x = _LEFT + day * _DAY
            drawn.append(tag("rect", x=x, y=base - _STRIP + 8, width=_DAY, height=_STRIP - 8, fill=_WEEKEND))
        drawn.append(stroke([[(_LEFT, base), (_LEFT + (after - month).days * _DAY, base)]], svg.FAINT))
        drawn.append(tag("text", f"{month:%b %Y}", x=0, y=base - 4, font_weight=600))
        drawn += (_bar(bar, month, base, highest) for bar in bars if bar.start < after and bar.end > month)
    what = "passenger-hours lost in" if in_passenger_hours else "cost of"
    samples = [(f"{what} a {of}, up to {figure(highest)}; the label adds the trains cut", patch(svg.PALETTE[0]))]
    if any(bar.clash for bar in bars):
        samples.append(("dearer together than apart", patch(svg.NARROWED)))
    samples.append(("no timetable", patch(svg.CLOSED_TINT, stroke=svg.CLOSED)))
    samples.append(("weekend", patch(_WEEKEND, stroke=svg.GRID)))
    key, bottom = svg.legend(samples, _LEFT, _WIDTH, 38 + len(months) * _STRIP)
    return svg.canvas(_WIDTH, bottom, "Timeline of the works", *drawn, *key, role="group")


def _bar(bar: Bar, month: datetime, base: float, highest: float) -> Markup:
    ends = max(bar.start, month), min(bar.end, _after(month))
    left, right = (_LEFT + (moment - month) / timedelta(1) * _DAY for moment in ends)
    width, height = max(right - left, 1.5), _TALLEST if bar.cost is None else max(bar.cost / highest * _TALLEST, 3)
    colour = svg.NARROWED if bar.clash else svg.PALETTE[0]
    fill, edge = (svg.CLOSED_TINT, svg.CLOSED) if bar.cost is None else (colour, "#fff")
    labels = [] if bar.cost is None else [f"{bar.cost:,.0f} · {bar.trains} cut", f"{bar.cost:,.0f}"]
    fitting = [label for label in labels if svg.text_width(label, 10) < width][:1]
    box = tag("rect", x=left, y=base - height, width=width, height=height, fill=fill, stroke=edge, stroke_width=0.5)
    x, y = left + width / 2, base - height - 4
    texts = (tag("text", text, x=x, y=y, text_anchor="middle", font_size=10) for text in fitting)
    return tag("a", tag("title", "\n".join([bar.title, *labels[:1]])), box, *texts, href=bar.link)


def _months(bar: Bar) -> Iterator[datetime]:
    month = datetime(bar.start.year, bar.start.month, 1)
    while month < bar.end:
        yield month
        month = _after(month)


def _after(month: datetime) -> datetime:
    return (month + timedelta(31)).replace(day=1)
