"""One site for one place, whichever way its trains run."""

from collections.abc import Iterable, Sequence

from ttapc.model.names import listed
from ttapc.model.words.explanation import Repair, Site


def places(names: Iterable[str]) -> str:
    """A list in which A–B stands for B–A too."""
    first: dict[tuple[str, ...], str] = {}
    for name in filter(None, names):
        first.setdefault(_either_way(name), name)
    return listed(first.values())


def joined_sites(sites: Iterable[Site], most: int) -> tuple[Site, ...]:
    """Groups of trains that share nothing but the place are solved apart, and told together."""
    groups, joined = dict[tuple[str, ...], list[Site]](), []
    for site in sites:
        groups.setdefault(_either_way(site.place), []).append(site)
    for group in groups.values():
        conflicts = dict.fromkeys(conflict for site in group for conflict in site.conflicts)
        joined.append(Site(group[0].place, tuple(conflicts), _repairs([s.repairs for s in group if s.repairs])[:most]))
    return tuple(joined)


def _either_way(place: str) -> tuple[str, ...]:
    return tuple(sorted(place.split("–")))


def _repairs(groups: Sequence[Sequence[Repair]]) -> tuple[Repair, ...]:
    """Each group's repairs were tried beside the smallest of the others, so only those mixes are offered."""
    mixes = ([own if i == n else other[0] for i, other in enumerate(groups)] for n, g in enumerate(groups) for own in g)
    return tuple(sorted(dict.fromkeys(map(_together, mixes)), key=lambda repair: (repair.parts, repair.cost)))


def _together(mix: Sequence[Repair]) -> Repair:
    lost = None if mix[0].minutes_lost is None else sum(r.minutes_lost or 0 for r in mix)
    cancel, run = tuple(name for r in mix for name in r.cancel), tuple(name for r in mix for name in r.run)
    return Repair(cancel, sum(r.parts for r in mix), sum(r.cost for r in mix), lost, run)
