"""The trains that a solution may take out of an instance, and put in, on its own account."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from ttapc.model.checker.violation import Violation
from ttapc.model.instance import Instance, Service
from ttapc.model.timetable import Solution


def divertible(service: Service) -> bool:
    return service.kind != "passenger" and not service.optional


def dropping(instance: Instance, names: Collection[str]) -> tuple[tuple[str, ...], tuple[Service, ...]]:
    """What to remove and add, so that those of these trains that may not be cancelled need not run.

    `remove` can name only the instance's own trains, so one that a works file adds stays, free to be cancelled.
    """
    bound = [instance.by_id[name] for name in names if instance.by_id[name].costs.cancel is None]
    planned = tuple(service.id for service in bound if service.id not in instance.added)
    return planned, tuple(cancellable(service) for service in bound if service.id in instance.added)


def cancellable(service: Service) -> Service:
    return replace(service, costs=replace(service.costs, cancel=0, cancel_per_minute=0))


def unfair_swaps(instance: Instance, solution: Solution) -> Iterator[Violation]:
    """Taking out an ordinary passenger train would dodge its cost, and putting one in, that of hops without trains."""
    for name in solution.remove:
        old = instance.by_id.get(name)
        if old and not divertible(old) and old.costs.cancel is not None:
            text = f"the solution removes passenger train {name}, which only a works file may do"
            yield Violation("exchange", (name,), (), text)
    for new in solution.add:
        old = instance.by_id.get(new.id)
        if old is None or old.costs.cancel is not None:
            fair = new == old or (divertible(new) and (old is None or divertible(old)))
        else:
            fair = divertible(new) or new in (old, cancellable(old))
        if not fair:
            text = f"the solution adds or changes passenger train {new.id}, which only a works file may do"
            yield Violation("exchange", (new.id,), (), text)
