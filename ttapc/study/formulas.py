"""The formulas of a study: one for each conflict, whatever the solver. And the made-up family."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ttapc.compiler.formula import Formula
from ttapc.compiler.legend import lay_out
from ttapc.formats.files.output import write_file
from ttapc.formats.inference import unique
from ttapc.formats.native.dump import instance_document, instance_yaml, setting_document
from ttapc.formats.spreadsheet import csv_text
from ttapc.instances.suite import Member, suite, suite_study
from ttapc.model.network.derive import derive
from ttapc.model.network.rules import Network
from ttapc.planning.reading import read
from ttapc.research.compiling import Compiled, write_formula
from ttapc.research.trains import formula_for
from ttapc.study.job import Job
from ttapc.study.plan import Study

INDEX, STUDY = "index.csv", "study.yaml"
_INDEX = *Member._fields[:-1], "variables", "clauses", "groups", "seed"


def formula_of(network: Network, job: Job) -> Formula:
    return formula_for(network, job.extent or "network", job.encoding or "shift", job.seed)


def write_benchmark_set(study: Study, out: Path) -> Iterator[Path]:
    """CNF and group CNF of each distinct formula, and for whole runs the WCNF too; each with its map."""
    distinct = {
        (j.instance, j.works, j.max_deviation, j.detailed, j.encoding or "shift", j.extent or "network"): j
        for j in study.jobs
        if not j.formula
    }
    names: set[str] = set()
    for (instance, works, deviation, detailed, encoding, extent), job in distinct.items():
        folder = study.path.parent
        problem = read(folder / instance, folder / works if works else None, deviation, detailed=detailed)
        formula = formula_of(derive(problem), replace(job, seed=0))
        words = (Path(works or instance).stem, f"d{problem.minutes(problem.rules.max_deviation):g}", encoding, extent)
        name = unique(re.sub(r"[^\w.-]", "_", "-".join((*words, "detailed") if detailed else words)), names)
        has_costs = job.mode == "run" and encoding == "shift"
        for format in ("cnf", "gcnf", "wcnf") if has_costs else ("cnf", "gcnf"):
            yield _write(formula, out / f"{name}.{format}").formula


def write_suite(out: Path, seed: int = 0) -> Iterator[str]:
    """The made-up family, its index and a study over it. Yields each member's name when its files are written."""
    rows: list[Sequence[str | float]] = [_INDEX]
    for member in suite(seed):
        name, network = member.name, derive(member.instance)
        write_file(out / f"{name}.yaml", instance_yaml(member.instance, [f"Made up: ttapc generate --seed {seed}"]))
        _write(formula := formula_for(network, "network", member.encoding), out / f"{name}.gcnf")
        plain = _write(formula, out / f"{name}.cnf")
        _write(formula_for(network, "network", "shift"), out / f"{name}.wcnf")  # only it has an objective
        rows.append((*member[:-1], plain.variables, plain.clauses, plain.groups, seed))
        yield name
    write_file(out / INDEX, csv_text(rows))
    write_file(out / STUDY, suite_study())


def _write(formula: Formula, path: Path) -> Compiled:
    (sheet, legend), problem = lay_out(formula, path.suffix[1:]), formula.network.instance
    legend |= {"instance": instance_document(problem), "setting": setting_document(problem)}
    return write_formula(path, sheet, legend)
