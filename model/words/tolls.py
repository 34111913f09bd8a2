"""What a timetable takes from passengers and from the plan, and how two differ in that."""

from typing import NamedTuple

from ttapc.model.instance import Demand, Instance
from ttapc.model.names import figure, plural
from ttapc.model.timetable import Solution, cancellations, shifts, with_extra


def hours(minutes: float) -> str:
    return people(minutes / 60)


def people(count: float) -> str:
    """No finer than a demand is known."""
    return f"{count:,.0f}" if abs(count) >= 99.95 else f"{round(count, 1) or float(f'{count:.1g}'):g}"


def estimated(demand: Demand) -> str:
    return f"The demand is an estimate from {demand.estimate}. Trust comparisons more than totals."


class Toll(NamedTuple):
    """The `trains` that lose something, the `minutes` of their lost runs, and the sum of each train's largest shift."""

    trains: int
    minutes: float
    shifted: float
    cost: float
    minutes_lost: float | None

    @classmethod
    def of(cls, instance: Instance, solution: Solution) -> "Toll":
        instance = with_extra(instance, solution.timetable)
        stretches = list(cancellations(instance, solution.timetable))
        ticks = sum(service.running(first, last) for service, first, last, _ in stretches)
        moves = sorted(shifts(instance, solution.timetable), key=lambda shift: abs(shift.ticks))
        largest = {shift.service.id: abs(shift.ticks) for shift in moves if shift.service.kind == "passenger"}
        lost = solution.totals.minutes_lost if solution.totals and instance.demand else None
        minutes = instance.minutes(ticks), instance.minutes(sum(largest.values()))
        return cls(len({stretch.service.id for stretch in stretches}), *minutes, solution.objective, lost)

    def against(self, before: "Toll") -> str:
        """It goes on from what makes the difference: passengers first, then trains and minutes, then the cost."""
        trains = f"{self._cancelled} cancelled instead of {before._cancelled}"
        if self.trains == before.trains:
            trains = f"{figure(self.minutes)} train-minutes cancelled instead of {figure(before.minutes)}"
        if self[:2] == before[:2]:
            shifted = f", and {figure(self.shifted)} min of shifts instead of {figure(before.shifted)}"
            trains = "as much cancelled" + (shifted if self.shifted != before.shifted else "")
        if self.minutes_lost is not None and before.minutes_lost is not None:
            saved, whole = before.minutes_lost - self.minutes_lost, hours(before.minutes_lost)
            if not saved:
                return f"costs passengers the same, with {trains}"
            lost = f"saves {hours(saved)} of {whole}" if saved > 0 else f"adds {hours(-saved)} to the {whole}"
            return f"{lost} passenger-hours lost, with {trains}"
        saved, whole = round(before.cost - self.cost, 6), figure(before.cost)
        cost = f"saves {figure(saved)} of {whole}" if saved > 0 else f"adds {figure(-saved)} to {whole}"
        return f"leaves {trains}; " + (f"in cost units, it {cost}" if saved else "the cost is the same")

    @property
    def _cancelled(self) -> str:
        return f"{plural(self.trains, 'train')} ({figure(self.minutes)} min)" if self.trains else "no train"
