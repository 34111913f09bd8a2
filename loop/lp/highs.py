"""Linear and integer programs, handed to HiGHS."""

from collections.abc import Mapping
from math import inf
from typing import Any

import highspy
import numpy as np
from numpy.typing import ArrayLike

from ttapc.backends.protocol import BackendError

Terms = dict[int, float]
"""A row's coefficients, by column."""

MARGIN = 1e-5
"""The share of an optimum by which HiGHS is not trusted, where it serves as a bound."""


def highs_version() -> str:
    return f"HiGHS {new_highs().version()}"


def new_highs(**options: bool | int | float | str) -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in {"output_flag": False, "threads": 1, **options}.items():
        highs.setOptionValue(name, value)
    return highs


def set_row_bounds(highs: Any, rows: ArrayLike, lower: ArrayLike, upper: ArrayLike) -> None:
    """highspy has this call, but its type stubs lack it."""
    highs.changeRowsBounds(np.size(rows), rows, lower, upper)


def failure(highs: highspy.Highs) -> BackendError:
    return BackendError(f"HiGHS ended with the status '{highs.modelStatusToString(highs.getModelStatus())}'")


class Program:
    """Columns and rows, collected in lists and passed on in bulk."""

    def __init__(self) -> None:
        self.costs: list[float] = []
        self.lower: list[float] = []
        self.upper: list[float] = []
        self.integers: list[int] = []
        self.rows: list[tuple[Mapping[int, float], float, float]] = []
        self._passed = 0, 0

    def column(self, cost: float = 0, lower: float = 0, upper: float = inf) -> int:
        self.costs.append(cost)
        self.lower.append(lower)
        self.upper.append(upper)
        return len(self.costs) - 1

    def binary(self, cost: float = 0, lower: float = 0, upper: float = 1) -> int:
        self.integers.append(len(self.costs))
        return self.column(cost, lower, upper)

    def row(self, terms: Mapping[int, float], lower: float = -inf, upper: float = inf) -> None:
        self.rows.append((terms, lower, upper))

    def pass_to(self, highs: highspy.Highs) -> None:
        """Adds what is new since the last call."""
        (columns, rows), self._passed = self._passed, (len(self.costs), len(self.rows))
        costs, lower, upper = (np.array(values[columns:], float) for values in (self.costs, self.lower, self.upper))
        no_entries = 0, np.zeros(len(costs), np.int32), np.zeros(0, np.int32), np.zeros(0)
        highs.addCols(len(costs), costs, lower, upper, *no_entries)
        new = self.rows[rows:]
        starts = np.cumsum([0, *(len(terms) for terms, _, _ in new)], dtype=np.int32)
        indices = np.array([column for terms, _, _ in new for column in terms], np.int32)
        values = np.array([value for terms, _, _ in new for value in terms.values()], float)
        lower, upper = (np.array([row[side] for row in new], float) for side in (1, 2))
        highs.addRows(len(new), lower, upper, len(indices), starts[:-1], indices, values)
        if self.integers:
            kinds = np.ones(len(self.integers), np.uint8)
            highs.changeColsIntegrality(len(self.integers), np.array(self.integers, np.int32), kinds)
