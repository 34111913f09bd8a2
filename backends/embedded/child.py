"""An embedded solver in a child process: the only way to stop one that takes no budget."""

import json
import subprocess
import sys
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from ttapc.backends.dimacs import highest_variable
from ttapc.backends.embedded.session import EmbeddedSession
from ttapc.backends.process import POLL_SECONDS, end, hang_up, python_child, start
from ttapc.backends.protocol import BackendError, Clause, Halt, Session, Stopped


class ChildSession(Session):
    def __init__(self, name: str, halt: Halt) -> None:
        self._name, self._halt = name, halt
        command, environment = python_child(f"{__name__}:_serve", name)
        self._child = start(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, environment=environment)
        self._waiter = ThreadPoolExecutor(1)
        self._clauses: list[Clause] = []
        self._preferred: list[int] = []
        self._answer: list[int] = []

    def add(self, clauses: Iterable[Clause]) -> None:
        self._clauses += clauses

    def prefer(self, literals: Sequence[int]) -> None:
        self._preferred += literals

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        self.calls += 1
        question = [self._clauses, self._preferred, list(assumptions)]
        self._clauses, self._preferred = [], []
        reply = self._waiter.submit(self._ask, question)
        while not wait([reply], POLL_SECONDS).done:
            if self._halt():
                end(self._child)
                raise Stopped
        try:
            satisfiable, self._answer = reply.result()
        except (OSError, ValueError):
            raise BackendError(f"{self._name} ended without an answer") from None
        return bool(satisfiable)

    def model(self) -> Sequence[int]:
        return self._answer

    def core(self) -> Sequence[int]:
        return self._answer

    def close(self) -> None:
        hang_up(self._child, self._waiter)

    def _ask(self, question: list[Any]) -> Any:
        assert self._child.stdin is not None and self._child.stdout is not None
        self._child.stdin.write(json.dumps(question).encode() + b"\n")
        self._child.stdin.flush()
        return json.loads(self._child.stdout.readline())


def _serve(name: str) -> None:
    known = 0
    with EmbeddedSession(name) as session:
        for line in sys.stdin:
            clauses, preferred, assumptions = json.loads(line)
            # Lingeling eliminates a variable that no clause has named, and aborts if it comes back.
            highest = max(known, highest_variable([*clauses, preferred, assumptions]))
            session.add([*((v, -v) for v in range(known + 1, highest + 1)), *clauses])
            known = highest
            session.prefer(preferred)
            satisfiable = session.solve(assumptions)
            sys.stdout.write(json.dumps([satisfiable, session.model() if satisfiable else session.core()]) + "\n")
            sys.stdout.flush()
