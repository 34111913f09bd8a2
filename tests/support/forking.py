"""A `ttapc` whose processes are forked from one that has loaded the package already.

Loading takes most of a short command's time, and the tests run about a thousand. The program hands its arguments,
environment, folder and streams to that process over a socket, and ends with the status that comes back.
"""

import atexit
import gc
import marshal
import os
import select
import shlex
import socket
import subprocess
import sys
import tempfile
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from pkgutil import walk_packages

_CLIENT = """
import _socket, marshal, os, sys
line = _socket.socket(_socket.AF_UNIX)
line.connect(sys.argv[1])
streams = b"".join(number.to_bytes(4, sys.byteorder) for number in range(3))
line.sendmsg([b"."], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, streams)])
line.sendall(marshal.dumps((sys.argv[2:], dict(os.environ), os.getcwd())))
os._exit(int(line.recv(9)))
"""
_LOADED = "highspy openpyxl psutil pysat.solvers rich.table rich.console scipy.sparse.csgraph tqdm"


@cache
def forking_ttapc():
    """The path of the program."""
    folder = tempfile.TemporaryDirectory()
    program, address = Path(folder.name, "ttapc"), f"{folder.name}/socket"
    program.write_text(f'#!/bin/sh\nexec {shlex.join([sys.executable, "-ISc", _CLIENT, address])} "$@"\n')
    program.chmod(0o755)
    pipes, variables = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}, {"OPENBLAS_NUM_THREADS": "1"}
    server = subprocess.Popen([sys.executable, "-P", __file__, address], env=os.environ | variables, **pipes)
    assert server.stdout.readline()
    atexit.register(lambda: (server.communicate(), folder.cleanup()))
    return program


def _serve(address):
    """Until its input ends. It returns in each process that is to run a command."""
    import ttapc

    own = (module.name for module in walk_packages(ttapc.__path__[:1], "ttapc.") if "__" not in module.name)
    for name in (*_LOADED.split(), *own, "ttapc.loop.optimal", "ttapc.loop.feedback", "ttapc.formats.gtfs.importer"):
        import_module(name)
    import_module("ttapc.report.documents.html").load_templates()
    gc.freeze()
    listener = socket.create_server(address, family=socket.AF_UNIX)
    print("ready", flush=True)
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        with listener.accept()[0] as line:
            streams = socket.recv_fds(line, 1, 3)[1]
            request = marshal.load(line.makefile("rb"))
            if not (child := os.fork()):
                return streams, *request
            for stream in streams:
                os.close(stream)
            line.sendall(b"%d" % (os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) % 256))
    sys.exit()


if __name__ == "__main__":
    streams, sys.argv[1:], environment, folder = _serve(sys.argv[1])
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    os.environ.clear()
    os.environ.update(environment)
    os.chdir(folder)
    tempfile.tempdir = None
    try:
        import_module("ttapc.cli").main()
    except SystemExit as error:  # tearing down all that was loaded would take longer than most commands
        atexit._run_exitfuncs()
        with suppress(OSError):
            sys.stdout.flush()
        os._exit(error.code or 0)
