"""What leaves the page: files, and the command that repeats a run."""

import json
import re
import shlex
import subprocess
from pathlib import Path

from ttapc.backends.processes.running import WINDOWS
from ttapc.exchange import exporting
from ttapc.exchange.importing import infrastructure_file
from ttapc.formats.files.output import write_file
from ttapc.formats.gtfs.publishing.hours import Publication
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance
from ttapc.model.journeys.buses import BUS_SPEED
from ttapc.model.timetable import Solution
from ttapc.planning.result import REPORT, SOLUTION
from ttapc.report.documents.page import report_files
from ttapc.report.findings.summary import Summary
from ttapc.web.answers import is_current, stored_summary, version
from ttapc.web.changes import pending
from ttapc.web.folder import FEED, INSTANCE, PUBLISHED, START, WORKS, Missing, Variant, record
from ttapc.web.forms import Form, blaming
from ttapc.web.tasks import Link, Queue

GTFS, NOTICE = "gtfs.zip", "notice.html"
_NO_SITE, _LONGEST_NAME = "https://example.org", 60


def download(variant: Variant, name: str) -> Path | bytes:
    if name == INSTANCE:
        return variant.plan.path / name
    if name in (GTFS, NOTICE) and (variant.path / name).is_file():
        _summary(variant)
        if record(variant.path / PUBLISHED).get(name) != version(variant):
            raise InputError("that was written for an earlier timetable; download it again from the view Download")
    if name in (WORKS, SOLUTION, GTFS, NOTICE) and (variant.path / name).is_file():
        return variant.path / name
    if name == "infrastructure.xlsx":
        table = infrastructure_file(variant.plan.instance(), Path(name))
        return table.encode() if isinstance(table, str) else table
    if name == REPORT:
        return report_files([_summary(variant, to_read=True)])[REPORT].encode()
    if name == "timetable.xlsx":
        return exporting.planner_workbook((summary := _summary(variant)).instance, summary.solution)
    raise Missing(f"there is no file '{name}'")


def publish(variant: Variant, queue: Queue, form: Form, name: str = GTFS) -> list[str]:
    """Writes the feed or the notice into the variant's folder, and returns what was assumed."""
    summary, of, plan, feed = _summary(variant), version(variant), variant.plan, variant.plan.path / FEED
    day, until, start, end = form.day("date"), form.day("until"), form.time("start") or 0, form.time("end") or 0
    with blaming("until" if day else "date"):
        days = exporting.publication_days([day] if day else [], until, summary.instance.day)
    with blaming("timezone"):
        zone = exporting.known_zone(form.text("timezone") or summary.instance.timezone or "Etc/UTC")
    hours, speed = exporting.publication_hours(start, end), BUS_SPEED if form.flag("buses") else 0
    with blaming("agency_url"):
        site = exporting.web_address(form.text("agency_url") or _NO_SITE)
    publication = Publication(days, *hours, form.text("agency") or summary.instance.name, site, zone, False, speed)
    like = feed if feed.exists() else None, plan.origin().get("encoding")
    order = variant.path / name, plan.instance(), summary.instance, summary.solution, publication, *like
    notes = list(queue.submit(_publish, *order).result())
    write_file(variant.path / PUBLISHED, json.dumps(record(variant.path / PUBLISHED) | {name: of}))
    return notes


def file_name(owner: str, name: str) -> str:
    """With the name of its variant or network in front, as far as a file may have that."""
    plain = " ".join(re.sub(r'[<>"/\\|?*]', " ", owner.replace(":", ".")).split()).strip(". ")
    return f"{plain[:_LONGEST_NAME] or 'unnamed'}-{name}"


def command(variant: Variant) -> str:
    """As seen from where the server was started."""
    options, answer = variant.options(), variant.answer()
    words: list[str | Path] = ["ttapc", "run", variant.plan.path / INSTANCE, "--works", variant.path / WORKS]
    words += (word for verb in ("keep", "drop") for name in getattr(options, verb) for word in (f"--{verb}", name))
    words += ["--reroute"] if options.reroute else []
    words += ["--from", variant.path / START] if answer.get("started") else []
    if demand := variant.plan.demand():
        words += ["--demand", demand]
        words += ["--objective", "costs"] if options.objective == "costs" else []
    words += ["--time-limit", f"{limit:g}"] if (limit := answer.get("time_limit", 60)) != 60 else []
    return (subprocess.list2cmdline if WINDOWS else shlex.join)([str(word) for word in words])


def _summary(variant: Variant, to_read: bool = False) -> Summary:
    if (summary := stored_summary(variant)) is None:
        raise InputError("this variant has no timetable yet; solve it first")
    if pending(variant):
        raise InputError("your changes are not in this timetable yet; solve around them, or discard them")
    if summary.faults and not to_read:
        raise InputError(summary.proof)
    if not to_read and not is_current(variant):
        raise InputError("the variant has changed since this timetable; solve it again first")
    return summary


def _publish(
    _: Link,
    target: Path,
    plan: Instance,
    instance: Instance,
    solution: Solution,
    publication: Publication,
    like: Path | None,
    encoding: str | None,
) -> list[str]:
    notes: list[str] = []
    order = plan, instance, solution, publication, like, encoding, notes.append
    if target.name == NOTICE:
        write_file(target, exporting.notice(*order))
    else:
        write_file(target, lambda file: exporting.write_feed(file, *order))
    return notes
