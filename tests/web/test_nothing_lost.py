"""Random sequences of a planner's actions. Each may take away only what it names, and Undo brings that back."""

import random
from collections.abc import Callable
from typing import NamedTuple

import pytest

from support.effort import some
from support.server import TOY, attached, settled, stored, text_of, tokens
from ttapc.web.answers import stored_summary
from ttapc.web.changes import pending

TRAINS = "X1", "S1", "S3", "S4"
HELD = "moved", "fix"


def nothing(*_):
    return False


class Action(NamedTuple):
    """A fact is a kind, a variant's key or None for the network, a subject, and perhaps a value."""

    verb: str
    form: dict
    gives: tuple = ()
    may_take: Callable = nothing


def facts(plan):
    """All that a planner has put in, read from the folder."""
    instance = plan.instance()
    found = {("network", None, plan.name)}
    found |= {("turning", None, own.id, own.turning) for own in instance.points.values()}
    found |= {("tracks", None, key, own.tracks) for key, own in instance.sections.items()}
    if demand := instance.demand:
        found.add(("demand", None, "estimate" if demand.estimate else sum(own.passengers for own in demand.wishes)))
    for variant in plan.variants():
        own, options, summary = variant.instance(), variant.options(), stored_summary(variant)
        fixed = {name: summary.solution.timetable.times.get(name) for name in summary.solution.fix} if summary else {}
        times = {name: times for name, times in fixed.items() if name in own.overlay.fix} | pending(variant)
        by_kind = {
            "name": [(variant.name,)],
            "limit": [(variant.time_limit(),)],
            "work": [(work.between, work.tracks, work.speed) for work in own.works],
            "meet": [(point,) for point in own.overlay.points],
            "require": [(wish.between, wish.trains) for wish in own.overlay.require],
            "keep": [(name,) for name in options.keep],
            "drop": [(name,) for name in options.drop],
            "fix": [(name,) for name in own.overlay.fix],
            "moved": [(name, calls[0][1]) for name, calls in times.items() if calls],
            "answer": [("stored",)] if (variant.path / "solution.json").exists() else [],
        }
        found |= {(kind, variant.key, *rest) for kind, every in by_kind.items() for rest in every}
    return found


def actions(rng, key, state):
    train, line = rng.choice(TRAINS), rng.choice([("A", "B"), ("D", "E")])
    ends, number = dict(zip(("from", "to"), line, strict=True)), rng.randrange(2, 5)

    def its(*kinds, of=None):
        return lambda kind, owner, subject, *_: kind in kinds and owner in (key, None) and of in (None, subject)

    def edit(action, gives=(), may_take=nothing, **form):
        return Action("edit", {"action": action, **form}, gives, may_take)

    yield edit("speed", ("work", key, line, None, 40 * number), its("work", of=line), speed=40 * number, **ends)
    yield edit("require", ("require", key, line, number), its("require", of=line), trains=number, **ends)
    yield edit("keep", ("keep", key, train), its("drop", of=train), service=train)
    yield edit("fix", ("fix", key, train), its("drop", of=train), service=train)
    yield edit("drop", ("drop", key, train), its("keep", *HELD, of=train), service=train)
    yield edit("unkeep", (), its("keep", of=train), service=train)
    yield edit("unfix", (), its(*HELD, of=train), service=train)
    yield edit("time_limit", ("limit", key, 10 * number), its("limit"), time_limit=10 * number)
    yield edit("rename", ("name", key, f"Plan {number}"), its("name"), name=f"Plan {number}")
    yield edit("close", to="Nowhere", **{"from": "A"})
    yield from (edit("remove", (), its("work", "meet"), token=own) for own in tokens(state, "works")[1:2])
    yield from (edit("remove", (), its("require", "meet"), token=own) for own in tokens(state, "wishes")[:1])
    yield from (edit("lever", token=own) for own in tokens(state, "levers")[:3])
    for minutes in -1, 1, 12:
        yield Action("retime", {"action": "move", "service": train, "minutes": minutes}, (), its(*HELD, of=train))
    yield Action("retime", {"action": "forget"}, (), its(*HELD))
    turns = rng.random() < 0.5
    turning = {"action": "turning" if turns else "not_turning", "from": "C"}
    yield Action("correct", turning, ("turning", None, "C", turns), its("turning", of="C"))
    tracks = {"action": "line_tracks", "line_tracks": number, **ends}
    yield Action("correct", tracks, ("tracks", None, line, number), its("tracks", of=line))
    table = attached("demand.csv", f"from,to,passengers\nA,E,{number}\n")
    yield Action("demand", {"action": "upload", **table}, ("demand", None, number), its("demand"))
    yield Action("demand", {"action": "estimate"}, ("demand", None, "estimate"), its("demand"))
    yield Action("demand", {"action": "remove"}, (), its("demand"))
    yield Action("network", {"network_name": f"Line {number}"}, ("network", None, f"Line {number}"), its("network"))
    yield from (Action(verb, {}) for verb in ("solve", "solve", "solve and stop", "copy"))
    if len(state["parts"]["variants"][1].split("/variants/")) > 2:
        yield Action("discard", {}, (), lambda _, owner, *__: owner == key)


def inputs(found):
    return {fact for fact in found if fact[0] != "answer"}


@pytest.mark.parametrize("seed", some(range(4), 4))
def test_every_input_is_still_there_or_comes_back_with_undo(client, seed):
    rng, page, plan, done, undone = random.Random(seed), TOY, stored(TOY).plan, [], 0

    def post(verb, form=None):
        nonlocal page
        reply = client.post(f"{page}/{verb}", data=form)
        assert reply.status_code in (200, 400), done
        page = reply.json.get("go", page).partition("#")[0]
        return reply.status_code == 200

    post("solve")
    for _ in range(50):
        state, before = settled(client, page), facts(plan)
        action = rng.choice(list(actions(rng, stored(page).key, state)))
        done.append((page, action.verb, action.form))
        taken = all(post(verb, action.form) for verb in action.verb.split(" and "))
        state, after = settled(client, page), facts(plan)
        assert [fact for fact in before - after if not action.may_take(*fact)] == [], done
        assert (not action.gives or action.gives in after) if taken else after == before, done
        if stored_summary(stored(page)):
            assert text_of(state, "timetable") or text_of(state, "earlier"), done
        if inputs(after) != inputs(before) and not action.verb.startswith("solve"):
            assert post("undo") and facts(plan) == before, done
            undone += 1
            if rng.random() < 0.8:
                assert post("redo") and facts(plan) == after, done
    assert undone > 10
