"""An instance under the planner's overrules, with the trains that those take out and put in."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace

from ttapc.model.diversions.exchange import dropping
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, Requirement, Service, Times
from ttapc.model.names import find_services, listed
from ttapc.model.network.derive import derive
from ttapc.model.network.rules import Network
from ttapc.model.timetable import Diversion, Solution
from ttapc.model.works import exchanged, within


@dataclass(frozen=True)
class Case:
    """The `instance` has the `region`, `remove` and `add` in it already; they are here for the solution's record."""

    instance: Instance
    keep: tuple[str, ...] = ()
    drop: tuple[str, ...] = ()
    region: tuple[str, ...] | None = None
    remove: tuple[str, ...] = ()
    add: tuple[Service, ...] = ()
    diversions: tuple[Diversion, ...] = ()
    pattern: Mapping[str, Times] = field(default_factory=dict)

    @property
    def firm(self) -> list[str]:
        """The trains that must run."""
        return [s.id for s in self.instance.services if s.costs.cancel is None or s.id in self.keep]

    def network(self) -> Network:
        return derive(self.instance, self.keep, self.drop, self.pattern)

    def without(self, names: Collection[str]) -> "Case":
        """These trains are no longer kept, and are gone if they may not be cancelled."""
        gone = [name for name in names if self.instance.by_id[name].costs.cancel is None]
        keep = tuple(name for name in self.keep if name not in names)
        return replace(self, instance=exchanged(self.instance, gone), keep=keep)

    def requiring(self, *wishes: Requirement) -> "Case":
        return replace(self, instance=replace(self.instance, require=wishes))

    def diverting(self, diversions: tuple[Diversion, ...], services: tuple[Service, ...]) -> "Case":
        names = {diversion.service: diversion.replacement for diversion in diversions}
        return replace(
            self,
            instance=exchanged(self.instance, names, services),
            keep=tuple(names.get(name, name) for name in self.keep),
            remove=(*self.remove, *names),
            add=self.add + services,
            diversions=self.diversions + diversions,
        )

    def recorded_in(self, solution: Solution) -> Solution:
        overruled = replace(solution, keep=self.keep, drop=self.drop, region=self.region, pattern=tuple(self.pattern))
        return replace(overruled, remove=self.remove, add=self.add, diversions=self.diversions)


def overruled(instance: Instance, keep: Iterable[str], drop: Iterable[str], region: tuple[str, ...] | None) -> Case:
    """From the names of services and series as they were typed."""
    kept, dropped = (
        tuple(dict.fromkeys(name for word in words for name in find_services(instance, word))) for words in (keep, drop)
    )
    if both := [name for name in dropped if name in kept]:
        raise InputError(Fault(f"{listed(both)} cannot be dropped and kept", hint="choose one"))
    remove, add = dropping(instance, dropped)
    instance = exchanged(instance, remove, add) if remove or add else instance
    instance = instance if region is None else within(instance, set(region))
    return Case(instance, kept, tuple(name for name in dropped if name not in remove), region, remove, add)
