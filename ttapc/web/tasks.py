"""Work in child processes, a few at a time. A crash costs only its own task."""

import _thread
import pickle
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from importlib import import_module
from typing import Any, Generic, TypeVar

from ttapc.backends.processes import child
from ttapc.backends.processes.child import Child
from ttapc.backends.processes.running import POLL_SECONDS, end
from ttapc.backends.protocol import BackendError
from ttapc.loop.clock import Clock
from ttapc.model.errors import InputError
from ttapc.report.documents.html import load_templates
from ttapc.web.folder import EDITING

Key = TypeVar("Key")

_LOADED_EARLY = "ttapc.web.runs", "ttapc.loop.optimal", "ttapc.report.documents.page", "highspy", "pysat.solvers"
# The next spare process starts so much later, to leave the cores to a task's first timetable.
_FIRST_SECONDS = 1
# A task that is told to stop has this long to write what it has.
_LAST_SECONDS = 20


class Link:
    """A task's line to the server. Its clock is interrupted when the server says stop, or is gone."""

    def __init__(self, send: Callable[[object], None]) -> None:
        self.clock, self._send = Clock(), send

    def tell(self, **news: Any) -> None:
        self._send(news)

    def progress(self, done: int, total: int) -> None:
        self.tell(done=done, total=total)

    @contextmanager
    def interrupting(self) -> Iterator[None]:
        """For work that resumes after Ctrl-C: a stop ends it in the same way."""
        ended = threading.Event()

        def watch() -> None:
            while not ended.wait(POLL_SECONDS):
                if self.clock.interrupted:
                    _thread.interrupt_main()
                    return

        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Thread(target=watch, daemon=True).start()
        with suppress(KeyboardInterrupt):
            try:
                yield
            finally:
                ended.set()


class Task:
    """`news` is the latest of all that it has told."""

    def __init__(self, order: bytes) -> None:
        self.order, self.done = order, threading.Event()
        self.news: dict[str, Any] = {}
        self.value: Any = None
        self.error: Exception | None = None
        self.child: Child | None = None
        self.stopping = False

    def result(self) -> Any:
        self.done.wait()
        if self.error:
            raise self.error
        return self.value


class Queue:
    """If `warm`, a process that has loaded the solvers stands by, which saves a task its first half second."""

    def __init__(self, at_once: int, warm: bool = False) -> None:
        self._at_once, self._warm, self._lock = at_once, warm, threading.RLock()
        self._waiting, self._running = list[Task](), list[Task]()
        self._spare = self._child() if warm else None

    def submit(self, work: Callable[..., object], *arguments: object) -> Task:
        """Calls `work(link, *arguments)` in a child."""
        with self._lock:
            self._waiting.append(task := Task(pickle.dumps((work, arguments))))
            self._advance()
        return task

    def stop(self, task: Task) -> None:
        with self._lock:
            task.stopping = True
            if task in self._waiting:
                self._waiting.remove(task)
                task.done.set()
            elif (running := task.child) and not task.done.is_set():
                running.hang_up()
                _later(_LAST_SECONDS, lambda: None if task.done.is_set() else end(running.process))

    def close(self) -> None:
        with self._lock:
            self._warm, tasks = False, [*self._waiting, *self._running]
            for task in tasks:
                self.stop(task)
            if self._spare:
                self._spare.close()
                self._spare = None
        for task in tasks:
            task.done.wait()

    def _child(self) -> Child:
        return Child("its process", f"{__name__}:_serve", *(_LOADED_EARLY if self._warm else ()))

    def _advance(self) -> None:
        while self._waiting and len(self._running) < self._at_once:
            self._running.append(task := self._waiting.pop(0))
            threading.Thread(target=self._attend, args=[task], daemon=True).start()

    def _attend(self, task: Task) -> None:
        try:
            with self._lock:
                spare, self._spare = self._spare, None
            _later(_FIRST_SECONDS, self._restock)
            if spare and spare.process.poll() is not None:
                spare.close()
                spare = None
            with closing(spare or self._child()) as running:
                running.send(task.order)
                with self._lock:
                    task.child = running
                    if task.stopping:
                        self.stop(task)
                while isinstance(message := running.receive(), dict):
                    task.news = task.news | message
                [task.value] = message
        except (BackendError, InputError) as error:
            task.error = error
        finally:
            with self._lock:
                self._running.remove(task)
                task.order = b""
                task.done.set()
                self._advance()

    def _restock(self) -> None:
        with self._lock, suppress(BackendError):
            self._spare = self._spare or (self._child() if self._warm else None)


class Latest(Generic[Key]):
    """The latest task for each of some things, such as variants."""

    def __init__(self, queue: Queue) -> None:
        self._queue, self._tasks = queue, dict[Key, Task]()

    def latest(self, key: Key) -> Task | None:
        return self._tasks.get(key)

    def running(self, key: Key) -> Task | None:
        return task if (task := self.latest(key)) and not task.done.is_set() else None

    def submit(self, key: Key, work: Callable[..., object], *arguments: object) -> None:
        """Unless one is running already, as after a double click."""
        with EDITING:
            if not self.running(key):
                self._tasks[key] = self._queue.submit(work, *arguments)

    def stop(self, key: Key) -> None:
        if task := self.latest(key):
            self._queue.stop(task)

    def finish(self, key: Key) -> None:
        """Returns when nothing writes to its folder any more."""
        if task := self.latest(key):
            self._queue.stop(task)
            task.done.wait()
            with EDITING:
                if self.latest(key) is task:
                    del self._tasks[key]


def _later(seconds: float, call: Callable[[], object]) -> None:
    timer = threading.Timer(seconds, call)
    timer.daemon = True
    timer.start()


def _serve(server: child.Link, *modules: str) -> None:
    """Sends news as dictionaries, and last the value in a list."""
    link, messages = Link(server.send), iter(server)
    server.wind_up = lambda: time.sleep(_LAST_SECONDS)
    for module in "numpy", *modules:  # on Windows, numpy cannot load while a thread waits for stdin
        import_module(module)
    if modules:
        load_templates()

    def watch() -> None:
        next(messages, None)
        link.clock.interrupted = True

    try:
        work, arguments = pickle.loads(next(messages))
        threading.Thread(target=watch, daemon=True).start()
        server.send([work(link, *arguments)])
    except (InputError, BackendError) as error:
        server.send(error)
    except Exception as error:
        server.send(BackendError("out of memory" if isinstance(error, MemoryError) else f"it failed: {error!r}"))
