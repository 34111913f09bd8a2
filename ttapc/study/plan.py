"""A study file, and the jobs that its grids stand for."""

import glob
import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import Any, get_args

from ttapc.backends.registry import Entry
from ttapc.formats.files.document import Items, Record
from ttapc.formats.files.fields import Field, Reader, Spec, Values
from ttapc.formats.files.text import read_bytes
from ttapc.formats.native.instance import read_instance
from ttapc.loop import choices
from ttapc.loop.tuning import tuned
from ttapc.model.errors import InputError
from ttapc.model.limits import FORMULA_BYTES
from ttapc.planning.options import Options
from ttapc.planning.reading import ESTIMATE, adjust, with_demand
from ttapc.planning.solvers import SOLVER, named_entry, own_solvers, solver_entries
from ttapc.study.job import SWITCHES, Job, digest_of

EXTENTS = get_args(choices.Extent)
MODES = ("run", "mus", "all", "smallest", "mcs")
_MOST_JOBS = 100_000


@dataclass(frozen=True)
class Study:
    name: str
    path: Path
    jobs: tuple[Job, ...]
    solvers: tuple[Entry, ...]
    solutions: bool
    options: Options | None = None
    """What its jobs have in common."""
    count: int | None = None
    """Of the sets to find."""
    reports: bool = True
    """Whether its `solutions` come with their tables and reports."""
    home: tuple[str, str] | None = None
    """The words with which those link back to a page, and its name in the folder."""

    @property
    def files(self) -> list[Path]:
        return [self.path, *{self.path.parent / name for job in self.jobs for name in job.files}]


_AXES: Spec = {
    "max_deviation": Field("number"),
    "strategy": Field("text", choices=choices.STRATEGIES),
    "backend": Field("text"),
    "mus": Field("text", choices=choices.MUS_ALGORITHMS),
    "granularity": Field("text", choices=choices.GRANULARITIES),
    "encoding": Field("text", choices=choices.ENCODINGS),
    "extent": Field("text", choices=EXTENTS),
    "cancel": Field("text", choices=choices.POLICIES),
    "seed": Field("count"),
    "tuning": Field("text"),
    "minimise": Field("text", choices=choices.OBJECTIVES),
    **{key: Field("flag") for key in SWITCHES},
}
_GRID: Spec = {key: Field("any") for key in _AXES}
_INSTANCE: Spec = {
    "instance": Field("word", "an instance file"),
    "works": Field("any"),
    "formula": Field("any"),
    "demand": Field("word"),
}
_OF_INSTANCES = ("max_deviation", "granularity", "encoding", "extent")
_STUDY: Spec = {
    "format": Field("number"),
    "name": Field("text"),
    "mode": Field("text", choices=MODES),
    "count": Field("count"),
    "instances": Field("records", "a list of {instance: FILE, works: [FILES]}", required=True, spec=_INSTANCE),
    "grid": Field("record", spec=_GRID),
    "grids": Field("records", spec=_GRID),
    "repeats": Field("count"),
    "time_limit": Field("number"),
    "time": Field("text", choices=("wall", "cpu")),
    "memory_limit": Field("number"),
    "solutions": Field("flag"),
    "solvers": Field("records", spec=SOLVER),
}


def read_study(path: Path, solvers: Path | None = None, demand: Path | None = None) -> Study:
    """Every file that it names is read now, so that a typo does not surface hours in.

    The `demand` is for the instances that name none.
    """
    reader, node = Reader.open(path, "a study with a list of instances")
    top = reader.record(node, _STUDY)
    entries = [*own_solvers(solvers), *solver_entries(reader, top.get("solvers", []))]
    for key in ("count", "repeats", "time_limit", "memory_limit"):
        if top.get(key) == 0:
            reader.fault(top.line(key), f"'{key}' is 0", "give more")
    mode = top.get("mode", "run")
    if "count" in top and mode not in ("all", "mcs"):
        reader.fault(top.line("count"), f"'count' has no meaning in mode {mode}", "remove it, or use mode all or mcs")
    common = _axes(reader, top.get("grid"), mode, entries)
    grids = [common | _axes(reader, grid, mode, entries) for grid in top.get("grids") or [None]]
    deviations = {value for grid in grids for value in grid.get("max_deviation", [])}
    usual = "" if demand is None else ESTIMATE if str(demand) == ESTIMATE else os.path.relpath(demand, path.parent)
    cases: list[Job] = []
    for entry in (entry for entry in top.get("instances", []) if entry.whole):
        if "formula" in entry:
            cases += _formulas(reader, entry, path.parent, mode)
        else:
            cases += _cases(reader, entry, path.parent, deviations, entry.get("demand", usual))
    if mode != "run" and any(case.demand for case in cases):
        reader.fault(top.line("mode"), f"a demand has no meaning in mode {mode}", "remove it, or change the mode")
    elif any("minimise" in grid for grid in grids) and not all(case.demand for case in cases):
        reader.fault(top.line("instances"), "'minimise' needs a demand", "give each instance one, or use --demand")
    reader.finish()
    limits = {key: top[key] for key in ("time_limit", "memory_limit") if key in top}
    limits |= {"time": "cpu"} if top.get("time") == "cpu" else {}
    own = {entry.name: repr((entry.program, getattr(entry.make, "keywords", None))) for entry in entries}
    jobs: dict[Job, None] = {}
    for repeat in range(1, top.get("repeats", 1) + 1):
        for case, grid in product(cases, grids):
            for values in product(*grid.values()):
                job = normal(replace(case, mode=mode, repeat=repeat, **limits, **dict(zip(grid, values, strict=True))))
                inputs = case.inputs + own.get(job.backend or "", "") + str(top.get("count", ""))
                jobs[replace(job, inputs=digest_of(inputs.encode()))] = None
                if len(jobs) > _MOST_JOBS:
                    raise InputError(f"{path}: the study has more than {_MOST_JOBS:,} jobs")
    if not jobs:
        raise InputError(f"{path}: the study has no jobs; list an instance")
    solutions = top.get("solutions", all(grid.keys() <= set(SWITCHES) for grid in grids))
    name = top.get("name", path.stem)
    return Study(name, path.absolute(), tuple(jobs), tuple(entries), solutions, count=top.get("count"))


def _each(reader: Reader, values: Values, key: str, kind: Field) -> list[Any]:
    """One value, or a list of them."""
    raw, found = values[key], list[Any]()
    if raw == []:
        reader.fault(values.line(key), f"'{key}' is an empty list", "give a value, or leave it out")
    for item in raw if isinstance(raw, Items) else [raw]:
        single = Record(values.line(key))
        single[key], single.lines[key] = item, single.line
        found += reader.record(single, {key: kind._replace(required=True, about="a value")}).values()
    return found


def _axes(reader: Reader, grid: Values | None, mode: str, entries: list[Entry]) -> dict[str, list[Any]]:
    if grid is None:
        return {}
    axes = {key: _each(reader, grid, key, _AXES[key]) for key in grid}
    for key in axes.keys() & ({"extent"} if mode == "run" else {"strategy", "cancel", "reroute", "tuning", "minimise"}):
        reader.fault(grid.line(key), f"'{key}' has no meaning in mode {mode}", "remove it, or change the mode")
    for name in axes.get("backend", []):
        with reader.at(grid.line("backend")):
            named_entry(name, entries)
    if "tuning" in axes:
        axes["tuning"] = ["" if text == "default" else " ".join(text.split()) for text in axes["tuning"]]
        with reader.at(grid.line("tuning")):
            for text in axes["tuning"]:
                tuned(text.split())
    return axes


def _matches(reader: Reader, values: Values, key: str, folder: Path) -> Iterator[str]:
    for pattern in _each(reader, values, key, Field("word")):
        # With forward slashes, a job has the same id on every system.
        matches = (name.replace(os.sep, "/") for name in glob.iglob(pattern, root_dir=folder))  # noqa: PTH207
        found = [pattern] if (folder / pattern).exists() else sorted(matches)
        if not found:
            reader.fault(values.line(key), f"no file matches '{pattern}'", "paths start from the study's folder")
        yield from found


def _formulas(reader: Reader, values: Values, folder: Path, mode: str) -> Iterator[Job]:
    if len(values) > 1:
        reader.fault(values.line(), "a formula has no instance or works", "give each an entry of its own")
    elif mode == "run":
        reader.fault(values.line(), "a formula has no timetable to adjust", "set the mode to mus")
    for name in _matches(reader, values, "formula", folder):
        try:
            digest = digest_of(read_bytes(folder / name, FORMULA_BYTES))
            yield Job(mode, name, inputs=digest, formula=True)
        except InputError as error:
            reader.faults += error.faults


def _cases(reader: Reader, values: Values, folder: Path, deviations: set[float], demand: str) -> Iterator[Job]:
    if "instance" not in values:
        reader.fault(values.line(), "'instance' is missing", "give an instance file, or a 'formula'")
        return
    names = list[str | None](_matches(reader, values, "works", folder) if "works" in values else [None])
    try:
        plan, content = read_instance(folder / values["instance"]), read_bytes(folder / values["instance"])
        if demand and demand != ESTIMATE:
            with_demand(plan, folder / demand)
            content += read_bytes(folder / demand)
    except InputError as error:
        reader.faults += error.faults
        return
    for deviation in deviations:
        with reader.at(values.line()):
            adjust(plan, max_deviation=deviation)
    for name in names:
        try:
            adjust(plan, None if name is None else folder / name)
            digest = digest_of(content + (b"" if name is None else read_bytes(folder / name)))
            yield Job("run", values["instance"], name, inputs=digest, demand=demand)
        except InputError as error:
            reader.faults += error.faults


def normal(job: Job) -> Job:
    """With the defaults filled in and without what its strategy ignores, so that a grid has no duplicates."""
    strategy = (job.strategy or "optimal") if job.mode == "run" else None
    uses_mus = strategy in (None, "feedback")
    backend = job.backend or "embedded"
    job = replace(
        job,
        strategy=strategy,
        backend=None if strategy == "mip" else "rc2" if strategy == "maxsat" and backend == "embedded" else backend,
        mus=(job.mus or "auto") if uses_mus and job.mode != "mcs" else None,
        granularity=(job.granularity or "part") if uses_mus else None,
        encoding=(job.encoding or "shift") if uses_mus else None,
        extent=None if strategy else job.extent or "conflict",
        cancel=(job.cancel or "part") if strategy == "feedback" else None,
        tuning=job.tuning if strategy == "optimal" else "",
        minimise="" if not job.demand else (job.minimise or "passengers") if strategy == "optimal" else "costs",
    )
    unset: dict[str, Any] = dict.fromkeys(_OF_INSTANCES)
    return replace(job, detailed=False, **unset) if job.formula else job
