"""Finding points and services by what a person typed."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from ttapc.model.errors import Fault, InputError, did_you_mean
from ttapc.model.instance import Instance

_MOST_OFFERED = 15


def find_point(instance: Instance, word: str) -> str:
    """The id of the point with this id or name, in any letter case."""
    if word in instance.points:
        return word
    ids = [(point, point) for point in instance.points]
    names = [(point.name, point.id) for point in instance.points.values() if point.name]
    if (found := _match("point", word, ids, names)) is not None:
        return found
    offered = [instance.place(point) for point in suggest_points(instance, word)]
    raise InputError(Fault(f"unknown point '{word}'", hint=_offer(offered) or _hint(word, ids + names)))


def suggest_points(instance: Instance, word: str) -> list[str]:
    """The ids of all points of this name, such as every Utrecht, the busiest first.

    Names that start with the words come before those that only hold them, and those before a town that is mistyped.
    """
    names, wanted = {point: _words(instance.place(point)) for point in instance.points}, _words(word)
    if not wanted.strip():
        return []
    found = [point for point, name in names.items() if name.startswith(wanted)]
    found = found or [point for point, name in names.items() if wanted in name]
    if not found:
        starts = {point: " ".join(name.split()[: len(wanted.split())]) for point, name in names.items()}
        near = get_close_matches(wanted.strip(), set(starts.values()), n=1, cutoff=0.8)
        found = [point for point, start in starts.items() if start in near]
    visits = Counter((stop.at, stop.public) for service in instance.services for stop in service.route)
    return sorted(found, key=lambda point: (-visits[point, True], -visits[point, False], names[point]))


def find_service(instance: Instance, word: str) -> str:
    if word in instance.by_id:
        return word
    ids = [(service, service) for service in instance.by_id]
    if (found := _match("service", word, ids)) is None:
        raise InputError(Fault(f"unknown service '{word}'", hint=_hint(word, ids)))
    return found


def find_services(instance: Instance, word: str) -> tuple[str, ...]:
    """The service with this id, or else all those of this series."""
    if word in instance.by_id:
        return (word,)
    series: dict[str, list[str]] = {}
    for service in instance.services:
        if service.series:
            series.setdefault(service.series, []).append(service.id)
    ids, lines = ([(name, name) for name in names] for names in (instance.by_id, series))
    if word not in series and (one := _match("service", word, ids)) is not None:
        return (one,)
    if (line := word if word in series else _match("line", word, lines)) is None:
        raise InputError(Fault(f"unknown service '{word}', and no series has that name", hint=_hint(word, ids + lines)))
    return tuple(series[line])


def find_series(instance: Instance, word: str) -> str:
    """By its name, or by the first words of that: Yellow for Yellow-N/Yellow-S."""
    names = sorted({service.series for service in instance.services if service.series})
    lines = [(name, name) for name in names]
    found = word if word in names else _match("line", word, lines)
    starting = [name for name in names if _words(name).startswith(_words(word))]
    if found is None and len(starting) != 1:
        raise InputError(Fault(f"unknown series '{word}'", hint=_hint(word, lines) or f"choose {some_of(names)}"))
    return found or starting[0]


def find_all(instance: Instance, words: Iterable[str]) -> tuple[str, ...]:
    """The services of these ids and series, each once."""
    return tuple(dict.fromkeys(name for word in words for name in find_services(instance, word)))


def diverted_name(instance: Instance, old: str) -> str:
    name = f"{old}-diverted"
    while name in instance.removed or (name in instance.by_id and not instance.by_id[name].extra):
        name += "+"
    return name


def listed(words: Iterable[str]) -> str:
    """'a, b and c'."""
    *first, last = list(words) or [""]
    return f"{', '.join(first)} and {last}" if first else last


def some_of(words: Sequence[str], most: int = 6) -> str:
    """'a, b and 7 more'."""
    return listed(at_most(words, most))


def at_most(words: Sequence[str], most: int) -> Sequence[str]:
    """If there are more, the last counts the rest."""
    return words if len(words) <= most else [*words[: most - 1], f"{len(words) - most + 1} more"]


def _match(what: str, word: str, *tables: list[tuple[str, str]]) -> str | None:
    for fold in (_caseless, _plain, squeezed):
        wanted = fold(word)
        for table in tables:
            found = [key for label, key in table if fold(label) == wanted]
            if len(found) == 1:
                return found[0]
            if found:
                raise InputError(Fault(f"'{word}' fits the {what}s {listed(found)}", hint="give the id"))
    return None


def _hint(word: str, table: list[tuple[str, str]]) -> str | None:
    labels = [label for label, _ in table]
    return _offer([label for label in labels if _words(label).startswith(_words(word))]) or did_you_mean(word, labels)


def _offer(labels: Sequence[str]) -> str | None:
    shown = [f"'{label}'" for label in labels[:_MOST_OFFERED]]
    if len(labels) > len(shown):
        shown.append(f"one of {len(labels) - len(shown)} more")
    if len(shown) > 1:
        return f"did you mean {', '.join(shown[:-1])} or {shown[-1]}?"
    return f"did you mean {shown[0]}?" if shown else None


def _words(text: str) -> str:
    """With a space on both sides of each word, so that only whole words match."""
    return " " + " ".join(re.findall(r"\w+", _plain(text))) + " "


def _caseless(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKD", text).casefold().replace("’", "'").split())


def squeezed(text: str) -> str:
    """The same for names that differ only in case, width or spacing."""
    return _caseless(text).replace(" ", "")


def _plain(text: str) -> str:
    return "".join(letter for letter in _caseless(text) if not unicodedata.combining(letter))


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def figure(value: float) -> str:
    return f"{round(value, 4):,.10g}"


def point_list(instance: Instance, text: str) -> list[str]:
    """Splits at commas, except where one is part of a station's name."""
    known = {label.casefold() for point in instance.points.values() for label in (point.id, point.name) if label}
    words, pieces = [], text.split(",")
    while pieces:
        take = next((n for n in range(len(pieces), 1, -1) if ",".join(pieces[:n]).strip().casefold() in known), 1)
        words.append(",".join(pieces[:take]).strip())
        del pieces[:take]
    return [word for word in words if word]
