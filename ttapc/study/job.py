"""One job of a study. This loads little, since a job on a formula is timed from the start of its process."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from ttapc.backends.registry import Entry

SWITCHES = ("detailed", "reroute")
LATER = (*SWITCHES, "formula", "tuning", "demand", "minimise", "time")


@dataclass(frozen=True)
class Job:
    """Paths are as the study file gives them, from its folder."""

    mode: str
    instance: str
    works: str | None = None
    max_deviation: float | None = None
    strategy: str | None = None
    backend: str | None = None
    mus: str | None = None
    granularity: str | None = None
    encoding: str | None = None
    extent: str | None = None
    cancel: str | None = None
    seed: int = 0
    repeat: int = 1
    time_limit: float = 60
    memory_limit: float = 4096
    inputs: str = ""
    """A digest of the files and of the solver's definition, so that a change in them makes a new job."""
    detailed: bool = False
    reroute: bool = False
    formula: bool = False
    """Whether `instance` is a file in CNF or group CNF."""
    tuning: str = ""
    """`NAME=VALUE`s, with spaces between."""
    demand: str = ""
    minimise: str = ""
    """The `objective` of `solve`, which in the results is the cost."""
    time: str = ""
    """`cpu` if it is limited and scored by CPU time."""

    @property
    def files(self) -> list[str]:
        from ttapc.planning.reading import ESTIMATE

        return [name for name in (self.instance, self.works, self.demand != ESTIMATE and self.demand) if name]

    @property
    def id(self) -> str:
        # These stay out where they are off, so that studies from before they existed still resume.
        stated = {key: value for key, value in asdict(self).items() if value or key not in LATER}
        return digest_of(json.dumps(stated).encode())

    @property
    def switches(self) -> list[str]:
        return [key for key in SWITCHES if getattr(self, key)]


@dataclass(frozen=True)
class Order:
    """A job with its files, since a worker need not share a disk with the study."""

    job: Job
    instance: bytes
    works: bytes
    solvers: tuple[Entry, ...]
    solutions: bool
    options: Mapping[str, Any] = field(default_factory=dict)
    demand: bytes = b""


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:12]
