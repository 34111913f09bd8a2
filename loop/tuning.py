"""Every tuned number of the `optimal` strategy. Each changes how soon a search gets somewhere, and none the optimum.

Effort is solver work in about milliseconds. It is counted and never timed, so that a run repeats.
"""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Any

from ttapc.model.errors import Fault, InputError, did_you_mean


@dataclass(frozen=True)
class Tuning:
    # Effort
    lp_effort: float = 2.3  # of one retiming LP
    variables_per_effort: float = 10_000  # in the formula, for each LP
    rows_per_effort: float = 900  # of the LP, for each proposal
    clauses_per_effort: float = 400
    propagations_per_effort: float = 5000
    station_check_effort: float = 3  # of holding a timetable against a network with stations; without them it is 1
    iteration_effort: float = 0.3  # of a simplex iteration in a counting LP
    relaxation_effort: float = 5  # of each call to such an LP
    step_effort: float = 10  # of setting up a step of a sweep
    node_effort: float = 2.5  # of a step of branch and bound

    # The coordinator
    turn: int = 50  # proposals that a cluster prices before the next has its turn
    cores_after: float = 100  # effort after which a small cluster is tried by cores
    portfolio_after: float = 2000  # effort after which a cluster goes to a portfolio
    warm_up: float = 0.8  # share of that at which a process is started for it
    merge_rounds: int = 15  # rounds that a portfolio gets before it is merged with one that it clashes with

    # Benders decomposition
    budget_growth: float = 1.5  # of the step from one budget to the next
    cuts_per_proposal: int = 3  # each without the heaviest choice of the one before
    ties: int = 8  # equally cheap timetables that are compared for tidiness
    tidy_nodes: int = 200  # for the MIP that moves fewest events
    check_below: float = 0.97  # after an invalid timetable, those over the budget are checked below this share of it
    check_growth: float = 1.002  # and that limit rises so much with each cut
    consequences_every: int = 10  # cuts between two looks at what the cancellations do to stock and passengers

    # Counting cancellations and shifts
    part_units: int = 4  # in an average part, where parts differ in cost
    portfolio_part_units: int = 16  # the same in a portfolio's proof
    most_part_units: int = 200  # in any part
    same_cost: float = 0.9  # if more than this share of the parts have one cost, that is the unit
    finest_unit: float = 8  # a typical price of the network is at most so many times an average part
    shift_units: int = 120  # in what a budget leaves for shifts
    shift_digits: int = 5  # binary digits to which shifts are summed

    # Small clusters
    small_reach: int = 10  # the largest shift, in ticks
    small_times: int = 2000  # the sum of all events' largest shifts
    core_questions: int = 1500
    core_propagations: int = 3_000_000

    # The portfolio
    round: float = 200  # effort between two exchanges of results
    overlap: float = 5000  # effort up to which the first search goes on in place of the leading worker
    focus_share: float = 0.3  # of the pressure at the busiest place, that a station needs to be in the focus
    anchors: int = 200  # events in the focus, whose times are in the formula
    first_proof: float = 800  # effort of the leading worker's first turn at the proof
    proof_growth: float = 20  # added to that turn by each neighbourhood that fails
    rescale_at: float = 0.6  # the units are chosen anew when the best cost has fallen to this share
    longest_count: int = 400  # while the gap is more units than this, both workers look for timetables
    budget_steps: int = 20  # budgets lie on a grid of so many steps up to the best cost
    stride: float = 0.3  # share of a level's gap that a budget closes
    last_gap: float = 0.02  # a gap below this share is closed in one step
    stall_cuts: int = 150  # a proof has stalled after so many cuts,
    stall_propagations: int = 15_000  # if each took fewer propagations than this
    branching_effort: float = 45_000  # for branch and bound on a stalled proof

    # Days
    day_trains: int = 12  # in the seed of a cluster, at first
    day_growth: float = 1.5  # of that limit, each time that all clusters are proved
    sweep_after: float = 600  # effort after which a sweep starts beside the clusters
    sweep_round: float = 800  # its effort between two exchanges with them
    sweep_share: float = 1.6  # that is so many times theirs, which takes longer than it counts
    sweep_trains: float = 10  # that the rolling horizon frees at first
    sweep_growth: float = 1.15  # of that number after a step that ends in time; after another it shrinks
    sweep_effort: float = 300  # for one such step; it grows like the clusters' limit, after each round of passes
    restart_trains: float = 20  # a new start gets that effort for each so many trains
    sweep_bisect: float = 0.6  # share of a step's gap at which its budget lies
    sweep_window: float = 2  # the deviation of the narrow pass, in minutes

    # Passengers
    head_start: float = 0.15  # share of the time limit in which only the least cost is sought
    proposal_share: float = 0.15  # of it, for a round of proposals
    choosing_share: float = 0.6  # of a round, for the proposal that may cancel
    polish_share: float = 0.08  # of the time limit, for small changes at the end
    proposal_gap: float = 0.02
    sampled_targets: int = 40  # destinations in an estimate of a price
    least_price: float = 0.01  # share of the loss below which a connection, or a set of parts, has no price of its own
    minor_price: float = 0.04  # that below which a part is free in every other round, while the dearer are held
    learning_rate: float = 0.7  # how far the prices of a train's shifts move towards their true cost
    price_noise: float = 0.3  # the spread of the random factors, once proposals repeat
    fruitless_rounds: int = 8  # that end the search

    # Narrow windows
    windows: tuple[float, ...] = (1, 2, 3, 5, 8, 13, 20)  # deviations, in minutes
    window_effort: float = 1500  # without a gain, after which a window is given up
    window_tries: int = 3  # budgets that share this effort
    lowest_budget: float = 0.0625  # as a share of the best cost
    budget_factor: float = 1.6  # between budgets up to half the best cost
    bisect_at: float = 0.4  # share of the gap at which a budget lies above that
    unit_range: float = 3  # a search is built anew for a budget that is so many times off its own
    small_gain: float = 0.003  # a share of the cost that is not worth more effort
    large_gain: float = 0.03  # one that is worth a wider window, or a look below it

    # Large neighbourhood search
    neighbourhood_effort: float = 100
    failures: int = 15  # neighbourhoods with a small gain that end a descent
    wanted_gain: float = 0.01  # the share of the cost that every other neighbourhood of a descent looks for
    by_time: float = 0.7  # share of neighbourhoods that are trains adjacent in time; the others are fleets
    first_size: float = 2  # in fleets
    parts_per_size: float = 3  # parts adjacent in time that count as one fleet
    grow_by: float = 0.3  # after a neighbourhood that was exhausted
    shrink_by: float = 0.5  # after one that took too long


DEFAULTS = Tuning()
_MAY_BE_0 = (
    "cores_after",
    "portfolio_after",
    "overlap",
    "ties",
    "merge_rounds",
    "by_time",
    "failures",
    "learning_rate",
    "price_noise",
)
_SHARES = (
    "check_below",
    "rescale_at",
    "stride",
    "bisect_at",
    "sweep_bisect",
    "lowest_budget",
    "small_gain",
    "large_gain",
    "wanted_gain",
    "head_start",
    "proposal_share",
    "choosing_share",
    "polish_share",
    "proposal_gap",
)


def tuned(changes: Iterable[str]) -> Tuning:
    """From `NAME=VALUE`s. A list has commas."""
    kinds, stated = {field.name: field.type for field in fields(Tuning)}, dict[str, Any]()
    for name, _, text in (change.partition("=") for change in changes):
        if name not in kinds:
            hint = did_you_mean(name, kinds) or f"choose {', '.join(kinds)}"
            raise InputError(Fault(f"unknown tuned number '{name}'", hint=hint))
        try:
            values = [(int if kinds[name] is int else float)(word) for word in text.split(",")]
            [stated[name]] = values if kinds[name] in (int, float) else [tuple(values)]
        except ValueError:
            values = []
        above, below = int(name in ("budget_factor", "budget_growth", "day_growth")), 1 if name in _SHARES else 1e12
        if not values or not all(above < value < below or (value == 0 and name in _MAY_BE_0) for value in values):
            kind = "whole number" if kinds[name] is int else "number"
            needs = "from 0" if name in _MAY_BE_0 else f"above {above}" + " and below 1" * (below == 1)
            hint = f"its default is {getattr(DEFAULTS, name)}"
            raise InputError(Fault(f"{name} must be a {kind} {needs}, not '{text}'", hint=hint))
    return Tuning(**stated)
