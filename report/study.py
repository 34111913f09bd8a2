"""A study's results as people read them: PAR-2 scores, and cactus and scatter plots."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from statistics import mean, median
from typing import NamedTuple

from ttapc.report.drawings.chart import chart
from ttapc.report.html import render
from ttapc.report.terminal import table, wrapped

Row = Mapping[str, str]

SOLVED = ("optimal", "feasible", "infeasible", "mus")
_SETTINGS = ("strategy", "backend", "mus", "granularity", "encoding", "extent", "cancel")
_CASE = ("instance", "works", "max_deviation")
_SHORTEST_SECONDS = 1e-3
_MOST_LISTED = 60


class Score(NamedTuple):
    """`par2` is the mean time, in which an unsolved job counts twice its time limit."""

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
JOB_HEADER = "case", "configuration", "status", "objective", "parts cancelled", "MUSes", "seconds"


class Tables:
    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows = rows
        self._named = [key for key in _SETTINGS if len({row[key] for row in rows} - {""}) > 1]
        self._named = self._named or [key for key in _SETTINGS[:2] if any(row[key] for row in rows)]
        self.groups: dict[str, list[Row]] = defaultdict(list)
        for row in rows:
            self.groups[self.configuration(row)].append(row)
        self.scores = sorted(map(self._score, self.groups), key=lambda score: (score.par2 is None, score.par2))

    def configuration(self, row: Row) -> str:
        return " ".join(row[key] for key in self._named if row[key] not in ("", "auto")) or row["strategy"] or "default"

    def jobs(self) -> Iterator[tuple[object, ...]]:
        for row in self.rows:
            numbers = (float(row[key]) if row[key] else None for key in ("objective", "cancelled", "mus_count"))
            seconds = round(float(row["wall_seconds"]), 3) if row["wall_seconds"] else None
            yield _case(row), self.configuration(row), row["status"], *numbers, seconds

    def lines(self) -> Iterator[str]:
        if len(self.rows) <= _MOST_LISTED and self.rows[0]["mode"] == "run":
            jobs = ((str(case).replace(".yaml", ""), *rest) for case, *rest in self.jobs())
            yield from (*_filled_table(jobs, JOB_HEADER), "")
        yield from _filled_table(self.scores, SCORE_HEADER)
        notes = ((row["status"], row["note"]) for row in self.rows if row["note"] and row["status"] not in SOLVED)
        for status, note in dict.fromkeys(notes):
            yield from wrapped(note, bullet=f"{status}: ")

    def page(self, name: str) -> str:
        ranked = [score.configuration for score in self.scores if score.par2 is not None]
        times = {key: sorted(_penalised(row) for row in self.groups[key] if row["status"] in SOLVED) for key in ranked}
        cactus = chart(
            {key: list(enumerate(own, 1)) for key, own in times.items() if own},
            "jobs solved",
            "seconds for each",
            "cactus",
        )
        by_case = {key: _by_case(self.groups[key]) for key in ranked}
        pairs = {
            key: [(by_case[ranked[0]][c], t) for c, t in by_case[key].items() if c in by_case[ranked[0]]]
            for key in ranked[1:]
        }
        scatter = (
            chart(
                pairs,
                f"seconds: {ranked[0]}",
                "seconds: " + (ranked[1] if len(pairs) == 1 else "the others"),
                "scatter",
                first_colour=1,  # The best is the x axis here, and the others keep their colours.
            )
            if pairs
            else None
        )
        facts = {key: sorted({row[key] for row in self.rows} - {""}) for key in ("solver", "machine")}
        listings = {"scores": (SCORE_HEADER, self.scores), "jobs": (JOB_HEADER, list(self.jobs()))}
        return render("study.html", name=name, cactus=cactus, scatter=scatter, rows=self.rows, **listings, **facts)

    def _score(self, configuration: str) -> Score:
        rows = self.groups[configuration]
        solved, scored = [row for row in rows if row["status"] in SOLVED], list(filter(_scored, rows))

        def middle(key: str, digits: int = 0) -> float | None:
            values = [float(row[key]) for row in solved if row[key]]
            return float(round(median(values), digits)) if values else None

        return Score(
            configuration,
            f"{len(solved)}/{len(rows)}",
            round(mean(map(_penalised, scored)), 3) if scored else None,
            middle("cpu_seconds", 3),
            middle("peak_mb"),
            middle("solver_calls"),
            middle("clauses"),
            middle("mus_size"),
            ", ".join(
                f"{n} {status}" for status, n in Counter(r["status"] for r in rows if r["status"] not in SOLVED).items()
            ),
        )


def _filled_table(rows: Iterable[Sequence[object]], header: Sequence[str]) -> list[str]:
    """An empty column would take room that the names need."""
    body = list(rows)
    filled = [i for i in range(len(header)) if any(row[i] not in (None, "") for row in body)]
    return table(([row[i] for i in filled] for row in body), [header[i] for i in filled], indent="")


def _scored(row: Row) -> bool:
    """A solver that never ran on a conflict has neither won nor lost."""
    return row["status"] not in ("missing", "satisfiable", "refused")


def _penalised(row: Row) -> float:
    return (
        max(float(row["wall_seconds"]), _SHORTEST_SECONDS) if row["status"] in SOLVED else 2 * float(row["time_limit"])
    )


def _case(row: Row) -> str:
    return (row["works"] or row["instance"]) + (f" ±{row['max_deviation']}" if row["max_deviation"] else "")


def _by_case(rows: Sequence[Row]) -> dict[tuple[str, ...], float]:
    times = defaultdict(list)
    for row in filter(_scored, rows):
        times[tuple(row[key] for key in _CASE)].append(_penalised(row))
    return {case: median(own) for case, own in times.items()}
