"""A calendar: a strip for each month with works, and a bar for each spell, as high as its cost."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from markupsafe import Markup

from ttapc.report.drawings import svg
from ttapc.report.drawings.svg import patch, stroke, tag
from ttapc.report.findings.summary import figure

_WIDTH, _LEFT, _STRIP, _TALLEST = 1040, 78, 74, 44
_DAY = (_WIDTH - _LEFT - 8) / 31
_SATURDAY = 5


class Bar(NamedTuple):
    """`cost` is None without a timetable."""

    start: datetime
    end: datetime
    cost: float | None
    trains: int
    clash: bool
    title: str
    link: str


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
            drawn.append(tag("rect", x=x, y=base - _STRIP + 8, width=_DAY, height=_STRIP - 8, fill="#f4f6f8"))
        drawn.append(stroke([[(_LEFT, base), (_LEFT + (after - month).days * _DAY, base)]], svg.FAINT))
        drawn.append(tag("text", f"{month:%b %Y}", x=0, y=base - 4, font_weight=600))
        drawn += (_bar(bar, month, base, highest) for bar in bars if bar.start < after and bar.end > month)
    what = "passenger-hours lost in" if in_passenger_hours else "cost of"
    samples = [(f"{what} a {of}, up to {figure(highest)}; the label adds the trains cut", patch(svg.PALETTE[0]))]
    if any(bar.clash for bar in bars):
        samples.append(("dearer together than apart", patch(svg.NARROWED)))
    samples.append(("no timetable", patch(svg.CLOSED_TINT, stroke=svg.CLOSED)))
    samples.append(("weekend", patch("#f4f6f8", stroke=svg.GRID)))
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
