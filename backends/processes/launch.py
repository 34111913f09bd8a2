"""The script that a child Python starts with; `child.python_child` builds its command."""

import os
import sys
from importlib.util import module_from_spec, spec_from_file_location
from pkgutil import resolve_name

PATH_VARIABLE = "TTAPC_PARENT_PATH"


def _launch(package_file: str, target: str, *arguments: str) -> None:
    # At the end, so that a file beside the user's script cannot stand in for a library.
    sys.path += [entry for entry in os.environ.pop(PATH_VARIABLE).split(os.pathsep) if entry not in ("", *sys.path)]
    spec = spec_from_file_location("ttapc", package_file)
    assert spec is not None and spec.loader is not None
    sys.modules["ttapc"] = package = module_from_spec(spec)
    spec.loader.exec_module(package)
    resolve_name(target)(*arguments)


if __name__ == "__main__":
    _launch(*sys.argv[1:])
