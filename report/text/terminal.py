"""Results as plain text. There is no markup here, so a name cannot be taken for any."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from ttapc.model.names import at_most, listed
from ttapc.model.words.explanation import Conflict, Explanation, ServiceAnswer
from ttapc.model.words.tolls import hours
from ttapc.report.findings.day import HOUR_HEADER, DayFindings
from ttapc.report.findings.passengers import Passengers
from ttapc.report.findings.sets import SetFindings
from ttapc.report.findings.summary import Summary, figure, plural
from ttapc.report.findings.verdict import DELAYS, Verdict
from ttapc.report.text.layout import grid, paragraphs, screen_width, wrapped

_LARGEST_SHIFTS, _JOURNEYS = 5, 3
_MOST = 6  # of each finding; the page has them all
_REASON_WIDTH = 45  # with the indent and the gaps
_STATES = {"unchanged": "runs as planned", "unused": "is optional, and does not run"}


def table(rows: Iterable[Sequence[object]], header: Sequence[str] = (), indent: str = "  ") -> list[str]:
    """Numbers are set to the right, and text to the left. Cells wrap where the terminal is too narrow."""
    body = list(rows)
    numeric = [all(isinstance(cell, int | float | None) for cell in column) for column in zip(*body, strict=True)]
    texts = [["" if c is None else figure(c) if isinstance(c, float) else str(c) for c in row] for row in body]
    laid = grid(texts, screen_width() - len(indent), header, numeric) if body else []
    return [(indent + line).rstrip() for row in laid for line in row]


def summary_lines(summary: Summary) -> Iterator[str]:
    yield from wrapped("; ".join(summary.works) or "none", bullet="Works: ")
    yield from wrapped("; ".join(summary.overrules), bullet="Overruled: ")
    for label, phrases in summary.premises.items():
        yield from wrapped("; ".join(phrases), bullet=f"{label}: ")
    if summary.replacement:
        yield from ("Replacement service:", *paragraphs(summary.replacement, "  ", "- "))
    yield from _journey_lines(summary)
    yield from _day_lines(summary.day)
    yield from _set_lines(summary.sets)
    if summary.cancelled:
        yield "Cancelled:"
        yield from _cancelled_lines(summary)
    if summary.optional:
        yield "Optional trains:"
    for row in summary.optional:
        yield from wrapped(f"({row.way}) {row.runs}. {row.reason}", "  ", f"{row.service} ")
    if summary.turns:
        yield "New turnarounds:"
    for at, turns in summary.turns.items():
        yield from wrapped(", ".join(at_most(turns, _MOST) if summary.instance.day else turns), "  ", f"{at}: ")
    if summary.loose_sets:
        yield f"Sets to provide or put away{_of(summary.loose_sets)}:"
        yield from (line for name, text in summary.loose_sets[:_MOST] for line in wrapped(text, "  ", f"{name} "))
    if summary.moved:
        more = f" (of {len(summary.moved)} services that move)" if len(summary.moved) > _LARGEST_SHIFTS else ""
        yield f"Largest shifts{more}:"
        yield from table((row.service, row.largest, f"at {row.at}") for row in summary.moved[:_LARGEST_SHIFTS])
        count, earliest = summary.early
        early = f"{count}, {earliest}. --no-early forbids them." if count else "none"
        yield from wrapped(early, bullet="Early departures: ")
    yield from _extra_stop_lines(summary)
    yield from _passenger_lines(summary.passengers)
    crowded = [use.rise for use in summary.stations.crowded]
    if crowded:
        yield "More trains at once than ever in the plan:"
        yield from wrapped(_few(crowded), "  ")
    yield from wrapped(summary.stations.advice, "  ")
    yield from wrapped(summary.objective, bullet="Objective: ")
    yield from wrapped(summary.proof)


def _journey_lines(summary: Summary) -> Iterator[str]:
    if (journeys := summary.journeys) is None:
        return
    lost, *delayed, gone = (cell for cell, _ in Verdict.of(summary).for_passengers.values())
    yield from wrapped(f"{lost.text} {lost.detail}.", bullet="Passenger-hours lost: ")
    counts = listed(f"{cell.text} over {minutes} min" for cell, minutes in zip(delayed, DELAYS, strict=True))
    yield from wrapped(f"Delayed: {counts}. {gone.text} give up.", "  ")
    for sentence in (journeys.by_bus, *journeys.notes):
        yield from wrapped(sentence, "  ")
    if journeys.suffering:
        yield "Journeys that suffer most:"
    for row in journeys.suffering[:_JOURNEYS]:
        yield from wrapped(f"{row.pair}: {row.passengers} passengers lose {row.hours} hours", "  ")
        yield from (*wrapped(row.before, "    ", "was "), *wrapped(row.after, "    ", "now "))
    if journeys.missed:
        yield "Connections lost:"
        yield from table((r.at, r.trains, f"{r.passengers} passengers", r.why) for r in journeys.missed[:_JOURNEYS])
    if loads := journeys.loads[0]:
        yield f"Fullest trains at the works{_of(loads)}:"
        yield from table(loads[:_MOST], ("", "", "plan", "now"))


def _day_lines(day: DayFindings) -> Iterator[str]:
    for work, edges in groupby(day.edges, lambda edge: edge.work):
        yield from wrapped(f"{work}:")
        yield from table((edge[1:] for edge in edges), ("", "last train before", "first train after"))
    if day.hours:
        yield "Trains by the hour:"
        yield from table(day.hours, [label.lower() for label in HOUR_HEADER])
    if day.empty_runs:
        yield "Empty runs:"
        yield from table((run.time, run.place, f"{run.what} {run.service}") for run in day.empty_runs)


def _set_lines(sets: SetFindings) -> Iterator[str]:
    for label, sentences in sets.sentences.items():
        if label == "Sets needed" or len(sentences) < 2:
            yield from wrapped("; ".join(sentences), bullet=f"{label}: ")
        else:
            yield from (f"{label}:", *(line for text in sentences for line in wrapped(text, "  ", "- ")))
    for heading, runs in sets.runs.items():
        shown = runs if heading == "Empty runs" else runs[:_MOST]
        yield f"{heading}{_of(runs) if shown != runs else ''}:"
        yield from (line for run in shown for line in wrapped(f"{run.way}: {run.purpose}", "  ", f"{run.service} "))


def _few(items: Sequence[str]) -> str:
    return "; ".join(items if len(items) <= _MOST else [*items[: _MOST - 1], f"and {len(items) - _MOST + 1} more"])


def _of(items: Sequence[object]) -> str:
    return f" ({_MOST} of {len(items)})" if len(items) > _MOST else ""


def _extra_stop_lines(summary: Summary) -> Iterator[str]:
    instance, stops = summary.instance, summary.extra_stops
    if stops:
        yield f"Extra stops{_of(stops)}:"
    for stop in stops[:_MOST]:
        text = f"{instance.span(stop.ticks)} at {instance.place(stop.at)} {stop.reason}"
        yield from wrapped(text, "  ", f"{stop.service}: ")


def _passenger_lines(passengers: Passengers) -> Iterator[str]:
    if rows := [row for row in passengers.stretches if row.notable]:
        header = "", "in the day" if passengers.instance.day else "hourly", "longest gap"
        yield f"Trains from stop to stop, before and after{_of(rows)}:"
        yield from table(((row.name, row.trains, row.gap) for row in rows[:_MOST]), header)
    yield from wrapped(_few(passengers.short), bullet="Required trains short: ")
    yield from wrapped(_few(passengers.unserved), bullet="No trains stop at: ")
    yield from wrapped(_few(passengers.lost), bullet="Hops without trains: ")
    yield from wrapped(_few(passengers.buses), bullet="Replacement buses: ")
    yield from wrapped(" ".join(passengers.bus_trips), "  " if passengers.buses else "")
    yield from wrapped(passengers.advice, "  ")


def _cancelled_lines(summary: Summary) -> Iterator[str]:
    """Where long names would squeeze the reasons into a narrow column, each stands under its trains."""
    rows = [(row.service, row.stretch, row.reason) for row in summary.cancelled_together]
    services, stretches, _ = (max(map(len, column)) for column in zip(*rows, strict=True))
    if services + stretches <= screen_width() - _REASON_WIDTH:
        yield from table(rows)
        return
    for service, stretch, reason in rows:
        yield from wrapped(stretch, "  ", f"{service}: ")
        yield from wrapped(reason, "    ")


def conflict_lines(conflict: Conflict, bullet: str = "", indent: str = "") -> Iterator[str]:
    yield from wrapped(conflict.summary, indent + ("  " if bullet else ""), bullet)
    for rule in conflict.rules:
        yield from wrapped(rule, indent + "  " + " " * len(bullet), "- ")


def explanation_lines(explanation: Explanation) -> Iterator[str]:
    if explanation.feasible is False:
        yield "No timetable exists."
    if explanation.closed:
        yield "The works leave these no way to run:"
        yield from paragraphs(explanation.closed, "  ")
    for site in explanation.sites:
        yield ""
        if not site.conflicts:
            yield from wrapped(f"{site.place}: the plan has conflicts, but shifts alone can mend them.")
            continue
        yield from wrapped(f"{site.place}: {plural(len(site.conflicts), 'conflict')}")
        for number, conflict in enumerate(site.conflicts, 1):
            yield from conflict_lines(conflict, f"{number}. ")
        if site.repairs:
            yield "  Smallest repairs (`ttapc run` also weighs the shifts):"
        for repair in site.repairs:
            size = f"{plural(repair.parts, 'part')}, cost {figure(repair.cost)}"
            if repair.minutes_lost is not None:
                size = f"{hours(repair.minutes_lost)} passenger-hours before any shifts; {size}"
            steps = (f"{verb} {listed(own)}" for verb, own in (("cancel", repair.cancel), ("run", repair.run)) if own)
            yield from wrapped(f"{', and '.join(steps)} ({size})", "     ", "- ")
    if explanation.sets and explanation.feasible is not False:
        yield from ("", *wrapped("If nothing else changed, the sets would not add up:"))
        yield from (line for text in explanation.sets for line in wrapped(text, "  ", "- "))
        yield from wrapped("`ttapc run` weighs empty runs, further cancellations and displaced sets.")
    if not explanation.complete:
        yield "The search was stopped, so this is not all."
    elif not explanation.sites and not explanation.sets:
        yield ("Everything else can run." if explanation.closed else "There is no conflict: every train can run.")


def answer_lines(answer: ServiceAnswer) -> Iterator[str]:
    name = answer.service
    subject = f"S{name[1:]} ({listed(answer.services)})" if answer.services else name
    state = f"is {answer.state} in part" if answer.partly else f"is {answer.state}"
    yield from wrapped(f"{subject} {_STATES.get(answer.state, state)}.")
    for reason in answer.reasons:
        yield from wrapped(reason, "  ", "- ")
    verb = "Running" if answer.state == "unused" else "Keeping"
    keeping = f"{verb} {name}" + (" at its planned times" if answer.state == "moved" else "")
    if answer.keeping == "infeasible":
        yield from wrapped(f"{keeping} is impossible:")
    elif answer.conflict:
        yield from wrapped(f"{keeping} beside all the trains that run now is impossible:")
    if answer.conflict:
        yield from conflict_lines(answer.conflict, indent="  ")
    if answer.keeping == "unknown":
        yield from wrapped(f"{keeping} has an unknown price: no such timetable was found in time.")
    elif answer.price is not None and answer.objective is not None:
        price = f"{figure(abs(answer.price))} {'more' if answer.price > 0 else 'less'}" if answer.price else "the same"
        price = answer.difference or f"costs {price}: {figure(answer.objective)} in all"
        proof = "proved" if answer.keeping == "optimal" else "the best found"
        instead = listed(answer.instead)
        way = f"It cancels {instead} instead." if instead else "No other train has to be cancelled."
        yield from wrapped(f"{keeping} {price} ({proof}). {way}")
