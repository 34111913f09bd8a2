"""`ttapc serve` as a process, and its application in this one."""

import io
import random
import re
import zipfile
from contextlib import contextmanager
from pathlib import Path

from support.commands import started, wait_until
from support.feeds import made_up_feed
from ttapc.formats.native.dump import instance_yaml
from ttapc.instances.suite import _Line
from ttapc.model.instance import Work
from ttapc.web.folder import Folder

TOY = "/networks/toy/variants/variant-1"


@contextmanager
def serving(*arguments):
    """Yields the process and the address that it prints. It must end without a traceback."""
    process = started("serve", *arguments, "--port", 0)
    try:
        yield process, process.stdout.readline().split()[1]
    finally:
        process.terminate()
        assert "Traceback" not in process.communicate()[1]


def endless(path):
    """Writes an instance whose proof takes far longer than any test."""
    line = _Line("endless", 10, 0.1, random.Random(1))
    entries = enumerate(line.spread(18, 560))
    services = [line.train(n, n % 2 == 0, line.middle + n % 2, time + line.rng.randrange(9), 10) for n, time in entries]
    instance = line.instance(services, Work((line.points[0], line.points[line.middle + 1]), 1))
    Path(path).write_text(instance_yaml(instance), encoding="utf-8")


def text_of(reply, part):
    return " ".join(re.sub("<[^>]+>", " ", reply["parts"][part][1]).split())


def settled(client, variant=TOY):
    """The page's parts once nothing runs for it."""
    return wait_until(lambda: not (reply := client.get(f"{variant}/state").json)["busy"] and reply)


def attached(name, content):
    return {"file": (io.BytesIO(content if isinstance(content, bytes) else content.encode()), name)}


def uploaded(client, name, content, **fields):
    """The address of the new network's first variant."""
    return client.post("/uploads", data=attached(name, content) | fields).json["go"].partition("#")[0]


def stored(address):
    *_, plan, _, key = address.split("/")
    return Folder(Path("plans")).plan(plan).variant(key)


def tokens(reply, part):
    return list(dict.fromkeys(re.findall(r'name="token" value="(\w+)"', reply["parts"][part][1])))


def shuttle_feed():
    """A made-up line from Aville to Cville, with a train each way after 9, 10, 11 and midnight."""
    hours = 9, 10, 11, 24
    trips = {"a": ("R", "A 0, B 5 6, C 11", hours), "b": ("R", "C 20, B 25 26, A 31", hours)}
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, text in made_up_feed(trips).items():
            archive.writestr(name, text)
    return content.getvalue()
