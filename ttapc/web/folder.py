"""What the server keeps: a folder for each network, and in it one for each variant. The command line reads them all."""

import hashlib
import json
import os
import re
import threading
import unicodedata
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import count
from pathlib import Path
from typing import Any

from yaml import YAMLError

from ttapc.formats.dated_works import read_dated_works
from ttapc.formats.files.fields import Field, Reader, Spec
from ttapc.formats.files.output import write_file
from ttapc.formats.files.text import read_bytes, read_text
from ttapc.formats.native.comments import with_comments
from ttapc.formats.native.dump import works_yaml
from ttapc.formats.native.instance import read_instance
from ttapc.formats.native.works import read_works
from ttapc.loop.choices import OBJECTIVES
from ttapc.model.dates import DatedWork
from ttapc.model.errors import Fault, InputError, quiet
from ttapc.model.instance import Instance
from ttapc.planning.options import Options
from ttapc.planning.reading import with_demand
from ttapc.planning.result import SEARCH, SOLUTION

INSTANCE, ORIGIN, FEED, DEMAND = "instance.yaml", "origin.json", "feed.zip", "demand.csv"
WORKS, OPTIONS, ANSWER, START = "works.yaml", "options.json", "answer.json", "start.json"
CHANGES, FAILURE, TIME_LIMIT, PUBLISHED = "changes.json", "failure.json", "time-limit.json", "published.json"
CORRECTIONS, EARLIER_DEMAND, DISCARDED = "corrections.csv", "demand-earlier.csv", ".discarded"
SOURCE, CALENDAR = "_source", "_calendar"  # no variant's folder has an underscore
DATED_WORKS = f"{CALENDAR}/works.csv"
LEVER = "lever-{}.json"
"""The solution that a lever's saving comes from."""
EDITING = threading.RLock()
"""Held from reading a file to writing it back, so that two tabs lose none of each other's changes."""

# The options that a works file cannot state.
_OPTIONS: Spec = {
    "keep": Field("texts"),
    "drop": Field("texts"),
    "reroute": Field("flag"),
    "objective": Field("text", choices=OBJECTIVES),
}
_USUAL = Options(reroute=True)
_TITLE: Spec = {"name": Field("text")}
_WINDOWS_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d")


class Missing(LookupError):
    """No such network or variant."""


@dataclass(frozen=True)
class Variant:
    plan: "Plan"
    key: str

    @property
    def path(self) -> Path:
        return self.plan.path / self.key

    @property
    def name(self) -> str:
        with suppress(InputError):
            reader, node = Reader.open(self.path / WORKS, "works")
            return str(reader.record(node, _TITLE, strict=False).get("name", self.key))
        return self.key

    @property
    def inputs(self) -> str:
        """A digest of all that an answer depends on, but for the name."""
        works = re.sub(rb"(?m)^name:.*$", b"", read_bytes(self.path / WORKS))
        options = ", ".join(f"{key}={value!r}" for key, value in self.options().stated.items())
        return digest(self.plan.content() + works + f"Options({options})".encode())

    def instance(self) -> Instance:
        return read_works(self.path / WORKS, self.plan.instance())

    def options(self) -> Options:
        if not (self.path / OPTIONS).exists():
            return _USUAL
        reader, node = Reader.open(self.path / OPTIONS, "keep, drop and reroute")
        values = reader.record(node, _OPTIONS)
        reader.finish()
        return _USUAL.given(values)

    def answer(self) -> dict[str, Any]:
        """What the last solve found besides its timetable, and the `inputs` that it had.

        One that found no timetable leaves the answer before it, which counts again when its inputs are back.
        """
        answer, failure = record(self.path / ANSWER), record(self.path / FAILURE)
        return failure if failure and answer.get("inputs") != self.inputs else answer

    def time_limit(self) -> float:
        seconds = record(self.path / TIME_LIMIT).get("seconds", record(self.path / ANSWER).get("time_limit"))
        return seconds if isinstance(seconds, int | float) else _USUAL.settings.time_limit

    def limit_time(self, seconds: float) -> None:
        if seconds != self.time_limit():
            write_file(self.path / TIME_LIMIT, json.dumps({"seconds": seconds}))

    def save(self, name: str, instance: Instance, options: Options, like: "Variant | None" = None) -> None:
        """One by one: files that are replaced together are gone for a moment, and another request may read them."""
        write_file(self.path / OPTIONS, json.dumps(options.stated) + "\n")
        write_file(self.path / WORKS, (like or self).commented(works_yaml(instance, name)))

    def commented(self, new: str) -> str:
        """A works file's text, with the comments that this variant's has."""
        with suppress(InputError, YAMLError):
            if "#" in (old := read_text(self.path / WORKS)):
                return with_comments(old, works_yaml(self.instance(), self.name), new)
        return new

    def copy(self, name: str) -> "Variant":
        """With its answer, for the copy's first solve to start from."""
        with EDITING:
            twin = self.plan.add(name, self.instance(), self.options())
            twin.save(twin.name, self.instance(), self.options(), self)
            for pattern in CHANGES, SOLUTION, SEARCH, ANSWER, START, TIME_LIMIT, LEVER.format("*"):
                for file in self.path.glob(pattern):
                    write_file(twin.path / file.name, read_bytes(file))
        return twin

    def discard(self) -> str:
        return set_aside(self.path)


@dataclass(frozen=True)
class Plan:
    """A network with its planned timetable."""

    path: Path

    @property
    def key(self) -> str:
        return self.path.name

    @property
    def name(self) -> str:
        return str(self.origin().get("name", self.key))

    def instance(self) -> Instance:
        return _instance(self.path / INSTANCE, self.demand(), digest(self.content()))

    def demand(self) -> Path | None:
        return path if (path := self.path / DEMAND).exists() else None

    def content(self) -> bytes:
        return b"".join(map(read_bytes, filter(None, (self.path / INSTANCE, self.demand()))))

    def origin(self) -> dict[str, Any]:
        """Its `name`, its `source`, the `notes` of its import, and the feed's `encoding`.

        For importing it again, the upload's `fields`, the kept `file`, and a digest of the instance as `written`.
        """
        return record(self.path / ORIGIN)

    def is_from_source(self) -> bool:
        """Whether its kept upload and corrections give the instance. They do not once that is edited by hand."""
        return self.origin().get("written") == digest(read_bytes(self.path / INSTANCE))

    def note(self, **origin: object) -> None:
        write_file(self.path / ORIGIN, json.dumps(self.origin() | origin, indent=1))

    def dated_works(self, instance: Instance | None = None) -> list[DatedWork]:
        path = self.path / DATED_WORKS
        return read_dated_works(path, instance or self.instance(), None, quiet) if path.exists() else []

    def unreadable(self, instance: Instance | None = None) -> dict[str, str]:
        """What cannot be read on this network, or else on its own: the name of each, and why."""
        readers: dict[str, Callable[[Instance], object]] = {
            **{f"the works of {own.name}": partial(read_works, own.path / WORKS) for own in self.variants()},
            "the calendar's works": self.dated_works,
        }
        found = {}
        for name, read in readers.items():
            try:
                read(instance or self.instance())
            except InputError as error:
                found[name] = error.faults[0].cause
        return found

    def variants(self) -> list[Variant]:
        return [Variant(self, key) for key in _holding(self.path, WORKS)]

    def variant(self, key: str) -> Variant:
        if key not in _holding(self.path, WORKS):
            raise Missing(f"there is no variant '{key}'")
        return Variant(self, key)

    def add(self, name: str, instance: Instance, options: Options | None = None) -> Variant:
        """Without a name, it is numbered."""
        with EDITING:
            taken = {variant.name for variant in self.variants()}
            # A discarded variant keeps its folder's name, so that Undo can bring it back.
            numbers = (n for n in count(len(taken) + 1) if not (self.path / DISCARDED / f"variant-{n}").exists())
            number = next(n for n in numbers if f"Variant {n}" not in taken)
            name = name or f"Variant {number}"
            variant = Variant(self, fresh_folder(self.path, f"Variant {number}").name)
            variant.save(name, instance, options or _USUAL)
        return variant


@dataclass(frozen=True)
class Folder:
    path: Path

    def plans(self) -> list[Plan]:
        return [Plan(self.path / key) for key in _holding(self.path, INSTANCE)]

    def plan(self, key: str) -> Plan:
        """A key is only ever compared with the names in the folder, so it cannot lead out of it."""
        if key not in _holding(self.path, INSTANCE):
            raise Missing(f"there is no network '{key}'")
        return Plan(self.path / key)

    def removed(self) -> list[Plan]:
        return Folder(self.path / DISCARDED).plans()


def set_aside(path: Path) -> str:
    """So that a slip of the finger loses nothing. Returns its name among the discarded folders."""
    (aside := fresh_folder(path.parent / DISCARDED, path.name)).rmdir()
    return _moved(path, aside)


def bring_back(path: Path, aside: str) -> str:
    """Returns its name, which is another if this one has been taken meanwhile."""
    (free := fresh_folder(path.parent, path.name)).rmdir()
    return _moved(path.parent / DISCARDED / Path(aside).name, free)


def _moved(path: Path, target: Path) -> str:
    try:
        return path.rename(target).name
    except OSError as error:
        raise InputError(Fault(f"cannot move it: {error.strerror}", str(path))) from None


def fresh_folder(parent: Path, name: str) -> Path:
    """A new, empty one, named after this as far as every system allows."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    stem = "-".join(re.findall("[a-z0-9]+", plain))[:40].strip("-") or "unnamed"
    for number in count(1 + bool(_WINDOWS_DEVICES.fullmatch(stem))):
        path = parent / (f"{stem}-{number}" if number > 1 else stem)
        try:
            if not os.path.lexists(path):
                path.mkdir(parents=True)
                break
        except OSError as error:
            if not path.is_dir():
                raise InputError(Fault(f"cannot write it: {error.strerror}", str(path))) from None
    return path


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def token(thing: object) -> str:
    """Names a work, a wish or a lever by its content, since another tab may have changed its place in the list."""
    return digest(repr(thing).encode())


def _holding(parent: Path, file: str) -> list[str]:
    found: Iterable[str] = (path.parent.name for path in parent.glob(f"*/{file}"))
    return sorted(found, key=lambda key: re.sub(r"\d+", lambda digits: digits[0].zfill(9), key))


def record(path: Path) -> dict[str, Any]:
    """Only the server writes these, and it can do without them."""
    with suppress(OSError, ValueError):
        if isinstance(found := json.loads(path.read_bytes()), dict):
            return found
    return {}


@lru_cache(4)
def _instance(path: Path, demand: Path | None, _content: str) -> Instance:
    return with_demand(read_instance(path), demand)
