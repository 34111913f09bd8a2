"""A calendar's sets of works as the jobs of a study, and their results as outcomes."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from typing import Any

import yaml

from ttapc.backends.registry import Entry
from ttapc.calendars.folder import DEMAND, HOME, INSTANCE, WORKS
from ttapc.calendars.spells import Outcome, Works, spells, stuck
from ttapc.formats.dated_works import DatedWork
from ttapc.formats.files.output import Outputs
from ttapc.formats.files.text import read_text
from ttapc.formats.native.dump import replacement_document, work_document
from ttapc.formats.spreadsheet import csv_rows
from ttapc.model.instance import Instance, StationWork, Work
from ttapc.model.time import Window
from ttapc.model.works import services_through, work_path
from ttapc.planning.options import Options
from ttapc.planning.result import REPORT, TIMETABLE
from ttapc.study.job import Job, digest_of
from ttapc.study.plan import Study, normal
from ttapc.study.results import Row


class PeriodJobs:
    """Its folder gets the instance and a works file for each set, so that it can be moved and still resumed.

    Each work is also solved alone, and so is each pair that one series passes, to find the works that clash.
    Works that lie outside the hours of `service` are not solved.
    """

    def __init__(
        self,
        instance: Instance,
        content: bytes,
        dated: Sequence[DatedWork],
        options: Options,
        service: Window = (0, 24 * 60),
        max_deviation: float | None = None,
        detailed: bool = False,
    ) -> None:
        self._instance, self._content, self._options, self._demand = instance, content, options, demand_text(instance)
        job = replace(Job.of(INSTANCE, options), max_deviation=max_deviation, detailed=detailed)
        self._job = normal(replace(job, demand=DEMAND if self._demand else ""))
        self.spells = spells((_one_way(instance, work), start, end) for work, start, end in dated)
        self.sets = dict.fromkeys(spell.works for spell in self.spells if spell.hours(service))
        series = {
            work: {service.stock or service.id for service in services_through(instance, work)}
            for work in frozenset().union(*self.sets)
        }
        pairs = (pair for works in self.sets for pair in combinations(works, 2))
        parts = {frozenset(pair) for pair in pairs if series[pair[0]] & series[pair[1]]}
        parts |= {frozenset([work]) for work in series}
        self._texts: dict[Works, str] = {}
        self.jobs: dict[Works, Job] = {}
        self._add([*self.sets, *parts])

    def add_the_rest(self, outcomes: Mapping[Works, Outcome]) -> bool:
        """Of each set, the works that are left without those that are stuck. Says whether that makes new jobs."""
        rests = (works - stuck(works, outcomes) for works in self.sets)
        new = [rest for rest in dict.fromkeys(rests) if rest and rest not in self.sets]
        self.sets |= dict.fromkeys(new)
        self._add(new)
        return bool(new)

    def _add(self, sets: Iterable[Works]) -> None:
        instance, texts = self._instance, {works: _works_file(self._instance, works) for works in sets}
        self._texts |= texts
        # The largest sets first, so that no long job is left for last.
        for works, text in sorted(texts.items(), key=lambda item: (-len(item[0]), item[1])):
            ends = min(work_path(instance, work) for work in works)
            name = re.sub(r"[^\w-]", "_", "-".join(dict.fromkeys((ends[0], ends[-1]))))[:40]
            if len(works) > 1:
                name += f"-and-{len(works) - 1}"
            stated = json.dumps([text, digested(self._options), works in self.sets]) + self._demand
            file = f"{WORKS}/{name}-{digest_of(text.encode())[:6]}.yaml"
            self.jobs[works] = replace(self._job, works=file, inputs=digest_of(self._content + stated.encode()))

    def write_inputs(self, folder: Path) -> None:
        with Outputs() as outputs:
            outputs.write(folder / INSTANCE, self._content)
            if self._demand:
                outputs.write(folder / DEMAND, self._demand)
            for works, job in self.jobs.items():
                outputs.write(folder / str(job.works), self._texts[works])

    def studies(self, folder: Path, solvers: Iterable[Entry]) -> list[Study]:
        """Only the calendar's own sets get a report."""
        jobs = ([job for works, job in self.jobs.items() if (works in self.sets) == own] for own in (True, False))
        path, entries = folder.absolute() / INSTANCE, tuple(solvers)
        return [Study("", path, tuple(own), entries, not n, self._options, home=HOME) for n, own in enumerate(jobs)]

    def outcomes(self, folder: Path, rows: Mapping[str, Row]) -> dict[Works, Outcome]:
        return {works: outcome(folder, rows[job.id]) for works, job in self.jobs.items()}


def digested(options: Options) -> dict[str, Any]:
    """Those that a `Job` has no field for, in the order that stored calendars have them."""
    first = {"keep": options.keep, "drop": options.drop, "region": options.region, "gap": float(options.settings.gap)}
    return first | {key: own for key, own in options.stated.items() if key not in ("reroute", "objective", "backend")}


def demand_text(instance: Instance) -> str:
    if instance.demand is None:
        return ""
    from ttapc.formats.demand import demand_csv

    return demand_csv(instance, instance.demand)


def _one_way(instance: Instance, work: Work | StationWork) -> Work | StationWork:
    """A to B is B to A, unless extra time is shared out from one end."""
    if isinstance(work, StationWork) or work.extra_run:
        return work
    a, b = map(instance.place, work.between)
    return work if a < b else replace(work, between=work.between[::-1], via=work.via[::-1])


def _works_file(instance: Instance, works: Works) -> str:
    documents = sorted((work_document(work, instance.resolution) for work in works), key=str)
    wanted = [replacement_document(instance, wish) for wish in instance.overlay.replacement]
    document = {"works": documents} | ({"replacement": wanted} if wanted else {})
    return yaml.safe_dump(document, default_flow_style=None, sort_keys=False, allow_unicode=True)


def outcome(folder: Path, row: Row) -> Outcome:
    objective, bound = (float(row[key]) if row[key] else None for key in ("objective", "bound"))
    status = "feasible" if row["status"] == "timeout" and objective is not None else row["status"]
    lost = round(float(row["minutes_lost"]) / 60, 2) if row.get("minutes_lost") else None
    if not row["folder"]:
        return Outcome(status, objective, bound, note=row["note"], passenger_hours=lost)
    header, *rows = csv_rows(read_text(folder / row["folder"] / TIMETABLE))
    calls = (dict(zip(header, cells, strict=True)) for cells in rows)
    cut = (call["service"] for call in calls if call["status"] in ("cancelled", "starts", "ends"))
    report = f"{row['folder']}/{REPORT}"
    return Outcome(status, objective, bound, tuple(dict.fromkeys(cut)), report, passenger_hours=lost)
