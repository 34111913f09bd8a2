"""How a search is run."""

from dataclasses import dataclass
from typing import Literal, get_args

from ttapc.loop.tuning import DEFAULTS, Tuning

Strategy = Literal["optimal", "feedback", "maxsat", "mip"]
Policy = Literal["part", "one", "pair", "series"]
Granularity = Literal["part", "service", "constraint", "clause"]
Algorithm = Literal[
    "auto", "own", "deletion", "refinement", "quickxplain", "progression", "trimming", "rotation", "chains", "cycles"
]
Encoding = Literal["shift", "clock"]
Objective = Literal["passengers", "costs"]
Extent = Literal["conflict", "cluster", "network"]

OBJECTIVES: tuple[str, ...] = get_args(Objective)
STRATEGIES: tuple[str, ...] = get_args(Strategy)
POLICIES: tuple[str, ...] = get_args(Policy)
GRANULARITIES: tuple[str, ...] = get_args(Granularity)
MUS_ALGORITHMS: tuple[str, ...] = get_args(Algorithm)
ENCODINGS: tuple[str, ...] = get_args(Encoding)
TECHNIQUES = (
    "clusters",
    "parts",
    "lazy-rules",
    "duals",
    "sat",
    "cores",
    "times",
    "windows",
    "lns",
    "flow",
    "mip",
    "sweep",
)


@dataclass(frozen=True)
class Settings:
    """`without` switches off some of the `TECHNIQUES`, to measure what each one gives."""

    strategy: str = "optimal"
    time_limit: float = 60
    gap: float = 0
    threads: int = 1
    seed: int = 0
    cancel: str = "part"
    granularity: str = "part"
    mus: str = "auto"
    encoding: str = "shift"
    without: frozenset[str] = frozenset()
    tuning: Tuning = DEFAULTS
