"""The words that a setting may take. This loads little, since every command's flags need it."""

from math import isnan
from typing import Literal, get_args

from ttapc.model.errors import Fault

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


def time_limit_faults(seconds: float) -> list[Fault]:
    return [Fault("the time limit must be a positive number of seconds")] if isnan(seconds) or seconds <= 0 else []
