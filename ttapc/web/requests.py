"""What all addresses share: the folder, the tasks, and the form of a reply."""

import io
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import IO

from flask import current_app, render_template, request, url_for

from ttapc.formats.files.fields import clean_text
from ttapc.web import history
from ttapc.web.folder import Folder, Plan, Variant, digest
from ttapc.web.runs import Runs
from ttapc.web.tasks import Latest, Queue
from ttapc.web.wording import in_page_words

Json = dict[str, object]


@dataclass(frozen=True)
class Shared:
    folder: Folder
    runs: Runs
    chores: Queue
    """Imports and exports have a queue of their own, so that they need not wait for a solve."""
    windows: Latest[Variant]
    calendars: Latest[Plan]

    def finish(self, variants: Iterable[Variant]) -> None:
        """Returns when nothing writes to their folders any more."""
        for variant in variants:
            self.runs.finish(variant)
            self.windows.finish(variant)


def shared() -> Shared:
    own: Shared = current_app.extensions["ttapc"]
    return own


def uploaded() -> tuple[str, IO[bytes]]:
    file = request.files.get("file")
    return (clean_text(file.filename or "")[-200:], file.stream) if file else ("", io.BytesIO())


def going_to(variant: Variant, view: str = "") -> Json:
    return {"go": url_for("pages.page", plan=variant.plan.key, key=variant.key) + view}


def changed(plan: Plan, scope: str, parts: Mapping[str, str], busy: bool) -> Json:
    """Only the parts whose tags the page does not have yet."""
    steps = history.latest(plan, scope)
    parts, known = {**parts, "undo": render_template("undo.html", steps=steps)}, request.args.get("have", "").split(",")
    tagged = {name: (digest(f"{name} {html}".encode()), html) for name, html in parts.items()}
    return {"busy": busy, "parts": {name: part for name, part in tagged.items() if part[0] not in known}}


def noting(notes: Iterable[str], key: str = "notes") -> Json:
    """`notes` stand beside their form, and what is `said` at the top of the page."""
    return {key: words} if (words := list(map(in_page_words, notes))) else {}


def step(plan: Plan, scope: str, way: str) -> Json:
    """Undo or Redo. If it brings a variant back, or takes this one away, it says where to go."""
    if wanted := history.last(plan, scope, way):
        touched = [own for own in plan.variants() if wanted.scope in (own.key, history.ALL)]
        if wanted.variants:
            shared().finish(touched)
        for variant in touched:
            shared().runs.finish(variant)
    taken, back = history.go(plan, scope, way)
    if taken.variants:
        return going_to(plan.variant(back) if back else plan.variants()[0])
    return {"said": [f"{'Undone' if way == history.UNDO else 'Redone'}: {taken.what}."]}
