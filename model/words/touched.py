"""What works touch: the path that they take, and the series that use it."""

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from ttapc.model.instance import Instance, Service, StationWork, Work, section_key
from ttapc.model.names import listed
from ttapc.model.works import services_through, work_path


def describe_touched(instance: Instance, only_notable: bool = False) -> list[str]:
    """A few sentences for each of the instance's works.

    A work is notable if it is a closure, or if some series uses only a piece of its path, and so is easily overlooked.
    """
    texts = []
    for work in instance.works:
        users = services_through(instance, work, work.window)
        if isinstance(work, StationWork):
            text, shared = f"{instance.place(work.at)} is used by {_series(users) or 'no train'}.", False
        else:
            text, shared = _on_line(instance, work, users)
        if work.tracks == 0 or shared or not only_notable:
            texts.append(text)
    return list(dict.fromkeys(texts))


def _on_line(instance: Instance, work: Work, users: Sequence[Service]) -> tuple[str, bool]:
    path, taken = work_path(instance, work), dict[str, set[tuple[str, str]]]()
    for service in users:
        steps = (section_key(a.at, b.at) for a, b in pairwise(service.route))
        taken.setdefault(service.series or service.id, set()).update(steps)
    pieces: dict[str, list[Service]] = {}
    for service in users:
        own = taken[service.series or service.id]
        runs = (list(run) for used, run in groupby(pairwise(path), lambda step: section_key(*step) in own) if used)  # noqa: B023
        pieces.setdefault(listed(instance.place(run[0][0], *(b for _, b in run)) for run in runs), []).append(service)
    name, inner = instance.place(*path), listed(map(instance.place, path[1:-1]))
    sentences = [f"{name} runs via {inner}" if inner else f"{name} is one section"]
    if whole := pieces.pop(name, []):
        sentences.append(f"{'All of it' if pieces else 'It'} is used by {_series(whole)}")
    sentences += (f"{piece} is {'also ' if whole else ''}used by {_series(own)}" for piece, own in pieces.items())
    if not users:
        sentences.append("No train uses it")
    return ". ".join(sentences) + ".", bool(pieces)


def _series(services: Iterable[Service]) -> str:
    """By kind, since freight on a closed line is a matter of its own. A train without a series goes by its id."""
    names: dict[str, dict[str, None]] = {}
    for service in sorted(services, key=lambda service: service.kind != "passenger"):
        label = service.kind if service.kind != "passenger" else "series" if service.series else "train"
        names.setdefault(label, {})[service.series or service.id] = None
    groups = (
        f"{label}{'s' if label == 'train' and len(own) > 1 else ''} {listed(own)}" for label, own in names.items()
    )
    return ", and by ".join(groups)
