"""Reading what an instance states, and other files lay over it: `rules`, `costs`, `points`, `require` and `depots`."""

from collections.abc import Sequence

from ttapc.formats.files.fields import Reader, Values
from ttapc.model import limits
from ttapc.model.errors import did_you_mean
from ttapc.model.instance import Depot, Instance, Overlay, Point, Requirement, Rules
from ttapc.model.names import find_point
from ttapc.model.works import overlaid


def read_overlay(reader: Reader, instance: Instance, top: Values) -> Overlay:
    stated: dict[str, Values] = {}
    for values in (values for values in top.get("points", []) if "id" in values):
        with reader.at(values.line("id")):
            point = find_point(instance, values["id"])
            if point in stated:
                cause = f"point '{point}' is also listed on line {stated[point].line()}"
                reader.fault(values.line("id"), cause, "give all its keys in one entry")
            stated[point] = values
    return Overlay(
        dict(top.get("rules", {})),
        {kind: dict(costs) for kind, costs in top.get("costs", {}).items()},
        {point: {key: value for key, value in values.items() if key != "id"} for point, values in stated.items()},
        read_requirements(reader, instance, top.get("require", [])),
        dict(top.get("journeys", {})),
        depots=read_depots(reader, instance, top.get("depots", []), added=top.get("add", [])),
    )


def under_overlay(reader: Reader, instance: Instance, top: Values) -> Instance:
    """The instance with this file's values over its own."""
    overlay = read_overlay(reader, instance, top)
    if overlay == Overlay():
        return instance
    new = overlaid(instance, overlay)
    if "rules" in top:
        check_rules(reader, new.rules, top["rules"], new.period)
    for values in top.get("points", []):
        with reader.at(values.line("id")):
            if "id" in values:
                check_point(reader, new.rules, new.points[find_point(instance, values["id"])], values)
    return new


def check_rules(reader: Reader, rules: Rules, stated: Values, period: int) -> None:
    if "max_deviation" in stated and 2 * rules.max_deviation > period:
        hint = f"give at most {period * reader.resolution / 2:g}"
        reader.fault(stated.line("max_deviation"), "'max_deviation' is more than half the period", hint)
    elif "max_deviation" in stated and reader.day and rules.max_deviation * reader.resolution > limits.DAY_DEVIATION:
        hint = f"give at most {limits.DAY_DEVIATION}"
        reader.fault(stated.line("max_deviation"), "'max_deviation' is too large", hint)
    if rules.min_turn > rules.max_turn:
        reader.fault(stated.line("min_turn"), "'min_turn' is above 'max_turn'", "swap them, or raise 'max_turn'")


def check_point(reader: Reader, rules: Rules, point: Point, stated: Values) -> None:
    for key, most in ("lat", 90), ("lon", 180):
        if abs(stated.get(key, 0)) > most:
            reader.fault(stated.line(key), f"'{key}' is {stated[key]:g}", f"give degrees from -{most} to {most}")
    least = rules.min_turn if point.min_turn is None else point.min_turn
    longest = rules.max_turn if point.max_turn is None else point.max_turn
    if ("min_turn" in stated or "max_turn" in stated) and least > longest:
        reader.fault(stated.line("min_turn"), "'min_turn' is above 'max_turn'", "swap them, or give both")


def read_requirements(reader: Reader, instance: Instance, entries: list[Values]) -> tuple[Requirement, ...]:
    found = []
    for values in (values for values in entries if values.whole):
        if values.get("max_gap") == 0:
            reader.fault(values.line("max_gap"), "'max_gap' is 0", "give more, or leave it out")
        if values.get("trains", 1) > instance.period:
            reader.fault(values.line("trains"), "'trains' is more than one for each tick of the period", "give fewer")
        if not instance.day and values.keys() & {"start", "end"}:
            reader.fault(values.line(), "'start' and 'end' are for a day, and this is a period", "leave them out")
        elif "end" in values and values["end"] <= values.get("start", 0):
            reader.fault(values.line("end"), "'end' is not after the start", "write the next morning's 05:00 as 29:00")
        with reader.at(values.line("between")):
            a, b = (find_point(instance, word) for word in values["between"])
            if a == b:
                reader.fault(values.line("between"), f"both ends are {instance.place(a)}", "name two stations")
            found.append(Requirement(**{**values, "between": (a, b)}))
    return tuple(found)


def read_depots(
    reader: Reader, instance: Instance, entries: list[Values], added: Sequence[Values] = ()
) -> tuple[Depot, ...]:
    """`added` are the services of the same file, whose stocks the instance may not have."""
    if entries and not instance.day:
        hint = "make a day of it with `ttapc unroll`, or leave out the depots"
        reader.fault(entries[0].line(), "sets are counted only in a day, and this instance is periodic", hint)
        return ()
    stocks = {*(service.stock for service in instance.services), *(values.get("stock") for values in added)}
    known, depots, lines = sorted(filter(None, stocks)), list[Depot](), dict[tuple[str, str], int]()
    for values in (values for values in entries if values.whole):
        with reader.at(values.line("at")):
            depot = Depot(**{**values, "at": find_point(instance, values["at"])})
            if depot.stock not in known:
                hint = did_you_mean(depot.stock, known) or "give its trains that 'stock'"
                reader.fault(values.line("stock"), f"no train has the stock '{depot.stock}'", hint)
            elif depot.key in lines:
                cause = f"the depot of {depot.stock} at {instance.place(depot.at)} is also on line {lines[depot.key]}"
                reader.fault(values.line(), cause, "keep one, and count all its sets")
            lines[depot.key] = values.line()
            depots.append(depot)
    return tuple(depots)
