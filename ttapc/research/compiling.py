"""`compile`: a formula and its map, for any solver."""

from collections.abc import Iterable
from math import inf
from pathlib import Path
from typing import NamedTuple

from ttapc.compiler.dimacs import FILE_NAMES, Sheet
from ttapc.compiler.formula import Formula
from ttapc.compiler.legend import Legend, lay_out, lay_out_pesp
from ttapc.compiler.pesp import PespFormula
from ttapc.formats.files.fields import FORMAT
from ttapc.formats.files.output import Outputs, require_writable
from ttapc.formats.files.text import Source
from ttapc.formats.native.dump import extra_document, instance_document, setting_document
from ttapc.formats.native.solution import as_json
from ttapc.loop.choices import ENCODINGS
from ttapc.loop.tuning import DEFAULTS
from ttapc.model.case import Case
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import whole
from ttapc.model.pesp import Pesp
from ttapc.model.works import within
from ttapc.planning.options import Options, clock_for
from ttapc.planning.reading import Region, region_points
from ttapc.planning.solving import Run


class Compiled(NamedTuple):
    formula: Path
    map: Path
    variables: int
    clauses: int
    groups: int


def compile(
    instance: Instance | Pesp,
    out: Source,
    format: str = "cnf",
    *,
    encoding: str = "shift",
    region: Region | None = None,
    inputs: Iterable[Source | None] = (),
) -> Compiled:
    """Writes the formula and its map into the folder `out`, and never over one of the `inputs`."""
    for what, value, known in ("format", format, FILE_NAMES), ("encoding", encoding, ENCODINGS):
        if value not in known:
            raise InputError(Fault(f"unknown {what} '{value}'", hint=f"choose {', '.join(known)}"))
    if format.startswith("wcnf") and (encoding != "shift" or isinstance(instance, Pesp)):
        raise InputError(Fault("only an instance in the shift encoding has an objective", hint="use cnf or gcnf"))
    path = Path(out, FILE_NAMES[format])
    require_writable([path, _map_of(path)], inputs)
    if isinstance(instance, Pesp):
        sheet, legend = lay_out_pesp(PespFormula(instance), format)
        activities = [activity._asdict() for activity in instance.activities]
        legend["pesp"] = {
            "name": instance.name,
            "period": instance.period,
            "events": instance.events,
            "activities": activities,
        }
    else:
        points = None if region is None else region_points(instance, region)
        network, runs = _with_extra_trains(Case(instance if points is None else within(instance, set(points))))
        sheet, legend = lay_out(Formula(network, whole(network), encoding, balance_from=DEFAULTS.balance_from), format)
        legend |= {"region": points, "instance": instance_document(instance), "setting": setting_document(instance)}
        legend |= runs
    return write_formula(path, sheet, legend)


def _with_extra_trains(case: Case) -> tuple[Network, Legend]:
    """No formula can hold every path. It gets those that a search would offer, and a bound on other empty runs."""
    options, bound = Options(), inf
    case, _ = Run(options, clock_for(options.settings.time_limit)).with_wanted_trains(case, None)
    network = case.network()
    if case.instance.depots:
        from ttapc.loop.sets import wanted_runs
        from ttapc.model.offers import RunOffers

        network, bound = wanted_runs(network, RunOffers(case.instance, case.network))
    extra = [extra_document(network.instance, service) for service in network.instance.services if service.extra]
    return network, ({"extra": extra} if extra else {}) | ({"bound_with_other_runs": bound} if bound < inf else {})


def write_formula(path: Path, sheet: Sheet, legend: Legend) -> Compiled:
    with Outputs() as outputs:
        outputs.write(path, sheet.text())
        outputs.write(_map_of(path), as_json({"format": FORMAT, **legend}))
    return Compiled(path, _map_of(path), sheet.variables, sheet.clauses, len(sheet.groups))


def _map_of(formula: Path) -> Path:
    return formula.with_name(f"{formula.name}.map.json")
