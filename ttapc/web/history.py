"""Undo and Redo: a network's files as they were before each change.

A step belongs to one variant, to the calendar, or to all. A page takes back the latest of its own and those of all.
"""

import json
import shutil
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from ttapc.formats.files.output import write_file
from ttapc.formats.files.text import read_bytes
from ttapc.model.errors import Fault, InputError
from ttapc.planning.result import DUTIES, SEARCH, SOLUTION, TIMETABLE, write_folder
from ttapc.web import changes, folder
from ttapc.web.folder import ANSWER, CALENDAR, EDITING, Plan, Variant, bring_back, digest, record, set_aside

UNDO, REDO, ALL = "undo", "redo", ""
_FOLDER, _STEPS, _MOST = ".undo", ".undo/steps.json", 50
_OF_AN_ANSWER = folder.START, SOLUTION, TIMETABLE, DUTIES, SEARCH, folder.FAILURE, ANSWER
_OF_A_VARIANT = folder.WORKS, folder.OPTIONS, folder.CHANGES, folder.TIME_LIMIT, *_OF_AN_ANSWER
_OF_ALL = folder.INSTANCE, folder.ORIGIN, folder.CORRECTIONS, folder.DEMAND, folder.EARLIER_DEMAND


class Step(NamedTuple):
    """`files` has the digest under which each is kept, or nothing if it was absent.

    `variants` has those to bring back, each with its name among the discarded, and with nothing those to set aside.
    """

    what: str
    scope: str
    files: dict[str, str]
    variants: dict[str, str]

    def is_for(self, scope: str) -> bool:
        return self.scope in (scope, ALL) or any(self.variants.values())


def last(plan: Plan, scope: str, way: str) -> Step | None:
    """What Undo or Redo would take."""
    return latest(plan, scope)[way]


def latest(plan: Plan, scope: str) -> dict[str, Step | None]:
    """For both ways, from one reading of the steps."""
    return {way: next((s for s in reversed(own) if s.is_for(scope)), None) for way, own in _steps(plan).items()}


def steps(variant: Variant) -> list[Step]:
    """Those that Undo can take back on its page."""
    return [step for step in _steps(variant.plan)[UNDO] if step.is_for(variant.key)]


def undo(variant: Variant) -> None:
    go(variant.plan, variant.key, UNDO)


def undoable(variant: Variant, what: str = "a change") -> AbstractContextManager[None]:
    return changing(variant.plan, variant.key, what)


@contextmanager
def changing(plan: Plan, scope: str, what: str) -> Iterator[None]:
    """What happens inside is one step. If it fails halfway, the files are put back."""
    with EDITING:
        variants = [own for own in plan.variants() if scope in (own.key, ALL)]
        for variant in variants:
            changes.settle(variant)
            if scope == ALL:
                changes.pin(variant)
        own = _OF_ALL if scope == ALL else [folder.DATED_WORKS] if scope == CALENDAR else _of(variants, _OF_A_VARIANT)
        before, answers = _read(plan, own), _read(plan, _of(variants, _OF_AN_ANSWER) if scope == ALL else ())
        try:
            yield
        except Exception:
            _put(plan, {name: content for name, content in before.items() if Path(name).name not in _OF_AN_ANSWER})
            raise
        if _read(plan, own) != before:
            _push(plan, Step(what, scope, _kept(plan, before | answers), {}))


def added(variant: Variant) -> Variant:
    with EDITING:
        _push(variant.plan, Step(f"making {variant.name}", variant.key, {}, {variant.key: ""}))
    return variant


def discard(variant: Variant) -> None:
    with EDITING:
        what = f"discarding {variant.name}"
        _push(variant.plan, Step(what, variant.key, {}, {variant.key: variant.discard()}))


def go(plan: Plan, scope: str, way: str) -> tuple[Step, str]:
    """Takes a step back or forth, and says which variant that has brought back. No solve may be running."""
    with EDITING:
        if (step := last(plan, scope, way)) is None:
            raise InputError(f"there is nothing to {way}")
        unreadable, now = plan.unreadable(), _read(plan, step.files)
        _restore(plan, step)
        for what, cause in ((what, cause) for what, cause in plan.unreadable().items() if what not in unreadable):
            _put(plan, now)
            raise InputError(Fault(f"with that, {what} could no longer be read: {cause}", hint="remove those first"))
        moved, back = {}, ""
        for key, aside in step.variants.items():
            if aside:
                moved[back := bring_back(plan.path / key, aside)] = ""
            elif len(plan.variants()) > 1:
                moved[key] = set_aside(plan.path / key)
        steps = _steps(plan)
        del steps[way][max(number for number, own in enumerate(steps[way]) if own == step)]
        steps[REDO if way == UNDO else UNDO].append(step._replace(files=_kept(plan, now), variants=moved))
        _save(plan, steps)
        return step, back


def _restore(plan: Plan, step: Step) -> None:
    """A step of all brings a variant's answer back only if that fits it again, and the present one does not."""
    kept = {name: plan.path / _FOLDER / own if own.isalnum() else None for name, own in step.files.items()}
    then = {name: read_bytes(path) if path else None for name, path in kept.items()}
    if step.scope != ALL:
        _put(plan, then)
        return
    for variant in plan.variants():
        changes.pin(variant)
    _put(plan, {name: then[name] for name in _OF_ALL if name in then})
    for variant in plan.variants():
        with suppress(InputError):
            answer = record(path) if (path := kept.get(f"{variant.key}/{ANSWER}")) else {}
            if answer.get("inputs") == variant.inputs != record(variant.path / ANSWER).get("inputs"):
                _put(plan, {name: then.get(name) for name in _of([variant], _OF_AN_ANSWER)})


def _of(variants: Iterable[Variant], names: Iterable[str]) -> list[str]:
    return [f"{variant.key}/{name}" for variant in variants for name in names]


def _read(plan: Plan, names: Iterable[str]) -> dict[str, bytes | None]:
    return {name: read_bytes(plan.path / name) if (plan.path / name).is_file() else None for name in names}


def _put(plan: Plan, files: dict[str, bytes | None]) -> None:
    """Only within the network's folder, whatever the stored steps say."""
    now = _read(plan, (name for name in files if plan.path.resolve() in (plan.path / name).resolve().parents))
    differing = [name for name in now if now[name] != files[name]]
    for path in (plan.path / name for name in differing if Path(name).name == SOLUTION):
        write_folder(path.parent, {}, solution_follows=True)  # its report must not outlive it
        differing += (name for name in files if plan.path / name == path.with_name(DUTIES))
    for name in differing:
        if (content := files[name]) is None:
            (plan.path / name).unlink(missing_ok=True)
        else:
            write_file(plan.path / name, content)


def _kept(plan: Plan, files: dict[str, bytes | None]) -> dict[str, str]:
    for content in (content for content in files.values() if content is not None):
        if not (path := plan.path / _FOLDER / digest(content)).exists():
            write_file(path, content)
    return {name: "" if content is None else digest(content) for name, content in files.items()}


def _push(plan: Plan, step: Step) -> None:
    """What was undone on that page cannot be redone after a new step."""
    steps = _steps(plan)
    oldest = [number for number, own in enumerate(steps[UNDO]) if own.scope == step.scope][: 1 - _MOST]
    undo = [own for number, own in enumerate(steps[UNDO]) if number not in oldest]
    redo = [own for own in steps[REDO] if step.scope != ALL and not own.is_for(step.scope)]
    _save(plan, {UNDO: [*undo, step], REDO: redo})


def _steps(plan: Plan) -> dict[str, list[Step]]:
    for variant in (variant for variant in plan.variants() if (variant.path / _STEPS).exists()):
        with EDITING:
            steps = _stored(plan)
            _save(plan, steps | {UNDO: [*_steps_in(variant), *steps[UNDO]]})
            shutil.rmtree(variant.path / _FOLDER, ignore_errors=True)
    return _stored(plan)


def _stored(plan: Plan) -> dict[str, list[Step]]:
    stored = record(plan.path / _STEPS)
    return {way: [Step(*own) for own in stored.get(way, ())] for way in (UNDO, REDO)}


def _steps_in(variant: Variant) -> Iterator[Step]:
    """A variant's folder may have steps of its own, each with the digests of the files that were there."""
    for step in record(variant.path / _STEPS).get("steps", ()):
        paths = {name: variant.path / _FOLDER / own for name, own in step.items() if own.isalnum()}
        if all(path.is_file() for path in paths.values()):
            files = {f"{variant.key}/{n}": read_bytes(paths[n]) if n in paths else None for n in _OF_A_VARIANT}
            yield Step("a change", variant.key, _kept(variant.plan, files), {})


def _save(plan: Plan, steps: dict[str, list[Step]]) -> None:
    write_file(plan.path / _STEPS, json.dumps(steps))
    wanted = {name for own in steps.values() for step in own for name in step.files.values()}
    for path in (plan.path / _FOLDER).iterdir():
        if not path.suffix and path.name not in wanted:
            path.unlink(missing_ok=True)
