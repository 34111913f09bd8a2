"""Running the command line as a user does, and stand-ins for solver programs."""

import os
import subprocess
import sys
import time

import psutil
import pytest

from support.forking import forking_ttapc
from ttapc.backends.protocol import BackendMissing
from ttapc.backends.registry import find_entry

TTAPC = sys.executable, "-m", "ttapc"


def ttapc_cli(*arguments, status=0, environment=None, **options):
    """Python reads its own variables and the locale as it starts, so those take a fresh process, as most options do."""
    fresh = options.keys() - {"cwd", "input"} or any(name.startswith(("PYTHON", "L")) for name in environment or ())
    command = [*(TTAPC if fresh else [forking_ttapc()]), *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | (environment or {}), **options)
    assert "Traceback" not in done.stderr, done.stderr
    assert status is None or done.returncode == status, done.stdout + done.stderr
    return done


def started(*arguments, environment=None):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([*TTAPC, *map(str, arguments)], text=True, env=os.environ | (environment or {}), **pipes)


def real(name):
    """The backend, or a skipped test. On CI only MUSer2 may be absent, since no registry has it."""
    try:
        return find_entry(name).load()
    except BackendMissing:
        if os.environ.get("TTAPC_REQUIRE_SOLVERS") and name != "muser2":
            raise
        pytest.skip(f"{name} is not installed")


def program(folder, script, name="solver"):
    path = folder / name
    path.write_text(f'#!/bin/sh\ncase "$1" in --version|-h) echo 1.0; exit;; esac\n{script}\n')
    path.chmod(0o755)
    return str(path)


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.02)
    return value


def alive(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
