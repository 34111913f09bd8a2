"""The ways in which programs print a model."""

import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ttapc
from support.commands import program
from ttapc.backends.dimacs import parse_answer
from ttapc.backends.protocol import BackendError
from ttapc.backends.registry import find_entry
from ttapc.research.decoding import decode


@pytest.mark.parametrize(
    ("text", "variables", "numbers"),
    [
        ("o 1|s OPTIMUM FOUND|v 01|v 10", None, [-1, 2, 3, -4]),
        ("v 0110|o 1|s OPTIMUM FOUND", None, [-1, 2, 3, -4]),
        ("s OPTIMUM FOUND|v 01|c more|v|v 1", None, [-1, 2, 3]),
        ("s SATISFIABLE|v 011", 3, [-1, 2, 3]),
        ("o 5|v 11|v 1|o 3|v 00|v 1|s OPTIMUM FOUND", 3, [-1, -2, 3]),
        ("v 11|v 1|o 5|v 00|v 1|o 3|s OPTIMUM FOUND", 3, [-1, -2, 3]),
        ("o 3|v 111|s OPTIMUM FOUND|v 001", 3, [-1, -2, 3]),
        ("o 5|v 1 2 0|v -1 2 0", 2, [-1, 2]),
        ("v 1 2|o 5|v -1 2|o 3", 2, [-1, 2]),
        ("o 0|v 10", 2, [1, -2]),
        ("o 0|v 0", 1, [-1]),
        ("o 0|v 1|v 0", 2, [1, -2]),
        ("o 0|v 1|v 0", 12, [1]),
        ("o 0|v 1 0", 2, [1]),
        ("o 0|v 10 0", 10, [10]),
        ("o 0|v 10|v 11 0", 11, [10, 11]),
        ("o 0|v 1|v 10|v 0", 10, [1, 10]),
        ("o 0|v 1|v 10|v 0", None, [1, 10]),
        ("s SATISFIABLE|v 10|v 11", None, [10, 11]),
        ("s UNSATISFIABLE|v 10|v 11|v 0", 5, [10, 11]),
    ],
)
def test_bits_and_literals_are_told_apart(text, variables, numbers):
    assert parse_answer(text.replace("|", "\r\n"), variables).numbers == numbers


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.booleans(), min_size=1, max_size=30), st.integers(1, 12), st.booleans(), st.permutations("osv"))
def test_any_model_in_any_layout_reads_back(values, width, as_bits, order):
    model = [v if value else -v for v, value in enumerate(values, 1)]
    words = [str(int(value)) for value in values] if as_bits else [*map(str, model), "0"]
    rows = (("" if as_bits else " ").join(words[i : i + width]) for i in range(0, len(words), width))
    lines = {"o": "o 7", "s": "s OPTIMUM FOUND", "v": "\n".join(f"v {row}" for row in rows)}
    answer = parse_answer("\n".join(lines[key] for key in order), len(model))
    assert (answer.numbers, answer.closed) == (model, True)


def test_a_program_may_wrap_its_bits_and_state_the_cost_last(tmp_path):
    def optimise(output):
        solver = find_entry("clasp").load(program(tmp_path, f"printf '{output}s OPTIMUM FOUND\\n'; exit 30"))
        return solver.optimise([[1, 2], [-1]], [(4, [1]), (1, [3])])

    assert optimise(r"v 01\nv 1\no 4\n") == ([-1, 2, 3], 4)
    with pytest.raises(BackendError, match="not proved optimal"):
        optimise(r"v 01\n")


def test_decode_takes_them_too(examples):
    done = ttapc.compile(ttapc.read("toy.yaml"), "out", "wcnf")
    said = subprocess.check_output(
        [sys.executable, "-m", "pysat.examples.rc2", "-vv", "--vnew", done.formula], text=True
    )
    lines = {line[0]: line for line in said.splitlines()}
    wrapped = [f"v {piece}" for piece in textwrap.wrap(lines["v"][2:], 70)]
    # As PowerShell's `>` saves it.
    Path("answer").write_text("\r\n".join([*wrapped, lines["o"], lines["s"]]), encoding="utf-16")
    solution = decode(done.map, "answer").solution
    assert len(wrapped) > 1 and (solution.status, solution.objective) == ("optimal", 212)
