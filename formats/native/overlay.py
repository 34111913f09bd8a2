"""Reading `rules`, `costs`, `points` and `require`, for an instance and for the files that lay theirs over it."""

from ttapc.formats.files.fields import Reader, Values
from ttapc.model import limits
from ttapc.model.instance import Instance, Overlay, Point, Requirement, Rules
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
        with reader.at(values.line("between")):
            a, b = (find_point(instance, word) for word in values["between"])
            if a == b:
                reader.fault(values.line("between"), f"both ends are {instance.place(a)}", "name two stations")
            found.append(Requirement(**{**values, "between": (a, b)}))
    return tuple(found)
