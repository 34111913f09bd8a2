import zipfile

import pytest

import ttapc
from support.lines import faults, line, train
from ttapc.compiler.formula import Formula
from ttapc.compiler.skeleton import Skeleton
from ttapc.formats.files.archive import open_zip
from ttapc.formats.native.instance import parse_instance
from ttapc.model import limits
from ttapc.model.network.derive import derive
from ttapc.model.network.scope import whole

BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]\n" for n in range(1, 12)
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[" * 100, "nested more than"),
        ("[" * 1_000_000, "nest"),
        (BOMB, "aliases expand"),
        ("a: &a [*a]", "no anchor before it"),
        ("period: 1000000\npoints: []", "the limit is 100,000"),
    ],
    ids=["nesting", "deep nesting", "aliases", "cycle", "period"],
)
def test_documents_past_a_limit(text, words):
    assert words in faults(parse_instance, text, "plan.yaml")[0].cause


def test_a_huge_file_is_not_read(tmp_path):
    with (tmp_path / "huge.yaml").open("wb") as file:
        file.truncate(100 * limits.FILE_BYTES)
    assert "larger than the limit" in faults(ttapc.read, tmp_path / "huge.yaml")[0].cause


def test_a_zip_bomb_is_not_unpacked(tmp_path):
    with zipfile.ZipFile(tmp_path / "bomb.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("stop_times.txt", bytes(2**25))
    assert "would expand" in faults(open_zip, tmp_path / "bomb.zip")[0].cause


@pytest.mark.parametrize("encoding", ["shift", "clock"])
def test_too_many_clauses_are_refused_before_any_is_made(tmp_path, encoding):
    services = [train(f"S{n}", f"A {n}, B {n + 5} {n + 6}, C {n + 10}") for n in range(50)]
    instance = line(*services, resolution=0.001, rules={"max_deviation": 30})
    assert "clauses; the limit" in faults(ttapc.compile, instance, tmp_path / "out", encoding=encoding)[0].cause
    assert not (tmp_path / "out").exists()


def test_a_large_formula_is_refused_from_a_sample_of_its_rules(monkeypatch):
    services = [train(f"S{n}", f"A {n}, B {n + 5} {n + 6}, C {n + 10}") for n in range(50)]
    network = derive(line(*services, rules={"max_deviation": 30}))
    size, stated, extend = Formula(network, whole(network)).size, [], Skeleton.extend
    monkeypatch.setattr(Skeleton, "extend", lambda self, more: stated.append(len(more.rules)) or extend(self, more))
    monkeypatch.setattr(limits, "CLAUSES", round(0.9 * size))
    assert "clauses; the limit" in faults(Formula, network, whole(network))[0].cause
    assert sum(stated) < len(network.rules) / 4
    monkeypatch.setattr(limits, "CLAUSES", round(1.1 * size))
    assert Formula(network, whole(network)).size == size
