"""Time from left to right, as the diagrams and the occupation charts share it."""

from dataclasses import dataclass, field

from markupsafe import Markup

from ttapc.model.instance import Instance
from ttapc.model.time import Window
from ttapc.report.drawings import svg
from ttapc.report.drawings.chart import ticks
from ttapc.report.drawings.svg import stroke, tag

_CLOCK_STEPS, _CLOCK_ROOM = (5, 10, 15, 30, 60, 120, 360), 60


@dataclass(frozen=True)
class Minutes:
    """It shows the instance's extent, or some `hours` of it."""

    instance: Instance
    left: float
    right: float
    hours: Window | None = field(default=None, kw_only=True)

    @property
    def span(self) -> Window:
        return self.hours or self.instance.extent

    def x(self, time: float) -> float:
        first, last = self.span
        return self.left + (self.right - self.left) * (time - first) / (last - first)

    def during(self, window: Window | None) -> tuple[float, float]:
        """From left to right, as far as that is shown."""
        start, end = (min(max(self.x(time), self.left), self.right) for time in window or self.span)
        return start, end

    def axis(self, top: float, bottom: float) -> Markup:
        """The grid, with its numbers above it."""
        instance, (first, last) = self.instance, map(self.instance.minutes, self.span)
        marks = {minute: f"{minute:g}" for minute in ticks(0, last, 13) if minute <= last}
        if instance.day:
            step = next((s for s in _CLOCK_STEPS if s * (self.right - self.left) / (last - first) >= _CLOCK_ROOM), 720)
            marks = {m: "{:02}:{:02}".format(*divmod(m, 60)) for m in range(round(first), round(last) + 1, step)}
        spots = [(text, self.x(minute / instance.resolution)) for minute, text in marks.items()]
        grid = stroke([[(x, top), (x, bottom)] for _, x in spots], svg.GRID)
        texts = [tag("text", text, x=x, y=top - 8, text_anchor="middle", fill=svg.FAINT) for text, x in spots]
        if not instance.day:
            texts.append(tag("text", "minute", x=self.left - 18, y=top - 8, text_anchor="end", fill=svg.FAINT))
        start = first if instance.day else None
        return tag("g", grid, *texts, class_="minutes", data_period=last - first, data_from=start)
