"""A study's results as people read them: the costs of works, or the solvers' PAR-2 scores and plots."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from statistics import mean, median
from typing import NamedTuple

from markupsafe import Markup

from ttapc.report.documents.html import render
from ttapc.report.drawings.chart import chart
from ttapc.report.findings.summary import figure, plural
from ttapc.report.text.layout import wrapped
from ttapc.report.text.terminal import table

Row = Mapping[str, str]
_Listing = tuple[list[str], list[list[object]]]

SOLVED = ("optimal", "feasible", "infeasible", "mus", "mcs")
_SETTINGS = ("strategy", "backend", "mus", "granularity", "encoding", "extent", "cancel", "tuning", "minimise")
_CASE = ("instance", "works", "max_deviation")
_SHORTEST_SECONDS = 1e-3
_MOST_LISTED = 60


class Score(NamedTuple):
    """`par2` is the mean time, in which an unsolved job counts twice its time limit.

    The rest are medians, over the jobs that all configurations solved.
    """

    configuration: str
    solved: str
    par2: float | None
    cpu_seconds: float | None
    peak_mb: float | None
    calls: float | None
    clauses: float | None
    mus_size: float | None
    other: str


SCORE_HEADER = "configuration", "solved", "PAR-2", "CPU s", "peak MB", "calls", "clauses", "MUS size", "other"
WORKS_HEADER = "works", "cost", "parts cancelled", "answer"
JOB_HEADER = "case", "configuration", "status", "objective", "parts cancelled", "MUSes", "seconds"
VIRTUAL_BEST = "virtual best"
_LOST = "pass.-hours lost"


class Tables:
    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows = rows
        self._named = [key for key in _SETTINGS if len({row.get(key, "") for row in rows} - {""}) > (key != "tuning")]
        self._named = self._named or [key for key in _SETTINGS[:2] if any(row[key] for row in rows)]
        self.groups: dict[str, list[Row]] = defaultdict(list)
        for row in rows:
            self.groups[self.configuration(row)].append(row)
        self.unit = "CPU s" if rows and rows[0].get("time") else "wall s"
        """The time by which the jobs are limited and scored."""
        solved = ({_job(row) for row in own if row["status"] in SOLVED} for own in self.groups.values())
        self._common = set.intersection(*[own for own in solved if own] or [set()])
        self.scores = sorted(map(self._score, self.groups), key=lambda score: (score.par2 is None, score.par2))
        self._ranked = [score.configuration for score in self.scores if score.par2 is not None]

    def configuration(self, row: Row) -> str:
        return " ".join(row[key] for key in self._named if row[key] not in ("", "auto")) or row["strategy"] or "default"

    def jobs(self) -> Iterator[tuple[object, ...]]:
        for row in self.rows:
            numbers = (float(row[key]) if row[key] else None for key in ("objective", "cancelled", "mus_count"))
            seconds = round(float(own), 3) if (own := _seconds(row)) else None
            yield _case(row), self.configuration(row), row["status"], *numbers, seconds

    @property
    def of_works(self) -> bool:
        """Whether it compares works, and not solvers."""
        return len(self.groups) == 1 and self.rows[0]["mode"] == "run"

    def works(self) -> list[Row]:
        """Those without a timetable first, then the dearest."""
        return sorted(self.rows, key=lambda row: -float(row.get("minutes_lost") or row["objective"] or "inf"))

    def _score_listing(self) -> _Listing:
        medians = (f"median {title}" for title in SCORE_HEADER[3:-1])
        return _filled((*SCORE_HEADER[:2], f"PAR-2, {self.unit}", *medians, SCORE_HEADER[-1]), self.scores)

    def _works_listing(self) -> _Listing:
        """With a demand, the passengers come before the cost."""
        (works, *rest), rows = WORKS_HEADER, self.works()
        lines = zip(rows, map(_cost, rows), strict=True)
        return _filled((works, _LOST, *rest), [(name, _hours_lost(row), *own) for row, (name, *own) in lines])

    def _job_listing(self) -> _Listing:
        """Jobs that look for sets show their sizes, and how many there are unless that is one."""
        mode, lines = self.rows[0]["mode"], zip(self.rows, self.jobs(), strict=True)
        if mode == "run":
            header = *JOB_HEADER[:3], _LOST, *JOB_HEADER[3:-1], self.unit
            return _filled(header, [(*line[:3], _hours_lost(row), *line[3:]) for row, line in lines])
        sets, several = "MCS" if mode == "mcs" else "MUS", mode in ("all", "mcs")
        body = [
            (*line, count if several else None, _rounded(row, "clauses"), _rounded(row, "mus_size"), seconds)
            for row, (*line, count, seconds) in lines
        ]
        return _filled((*JOB_HEADER[:-2], f"{sets}es", "clauses", f"{sets} size", self.unit), body)

    def legend(self) -> str:
        """Which time the scores show, and over which jobs."""
        formulas = [row for row in self.rows if _of_formula(row)]
        count = len(self._common)
        sentences = [
            f"PAR-2 is the mean {'CPU' if self.unit == 'CPU s' else 'wall-clock'} time of all jobs, "
            "in which an unsolved one counts twice its limit.",
            f"The medians are over the {plural(count, 'job')} that every configuration with an answer solved."
            if count
            else "No job was solved by every configuration, so there are no medians.",
        ]
        if formulas:
            sentences.append("A formula's time is that of the whole process, with start-up and parsing.")
        if any(row["ttapc"].startswith("0.1.") for row in formulas):
            sentences.append("Jobs that version 0.1 ran leave those out; run the study anew in another folder.")
        if len(formulas) < len(self.rows):
            sentences.append("An instance's time leaves out start-up and reading.")
        return " ".join(sentences)

    def noise(self) -> list[str]:
        """Neighbours in the ranking whose difference the repeats do not bear out."""
        spans = {key: _span_of_repeats(self.groups[key]) for key in self._ranked}
        if len(self._ranked) < 2:
            return []
        if not any(spans.values()):
            return ["Each job ran once, so the noise is unknown. Two repeats or more would show it."]
        runs: list[dict[str, tuple[float, float]]] = []
        for key, span in spans.items():
            if span and runs and span[0] <= list(runs[-1].values())[-1][1]:
                runs[-1][key] = span
            elif span:
                runs.append({key: span})
        return [
            f"Each within the noise of the next: {'; '.join(run)}. Over the repeats, their PAR-2 is "
            f"{min(min(run.values())):.3g} to {max(high for _, high in run.values()):.3g} {self.unit}."
            for run in runs
            if len(run) > 1
        ] or ["Each place in the ranking holds in every repeat."]

    def lines(self) -> Iterator[str]:
        if self.of_works:
            header, body = self._works_listing()
            yield from table(body[:_MOST_LISTED], header, indent="")
        else:
            if len(self.rows) <= _MOST_LISTED and (self.rows[0]["mode"] == "run" or _of_formula(self.rows[0])):
                header, body = self._job_listing()
                yield from (*table(((str(c).replace(".yaml", ""), *rest) for c, *rest in body), header, indent=""), "")
            header, body = self._score_listing()
            yield from (*table(body, header, indent=""), *wrapped(self.legend()))
        for sentence in self.noise():
            yield from wrapped(sentence)
        notes = ((row["status"], row["note"]) for row in self.rows if row["note"] and row["status"] not in SOLVED)
        for status, note in dict.fromkeys(notes):
            yield from wrapped(note, bullet=f"{status}: ")

    def cactus(self) -> Markup:
        ranked = (score.configuration for score in self.scores)
        solved = {key: [row for row in self.groups[key] if row["status"] in SOLVED] for key in ranked}
        if len(solved := {key: rows for key, rows in solved.items() if rows}) > 1:
            slowest_first = sorted((row for rows in solved.values() for row in rows), key=_penalised, reverse=True)
            solved[VIRTUAL_BEST] = list({_job(row): row for row in slowest_first}.values())
        lines = {key: list(enumerate(sorted(map(_penalised, rows)), 1)) for key, rows in solved.items()}
        limit = max(float(row["time_limit"]) for row in self.rows)
        return chart(lines, "jobs solved", f"{self.unit} for each", "cactus", limit=limit)

    def growth(self) -> Markup | None:
        """The sets that an enumeration has found by each moment, over all cases of the first repeat."""
        lines = {}
        for key in (score.configuration for score in self.scores):
            gains = sorted(gain for row in self.groups[key] if row["repeat"] == "1" for gain in _gains(row))
            totals = list(zip((at for at, _ in gains), accumulate(more for _, more in gains), strict=True))
            if totals:
                lines[key] = [(0.0, 0), *totals[:: -1 - len(totals) // _MOST_LISTED][::-1]]
        found = "correction sets found" if self.rows[0]["mode"] == "mcs" else "MUSes found"
        return chart(lines, self.unit, found) if lines else None

    def page(self, name: str) -> str:
        by_case = {key: _by_case(self.groups[key]) for key in self._ranked}
        best = by_case[self._ranked[0]] if self._ranked else {}
        pairs = {key: [(best[c], t) for c, t in by_case[key].items() if c in best] for key in self._ranked[1:]}
        scatter = None
        if pairs:
            others = self._ranked[1] if len(pairs) == 1 else "the others"
            x, y = f"{self.unit}: {self._ranked[0]}", f"{self.unit}: {others}"
            # The best is the x axis here, and the others keep their colours.
            scatter = chart(pairs, x, y, "scatter", first_colour=1)
        facts = {key: sorted({row[key] for row in self.rows} - {""}) for key in ("solver", "machine")}
        listings = {"scores": self._score_listing(), "works": self._works_listing(), "jobs": self._job_listing()}
        return render("study.html", name=name, tables=self, scatter=scatter, rows=self.rows, **listings, **facts)

    def _score(self, configuration: str) -> Score:
        rows = self.groups[configuration]
        solved, scored = [row for row in rows if row["status"] in SOLVED], list(filter(_scored, rows))

        def middle(key: str, digits: int = 0) -> float | None:
            values = [float(row[key]) for row in solved if row[key] and _job(row) in self._common]
            return float(round(median(values), digits)) if values else None

        par2 = round(mean(map(_penalised, scored)), 3) if scored else None
        medians = middle("cpu_seconds", 3), middle("peak_mb"), middle("solver_calls"), middle("clauses")
        unsolved = Counter(row["status"] for row in rows if row["status"] not in SOLVED)
        other = ", ".join(f"{count} {status}" for status, count in unsolved.items())
        return Score(configuration, f"{len(solved)}/{len(rows)}", par2, *medians, middle("mus_size"), other)


def _filled(header: Sequence[str], body: Sequence[Sequence[object]]) -> _Listing:
    """An empty column would take room that the names need."""
    filled = [i for i in range(len(header)) if any(row[i] not in (None, "") for row in body)]
    return [header[i] for i in filled], [[row[i] for i in filled] for row in body]


def _of_formula(row: Row) -> bool:
    return row["mode"] != "run" and not row["granularity"]


def _rounded(row: Row, key: str, divisor: int = 1) -> float | None:
    return round(float(row[key]) / divisor, 1) if row.get(key) else None


def _hours_lost(row: Row) -> float | None:
    return _rounded(row, "minutes_lost", 60)


def _cost(row: Row) -> tuple[object, ...]:
    objective, bound, cancelled = (float(row[key]) if row[key] else None for key in ("objective", "bound", "cancelled"))
    verdicts = {"optimal": "proved best", "infeasible": f"no timetable exists. {row['note']}".strip()}
    unproved = f"none costs under {figure(bound)}" if objective is not None and bound else row["status"]
    if row.get("minimise") == "passengers" and objective is not None:
        unproved = "the best found for passengers"
    return _case(row).replace(".yaml", ""), objective, cancelled, verdicts.get(row["status"], unproved)


def _span_of_repeats(rows: Sequence[Row]) -> tuple[float, float] | None:
    """The least and the greatest PAR-2 that one repeat gives."""
    times = defaultdict(list)
    for row in filter(_scored, rows):
        times[row["repeat"]].append(_penalised(row))
    scores = list(map(mean, times.values()))
    return (min(scores), max(scores)) if len(scores) > 1 else None


def _gains(row: Row) -> Iterator[tuple[float, int]]:
    moments = [moment.split(":") for moment in ["0:0", *row.get("found_at", "").split()]]
    return ((float(at), int(count) - int(before)) for (before, _), (count, at) in pairwise(moments))


def _scored(row: Row) -> bool:
    """A solver that never ran on a conflict has neither won nor lost."""
    return row["status"] not in ("missing", "satisfiable", "refused")


def _penalised(row: Row) -> float:
    return max(float(_seconds(row)), _SHORTEST_SECONDS) if row["status"] in SOLVED else 2 * float(row["time_limit"])


def _seconds(row: Row) -> str:
    return row["cpu_seconds" if row.get("time") else "wall_seconds"]


def _job(row: Row) -> tuple[str, ...]:
    """What stays the same from one configuration to the next."""
    return tuple(row[key] for key in (*_CASE, "seed", "repeat"))


def _case(row: Row) -> str:
    return (row["works"] or row["instance"]) + (f" ±{row['max_deviation']}" if row["max_deviation"] else "")


def _by_case(rows: Sequence[Row]) -> dict[tuple[str, ...], float]:
    times = defaultdict(list)
    for row in filter(_scored, rows):
        times[tuple(row[key] for key in _CASE)].append(_penalised(row))
    return {case: median(own) for case, own in times.items()}
