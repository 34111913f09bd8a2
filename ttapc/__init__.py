"""Adjust a railway timetable, an hour or a day, to construction works.

>>> import ttapc
>>> instance = ttapc.read("toy.yaml", works="toy-works.yaml")
>>> result = ttapc.solve(instance)
>>> result.status, result.objective
"""

import os
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ttapc import moved

if TYPE_CHECKING:
    from ttapc.backends.protocol import BackendError as BackendError
    from ttapc.calendars.planning import calendar as calendar
    from ttapc.levers import find_levers as find_levers
    from ttapc.loop.tuning import Tuning as Tuning
    from ttapc.model.errors import InputError as InputError
    from ttapc.model.instance import Instance as Instance
    from ttapc.planning.explaining import explain as explain
    from ttapc.planning.explaining import explain_service as explain_service
    from ttapc.planning.reading import check as check
    from ttapc.planning.reading import read as read
    from ttapc.planning.reading import unroll as unroll
    from ttapc.planning.result import Result as Result
    from ttapc.planning.solving import solve as solve
    from ttapc.research.compiling import compile as compile
    from ttapc.research.decoding import decode as decode
    from ttapc.windows.planning import when as when

__version__ = "0.2.0"

_HOMES = {
    "BackendError": "backends.protocol",
    "InputError": "model.errors",
    "Instance": "model.instance",
    "Result": "planning.result",
    "Tuning": "loop.tuning",
    "calendar": "calendars.planning",
    "check": "planning.reading",
    "compile": "research.compiling",
    "decode": "research.decoding",
    "explain": "planning.explaining",
    "explain_service": "planning.explaining",
    "find_levers": "levers",
    "read": "planning.reading",
    "solve": "planning.solving",
    "unroll": "planning.reading",
    "when": "windows.planning",
}
__all__ = list(_HOMES)

# In a clone, the package's other folders lie beside this one. Python finds the clone first when started in its root.
if os.path.isfile(os.path.join(_root := os.path.dirname(__path__[0]), "pyproject.toml")):  # noqa: PTH113, PTH118, PTH120
    __path__.append(_root)

moved.install()


def __getattr__(name: str) -> Any:
    """Names load on first use, which keeps `ttapc --help` instant."""
    if name not in _HOMES:
        raise AttributeError(f"module 'ttapc' has no attribute '{name}'")
    return getattr(import_module(f"ttapc.{_HOMES[name]}"), name)
