"""From a question to its program, and from that program's solution to an answer."""

from collections.abc import Callable, Container, Mapping
from contextlib import closing
from dataclasses import replace
from typing import Literal

from ttapc.backends.protocol import Stopped
from ttapc.loop.log import LOG
from ttapc.loop.sets.pathless import Pathless
from ttapc.loop.sets.program import Circulation
from ttapc.loop.sets.questions import Answer, Question
from ttapc.loop.sets.solver import Solver, Values
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Tracker
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.sets.ways import Ways

Method = Callable[[Solver], Values | None]
Runs = Literal["any", "none", "some"]


class Asking:
    """The stocks that a relaxation does not see are as `planned`. Its empty runs keep to the `ways`."""

    def __init__(self, tracker: Tracker, settings: Settings, planned: Adjustment, ways: Mapping[str, Ways]) -> None:
        self._tracker, self._settings, self._planned, self._ways = tracker, settings, planned, ways

    def quickly(self, solver: Solver) -> Values | None:
        values = solver.dive()
        return self.carefully(solver) if values is None and not solver.infeasible else values

    def carefully(self, solver: Solver) -> Values | None:
        return solver.branch(self._settings.tuning.set_nodes)

    def held(self, question: Question, method: Method) -> Answer:
        program = Circulation(self._tracker.network, question)
        bound, values = self._solved(program, method)
        return Answer(bound) if values is None else Answer(bound, program.adjustment(values))

    def relaxed(
        self, question: Question, method: Method, without: Container[object] = (), runs: Runs = "any"
    ) -> Answer:
        """It may have empty runs without paths, but for those `without`."""
        network, ways = self._tracker.network, {} if runs == "none" else self._ways
        program = Circulation(network, question)
        pathless = Pathless(program, ways, self._settings.tuning.pathless_runs, without)
        if runs == "some":
            program.row(dict.fromkeys(pathless.columns, 1), lower=1)
        bound, values = self._solved(program, method)
        if values is None:
            return Answer(bound)
        own, others = program.adjustment(values), self._planned.without(network, question.parts).unpaired
        own = replace(own, unpaired=own.unpaired | others | pathless.ends(values))
        return Answer(bound, own, program.mistimed(values, own), tuple(pathless.wanted(values, own)))

    def _solved(self, program: Circulation, method: Method) -> tuple[float, list[float] | None]:
        tracker, question = self._tracker, program.question
        if tracker.clock():
            raise Stopped
        program.close()
        tracker.statistics.lp_solves += 1
        with closing(Solver(program, tracker.clock, tracker.network.tolerance / 2, self._settings.seed)) as solver:
            values = method(solver)
        size = len(program.costs), len(program.rows), len(question.timed), len(question.rules), len(question.quotas)
        figures = tracker.clock.seconds, "held" if question.held else "relaxed", solver.bound, *size
        LOG.debug("%6.2f s  sets  %s: %.1f, from %d columns, %d rows, %d timed, %d rules, %d quotas", *figures)
        return solver.bound, None if values is None else values.tolist()
