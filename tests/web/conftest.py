from pathlib import Path

import pytest

from ttapc.web.app import application


@pytest.fixture
def client(examples):
    """With the toy opened."""
    with application(Path("plans")) as app:
        own = app.test_client()
        own.post("/examples", data={"name": "toy"})
        yield own
