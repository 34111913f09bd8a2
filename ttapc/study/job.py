"""One job of a study. This loads little, since a job on a formula is timed from the start of its process."""

import hashlib
import json
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING

from ttapc.backends.registry import Entry

if TYPE_CHECKING:
    from ttapc.planning.options import Options

SWITCHES = ("detailed", "reroute")
LATER = (*SWITCHES, "formula", "tuning", "demand", "minimise", "time", "start", "rough", "cutoff")
PLAN = "plan"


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
    start: str = ""
    """The solution that its search starts from, or `PLAN`."""
    rough: float | None = None
    """After about so many seconds, any timetable will do."""
    cutoff: float | None = None
    """It needs no proof beyond this bound."""

    @classmethod
    def of(cls, instance: str, options: "Options") -> "Job":
        """A solve, with those of the options that the results have a column for."""
        settings, backend = options.settings, options.backend if isinstance(options.backend, str) else None
        job = cls("run", instance, strategy=settings.strategy, backend=backend, seed=settings.seed)
        limit = float(settings.time_limit)
        return replace(job, time_limit=limit, reroute=options.reroute, minimise=options.objective or "")

    def options(self, common: "Options | None") -> "Options":
        """Its own, over those that it has in `common` with the other jobs."""
        from ttapc.loop.tuning import tuned
        from ttapc.planning.options import Options

        own = (common or Options()).given(vars(self) | {"tuning": tuned(self.tuning.split())})
        return own._replace(objective=self.minimise or None)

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
    options: "Options | None" = None
    demand: bytes = b""
    count: int | None = None
    start: bytes = b""
    reports: bool = True
    back: tuple[str, str] | None = None


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:12]
