"""Where the modules of earlier releases, and their names, are now. The old paths import through this table."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

_Move = tuple[tuple[str, ...], dict[str, str]]


def _to(*homes: str, **renamed: str) -> _Move:
    return homes, renamed


def _into(room: str, names: str, old: str | None = None) -> dict[str, _Move]:
    """Modules that went into a room, from the folder around it or from an `old` one."""
    old = room.rpartition(".")[0] if old is None else old
    return {f"{old}.{name}".lstrip("."): _to(f"{room}.{name}") for name in names.split()}


_PORTFOLIO = "loop.optimal.portfolio"
MOVED: dict[str, _Move] = {
    **_into("backends.embedded", "child"),
    **_into("backends.processes", "launch"),
    **_into("backends.programs", "maxsat_program picosat program"),
    **_into("calendars", "dates guests", "exchange"),
    **_into("cli.exchange", "example export"),
    "cli.importers": _to("cli.exchange.importers", "cli.options"),
    **_into("cli.plan", "check explain report run"),
    **_into("cli.research", "backends formulas study"),
    **_into("exchange", "exporting importing"),
    **_into("formats.files", "archive document fields output text"),
    **_into("formats.files.tables", "calls cells delimited grids header sites words"),
    **_into("formats.files.tables", "delimited", "formats"),
    **_into("formats.lintim", "pesp"),
    **_into("formats.native", "dump formula_map instance schema services solution works"),
    **_into("loop.explain", "conflicts repairs"),
    **_into("loop.lp", "duals highs retiming"),
    **_into("loop.optimal", "neighbourhoods tidy"),
    **_into("model.checker", "occupation"),
    **_into("model", "dates pesp sheet", "model.exchange"),
    **_into("model.network", "derive scope split"),
    **_into("model.travel", "buses passengers"),
    **_into("model.words", "explanation"),
    **_into("model.words.changes", "accounts extra_stops moves reasons tracks"),
    **_into("model.words.changes", "reasons", "model"),
    **_into("planning", "explaining reading result solvers solving"),
    **_into("report.documents", "html page study workbook"),
    **_into("report.drawings", "chart corridor diagram network_map svg"),
    **_into("report.findings", "assignment day journeys passengers stations summary verdict"),
    **_into("report.text", "layout terminal"),
    **_into("research", "certifying compiling decoding muses"),
    "backends.process": _to("backends.processes.running", "backends.processes.child"),
    "cli.options": _to("model.names"),
    "cli.plan.calendars": _to("calendars.season", "calendars.folder"),
    "compiler.describe": _to("model.words.sentences"),
    "exchange.seasons": _to("calendars.reading"),
    "formats.gtfs.publishing.buses": _to("model.journeys.buses"),
    "formats.gtfs.publishing.journeys": _to("model.journeys.trips"),
    "freight.case": _to("model.case"),
    "formats.gtfs.publishing.like": _to("exchange.exporting"),
    "loop.cores": _to("loop.optimal.small"),
    "loop.descent": _to("loop.optimal.search", Descent="ClusterSearch"),
    "loop.explain": _to("loop.explain.sites"),
    "loop.ledger": _to("loop.optimal.cuts", Ledger="Cuts"),
    "loop.master": _to("loop.optimal.master"),
    "loop.milp": _to("loop.mip.program", Milp="MipProgram"),
    "loop.optimal.lessons": _to("loop.optimal.cuts", Lessons="Cuts"),
    "loop.optimal.log": _to("loop.log"),
    "loop.optimal.portfolio.branching": _to(f"{_PORTFOLIO}.bounds"),
    "loop.optimal.portfolio.pool": _to("loop.pool"),
    "loop.optimal.proposer": _to("loop.optimal.master", Proposer="Master"),
    "loop.optimal.team": _to(_PORTFOLIO, Team="Portfolio"),
    "loop.optimal.team.branching": _to(f"{_PORTFOLIO}.bounds"),
    "loop.optimal.team.desk": _to(f"{_PORTFOLIO}.worker", Brief="Configuration", Desk="Worker", Standing="SharedState"),
    "loop.optimal.team.floors": _to(f"{_PORTFOLIO}.bounds"),
    "loop.optimal.team.member": _to(f"{_PORTFOLIO}.schedule", Member="Schedule"),
    "loop.optimal.team.windows": _to(f"{_PORTFOLIO}.lns"),
    "loop.optimal.team.workers": _to("loop.pool", Seat="Placement", Workers="ProcessPool"),
    "loop.passengers.floor": _to("loop.passengers.lower_bound"),
    "loop.settings": _to("loop.choices"),
    "loop.tracker": _to("loop.clock"),
    "loop.pull": _to("loop.near_plan"),
    "model.adjustment": _to(*(f"model.network.{n}" for n in ("adjustment", "conflicts", "timetables", "turning"))),
    "model.calendar": _to("calendars.spells"),
    "model.diversions.dropping": _to(unfair_exchanges="unfair_swaps"),
    "model.diversions.exchange": _to("model.diversions.dropping", unfair_exchanges="unfair_swaps"),
    "model.exchange": _to(),
    "model.exchange.calendar": _to("calendars.spells"),
    "model.checker": _to("model.checker.violation", "model.checker.services"),
    "model.network": _to("model.network.rules"),
    "model.network.turning": _to(with_empty_runs="with_ways_out"),
    "model.timetable": _to(EmptyRun="PieceEnd"),
    "model.wording": _to("model.words.sentences"),
    "model.works": _to(exchanged="swapped"),
    "planning.solving": _to("planning.options"),
    "report.calendar": _to("calendars.period_report"),
    "report.dates": _to("calendars.day_report"),
    "report.notice": _to("report.documents.notice", "report.documents.poster"),
    "research.muses": _to("research.trains"),
    "study.calendar": _to("released", "calendars.period_jobs", "calendars.folder"),
    "study.days": _to("released", "calendars.day_jobs"),
    "study.plan": _to("study.job"),
    "web.uploads": _to("web.corrections"),
}


class _Finder:
    """Finds the paths in the table. One that still exists loads as usual, and then also gets the names that left it."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        if package != __package__ or old not in MOVED:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.loader is None:
            spec = ModuleSpec(name, None, is_package=any(other.startswith(f"{old}.") for other in MOVED))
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
            if (now := self._renamed.get(name, name)) in vars(module):
                return vars(module)[now]
            for home in () if name.startswith("__") else map(import_module, self._homes):
                if hasattr(home, now):
                    return getattr(home, now)
            raise AttributeError(f"module '{module.__name__}' has no attribute '{name}'")

        vars(module).update(__getattr__=find, __dir__=public)


def install() -> None:
    sys.meta_path.insert(0, _Finder())
