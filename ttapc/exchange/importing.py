"""An imported instance as the files that a planner keeps."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ttapc.formats.inference.fleet import restocked, with_depots
from ttapc.formats.inference.overrides import infrastructure_rows, read_overrides, stated_sets
from ttapc.formats.native.dump import instance_yaml
from ttapc.formats.native.instance import parse_instance
from ttapc.formats.spreadsheet import UTF8_MARK, csv_text, workbook
from ttapc.model.checker import conflicts_without_works
from ttapc.model.errors import InputError, Notify, quiet
from ttapc.model.instance import Instance, laid_over
from ttapc.model.sheet import Sheet
from ttapc.report.text.layout import paragraphs

_REMARK_WIDTH = 100  # the file must not depend on the terminal


def instance_file(instance: Instance, notes: Sequence[str], name: str) -> str:
    """With what the import assumed at the top. It is read back first."""
    text = instance_yaml(instance, paragraphs(notes, width=_REMARK_WIDTH))
    parse_instance(text, f"{name} (not written)")
    return text


def corrected(instance: Instance, table: Path, notify: Notify = quiet) -> Instance:
    """With an infrastructure table laid over it. A correction that the plan does not fit is refused."""
    overrides = read_overrides(table, instance, None, notify)
    new, known = overrides.apply(instance), set(conflicts_without_works(instance))
    sets = stated_sets(table, instance, None, bool(instance.depots), notify)
    new = replace(new, services=tuple(restocked(new.services, sets.stocks)))
    if instance.depots and (sets.stocks or sets.depots):
        (new,) = with_depots([replace(new, depots=())], sets)
        named = sets.depots_of([new])
        stated = (d for d in instance.depots if not d.assumed and d.key not in named and d.stock in new.counted)
        new = replace(new, depots=laid_over(new.depots, stated))
    if broken := [violation for violation in conflicts_without_works(new) if violation not in known]:
        raise InputError(*(overrides.blame(violation, str(table)) for violation in broken))
    return new


def infrastructure_file(instance: Instance, path: Path) -> str | bytes:
    """A workbook or CSV, as the path's suffix says."""
    header, *rows = infrastructure_rows(instance)
    if path.suffix.lower() in (".xlsx", ".xlsm"):
        return workbook([Sheet.listing("Infrastructure", list(map(str, header)), rows)])
    return UTF8_MARK + csv_text([header, *rows])
