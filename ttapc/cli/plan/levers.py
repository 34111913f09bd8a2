"""The flags that pull a lever, and what `run` and `explain` print about the levers worth pulling."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ttapc.cli import options as o

if TYPE_CHECKING:
    from ttapc.levers import Levers


def _flag(metavar: str, text: str) -> Any:
    return Option(metavar=metavar, help=f"{text} Repeatable.", rich_help_panel=o.WORKS)


MeetAt = Annotated[list[str] | None, _flag("P", "Let trains meet at P, inside single-track works.")]
TurnAt = Annotated[list[str] | None, _flag("P", "Let trains turn short at P.")]
MinTurn = Annotated[list[str] | None, _flag("P MIN", "The shortest turnaround at P.")]
MaxTurn = Annotated[list[str] | None, _flag("[P] MIN", "The longest turnaround at P, or everywhere.")]
TracksAt = Annotated[list[str] | None, _flag("P N", "Give P at least N tracks, whatever the instance and works say.")]


def lever_lines(levers: "Levers", thorough: bool) -> Iterator[str]:
    """After a run, the best of each kind with its flag; a `thorough` answer has them all, with their keys."""
    from ttapc.report.terminal import wrapped

    if levers.found:
        yield "What would help, each on its own:"
    best = {lever.kind: lever for lever in reversed(levers.found)}
    for lever in (lever for lever in levers.found if thorough or lever is best[lever.kind]):
        yield from wrapped(lever.sentence, "  ", "- ")
        yield f"      {lever.flag}"  # never wrapped, so that it can be copied
        if thorough:
            yield from ("    or in the works file:", *(f"      {line}" for line in lever.key.split("\n")))
    more = "Raise --time-limit to go on." if thorough else "`ttapc explain --levers` searches longer."
    yield from wrapped(" ".join([*levers.notes, *[more] * (not levers.complete)]))


def levers_document(levers: "Levers") -> dict[str, Any]:
    """For `--json`. Each timetable is left out, but for its status and cost."""
    found = [
        {name: value for name, value in vars(lever).items() if name != "solution"}
        | {"change": vars(lever.change), "status": lever.solution.status, "objective": lever.solution.objective}
        for lever in levers.found
    ]
    return vars(levers) | {"found": found, "complete": levers.complete}
