"""Each encoding of times allows exactly the shifts that a bound allows."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.solvers import Solver

from ttapc.compiler.clauses import Pool, expand
from ttapc.compiler.clock import ClockEncoding
from ttapc.compiler.shifts import ShiftEncoding

PERIOD = 9
TIMES = st.integers(0, 2 * PERIOD)
EVENTS = st.tuples(st.integers(-4, 0), st.integers(0, 4), TIMES)
"""The lowest and highest shift, and the planned time."""

both = pytest.mark.parametrize("name", ["shift", "clock"])


def allowed(name, events, constrain):
    """The shifts that are possible with the guard on, and with it off."""
    pool = Pool()
    guard, encoding = pool.new(), ShiftEncoding(pool) if name == "shift" else ClockEncoding(pool, PERIOD)
    blocks = [block for number, event in enumerate(events) for block in encoding.declare(number, *event)]
    blocks += constrain(encoding, guard)

    def literals(event, shift):
        first, low, high = encoding.domains[event]
        value, size = (
            (shift - low, high - low) if name == "shift" else ((events[event][2] + shift) % PERIOD, PERIOD - 1)
        )
        return [first + v if value <= v else -first - v for v in range(size)]

    # The clock can state any time, so there the domain is under test too.
    tried = list(product(*(range(low, high + 1) if name == "shift" else range(-4, 5) for low, high, _ in events)))
    with Solver(name="minisat22", bootstrap_with=expand(blocks)) as solver:
        return [
            {
                shifts
                for shifts in tried
                if solver.solve([on, *(x for pair in enumerate(shifts) for x in literals(*pair))])
            }
            for on in (guard, -guard)
        ]


@both
@given(EVENTS, EVENTS, st.integers(-10, 10), st.integers(0, 12))
def test_a_bound_holds_while_its_guard_does(name, e, f, low, span):
    on, off = allowed(name, [e, f], lambda encoding, guard: encoding.bound((guard,), (0, 1, low, low + span)))
    assert off == set(product(range(e[0], e[1] + 1), range(f[0], f[1] + 1)))
    assert on == {(a, b) for a, b in off if low <= b - a <= low + span}


@both
@given(st.integers(0, 4), TIMES, st.integers(0, 5))
def test_an_event_is_confined_while_its_guard_holds(name, reach, time, most):
    on, off = allowed(name, [(-reach, reach, time)], lambda encoding, guard: encoding.confine(guard, 0, most))
    assert off == {(shift,) for shift in range(-reach, reach + 1)}
    assert on == {(shift,) for (shift,) in off if abs(shift) <= most}
