"""What can be wrong with a user's input, and the notes on what was assumed about it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

Notify = Callable[[str], None]


def quiet(note: str) -> None:
    """The `Notify` of a caller who wants no notes."""


@dataclass(frozen=True)
class Fault:
    """One thing wrong with a file or a flag."""

    cause: str
    file: str | None = None
    line: int | None = None
    hint: str | None = None

    def __str__(self) -> str:
        where = ":".join(str(piece) for piece in (self.file, self.line) if piece)
        text = f"{where}: {self.cause}" if where else self.cause
        return f"{text}; {self.hint}" if self.hint else text


class InputError(Exception):
    """Bad input. It carries every fault found, so that one edit can mend them all."""

    def __init__(self, *faults: Fault | str) -> None:
        super().__init__(*faults)
        self.faults = tuple(Fault(f) if isinstance(f, str) else f for f in faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


def did_you_mean(word: str, known: Iterable[str]) -> str | None:
    """A hint naming the nearest of the known words, if any is near."""
    from difflib import get_close_matches

    spelling = {name.casefold(): name for name in known}
    near = get_close_matches(word.casefold(), spelling, n=1, cutoff=0.6)
    return f"did you mean '{spelling[near[0]]}'?" if near else None
