"""The sample networks from file to solution."""

import pytest

from support.commands import ttapc_cli


@pytest.mark.parametrize(
    ("source", "stretch"),
    [
        (["gtfs", "gtfs/caltrain.zip"], ["millbrae", "redwood city"]),
        (["gtfs", "gtfs/db-long-distance-2019.zip", "--period", "120"], ["Fulda", "Kassel-Wilhelmshöhe"]),
        (["netzgrafik", "netzgrafik/swiss-long-distance.json"], ["Thun", "Spiez"]),
        (["lintim", "timpasslib/Schweiz_Fernverkehr"], ["85", "15"]),
    ],
)
def test_the_samples_go_from_file_to_solution(examples, samples, source, stretch):
    ttapc_cli("import", source[0], samples / source[1], *source[2:], "--out", "net.yaml")
    ttapc_cli("check", "net.yaml")
    ttapc_cli("check", "net.yaml", "--single-track", *stretch, status=1)
    ttapc_cli("run", "net.yaml", "--single-track", *stretch, "--gap", 0.5)
    ttapc_cli("check", "net.yaml", "out/solution.json", "--single-track", *stretch)
