"""Plain PESP: PESPlib files and LinTim networks in, timetables in and out."""

import re
from collections.abc import Mapping
from pathlib import Path

from ttapc.formats.files.fields import FORMAT, Field, Reader, required
from ttapc.formats.files.text import Source, detect_encoding
from ttapc.formats.lintim import files
from ttapc.formats.native.dump import number
from ttapc.formats.native.solution import as_json
from ttapc.model.errors import Fault, InputError, Notify, quiet
from ttapc.model.pesp import Pesp

_PESPLIB_PERIOD = 60
_NUMBERS = re.compile(r"[\s\ufeff]*\d+([\s;,]+-?[\d.]+){2,}[\s;,]*")


def is_pesp(path: Path) -> bool:
    """Whether this is a folder, or a file whose first line, comments aside, is a row of numbers."""
    try:
        if path.is_dir() or files.is_member(path):
            return True
        if not path.is_file():
            return False
        with path.open("rb") as file:
            head = file.read(2**16)
    except OSError:
        return False
    text = head.decode(detect_encoding(head), "replace")
    lines = (line.partition("#")[0].replace('"', "") for line in text.splitlines())
    return bool(_NUMBERS.fullmatch(next((line for line in lines if line.strip(" \t;,\ufeff")), "")))


def own_timetable(source: Path) -> Path | None:
    return files.find(source, "timetable") if source.is_dir() or files.is_member(source) else None


def read_pesp(source: Source, period: int | None = None, notify: Notify = quiet) -> Pesp:
    if Path(source).is_dir() or files.is_member(Path(source)):
        return files.read_network(source, period, notify)[0]
    rows = list(files.lines(source))
    first = " ".join(rows[0].cells).split() if rows else []
    announced = len(first) == 3 and all(re.fullmatch("[0-9]{1,9}", word) for word in first)
    counts = [int(word) for word in first] if announced else None
    found = files.activities(Reader(str(source)), rows[counts is not None :], False, None)
    if counts and counts[0] != len(found):
        cause = f"it announces {counts[0]:,} activities, but has {len(found):,}"
        raise InputError(Fault(cause, str(source), rows[0].number, "the file may be cut short"))
    if not counts and not period:
        notify(f"The file states no period, so it is PESPlib's {_PESPLIB_PERIOD}. --period overrules this.")
    period = files.checked_period(period or (counts[2] if counts else _PESPLIB_PERIOD), source)
    events = sorted({event for activity in found for event in (activity.source, activity.target)})
    return Pesp(Path(source).stem, period, tuple(events), tuple(found))


def schedule_json(pesp: Pesp, times: Mapping[int, int], solvers: Mapping[str, str]) -> str:
    objective = number(pesp.weighted_slack(times))
    head = {"format": FORMAT, "status": "feasible", "objective": objective, "period": pesp.period}
    return as_json({**head, "solvers": dict(solvers), "events": [{"id": e, "time": time} for e, time in times.items()]})


def timetable_text(times: Mapping[int, int]) -> str:
    return "# event-id; time\n" + "".join(f"{event}; {time}\n" for event, time in sorted(times.items()))


def read_schedule(path: Path, pesp: Pesp) -> dict[int, int]:
    """From a solution.json, or from a LinTim timetable."""
    if path.suffix.lower() != ".json":
        return files.read_times(path, pesp.events)
    reader, node = Reader.open(path, "a solution")
    spec = {"events": Field("records", "the time of each event", True, required(id="count", time="whole"))}
    top = reader.record(node, spec, strict=False)
    reader.finish()
    times = {values["id"]: values["time"] for values in top["events"]}
    if len(times) != len(top["events"]) or times.keys() != set(pesp.events):
        cause = "it does not give one time for each event"
        raise InputError(Fault(cause, str(path), top.line("events"), "give this network's solution"))
    return times
