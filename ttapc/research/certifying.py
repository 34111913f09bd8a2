"""`--certify`: the unsatisfiable formulas that an answer rests on, each with a checked proof."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from ttapc.backends.embedded import Embedded
from ttapc.backends.processes.running import scratch
from ttapc.backends.proofs import PROVER, FalseClaim, Recorded, checked_proof, checker_version
from ttapc.backends.protocol import Backend
from ttapc.formats.files.output import Outputs, require_writable, write_file
from ttapc.loop.clock import Clock
from ttapc.model.names import plural

_OWN_FILES = re.compile(r"unsat-\d+\.(cnf|drat)|refuted\.cnf")


class Certificate:
    """Ask with its `backend`, and then `finish`."""

    def __init__(self, folder: Path, backend: Recorded) -> None:
        self.folder, self.backend = folder, backend

    def finish(self, covers: str, clock: Clock | None = None) -> str:
        """Proves, checks and writes them all, and says so. It takes as long as it takes, unless the clock stops it."""
        clock, folder = clock or Clock(), self.folder
        claims = sorted(self.backend.folder.glob("*.cnf"), key=lambda path: (path.stat().st_size, path.name))
        with Outputs() as outputs:
            for stale in folder.glob("*.*"):
                if _OWN_FILES.fullmatch(stale.name):
                    outputs.remove(stale)
            for number, claim in enumerate(claims, 1):
                outputs.write(folder / f"unsat-{number:03}.cnf", text := claim.read_text())
                outputs.write(folder / f"unsat-{number:03}.drat", clock.run(partial(self._proof, text, clock)))
        if not claims:
            return "Nothing to certify: no solver's word on an unsatisfiable formula was needed."
        return (
            f"Certified: {checker_version()} has checked the DRAT proofs of {plural(len(claims), 'formula')} in "
            f"{folder}, which {Embedded(PROVER).describe()} wrote. {covers}"
        )

    def _proof(self, text: str, clock: Clock) -> str:
        try:
            return checked_proof(text, clock)
        except FalseClaim as error:
            write_file(path := self.folder / "refuted.cnf", text)
            raise FalseClaim(f"{self.backend.describe()} called {path} unsatisfiable, but {error}") from None


@contextmanager
def certifying(folder: Path, backend: Backend) -> Iterator[Certificate]:
    require_writable([folder / "unsat-001.cnf"])
    with scratch() as claims:
        yield Certificate(folder, Recorded(backend, claims))
