"""A broken rule."""

from typing import NamedTuple

from ttapc.model.instance import Instance


class Violation(NamedTuple):
    """A broken rule. `text` says it in railway words."""

    kind: str
    services: tuple[str, ...]
    place: tuple[str, ...]
    text: str


def allowed(instance: Instance, *windows: tuple[int, int]) -> str:
    """Windows for people: '0 min or 2 to 7 min'."""
    return " or ".join(
        instance.span(low) if low == high else f"{instance.span(low).removesuffix(' min')} to {instance.span(high)}"
        for low, high in windows
    )
