"""`ttapc backends`."""

from ttapc.cli import options as o
from ttapc.cli.console import say
from ttapc.report.text.layout import wrapped


def backends(solvers: o.Solvers = None) -> None:
    """List the solvers, and how to get those that are missing."""
    from ttapc.backends import embedded
    from ttapc.backends.protocol import BackendError
    from ttapc.backends.registry import catalogue, plugins
    from ttapc.planning.solvers import own_solvers
    from ttapc.report.text.terminal import table

    rows = []
    known = catalogue(own_solvers(solvers))
    for entry in [*known.values(), *(plugin for plugin in plugins() if plugin.name not in known)]:
        if entry.name in embedded.NAMES and entry.program is None:
            continue
        try:
            solver = entry.load()
            where = f", {path}" if (path := getattr(solver, "path", None)) else ""
            rows.append((entry.name, entry.kind, "ready", solver.describe() + where))
        except BackendError as error:
            stand_in = f"; until then `run` uses {entry.stand_in}" if entry.stand_in else ""
            remedy = str(error).partition("installed: ")[2] + stand_in
            rows.append((entry.name, entry.kind, "missing", remedy or str(error)))
    say(*table(rows, ("name", "kind", "state", ""), indent=""), "")
    say(*wrapped(f"Also ready, from python-sat: {', '.join(embedded.NAMES)}."))
    say("The default is embedded; for --strategy maxsat it is rc2.")
