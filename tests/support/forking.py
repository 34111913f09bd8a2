"""Runs `ttapc` in a process of its own, forked from one that has loaded the package already.

Loading takes most of a short command's time, and the tests run about a thousand. The manual's commands, and those
that set Python's own variables, still start afresh.
"""

import atexit
import json
import os
import subprocess
import sys
import tempfile
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from pkgutil import walk_packages


def forked(arguments, environment, cwd=None):
    server = _server()
    with tempfile.TemporaryDirectory() as folder:
        streams = [str(Path(folder, name)) for name in ("in", "out", "err")]
        try:
            print(
                json.dumps([arguments, environment, str(Path(cwd or ".").absolute()), streams]),
                file=server.stdin,
                flush=True,
            )
            status = int(server.stdout.readline())
        except BaseException:
            _server.cache_clear()
            raise
        return subprocess.CompletedProcess(arguments, status, *(Path(name).read_text() for name in streams[1:]))


@cache
def _server():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    server = subprocess.Popen(
        [sys.executable, "-P", __file__], text=True, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"}, **pipes
    )
    atexit.register(server.communicate)
    return server


def _serve():
    """Returns in each child."""
    import gc

    import ttapc

    libraries = (
        "highspy",
        "openpyxl",
        "psutil",
        "pysat.solvers",
        "rich.table",
        "rich.console",
        "scipy.sparse.csgraph",
        "tqdm",
    )
    own = (module.name for module in walk_packages(ttapc.__path__[:1], "ttapc."))
    for name in (
        *libraries,
        *own,
        "ttapc.loop.optimal",
        "ttapc.loop.feedback",
        "ttapc.formats.gtfs.importer",
        "ttapc.report.page",
    ):
        if name != "ttapc.__main__":
            import_module(name)
    gc.freeze()
    with open(os.dup(0)) as requests:  # noqa: PTH123
        for line in requests:
            if not (child := os.fork()):
                return json.loads(line)
            print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
    sys.exit()


if __name__ == "__main__":
    sys.argv[1:], environment, folder, streams = _serve()
    for number, path in enumerate(streams):
        os.dup2(os.open(path, os.O_RDWR | os.O_CREAT), number)
    os.environ.clear()
    os.environ.update(environment)
    os.chdir(folder)
    tempfile.tempdir = None
    from ttapc.cli import main

    try:
        main()
    except SystemExit as error:  # tearing down all that was loaded would take longer than most commands
        atexit._run_exitfuncs()
        with suppress(OSError):
            sys.stdout.flush()
        os._exit(error.code or 0)
