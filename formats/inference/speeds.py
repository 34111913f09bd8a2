"""Runs that no train makes, which show that times or lengths were given in another unit."""

from collections.abc import Iterator
from itertools import pairwise

from ttapc.formats.inference.draft import some
from ttapc.model.instance import Instance, section_key

_FASTEST, _SLOWEST = 400, 3
"""In km/h."""
_SHORTEST, _LONGEST = 0.45, 300
"""A train's mean minutes from point to point, where lengths are not known."""


def absurd_speeds(instance: Instance) -> Iterator[str]:
    found = {}
    for service in instance.services:
        steps = list(pairwise(service.route))
        runs = [((b.arr or 0) - (a.dep or 0)) * instance.resolution for a, b in steps]
        lengths = [instance.sections[section_key(a.at, b.at)].km for a, b in steps]
        whole = service.route[0].at, service.route[-1].at
        spans = [((a.at, b.at), run, km) for (a, b), run, km in zip(steps, runs, lengths, strict=True)]
        total = sum(filter(None, lengths)) if all(lengths) else None
        mean = sum(runs) / len(runs)
        slow = 60 * total < _SLOWEST * sum(runs) if total else not _SHORTEST <= mean <= _LONGEST
        for ends, run, km in [(whole, sum(runs), total), *spans]:
            # Published times are rounded to the minute.
            if slow or (km and 60 * km > _FASTEST * (run + 1)):
                length = f", {km:g} km," if km else ""
                found[service.id] = f"{service.id} runs {instance.place(*ends)}{length} in {run:g} min"
                break
    if found:
        yield f"Some speeds are absurd: {some(found.values(), 3)}. Check the units of the times and lengths."
