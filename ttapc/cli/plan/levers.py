"""What `run` and `explain` print about the levers worth pulling."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ttapc.report.text.layout import wrapped

if TYPE_CHECKING:
    from ttapc.levers import Levers


def lever_lines(levers: "Levers", thorough: bool) -> Iterator[str]:
    """After a run, the best of each kind with its flag; a `thorough` answer has them all, with their keys."""

    if levers.found:
        yield "What would help, each on its own:"
    best = {lever.kind: lever for lever in reversed(levers.found)}
    for lever in (lever for lever in levers.found if thorough or lever is best[lever.kind]):
        yield from wrapped(lever.sentence, "  ", "- ")
        yield f"      {lever.flag}"  # never wrapped, so that it can be copied
        if thorough:
            yield from ("    or in the works file:", *(f"      {line}" for line in lever.key.split("\n")))
    more = "Raise --time-limit to go on." if thorough else "`ttapc explain --levers` searches longer."
    yield from wrapped(" ".join(levers.notes if levers.complete else [*levers.notes, more]))


def levers_document(levers: "Levers") -> dict[str, Any]:
    """For `--json`. Each timetable is left out, but for its status and cost."""
    found = [
        {name: value for name, value in vars(lever).items() if name != "solution"}
        | {"change": vars(lever.change), "status": lever.solution.status, "objective": lever.solution.objective}
        for lever in levers.found
    ]
    return vars(levers) | {"found": found, "complete": levers.complete}
