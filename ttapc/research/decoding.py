"""Any solver's answer to a compiled formula, back in railway terms."""

import re
from bisect import bisect_right
from dataclasses import replace
from typing import NamedTuple, NoReturn

from ttapc.backends.dimacs import OPTIMUM, SATISFIABLE, UNSATISFIABLE, Answer, Garbled, as_model, parse_answer
from ttapc.compiler.formula import read_shift
from ttapc.formats.files.text import Source, read_text
from ttapc.formats.native.formula_map import FormulaMap, MappedConstraint, read_map
from ttapc.model import checker
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance
from ttapc.model.network.derive import derive
from ttapc.model.network.timetables import as_adjustment, as_timetable, with_fewest_turns
from ttapc.model.pesp import Pesp
from ttapc.model.sets.extra import with_final_times
from ttapc.model.timetable import Solution, Timetable, cost, with_extra

_ANSWER_BYTES = 2**30


class Decoded(NamedTuple):
    """A `solution` or PESP `times` for a model; otherwise the `constraints` of a core, where there is one."""

    map: FormulaMap
    solution: Solution | None = None
    times: dict[int, int] | None = None
    constraints: tuple[MappedConstraint, ...] = ()


def decode(map_path: Source, answer_path: Source) -> Decoded:
    legend, text = read_map(map_path), read_text(answer_path, most=_ANSWER_BYTES)

    def refuse(cause: str, line: int | None = None) -> NoReturn:
        raise InputError(Fault(cause, str(answer_path), line, f"give a solver's whole output for {legend.file}"))

    try:
        answer = _answer(text, legend.variables if legend.weighted else None)
        if answer.status not in (None, SATISFIABLE, UNSATISFIABLE, OPTIMUM):
            refuse(f"the solver reached no verdict: it says {answer.status}")
        if answer.status is None and not answer.numbers:
            refuse("it holds no verdict, model or core")
        if answer.status == UNSATISFIABLE or (answer.status is None and min(answer.numbers) > 0):
            return Decoded(legend, constraints=constraints_of(legend, answer.numbers))
        if not answer.numbers and legend.variables:
            refuse("it holds a verdict but no model")
        true = {literal for literal in as_model(answer.numbers, legend.variables) if literal > 0}
    except Garbled as error:
        refuse(str(error), error.line)
    if isinstance(legend.problem, Pesp):
        times = dict.fromkeys(legend.problem.events, 0)
        times |= {int(event.name[1]): read_shift(true, event.domain, 0, None) for event in legend.events}
        for activity in legend.problem.broken(times):
            refuse(f"the model breaks {activity}")
        return Decoded(legend, times=times)
    if len({event.name for event in legend.events}) < sum(2 * len(s.route) - 2 for s in legend.problem.services):
        refuse("the formula covers only part of the network, so its model is no timetable")
    timetable = with_final_times(legend.problem, _timetable(legend, legend.problem, true))
    instance = with_extra(with_extra(legend.problem, Timetable({})), timetable)
    for violation in checker.check(instance, timetable):
        refuse(f"the model is not a valid timetable: {violation.text}")
    objective = cost(instance, timetable).total
    solution = Solution(timetable, "feasible", objective, None, "decoded", region=legend.region)
    claimed = re.findall(r"^o\s+(\d+)\s*$", text, re.M)[-1:]
    if answer.status == OPTIMUM and legend.weighted and claimed == [str(round(objective / legend.cost_unit))]:
        proved = legend.bound_with_other_runs > objective - legend.cost_unit / 2
        bound = objective if proved else legend.bound_with_other_runs
        solution = replace(solution, status="optimal" if proved else "feasible", bound=bound)
    return Decoded(replace(legend, problem=instance), solution)


def _answer(text: str, variables: int | None) -> Answer:
    """Also takes a bare list of numbers."""
    bare = not text.strip(" \t\n-0123456789")
    answer = parse_answer("v " + text.replace("\n", "\nv ") if bare else text, variables)
    return Answer("INDETERMINATE", [], False) if text.startswith("INDET") else answer


def constraints_of(legend: FormulaMap, numbers: list[int]) -> tuple[MappedConstraint, ...]:
    """The numbers are groups for group CNF, and clause positions otherwise."""
    grouped, constraints = legend.formula == "gcnf", legend.constraints
    most = len(constraints) if grouped else legend.clauses
    if legend.weighted and numbers:
        raise Garbled("a core of soft clauses names no constraints; compile as gcnf for cores")
    if wrong := [number for number in numbers if not 0 < number <= most]:
        raise Garbled(f"the core names {'group' if grouped else 'clause'} {wrong[0]}, but there are {most}")
    if not grouped:
        starts = [constraint.first_clause for constraint in constraints]
        numbers = [bisect_right(starts, number) for number in numbers]
    return tuple(constraints[number - 1] for number in sorted(set(numbers)) if number)


def _timetable(legend: FormulaMap, instance: Instance, true: set[int]) -> Timetable:
    """Variables are read as the map says, so that a map outlives a change in the encoder."""
    times: dict[str, list[list[int | None]]] = {s.id: [[None, None] for _ in s.route] for s in instance.services}
    running = {
        (service, index, side)
        for variable, service, first, last in legend.parts
        if variable in true
        for index in range(first, last + 1)
        for side in ((1,) if index == first else (0,) if index == last else (0, 1))
    }
    for event in legend.events:
        service, index, side = event.name
        if event.name in running:
            times[service][index][side] = event.planned + read_shift(true, event.domain, event.planned, legend.modulus)
    turns = tuple(turn for variable, turn in legend.turnarounds if variable in true)
    plain = Timetable({service: tuple((arr, dep) for arr, dep in own) for service, own in times.items()}, turns)
    network = derive(instance)
    return as_timetable(network, with_fewest_turns(network, as_adjustment(network, plain)))
