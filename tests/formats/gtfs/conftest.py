import pytest

from support.feeds import made_up_feed, write
from ttapc.formats.gtfs.catalogue import Filters
from ttapc.formats.gtfs.importer import import_gtfs
from ttapc.formats.inference import Assumptions


@pytest.fixture
def load(tmp_path):
    def load(trips, changes=(), table=None, detailed=False, start=600, period=60, stock="shared", **more):
        load.notes = []
        if table:
            (tmp_path / "known.csv").write_text(table)
        folder = write(tmp_path / "feed", made_up_feed(trips, **more) | dict(changes))
        assumptions = Assumptions(table and tmp_path / "known.csv", detailed=detailed, stock=stock)
        instance = import_gtfs(folder, None, start, period, Filters(), assumptions, load.notes.append)
        load.said = " ".join(load.notes)
        return instance

    return load
