"""An instance under the planner's overrules, with the trains that those take out and put in."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ttapc.model.diversions.dropping import dropping
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Activity, Instance, Requirement, Service, Times
from ttapc.model.names import find_all, find_services, listed
from ttapc.model.network.derive import derive
from ttapc.model.network.rules import Network
from ttapc.model.timetable import Diversion, Solution, Timetable, with_extra
from ttapc.model.works import released, swapped, within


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
    """The times that trains are held to: by a pattern, or as the instance's fixed ones."""
    connections: tuple[Activity, ...] = ()
    """What a search keeps between the shuttles on offer and other trains."""
    settled: tuple[str, ...] = ()
    """The diversions on offer that are known to fit. A search need not weigh those against their trains."""

    @property
    def firm(self) -> list[str]:
        """The trains that must run."""
        held = {*self.keep, *self.instance.overlay.fix}
        return [s.id for s in self.instance.services if s.costs.cancel is None or s.id in held]

    @property
    def patterned(self) -> set[str]:
        """The trains that only a pattern holds."""
        return self.pattern.keys() - self.instance.overlay.fix

    def network(self, extra: Sequence[Service] | None = None) -> Network:
        """With these extra trains in place of the instance's own."""
        instance = self.instance if extra is None else with_extra(self.instance, Timetable({}, (), tuple(extra)))
        if self.connections:
            instance = replace(instance, activities=instance.activities + self.connections)
        replaced = tuple(name for own in self.settled for name in instance.by_id[own].replaces)
        return derive(instance, self.keep + self.settled, self.drop + replaced, self.pattern)

    def as_run(self, timetable: Timetable) -> Network:
        """With the timetable's extra trains, and without what only guided the search."""
        return replace(self, connections=(), settled=()).network(timetable.extra)

    def fixed_at(self, earlier: Timetable | None) -> "Case":
        """Fixed trains keep their times in the earlier timetable, where it has them."""
        times = earlier.times if earlier else {}
        return replace(self, pattern={name: times[name] for name in self.instance.overlay.fix if name in times})

    def without(self, names: Collection[str]) -> "Case":
        """These trains are no longer kept or fixed, and are gone if they may not be cancelled."""
        gone = [name for name in names if self.instance.by_id[name].costs.cancel is None]
        keep = tuple(name for name in self.keep if name not in names)
        return replace(self.releasing(names), instance=released(swapped(self.instance, gone), names), keep=keep)

    def releasing(self, names: Collection[str]) -> "Case":
        pattern = {name: times for name, times in self.pattern.items() if name not in names}
        return replace(self, instance=released(self.instance, names), pattern=pattern)

    def requiring(self, *wishes: Requirement) -> "Case":
        return replace(self, instance=replace(self.instance, require=wishes))

    def diverting(self, diversions: tuple[Diversion, ...], services: tuple[Service, ...]) -> "Case":
        names = {diversion.service: diversion.replacement for diversion in diversions}
        return replace(
            self,
            instance=swapped(self.instance, names, services),
            keep=tuple(names.get(name, name) for name in self.keep),
            remove=(*self.remove, *names),
            add=self.add + services,
            diversions=self.diversions + diversions,
        )

    def recorded_in(self, solution: Solution) -> Solution:
        fix = self.instance.overlay.fix
        overruled = replace(solution, keep=self.keep, drop=self.drop, region=self.region, fix=fix)
        overruled = replace(overruled, pattern=tuple(name for name in self.pattern if name not in fix))
        return replace(overruled, remove=self.remove, add=self.add, diversions=self.diversions)


def overruled(instance: Instance, keep: Iterable[str], drop: Iterable[str], region: tuple[str, ...] | None) -> Case:
    """From the names of services and series as they were typed."""
    named = (find_services(instance, word) for word in keep)  # keeping a series does not ask for its optional trains
    planned = ([name for name in names if not instance.by_id[name].optional] or names for names in named)
    kept, dropped = tuple(dict.fromkeys(name for names in planned for name in names)), find_all(instance, drop)
    if both := [name for name in dropped if name in instance.overlay.fix]:
        raise InputError(Fault(f"{listed(both)} cannot be dropped and fixed", hint="choose one"))
    if both := [name for name in dropped if name in kept]:
        raise InputError(Fault(f"{listed(both)} cannot be dropped and kept", hint="choose one"))
    remove, add = dropping(instance, dropped)
    instance = swapped(instance, remove, add) if remove or add else instance
    instance = instance if region is None else within(instance, set(region))
    return Case(instance, kept, tuple(name for name in dropped if name not in remove), region, remove, add)
