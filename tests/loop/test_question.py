import pytest

from support.effort import slow, some
from support.random_instances import random_instance
from ttapc.backends.embedded import Embedded
from ttapc.backends.mus.extraction import flaw
from ttapc.backends.mus.groups import Solvers
from ttapc.loop.choices import ENCODINGS, GRANULARITIES
from ttapc.model.network.derive import derive
from ttapc.research.trains import Trains, formula_for


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("granularity", GRANULARITIES)
@slow
def test_what_knows_the_railway_finds_a_mus_of_the_clauses(granularity, encoding):
    conflicts = 0
    for seed in some(range(16)):
        network = derive(random_instance(seed, detailed=bool(seed % 2)))
        question = Trains(formula_for(network, "network", encoding), granularity)
        plain, *others = (question.shrink(Solvers(Embedded()), way) for way in ("refinement", "chains", "cycles"))
        assert [found is None for found in others] == [plain is None] * 2, seed
        assert not any(flaw(question.groups, found) for found in others if found is not None), seed
        conflicts += plain is not None
    assert conflicts > len(some(range(16))) / 4
