"""Other people's files, which `public.csv` lists and the repository does not hold. They are fetched to out/public."""

import csv
import hashlib
import os
import sys
from pathlib import Path
from urllib.request import urlopen

_SOURCE = os.environ.get("TTAPC_PUBLIC", "https://raw.githubusercontent.com")
_FOLDER = Path("out", "public")


def public(name: str) -> list[Path]:
    """The files of one set."""
    rows = csv.DictReader(Path(__file__).with_suffix(".csv").read_text(encoding="utf-8").splitlines())
    return [_fetched(row) for row in rows if row["set"] == name]


def _fetched(row: dict[str, str]) -> Path:
    path = _FOLDER / row["set"] / Path(row["path"]).name
    address = "/".join([_SOURCE, row["repository"], row["commit"], row["path"]])
    try:
        content = path.read_bytes() if path.exists() else urlopen(address, timeout=60).read()
    except OSError as error:
        sys.exit(f"cannot fetch {address}: {error}; save it as {path}")
    if not hashlib.sha256(content).hexdigest().startswith(row["sha256"]):
        sys.exit(f"{path if path.exists() else address} is not the file that public.csv lists")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path
