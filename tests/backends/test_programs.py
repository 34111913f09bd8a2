"""Programs that misbehave. The outputs here are written for the tests, in the programs' formats."""

import sys

import pytest

from support.commands import alive, program, real, ttapc_cli, wait_until
from support.lines import faults
from ttapc.backends.protocol import BackendError, Stopped
from ttapc.backends.registry import find_entry
from ttapc.planning.solvers import load_backend


def session_with(name, folder, script, **options):
    session = find_entry(name).load(program(folder, script)).open(**options)
    session.add([[1, 2], [-1, 2], [-2, -3], [-2, -4]])
    return session


@pytest.mark.parametrize(
    ("script", "complaint"),
    [
        ("kill -9 $$", "killed by signal 9"),
        ("echo 's UNSATISFIABLE'; kill -SEGV $$", "killed by signal 11"),
        ("echo 's UNSATISFIABLE'", "no verdict"),
        ("exit 20", "no verdict"),
        ("echo 's SATISFIABLE'; exit 20", "no verdict"),
        ("echo 'c UNKNOWN'", "no verdict"),
        ("printf '\\377\\376 garbage'; exit 10", "no verdict"),
        ("echo 's SATISFIABLE'; echo 's UNSATISFIABLE'; exit 20", "more than one verdict"),
        ("echo 's SATISFIABLE'; echo 'v 1 2'; exit 10", "cut short"),
        ("echo 's SATISFIABLE'; echo 'v 1 two 0'; exit 10", "something else"),
        ("echo 's SATISFIABLE'; echo 'v 1 -2 0'; exit 10", "does not satisfy"),
        ("echo 's SATISFIABLE'; echo 'v 2 99 0'; exit 10", "above the formula's"),
    ],
)
def test_a_crash_or_a_garbled_answer_is_no_verdict(tmp_path, script, complaint):
    with pytest.raises(BackendError, match=complaint):
        session_with("cadical", tmp_path, script).solve()


def test_variables_left_out_of_a_model_are_free(tmp_path):
    session = session_with("cadical", tmp_path, "echo 's SATISFIABLE'; echo 'v 2'; echo 'v 0'; exit 10")
    assert session.solve() and session.model() == [-1, 2, -3, -4]


@pytest.mark.parametrize(("line", "found"), [("v 2 0", [4]), ("v 0 1 0", [3]), ("v 0", []), ("v 0 0", [])])
def test_muser2_ids_count_from_one_and_zeros_mean_nothing(tmp_path, line, found):
    script = f"echo 'c MUS size: 1'; echo 's UNSATISFIABLE'; echo 'c nec: 1 unk: 0'; echo '{line}'; exit 20"
    assert session_with("muser2", tmp_path, script).own_mus([3, 4]) == found


@pytest.mark.parametrize(
    "script",
    [
        "echo 's UNKNOWN'; echo 'v 1 2 0'",
        "echo 'ERROR: Unable to open file: -x'; exit 5",
        "echo 'c no -comp'; exit 20",
        "echo 's UNSATISFIABLE'; echo 'v 1'; exit 20",
        "echo 's UNSATISFIABLE'; echo 'v 7 0'; exit 20",
    ],
)
def test_muser2_without_a_whole_answer_fails(tmp_path, script):
    with pytest.raises(BackendError):
        session_with("muser2", tmp_path, script).own_mus([3, 4])


def test_muser2_is_not_believed_when_it_calls_a_satisfiable_formula_unsatisfiable(tmp_path):
    with pytest.raises(BackendError, match="disagree"):
        session_with("muser2", tmp_path, "echo 's UNSATISFIABLE'; echo 'v 0'; exit 20").solve()


def test_muser2_gets_its_flags_first_and_one_unit_clause_a_group(tmp_path):
    script = f'echo "$1 $2 $3" > {tmp_path}/flags; cp "$4" {tmp_path}/seen; echo "ERROR: the instance is SATISFIABLE."; exit 5'
    session = session_with("muser2", tmp_path, script)
    with pytest.raises(BackendError, match="no unsatisfiable subset"):
        session.own_mus([3, 4])
    assert (tmp_path / "flags").read_text() == "-comp -ichk -grp\n"
    seen = (tmp_path / "seen").read_text().splitlines()
    assert (seen[0], seen[-2:]) == ("p gcnf 4 6 2", ["{1} 3 0", "{2} 4 0"])
    assert session.solve()


@pytest.mark.parametrize(
    "script",
    [
        "echo 'o 1'; echo 's SATISFIABLE'; echo 'v -1 2 0'; exit 10",
        "echo 'o 0'; echo 's OPTIMUM FOUND'; echo 'v -1 2 0'; exit 30",
        "echo 'o 1'; echo 's OPTIMUM FOUND'; echo 'v -1 -2 0'; exit 30",
    ],
)
def test_a_maxsat_program_must_prove_and_keep_its_cost(tmp_path, script):
    with pytest.raises(BackendError):
        find_entry("clasp").load(program(tmp_path, script)).optimise([[1, 2]], [(1, [1])])


def test_stopping_ends_a_programs_children_too(tmp_path):
    pid = tmp_path / "pid"
    script = f"sleep 600 & echo $! > {pid}.new; mv {pid}.new {pid}; wait"
    with pytest.raises(Stopped):
        session_with("cadical", tmp_path, script, halt=pid.exists).solve()
    wait_until(lambda: not alive(int(pid.read_text())))


def test_a_few_lines_of_yaml_add_a_solver(examples):
    (examples / "my solver").symlink_to(real("cadical").path)
    (examples / "mine.yaml").write_text(
        "solvers:\n"
        "  - {name: mine, kind: sat, command: [./my solver, -q, '{input}']}\n"
        f"  - {{name: max, kind: maxsat, input: wcnf2022, command: ['{sys.executable}', -m, pysat.examples.rc2, -vv, '{{input}}']}}\n"
    )
    assert "mine program" in ttapc_cli("run", "toy.yaml", "--backend", "mine", "--solvers", "mine.yaml").stdout
    done = ttapc_cli(
        "run", "toy.yaml", "--strategy", "maxsat", "--backend", "max", environment={"TTAPC_SOLVERS": "mine.yaml"}
    )
    assert "Objective: 212 " in done.stdout
    (examples / "mine.yaml").write_text("solvers:\n  - {name: mine, kind: sat, command: [x]}\n")
    (fault,) = faults(load_backend, "mine", solvers="mine.yaml")
    assert (fault.line, fault.cause) == (2, "the command has no {input}")


def test_an_entry_point_adds_a_python_backend(examples):
    (examples / "plug-1.dist-info").mkdir()
    (examples / "plug-1.dist-info/METADATA").write_text("Name: plug\nVersion: 1\n")
    (examples / "plug-1.dist-info/entry_points.txt").write_text(
        "[ttapc.backends]\nplug = plug:Plug\nbad = plug:Nothing\n"
    )
    (examples / "plug.py").write_text(
        "from ttapc.backends.embedded import EmbeddedSession\n"
        "class Plug:\n"
        "    def describe(self): return 'plug 1'\n"
        "    def open(self, halt): return EmbeddedSession('glucose3', halt)\n"
    )
    environment = {"PYTHONPATH": str(examples)}
    assert "SAT: plug 1" in ttapc_cli("run", "toy.yaml", "--backend", "plug", environment=environment).stdout
    assert (
        "failed to load" in ttapc_cli("run", "toy.yaml", "--backend", "bad", status=4, environment=environment).stderr
    )


def test_missing_programs(examples):
    bare = {"PATH": "", "TTAPC_MUSER2": ""}
    for name, copy in ("cadical", "cadical153"), ("minisat", "minisat22"):
        done = ttapc_cli("run", "toy.yaml", "--backend", name, environment=bare)
        assert "is not installed" in done.stderr and f"SAT: {copy}" in done.stdout
    assert "meelgroup/muser" in ttapc_cli("run", "toy.yaml", "--backend", "muser2", status=4, environment=bare).stderr
    assert "apt install clasp" in ttapc_cli("backends", environment=bare).stdout
    ttapc_cli("run", "toy.yaml", "--backend", "cadical", "--program", "/no/such/file", status=4)
    assert "did you mean 'kissat'" in ttapc_cli("run", "toy.yaml", "--backend", "kisat", status=2).stderr
