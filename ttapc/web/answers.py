"""A variant's stored timetable, whoever wrote it. It is shown only once the checker has judged it."""

from contextlib import suppress
from functools import lru_cache

from ttapc.formats.files.text import read_bytes
from ttapc.formats.native.solution import read_course, read_solution, recorded_setting
from ttapc.model.checker import NEWER_RULES
from ttapc.model.errors import InputError
from ttapc.model.instance import SectionKey
from ttapc.model.timetable import as_run
from ttapc.planning.reading import check
from ttapc.planning.result import SEARCH, SOLUTION
from ttapc.report.documents.page import fragment
from ttapc.report.drawings.infrastructure import Corrected
from ttapc.report.drawings.network_map import network_map
from ttapc.report.findings.summary import Summary
from ttapc.web.corrections import corrected_places
from ttapc.web.folder import Variant, digest
from ttapc.web.wording import in_page_words

FAILED = "infeasible", "unknown"
_SETTING = "works", "rules", "points", "costs", "require", "depots", "replacement"


def version(variant: Variant) -> str:
    """Changes whenever its timetable does."""
    with suppress(InputError):
        return digest(variant.plan.content() + read_bytes(variant.path / SOLUTION))
    return ""


def stored_summary(variant: Variant) -> Summary | None:
    """Under the works that the solution records. None if there is none, or the network no longer allows it."""
    return _summary(variant, own) if (own := version(variant)) else None


def is_current(variant: Variant) -> bool:
    """Whether the stored timetable is an answer to the variant as it now stands."""
    answer, summary = variant.answer(), stored_summary(variant)
    if summary is None or (answer and (answer.get("inputs") != variant.inputs or answer.get("status") in FAILED)):
        return False
    return _has_setting(variant, variant.inputs + version(variant))


def proved_bound(variant: Variant) -> float:
    """What a further search can go on from."""
    if not (summary := stored_summary(variant)) or not variant.answer() or not is_current(variant):
        return 0
    solution, options = summary.solution, variant.options()
    alike = (set(solution.keep), set(solution.drop)) == (set(options.keep), set(options.drop))
    return solution.bound or 0 if alike and solution.region is None and not solution.pattern else 0


def stored_drawings(variant: Variant) -> dict[str, str]:
    return _drawings(variant, version(variant), corrected_places(variant.plan))


def drawings(summary: Summary, corrected: Corrected = ()) -> dict[str, str]:
    """The parts of the page that show a timetable."""
    timetable = [
        str(fragment(part, [summary])) for part in ("figures", "diagrams", "journeys", "stretches", "findings")
    ]
    if summary.instance.depots:
        timetable.insert(2, f"<h2>Duties</h2>{fragment('sets', [summary])}")
    stations = fragment("stations", [summary]) if summary.stations.changed else "<p>No station sees a change.</p>"
    words = {"timetable": in_page_words("".join(timetable)), "stations": in_page_words(stations)}
    return words | {"map": network_map(summary, corrected)}


@lru_cache(32)
def _has_setting(variant: Variant, _key: str) -> bool:
    summary, now = stored_summary(variant), variant.instance()
    return summary is not None and all(getattr(summary.instance, key) == getattr(now, key) for key in _SETTING)


@lru_cache(8)
def _drawings(variant: Variant, _key: str, corrected: frozenset[str | SectionKey]) -> dict[str, str]:
    return drawings(summary, corrected) if (summary := stored_summary(variant)) else {}


@lru_cache(12)
def _summary(variant: Variant, _key: str) -> Summary | None:
    with suppress(InputError):
        instance = recorded_setting(variant.path / SOLUTION, variant.plan.instance())
        solution = read_solution(variant.path / SOLUTION, instance)
        if all(fault.kind in NEWER_RULES for fault in check(instance, solution)):
            course = read_course(variant.path / SEARCH) if (variant.path / SEARCH).exists() else ()
            return Summary.of(as_run(instance, solution), solution, course)
    return None
