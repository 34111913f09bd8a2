"""Where the modules of earlier releases, and their names, are now. The old paths import through this table."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

_Move = tuple[tuple[str, ...], dict[str, str]]


def _to(*homes: str, **renamed: str) -> _Move:
    return homes, renamed


MOVED: dict[str, _Move] = {
    "backends.child": _to("backends.embedded.child"),
    "cli.backends": _to("cli.research.backends"),
    "cli.check": _to("cli.plan.check"),
    "cli.example": _to("cli.exchange.example"),
    "cli.explain": _to("cli.plan.explain"),
    "cli.export": _to("cli.exchange.export"),
    "cli.formulas": _to("cli.research.formulas"),
    "cli.importers": _to("cli.exchange.importers"),
    "cli.report": _to("cli.plan.report"),
    "cli.run": _to("cli.plan.run"),
    "cli.study": _to("cli.research.study"),
    "compiler.describe": _to("model.words.sentences"),
    "formats.archive": _to("formats.files.archive"),
    "formats.delimited": _to("formats.files.delimited"),
    "formats.document": _to("formats.files.document"),
    "formats.dump": _to("formats.native.dump"),
    "formats.fields": _to("formats.files.fields"),
    "formats.formula_map": _to("formats.native.formula_map"),
    "formats.instance": _to("formats.native.instance"),
    "formats.output": _to("formats.files.output"),
    "formats.pesp": _to("formats.lintim.pesp"),
    "formats.schema": _to("formats.native.schema"),
    "formats.services": _to("formats.native.services"),
    "formats.solution": _to("formats.native.solution"),
    "formats.text": _to("formats.files.text"),
    "formats.works": _to("formats.native.works"),
    "loop.conflicts": _to("loop.explain.conflicts"),
    "loop.descent": _to("loop.optimal.search", Descent="ClusterSearch"),
    "loop.duals": _to("loop.lp.duals"),
    "loop.explain": _to("loop.explain.sites"),
    "loop.highs": _to("loop.lp.highs"),
    "loop.ledger": _to("loop.optimal.lessons", Ledger="Lessons"),
    "loop.master": _to("loop.optimal.proposer", Master="Proposer"),
    "loop.milp": _to("loop.mip.program", Milp="MipProgram"),
    "loop.neighbourhoods": _to("loop.optimal.neighbourhoods"),
    "loop.pull": _to("loop.near_plan"),
    "loop.repairs": _to("loop.explain.repairs"),
    "loop.retiming": _to("loop.lp.retiming"),
    "loop.tidy": _to("loop.optimal.tidy"),
    "model.adjustment": _to(
        *(f"model.network.{home}" for home in ("adjustment", "conflicts", "timetables", "turning"))
    ),
    "model.checker": _to("model.checker.violation", "model.checker.services"),
    "model.derive": _to("model.network.derive"),
    "model.explanation": _to("model.words.explanation"),
    "model.network": _to("model.network.rules"),
    "model.reasons": _to("model.words.reasons"),
    "model.scope": _to("model.network.scope"),
    "model.split": _to("model.network.split"),
    "model.wording": _to("model.words.sentences"),
    "report.chart": _to("report.drawings.chart"),
    "report.corridor": _to("report.drawings.corridor"),
    "report.diagram": _to("report.drawings.diagram"),
    "report.network_map": _to("report.drawings.network_map"),
    "report.svg": _to("report.drawings.svg"),
}


class _Finder:
    """Finds the paths in the table. One that still exists loads as usual, and then also gets the names that left it."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        if package != __package__ or old not in MOVED:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.loader is None:
            spec = ModuleSpec(name, None)
        spec.loader = _Loader(spec, MOVED[old])  # type: ignore[assignment]
        return spec


class _Loader:
    def __init__(self, spec: ModuleSpec, move: _Move) -> None:
        self._own, self._homes, self._renamed = spec.loader, [f"{__package__}.{home}" for home in move[0]], move[1]

    def __getattr__(self, name: str) -> object:
        """Tracebacks and `inspect` ask a loader for the source."""
        return getattr(self._own, name)

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if self._own is not None:
            self._own.exec_module(module)
        elif len(self._homes) == 1 and not self._renamed:  # the very module, so that patching it still has an effect
            sys.modules[module.__name__] = import_module(self._homes[0])
            return

        def public() -> list[str]:
            spaces = vars(module), self._renamed, *(vars(import_module(home)) for home in self._homes)
            return sorted({name for space in spaces for name in space if not name.startswith("_")})

        def find(name: str) -> object:
            if name == "__all__":
                return public()
            for home in () if name.startswith("__") else map(import_module, self._homes):
                if hasattr(home, now := self._renamed.get(name, name)):
                    return getattr(home, now)
            raise AttributeError(f"module '{module.__name__}' has no attribute '{name}'")

        vars(module).update(__getattr__=find, __dir__=public)


def install() -> None:
    sys.meta_path.insert(0, _Finder())
