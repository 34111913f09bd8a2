"""The clause-to-constraint map that goes with a written formula. docs/solvers.md describes its keys."""

from collections.abc import Iterable
from typing import Any

from ttapc.compiler.clauses import count
from ttapc.compiler.clock import ClockEncoding
from ttapc.compiler.dimacs import Sheet
from ttapc.compiler.formula import Formula, require_size
from ttapc.compiler.pesp import PespFormula
from ttapc.model.network.rules import MIDNIGHT
from ttapc.model.words.sentences import describe

Legend = dict[str, Any]


def lay_out(formula: Formula, format: str) -> tuple[Sheet, Legend]:
    network, skeleton = formula.network, formula.skeleton
    weighted = format.startswith("wcnf")
    groups = formula.groups if weighted else formula.groups + formula.demands()
    soft = formula.penalties() if weighted else []
    sheet = Sheet(format, formula.pool.top, formula.structure, [group.blocks for group in groups], soft)
    require_size(sheet.clauses)
    number_of = {id(group.constraint.source): number for number, group in enumerate(groups, 1)}

    def event(number: int) -> Legend:
        own = network.events[number]
        return {"service": network.service_id(own.service), "index": own.position, "at": own.point, "event": own.kind}

    constraints = (
        {"kind": c.kind, "services": network.services_of(c.parts), "place": c.place, "text": describe(network, c)}
        for c, _ in groups
    )
    return sheet, _legend(sheet, constraints) | {
        "encoding": "clock" if isinstance(formula.times, ClockEncoding) else "shift",
        "modulus": formula.times.modulus if isinstance(formula.times, ClockEncoding) else None,
        "cost_unit": network.cost_unit,
        "events": [
            event(e) | {"planned": network.events[e].time, "first": first, "low": low, "high": high}
            for e, (first, low, high) in formula.times.domains.items()
            if e != MIDNIGHT
        ],
        "parts": [
            {
                "variable": runs,
                "from": event(network.parts[part].events[0]),
                "to": event(network.parts[part].events[-1]),
            }
            for part, runs in formula.runs.items()
        ],
        "options": [
            {"variable": variable, "group": number_of[id(rule)], "option": rule.options.index(option)}
            for variable, (rule, option) in skeleton.options.items()
        ],
        "turnarounds": [{"variable": v, "from": event(a), "to": event(d)} for v, (a, d) in skeleton.turns.items()],
        "prices": [
            {"variable": met, "group": number_of[id(own.quota)], "price": own.quota.price}
            for own in skeleton.quotas.values()
            for met in own.met
        ],
        "optional": [
            {"variable": off, "service": network.services_of([part])[0], "price": skeleton.priced[off]}
            for part, off in skeleton.off.items()
        ],
        "empty_runs": [
            {"variable": v, "end": event(e), "price": skeleton.priced[v]} for e, v in skeleton.paired.items()
        ],
    }


def lay_out_pesp(formula: PespFormula, format: str) -> tuple[Sheet, Legend]:
    sheet = Sheet(format, formula.pool.top, formula.structure, formula.groups)
    constraints = ({"kind": a.kind, "activity": a.id, "text": str(a)} for a in formula.activities)
    events = [
        {"id": e, "first": first, "low": low, "high": high} for e, (first, low, high) in formula.times.domains.items()
    ]
    return sheet, _legend(sheet, constraints) | {"events": events}


def _legend(sheet: Sheet, constraints: Iterable[Legend]) -> Legend:
    entries, position = [], count(sheet.structure) + 1
    for number, (entry, size) in enumerate(zip(constraints, sheet.group_sizes, strict=True), 1):
        selector = {"selector": sheet.own_variables + number} if sheet.format == "gcnf" else {}
        entries.append({"group": number, "first_clause": position, "clauses": size, **selector, **entry})
        position += size
    return {
        "formula": sheet.format,
        "variables": sheet.variables,
        "clauses": sheet.clauses,
        "structure_clauses": count(sheet.structure),
        "hard_clauses": position - 1,
        "constraints": entries,
    }
