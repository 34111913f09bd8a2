from contextlib import contextmanager
from pathlib import Path
from threading import Thread

import pytest
from werkzeug.serving import make_server

from ttapc.backends.protocol import BackendError
from ttapc.model.errors import InputError
from ttapc.web import app
from ttapc.web.folder import Folder
from ttapc.web.tasks import Link, Task
from ttapc.web.uploads import adopt


class Threads:
    """A queue without processes, which would each take a second to load."""

    def __init__(self, *_, **__):
        self.links = {}

    def submit(self, work, *arguments):
        task = Task(b"")
        self.links[task] = Link(lambda news: setattr(task, "news", task.news | news))

        def attend():
            try:
                task.value = work(self.links[task], *arguments)
            except (BackendError, InputError) as error:
                task.error = error
            finally:
                task.done.set()

        Thread(target=attend).start()
        return task

    def stop(self, task):
        task.stopping = self.links[task].clock.interrupted = True

    def close(self):
        for task in self.links:
            self.stop(task)
            task.done.wait()


@pytest.fixture
def queue():
    return Threads


@pytest.fixture
def hosting(examples, monkeypatch):
    """A quicker `serving`, in this process. It yields the address of the given instance, or else of the first page."""
    monkeypatch.setattr(app, "Queue", Threads)

    @contextmanager
    def host(instance=None):
        path = f"/networks/{adopt(Folder(Path('plans')), Path(instance)).key}" if instance else ""
        with app.application(Path("plans")) as application:
            server = make_server("127.0.0.1", 0, application, threaded=True)
            Thread(target=server.serve_forever, args=[0.02]).start()
            try:
                yield f"http://127.0.0.1:{server.port}{path}"
            finally:
                server.shutdown()

    return host


@pytest.fixture
def client(examples, queue, monkeypatch):
    """With the toy opened."""
    monkeypatch.setattr(app, "Queue", queue)
    with app.application(Path("plans")) as application:
        own = application.test_client()
        own.post("/examples", data={"name": "toy"})
        yield own
