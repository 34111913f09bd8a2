"""Every tuned number of the `optimal` strategy. Each changes how soon a search gets somewhere, and none the optimum.

Effort is solver work in about milliseconds. It is counted and never timed, so that a run repeats.
"""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import InitVar, dataclass, fields
from typing import Annotated, Any, get_args

from ttapc.model.errors import Fault, InputError, Notify, did_you_mean, quiet

_HUGE = 1e12

# The type of a field is its range: in words, and as a test.
Amount = Annotated[float, "a number above 0", lambda value: 0 < value < _HUGE]
AmountOr0 = Annotated[float, "a number from 0", lambda value: 0 <= value < _HUGE]
Amounts = Annotated[tuple[float, ...], "numbers above 0", lambda values: all(0 < value < _HUGE for value in values)]
Count = Annotated[int, "a whole number above 0", lambda value: 0 < value < _HUGE]
CountOr0 = Annotated[int, "a whole number from 0", lambda value: 0 <= value < _HUGE]
Share = Annotated[float, "a number above 0 and below 1", lambda value: 0 < value < 1]
Growth = Annotated[float, "a number above 1", lambda value: 1 < value < _HUGE]


@dataclass(frozen=True)
class Tuning:
    # Effort
    lp_effort: Amount = 2.3  # of one retiming LP
    variables_per_effort: Amount = 10_000  # in the formula, for each LP
    rows_per_effort: Amount = 900  # of the LP, for each proposal
    clauses_per_effort: Amount = 400
    propagations_per_effort: Amount = 5000
    station_check_effort: Amount = 3  # of holding a timetable against a network with stations; without them it is 1
    iteration_effort: Amount = 0.3  # of a simplex iteration in a counting LP
    relaxation_effort: Amount = 5  # of each call to such an LP
    step_effort: Amount = 10  # of setting up a step of a sweep
    node_effort: Amount = 0.4  # of branch and bound between two looks up, for each `rows_per_effort`

    # The coordinator
    turn: Count = 50  # proposals that a cluster prices before the next has its turn
    cores_after: AmountOr0 = 100  # effort after which a small cluster is tried by cores
    portfolio_after: AmountOr0 = 2000  # effort after which a cluster goes to a portfolio
    warm_up: Amount = 0.8  # share of that at which a process is started for it
    merge_rounds: CountOr0 = 15  # rounds that a portfolio gets before it is merged with one that it clashes with

    # Benders decomposition
    budget_growth: Growth = 1.5  # of the step from one budget to the next
    cuts_per_proposal: Count = 3  # each without the heaviest choice of the one before
    ties: CountOr0 = 8  # equally cheap timetables that are compared for tidiness
    tidy_nodes: Count = 200  # for the MIP that moves fewest events
    check_below: Share = 0.97  # after an invalid timetable, those over the budget are checked below this share of it
    check_growth: Amount = 1.002  # and that limit rises so much with each cut
    consequences_every: Count = 10  # cuts between two looks at what the cancellations do to stock and passengers

    # Counting cancellations and shifts
    part_units: Count = 4  # in an average part, where parts differ in cost
    portfolio_part_units: Count = 16  # the same in a portfolio's proof
    most_part_units: Count = 200  # in any part
    same_cost: Amount = 0.9  # if more than this share of the parts have one cost, that is the unit
    finest_unit: Amount = 8  # a typical price of the network is at most so many times an average part
    shift_units: Count = 120  # in what a budget leaves for shifts
    shift_digits: Count = 5  # binary digits to which shifts are summed

    # Small clusters
    small_reach: Count = 10  # the largest shift, in ticks
    small_times: Count = 2000  # the sum of all events' largest shifts
    core_questions: Count = 1500
    core_propagations: Count = 3_000_000

    # The portfolio
    round: Amount = 200  # effort between two exchanges of results
    overlap: AmountOr0 = 5000  # effort up to which the first search goes on in place of the leading worker
    focus_share: Amount = 0.3  # of the pressure at the busiest place, that a station needs to be in the focus
    anchors: Count = 200  # events in the focus, whose times are in the formula
    first_proof: Amount = 800  # effort of the leading worker's first turn at the proof
    proof_growth: Amount = 20  # added to that turn by each neighbourhood that fails
    rescale_at: Share = 0.6  # the units are chosen anew when the best cost has fallen to this share
    longest_count: Count = 400  # while the gap is more units than this, both workers look for timetables
    budget_steps: Count = 20  # budgets lie on a grid of so many steps up to the best cost
    stride: Share = 0.3  # share of the gap at a count of cancellations that a budget closes
    last_gap: Amount = 0.02  # a gap below this share is closed in one step
    stall_cuts: Count = 150  # a proof has stalled after so many cuts,
    stall_propagations: Count = 15_000  # if each took fewer propagations than this
    branching_effort: Amount = 45_000  # the most that branch and bound gets in a portfolio

    # Days
    day_trains: Count = 12  # in the seed of a cluster, at first
    day_growth: Growth = 1.5  # of that limit, each time that all clusters are proved
    sweep_after: Amount = 900  # effort after which a sweep starts beside the clusters
    sweep_round: Amount = 400  # its effort between two exchanges with them
    sweep_share: Amount = 1.2  # that is so many times theirs
    sweep_trains: Amount = 10  # that the rolling horizon frees at first
    sweep_growth: Amount = 1.15  # of that number after a step that ends in time; after another it shrinks
    sweep_effort: Amount = 300  # for one such step; it grows like the clusters' limit, after each round of passes
    restart_trains: Amount = 14  # a new start gets that effort for each so many trains
    sweep_bisect: Share = 0.6  # share of a step's gap at which its budget lies
    sweep_window: InitVar[float | None] = None  # of a pass that is gone; programs may still state it

    # Passengers
    head_start: Share = 0.15  # share of the time limit in which only the least cost is sought
    proposal_share: Share = 0.15  # of it, for a round of proposals
    choosing_share: Share = 0.6  # of a round, for the proposal that may cancel
    polish_share: Share = 0.08  # of the time limit, for small changes at the end
    proposal_gap: Share = 0.02
    sampled_targets: Count = 40  # destinations in an estimate of a price
    least_price: Amount = 0.01  # share of the loss below which a connection, or a set of parts, has no price of its own
    minor_price: Amount = 0.04  # that below which a part is free in every other round, while the dearer are held
    learning_rate: AmountOr0 = 0.7  # how far the prices of a train's shifts move towards their true cost
    price_noise: AmountOr0 = 0.3  # the spread of the random factors, once proposals repeat
    fruitless_rounds: Count = 8  # that end the search

    # Narrow windows
    windows: Amounts = (1, 2, 3, 5, 8, 13, 20)  # deviations, in minutes
    window_effort: Amount = 1500  # without a gain, after which a window is given up
    window_tries: Count = 3  # budgets that share this effort
    lowest_budget: Share = 0.0625  # as a share of the best cost
    budget_factor: Growth = 1.6  # between budgets up to half the best cost
    bisect_at: Share = 0.4  # share of the gap at which a budget lies above that
    unit_range: Amount = 3  # a search is built anew for a budget that is so many times off its own
    small_gain: Share = 0.003  # a share of the cost that is not worth more effort
    large_gain: Share = 0.03  # one that is worth a wider window, or a look below it

    # Large neighbourhood search
    neighbourhood_effort: Amount = 100
    failures: CountOr0 = 15  # neighbourhoods with a small gain that end a descent
    wanted_gain: Share = 0.01  # the share of the cost that every other neighbourhood of a descent looks for
    by_time: AmountOr0 = 0.7  # share of neighbourhoods that are trains adjacent in time; the others are fleets
    first_size: Amount = 2  # in fleets
    parts_per_size: Amount = 3  # parts adjacent in time that count as one fleet
    grow_by: Amount = 0.3  # after a neighbourhood that was exhausted
    shrink_by: Amount = 0.5  # after one that took too long
    fewest_trains: Count = 4  # that a step of a sweep frees

    # Lower bounds from cores and from counting LPs
    core_trims: CountOr0 = 3  # times that a core is solved again to shrink it
    track_moments: Count = 720  # into which the LP of a single track divides the period, at most
    track_iterations: Count = 500  # of the simplex method on that LP, between two pauses
    station_cases: CountOr0 = 8  # sets of cancelled fleets that get a station's LP of their own
    station_iterations: Count = 20_000  # after which such an LP is given up

    # The passengers' prices and rounds
    cost_weight: Amount = 0.01  # passenger-minutes for each unit of cost, which breaks ties
    least_rate: Amount = 0.001  # the lowest price of a tick of shift
    most_correction: Growth = 4  # factor by which one proposal can find the price of a train's shifts wrong
    longest_limit: Amount = 600  # seconds; a longer time limit makes the rounds no longer
    process_after: AmountOr0 = 1  # seconds that a round must take for a second worker to start

    # Turnarounds
    balance_from: CountOr0 = 10  # ends at a terminus, from which on its trains are counted: pairing them is slow

    # Shuttles
    rough_share: Share = 0.25  # of the time limit, for the timetable that they are timed to
    rough_gap: Share = 0.02  # at which that is good enough

    # Counted sets
    pathless_runs: Count = 8000  # about so many are in a relaxation; fewer leave at coarser times
    set_nodes: Count = 200  # of branch and bound on a program that proves nothing
    set_trains: Count = 24  # that are planned anew around the start or end of works, or that a relaxation times next
    set_sweep_trains: Amount = 8  # that may all move in a step of the first sweep; later ones take more
    set_gain: Share = 0.01  # share by which a timetable without counted sets must gain for sets to be found for it
    set_patience: Share = 0.1  # share of the time limit without a gain, after which that search gives way
    set_head_start: Share = 0.4  # share of the time limit for the least cost, where passengers' time is minimised
    set_turn_margin: Amount = 20  # minutes around the ends of a sweep's trains, in which others may turn anew
    set_margin: Amount = 60  # minutes around a disturbed train or end, in which others are taken in with it

    # Branch and bound
    program_effort: Amount = 80  # of building a program and solving its root, for each `rows_per_effort`
    branching_share: Amount = 3  # it gets so many times the effort of a stalled proof
    long_round: AmountOr0 = 100  # effort from which on each answer is checked, and SAT tries to mend the last
    mend_effort: Amount = 500  # for that, at most
    retimed_trains: Count = 40  # in place of `day_trains` where none can be cancelled
    sketch_share: Share = 0.07  # of a sweep's new start, for its sketch

    # Large days
    changes_per_check: Amount = 150  # a timetable that changes more takes longer to check
    sweep_warm_up: AmountOr0 = 250  # effort after which a process is started for a sweep
    pricing_share: Share = 0.25  # of a round of proposals, for each time that prices are measured
    proposal_sweep_share: Amount = 8  # in place of `sweep_share`, since a proposal needs no proof
    last_counts: AmountOr0 = 1.2  # so many times the count of the plan is kept for counting the answer in full
    bound_counts: AmountOr0 = 20  # and so many times it must be left for the lower bound to be worked out
    large_events: Count = 50_000  # beyond these, one process counts the passengers, after the least cost is sought


DEFAULTS = Tuning()


def tuned(changes: Iterable[str], notify: Notify = quiet) -> Tuning:
    """From `NAME=VALUE`s. A list has commas."""
    stated = {name: text for name, _, text in (change.partition("=") for change in changes)}
    if stated.pop("sweep_window", None) is not None:
        notify("note: sweep_window has no effect, since the sweep has no narrow pass.")
    return Tuning(**{name: _value(name, text) for name, text in stated.items()})


def _value(name: str, text: str) -> Any:
    ranges = {own.name: own.type for own in fields(Tuning)}
    if name not in ranges:
        hint = did_you_mean(name, ranges) or f"choose {', '.join(ranges)}"
        raise InputError(Fault(f"unknown tuned number '{name}'", hint=hint))
    kind, words, allows = get_args(ranges[name])
    with suppress(ValueError):
        value = kind(text) if kind in (int, float) else tuple(map(float, text.split(",")))
        if allows(value):
            return value
    raise InputError(Fault(f"{name} must be {words}, not '{text}'", hint=f"its default is {getattr(DEFAULTS, name)}"))
