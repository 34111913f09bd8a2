"""The formulas of a study: one for each conflict, whatever the solver."""

import random
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ttapc.compiler.formula import Formula
from ttapc.compiler.legend import lay_out
from ttapc.compiling import write_formula
from ttapc.formats.inference import unique
from ttapc.formats.native.dump import instance_document, setting_document
from ttapc.loop.clusters import first_clusters, joined
from ttapc.model.network.derive import derive
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import whole, with_all_rules
from ttapc.reading import read
from ttapc.study.plan import Job, Study


def formula_of(network: Network, job: Job) -> Formula:
    """The extent `conflict` has the broken rules only; `cluster`, all rules among their services; else everything."""
    scope = joined(first_clusters(network)) if job.extent in ("conflict", "cluster") else whole(network)
    scope = with_all_rules(network, scope.services) if job.extent == "cluster" else scope
    formula = Formula(network, scope, job.encoding or "shift", folded=job.extent == "conflict")
    if job.seed:
        random.Random(job.seed).shuffle(formula.groups)
    return formula


def write_benchmark_set(study: Study, out: Path) -> Iterator[Path]:
    """CNF and group CNF of each distinct formula, and for whole runs the WCNF too; each with its map."""
    distinct = {
        (j.instance, j.works, j.max_deviation, j.detailed, j.encoding or "shift", j.extent or "network"): j
        for j in study.jobs
    }
    names: set[str] = set()
    for (instance, works, deviation, detailed, encoding, extent), job in distinct.items():
        folder = study.path.parent
        problem = read(folder / instance, folder / works if works else None, deviation, detailed=detailed)
        formula = formula_of(derive(problem), replace(job, seed=0))
        words = (Path(works or instance).stem, f"d{problem.minutes(problem.rules.max_deviation):g}", encoding, extent)
        name = unique(re.sub(r"[^\w.-]", "_", "-".join(words) + "-detailed" * detailed), names)
        for format in ("cnf", "gcnf", "wcnf")[: 2 + (job.mode == "run" and encoding == "shift")]:
            sheet, legend = lay_out(formula, format)
            legend |= {"instance": instance_document(problem), "setting": setting_document(problem)}
            yield write_formula(out / f"{name}.{format}", sheet, legend).formula
