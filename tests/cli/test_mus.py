import gzip
import json
import lzma
import os
import random
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ttapc
from support.commands import program, real, ttapc_cli
from ttapc.backends.dimacs import clause_lines
from ttapc.backends.embedded import NAMES, Embedded
from ttapc.backends.mus.extraction import extract, flaw, satisfiable
from ttapc.backends.mus.groups import Groups, Solvers
from ttapc.backends.protocol import Stopped
from ttapc.formats import dimacs
from ttapc.model.network.derive import derive
from ttapc.research.trains import Trains, formula_for

CNF = "c made up\np cnf 2 5\n1 0\n-1 0\n-1 2 0\n-2\n0 1 2 0\n"
GCNF = "p gcnf 2 4 7\n{0} 1 2 0\n{3} -1 0\n{7} -2 0\n{5} 1 -2 0\n"


def sets(*arguments, **options):
    lines = ttapc_cli("mus", *arguments, **options).stdout.splitlines()
    assert lines[0] == "s UNSATISFIABLE" and {line[:2] for line in lines[1:]} <= {"v ", "c "}
    return sorted(tuple(map(int, line.split()[1:-1])) for line in lines if line[0] == "v")


def test_a_cnf_file(examples):
    Path("f.cnf").write_text(CNF)
    Path("packed").write_bytes(gzip.compress(CNF.encode()))
    every = [(1, 2), (1, 3, 4), (2, 4, 5), (3, 4, 5)]
    assert sets("f.cnf", "--all") == sets("packed", "--all") == every
    assert len(set(sets("f.cnf", "--count", 3)) & set(every)) == 3
    assert sets("f.cnf", "--smallest") == [(1, 2)]
    assert sets("f.cnf", "--mcs", "--all") == [(1, 4), (1, 5), (2, 3), (2, 4)]
    assert sorted(map(tuple, json.loads(ttapc_cli("mus", "f.cnf", "--all", "--json").stdout)["muses"])) == every


@pytest.mark.parametrize("backend", ["embedded", "ipasir", "picomus", "cadical"])
def test_groups_keep_their_numbers(examples, backend):
    real(backend)
    Path("f.gcnf").write_text(GCNF)
    assert sets("f.gcnf", "--all", "--backend", backend) == [(3, 5), (3, 7)]


def test_a_satisfiable_file(examples):
    Path("f.cnf").write_text("p cnf 1 1\n1 0\n")
    for flags in [], ["--mcs"], ["--smallest"]:
        assert ttapc_cli("mus", "f.cnf", *flags).stdout.startswith("s SATISFIABLE\n")


def test_railway_words_for_an_instance_and_for_a_file_with_its_map(examples):
    ttapc_cli("compile", "toy.yaml", "--format", "gcnf", "--out", "f")
    for arguments in ["toy.yaml"], ["toy.yaml", "--granularity", "clause", "--encoding", "clock"], ["f/formula.gcnf"]:
        assert "single track Brook–" in ttapc_cli("mus", *arguments).stdout.replace("\nc  ", "").replace("\nc", "")
    assert "The rest can run if" in ttapc_cli("mus", "toy.yaml", "--mcs", "--smallest").stdout


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("1 0\n", 1, "no header"),
        ("c only a comment\n", 2, "no header"),
        ("p cnf 1 1\n1 0\np cnf 1 1\n", 3, "second header"),
        ("p cnf 1 1\n1 x 0\n", 2, "'x' is not a literal"),
        ("p cnf 1 1\n1\n", 2, "does not end in 0"),
        ("p gcnf 1 1 1\n1 0\n", 2, "give its group first"),
        ("p wcnf 1 1 5\n-1 0\n", 2, "give its weight first"),
    ],
)
def test_faulty_files(examples, text, line, cause):
    Path("f.cnf").write_text(text)
    error = ttapc_cli("mus", "f.cnf", status=2).stderr
    assert f"f.cnf:{line}" in error and cause in error


def test_out_of_time(examples):
    rng = random.Random(0)
    clauses = [" ".join(str(rng.choice((v, -v))) for v in rng.sample(range(1, 900), 3)) + " 0" for _ in range(4000)]
    Path("f.cnf").write_text("\n".join(["p cnf 900 4000", *clauses]))
    assert ttapc_cli("mus", "f.cnf", "--time-limit", 0.5, status=3).stdout == "s UNKNOWN\n"


def test_a_library_from_a_solvers_file(examples):
    Path("mine.yaml").write_text(
        json.dumps({"solvers": [{"name": "my", "kind": "ipasir", "library": real("ipasir").path}]})
    )
    done = ttapc_cli("run", "toy.yaml", "--solvers", "mine.yaml", "--backend", "my")
    assert "Objective: 212" in done.stdout and "my library cadical" in done.stdout
    Path("mine.yaml").write_text("solvers: [{name: my, kind: ipasir, library: toy.yaml}]")
    assert "cannot load" in ttapc_cli("mus", "toy.yaml", "--solvers", "mine.yaml", "--backend", "my", status=4).stderr


def test_pipes_and_lzma(examples):
    assert sets("-", "--smallest", input=CNF) == [(1, 2)]
    reading, writing = os.pipe()
    os.write(writing, lzma.compress(CNF.encode(), lzma.FORMAT_ALONE))
    os.close(writing)
    assert sets(f"/dev/fd/{reading}", "--smallest", pass_fds=[reading]) == [(1, 2)]
    assert "must be a file" in ttapc_cli("mus", "-", input=Path("toy.yaml").read_text(), status=2).stderr
    assert "-:1: it has no header" in ttapc_cli("mus", "-", input="", status=2).stderr


@pytest.mark.parametrize(
    "text", ["p wcnf 2 4 9\n9 1 2 0\n3 -1 0\n1 2 -1 0\n8 -2 0\n", "c\nh 1 2 0\n3 -1 0\n1 2 -1 0\n8 -2 0\n"]
)
def test_the_soft_clauses_of_wcnf(text):
    done = ttapc_cli("mus", "-", "--smallest", input=text)
    assert "v 2 4 0" in done.stdout and "3 soft clauses" in done.stderr and "weights are ignored" in done.stderr


def test_a_header_that_claims_too_many_clauses():
    done = ttapc_cli("mus", "-", input="p cnf 1 3\n1 0\n-1 0\n")
    assert "v 1 2 0" in done.stdout and "has 2 clauses, and its header says 3. The file may be cut short" in done.stderr


@given(
    st.sampled_from(["cnf", "gcnf"]),
    st.lists(
        st.sampled_from(["0", "0", "0", "1", "-2", "30", "-0", "01", "{0}", "{4}", "{-1}", "{", "-", "x"]), max_size=7
    ),
)
def test_the_quick_reader_takes_nothing_that_the_careful_one_reads_otherwise(kind, words):
    sound = "{2} " * (kind == "gcnf") + "1 -2 0\n"
    assert dimacs._regular(sound, kind)
    if rows := dimacs._regular(body := sound + " ".join(words), kind):
        assert rows == list(dimacs._rows(body, kind, (), "", 1))


def random_formula(variables, clauses, seed=0):
    rng = random.Random(seed)
    return [tuple(rng.choice((v, -v)) for v in rng.sample(range(1, variables + 1), 3)) for _ in range(clauses)]


def test_at_the_limit_it_prints_the_smallest_core(examples):
    """The first call is refuted at once, and the second never returns."""
    slow = program(
        examples, 'if [ -e "$0.asked" ]; then sleep 60; fi; touch "$0.asked"; echo "s UNSATISFIABLE"; exit 20'
    )
    Path("f.cnf").write_text(CNF)
    flags = "--backend", "cadical", "--program", slow, "--time-limit", 2, "--out", "core.cnf"
    printed = ttapc_cli("mus", "f.cnf", *flags, status=3).stdout
    assert printed.startswith("s UNSATISFIABLE\nv 1 2 3 4 5 0\n") and "may not be minimal" in printed
    assert dimacs.read_dimacs("core.cnf") == dimacs.read_dimacs("f.cnf")


@pytest.mark.parametrize("algorithm", ["chains", "refinement", "quickxplain", "progression"])
def test_whenever_it_is_stopped_the_core_is_unsatisfiable(algorithm):
    formula, sizes = Groups.of([], [[clause] for clause in random_formula(40, 900)]), []
    for patience in 2, 5, 8:
        asked = iter(range(patience))
        solvers = Solvers(Embedded("glucose4"), lambda asked=asked: next(asked, None) is None)
        with pytest.raises(Stopped):
            extract(formula, solvers, algorithm)
        assert solvers.core is None or not satisfiable(formula.only(solvers.core))
        sizes.append(len(solvers.core or formula.groups))
    assert sizes == sorted(sizes, reverse=True) and sizes[-1] < 900


@pytest.mark.parametrize("name", [name for name in NAMES if name.startswith("glucose")])
def test_glucose_is_right_on_a_long_proof(name):
    formula = Groups.of([], [[clause] for clause in random_formula(120, 560)])
    assert flaw(formula, extract(formula, Solvers(Embedded(name)), "rotation")) is None


def test_a_written_mus_is_its_own_only_mus(examples):
    Path("f.gcnf").write_text(GCNF.replace("-2", "-90").replace(" 2 0", " 90 0"))
    assert "Verified" in ttapc_cli("mus", "f.gcnf", "--all", "--verify", "--out", "m.gcnf").stdout
    assert sorted(sets("m-1.gcnf", "--all") + sets("m-2.gcnf", "--all")) == [(3, 5), (3, 7)]
    assert "{0} 1 90 0" in Path("m-1.gcnf").read_text()
    ttapc_cli("mus", "toy.yaml", "--granularity", "constraint", "--out", "toy.cnf")
    assert sets("toy.cnf")
    for flags in ["--out", "f.gcnf"], ["--out", "m.txt"], ["--out", "m.cnf", "--mcs"]:
        ttapc_cli("mus", "f.gcnf", *flags, status=2)


def test_a_seed_changes_the_mus_and_not_the_numbers(examples):
    formula = Groups.of([], [[clause] for clause in random_formula(12, 120)])
    Path("f.cnf").write_text(f"p cnf 12 120\n{clause_lines(formula.clauses())}")
    first, again, other = (sets("f.cnf", "--seed", seed)[0] for seed in (1, 1, 2))
    assert first == again != other and flaw(formula, [number - 1 for number in other]) is None
    for granularity in "part", "constraint", "clause":
        (shuffled,) = sets("toy.yaml", "--granularity", granularity, "--out", "a.gcnf", "--seed", 3)
        written, stated = (
            dimacs.read_dimacs("a.gcnf"),
            Trains(formula_for(derive(ttapc.read("toy.yaml")), "network", "shift"), granularity),
        )
        assert written.groups == [list(map(tuple, stated.groups.groups[number - 1])) for number in shuffled]


@pytest.mark.parametrize(
    ("answer", "flags", "cause"),
    [
        ("echo s UNSATISFIABLE; echo v 1 0; exit 20", [], "gave a MUS that is satisfiable"),
        ("echo s SATISFIABLE; exit 10", [], "called an unsatisfiable formula satisfiable"),
        ("echo s UNSATISFIABLE; echo v 1 2 3 0; exit 20", ["--verify"], "not minimal"),
    ],
)
def test_a_wrong_extractor_is_caught_before_anything_is_printed(examples, answer, flags, cause):
    done = ttapc_cli(
        "mus", "-", "--backend", "muser2", "--program", program(examples, answer), *flags, input=CNF, status=4
    )
    assert not done.stdout and cause in done.stderr


def test_a_formula_loads_nothing_about_trains():
    loaded = ttapc_cli("mus", "-", input=CNF, environment={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert "pysat.solvers" in loaded and not any(
        f" {name}\n" in loaded for name in ("numpy", "yaml", "rich", "ttapc.model.instance")
    )
