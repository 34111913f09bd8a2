"""Closures that must not be at the same time, since one lies on the way round the other."""

from collections.abc import Collection, Iterable
from itertools import permutations
from math import inf

from ttapc.model.instance import Instance, SectionKey, StationWork, Work, section_key
from ttapc.model.works import services_through, work_sections
from ttapc.windows.days import Site

_TOO_FAR = 1.5  # a diversion that gets so many times as long is as good as cut


def rivals(plan: Instance, sites: Iterable[Site]) -> set[tuple[Site, Site]]:
    """In both orders. Where a train passes both, they are on one line, and the price says whether to join them."""
    closed = {site: _closed(plan, site) for site in sites if site.tracks == 0}
    trains = {site: {service.id for service in services_through(plan, site)} for site in closed}
    found = set[tuple[Site, Site]]()
    for site, other in permutations(closed, 2):
        if isinstance(site, Work) and trains[site].isdisjoint(trains[other]):
            alone, together = (_way_round(plan, site, own) for own in (closed[site], closed[site] | closed[other]))
            if together > _TOO_FAR * alone:
                found |= {(site, other), (other, site)}
    return found


def _closed(plan: Instance, site: Site) -> set[SectionKey]:
    if isinstance(site, StationWork):
        return {section_key(site.at, neighbour) for neighbour in plan.neighbours[site.at]}
    return set(work_sections(plan, site))


def _way_round(plan: Instance, site: Work, closed: Collection[SectionKey]) -> float:
    """The fewest open sections from one of its ends to the other."""
    reached, front, sections = {site.between[0]}, {site.between[0]}, 0
    while front and site.between[1] not in reached:
        front = {b for a in front for b in plan.neighbours[a] if section_key(a, b) not in closed} - reached
        reached, sections = reached | front, sections + 1
    return sections if site.between[1] in reached else inf
