"""What is written as DIMACS is the same formula to another reader."""

from hypothesis import given
from hypothesis import strategies as st
from pysat.formula import CNF, WCNF

from ttapc.compiler.clauses import Block, expand
from ttapc.compiler.dimacs import Sheet

VARIABLES = 9
LITERALS = st.integers(-VARIABLES, VARIABLES).filter(bool)
COLUMNS = st.integers(0, 3).flatmap(lambda size: st.lists(st.tuples(*[LITERALS] * size), max_size=3).map(tuple))
BLOCK = st.builds(Block, st.lists(LITERALS, max_size=3).map(tuple), COLUMNS)
BLOCKS = st.lists(BLOCK, max_size=3)
GROUPS = st.lists(BLOCKS, max_size=3)


def clauses(*groups):
    return [list(clause) for blocks in groups for clause in expand(blocks)]


@given(BLOCKS, GROUPS)
def test_cnf_reads_back(structure, groups):
    text, expected = "".join(Sheet("cnf", VARIABLES, structure, groups).text()), clauses(structure, *groups)
    assert text.startswith(f"p cnf {VARIABLES} {len(expected)}\n")
    assert CNF(from_string=text).clauses == expected


@given(
    st.sampled_from(["wcnf", "wcnf2022"]),
    BLOCKS,
    GROUPS,
    st.lists(st.tuples(st.integers(1, 10**12), BLOCK), max_size=3),
)
def test_weighted_cnf_reads_back(format, structure, groups, soft):
    read = WCNF(from_string="".join(Sheet(format, VARIABLES, structure, groups, soft).text()))
    assert read.hard == clauses(structure, *groups)
    assert list(zip(read.wght, read.soft, strict=True)) == [(w, c) for w, block in soft for c in clauses([block])]


@given(BLOCKS, GROUPS)
def test_group_cnf_reads_back_with_a_selector_for_each_group(structure, groups):
    header, *lines = "".join(Sheet("gcnf", VARIABLES, structure, groups).text()).splitlines()
    expected = [("{0}", [*clause, 0]) for clause in clauses(structure)]
    for number, blocks in enumerate(groups, 1):
        own = [[VARIABLES + number], *([-VARIABLES - number, *clause] for clause in clauses(blocks))]
        expected += [(f"{{{number}}}", [*clause, 0]) for clause in own]
    assert header == f"p gcnf {VARIABLES + len(groups)} {len(lines)} {len(groups)}"
    assert [(group, list(map(int, rest))) for group, *rest in map(str.split, lines)] == expected
