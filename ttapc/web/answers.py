"""A variant's stored timetable, whoever wrote it. It is shown only once the checker has judged it."""

from contextlib import suppress
from functools import lru_cache

from ttapc.formats.files.text import read_bytes
from ttapc.formats.native.solution import read_course, read_solution, recorded_setting
from ttapc.model.checker import NEWER_RULES
from ttapc.model.errors import InputError
from ttapc.model.timetable import as_run
from ttapc.planning.reading import check
from ttapc.planning.result import SEARCH, SOLUTION
from ttapc.report.documents.page import fragment
from ttapc.report.drawings.network_map import network_map
from ttapc.report.findings.summary import Summary
from ttapc.web.folder import Variant, digest


def version(variant: Variant) -> str:
    """Changes whenever its timetable does."""
    with suppress(InputError):
        return digest(variant.plan.content() + read_bytes(variant.path / SOLUTION))
    return ""


def stored_summary(variant: Variant) -> Summary | None:
    """Under the works that the solution records. None if there is none, or the network no longer allows it."""
    return _summary(variant, own) if (own := version(variant)) else None


def stored_drawings(variant: Variant) -> dict[str, str]:
    return _drawings(variant, version(variant))


def drawings(summary: Summary) -> dict[str, str]:
    """The parts of the page that show a timetable."""
    timetable = (fragment(part, [summary]) for part in ("figures", "diagrams", "journeys", "stretches", "findings"))
    stations = fragment("stations", [summary]) if summary.stations.changed else "<p>No station sees a change.</p>"
    return {"timetable": "".join(timetable), "stations": stations, "map": network_map(summary)}


@lru_cache(8)
def _drawings(variant: Variant, _key: str) -> dict[str, str]:
    return drawings(summary) if (summary := stored_summary(variant)) else {}


@lru_cache(12)
def _summary(variant: Variant, _key: str) -> Summary | None:
    with suppress(InputError):
        instance = recorded_setting(variant.path / SOLUTION, variant.plan.instance())
        solution = read_solution(variant.path / SOLUTION, instance)
        if all(fault.kind in NEWER_RULES for fault in check(instance, solution)):
            course = read_course(variant.path / SEARCH) if (variant.path / SEARCH).exists() else ()
            return Summary.of(as_run(instance, solution), solution, course)
    return None
