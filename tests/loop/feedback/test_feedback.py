from dataclasses import replace

import pytest

import ttapc
from support.commands import real, ttapc_cli
from support.effort import THOROUGH
from support.lines import line, train


def cancelled(result):
    return {row.service: row.parts for row in result.summary.cancelled}


def test_the_policies_cancel_ever_more(examples):
    instance = ttapc.read("toy.yaml")
    instance = replace(instance, rules=replace(instance.rules, max_turn=instance.period))
    part, one, pair, series = (
        ttapc.solve(instance, strategy="feedback", cancel=c) for c in ("part", "one", "pair", "series")
    )
    assert cancelled(part) == {"S3": 1, "S4": 1}
    assert cancelled(one) in ({"S1": 3, "S4": 3}, {"S3": 3, "S4": 3})
    assert len(pair.iterations[0].cancelled) == 2
    assert cancelled(series) == {"S1": 3, "S2": 3, "S3": 3, "S4": 3} and len(series.iterations) == 1


def test_a_part_that_was_cancelled_in_vain_is_put_back():
    # X is the cheap way out of its conflict with S, but then S has to give way to Y as well.
    cheap, dear = {"cancel": 1}, {"cancel": 500}
    services = train("X", "A 0, B 10", costs=cheap), train("S", "B 0, A 20"), train("Y", "A 14, B 24", costs=dear)
    result = ttapc.solve(line(*services, tracks=1, rules={"max_deviation": 0}), strategy="feedback")
    assert [iteration.cancelled for iteration in result.iterations] == [("X A–B",), ("S B–A",)]
    assert cancelled(result) == {"S": 1}


@pytest.mark.parametrize("backend", ["minisat", "cadical", "muser2"])
def test_the_programs_run_the_loop_and_are_recorded(examples, backend):
    version = real(backend).describe()
    arguments = ["oss-wijchen.yaml", "--works", "oss-wijchen-works.yaml"] if THOROUGH else ["toy.yaml"]
    done = ttapc_cli("run", *arguments, "--strategy", "feedback", "--backend", backend)
    assert "MUS size" in done.stdout and version in (examples / "out/solution.json").read_text()
    ttapc_cli("check", *arguments, "out/solution.json")
