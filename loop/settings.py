"""How a search is run."""

from dataclasses import dataclass

from ttapc.loop.tuning import DEFAULTS, Tuning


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
