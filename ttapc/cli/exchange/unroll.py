"""`ttapc unroll`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from ttapc.cli import options as o
from ttapc.cli.console import say
from ttapc.model.names import plural


def unroll(
    instance: o.InstanceFile,
    out: Annotated[Path, Option(metavar="FILE", help="The instance file to write.")],
    start: Annotated[str, Option(metavar="HH:MM", help="The first trains start from this time.")] = "05:00",
    end: Annotated[str, Option(metavar="HH:MM", help="The last trains start before this time.")] = "24:00",
    count_sets: Annotated[bool, Option("--count-sets", help="Give its stocks depots, with the fewest sets.")] = False,
) -> None:
    """Make a day of a periodic instance, so that works can start and end."""
    from ttapc.formats.files.output import require_writable, write_file
    from ttapc.formats.native.dump import instance_yaml
    from ttapc.planning import reading

    require_writable([out], [instance])
    day = reading.unroll(reading.read(instance), start, end, count_sets)
    write_file(out, instance_yaml(day, [f"The trains of {instance.name} that start from {start} to before {end}."]))
    say(f"Wrote {out}: {plural(len(day.services), 'train')}.")
    if day.depots:
        say(f"Assumed {plural(sum(d.sets for d in day.depots), 'set')} in {plural(len(day.depots), 'depot')}.")
    elif not count_sets and any(service.stock for service in day.services):
        say("Its sets are not counted, so an answer may take more than there are. --count-sets counts them.")
    if day.works:
        say("Its own works last all day. Works that you give to `run` replace them.")
