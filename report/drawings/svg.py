"""SVG elements. Everything that is not already markup is escaped, so names stay text."""

from collections.abc import Iterable, Sequence
from functools import cache

from markupsafe import Markup, escape

Spot = tuple[float, float]
Box = tuple[float, float, float, float]

INK, FAINT, GRID, PLAN = "#1d2733", "#5b6773", "#e6e9ed", "#c3c8ce"
CLOSED, NARROWED, SLOWED, NO_STOPS = "#d55e00", "#e69f00", "#009e73", "#cc79a7"
CLOSED_TINT = "#f6d9cc"
# From the palettes of Okabe and Ito and of Paul Tol, which are made for colour-blind readers.
PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#332288", "#e69f00", "#56b4e9", "#882255", "#6b6b1f", "#000000")


def tag(name: str, *children: object, **attributes: object) -> Markup:
    """An underscore in an attribute's name stands for a hyphen, and a trailing one is dropped."""
    written = "".join([f' {_name(key)}="{_value(value)}"' for key, value in attributes.items() if value is not None])
    return Markup(f"<{name}{written}>{''.join(map(escape, children))}</{name}>" if children else f"<{name}{written}/>")


@cache
def _name(key: str) -> str:
    return key.rstrip("_").replace("_", "-")


def _value(value: object) -> object:
    """Numbers need no escaping, which is most of the time that a drawing takes."""
    return round(value, 2) if isinstance(value, int | float) and not isinstance(value, bool) else escape(value)


def canvas(width: float, height: float, label: str, *children: object, **attributes: object) -> Markup:
    return tag(
        "svg",
        tag("rect", width="100%", height="100%", fill="#fff"),
        *children,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width:.0f} {height:.0f}",
        role=attributes.pop("role", "img"),
        aria_label=label,
        font_family="system-ui, 'Segoe UI', Helvetica, Arial, sans-serif",
        font_size=12,
        fill=INK,
        **attributes,
    )


def zoomable(kind: str, box: Box) -> dict[str, str]:
    """A canvas's attributes. `kind` is diagram, occupation or map, and `box` the area that zooms."""
    return {"data_zoom": kind, "data_box": numbers(box)}


def plot(*children: object, **attributes: object) -> Markup:
    """What moves with the zoom. A child with `data_x` or `data_y` follows that place, and keeps its size that way."""
    return tag("g", *children, class_="plot", **attributes)


def labels(*children: object) -> Markup:
    """Names, which a page places anew for each view."""
    return tag("g", *children, class_="labels")


def numbers(values: Iterable[float]) -> str:
    return " ".join(f"{round(value, 2):g}" for value in values)


def path_data(lines: Iterable[Sequence[Spot]]) -> str:
    return "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in line) for line in lines)


def stroke(lines: Iterable[Sequence[Spot]], colour: str, width: float = 1, **attributes: object) -> Markup:
    return tag("path", d=path_data(lines), fill="none", stroke=colour, stroke_width=width, **attributes)


def halo_text(text: str, **attributes: object) -> Markup:
    """Text that stays readable over lines."""
    return tag("text", text, stroke="#fff", stroke_width=3, stroke_linejoin="round", paint_order="stroke", **attributes)


def text_width(text: str, size: float = 12) -> float:
    """An estimate on the wide side, since the reader's font is unknown."""
    return size * sum(1 if ord(c) > 0x2E80 else 0.72 if c.isupper() else 0.36 if c in " .,'il" else 0.64 for c in text)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def legend(entries: Iterable[tuple[str, Markup]], left: float, right: float, top: float) -> tuple[list[Markup], float]:
    """Rows of labelled samples, each drawn from x = 0 to 22 about y = 0. Also returns the y below them."""
    drawn, x, y = [], left, top
    for label, sample in entries:
        width = 42 + text_width(label, 11)
        if x + width > right and x > left:
            x, y = left, y + 18
        text = tag("text", label, x=28, y=4, font_size=11)
        drawn.append(tag("g", sample, text, transform=f"translate({x:.0f} {y:.0f})"))
        x += width
    return drawn, y + 16


def patch(colour: str, **attributes: object) -> Markup:
    """A legend's sample of an area."""
    return tag("rect", y=-6, width=22, height=12, fill=colour, **attributes)


def diamond(x: float, y: float, fill: str = INK, **attributes: object) -> Markup:
    return tag("path", d=f"M{x:.1f} {y - 5:.1f}l5 5l-5 5l-5 -5z", fill=fill, **attributes)


def swatch(colour: str, width: float = 2.5, **attributes: object) -> Markup:
    return stroke([[(0, 0), (22, 0)]], colour, width, **attributes)
