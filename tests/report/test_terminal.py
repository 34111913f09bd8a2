"""Tables and paragraphs fit the terminal, and lose nothing."""

import os
import sys
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from support.commands import ttapc_cli
from ttapc.report.text.layout import screen_width
from ttapc.report.text.terminal import table, wrapped

WORDS = st.text("aü東–", min_size=1, max_size=12) | st.sampled_from(
    ["[bold]", "[/]", ":train:", "\\[", "x" * 90, "京" * 50]
)
TEXTS = st.lists(WORDS, max_size=12).map(" ".join)


def fits(lines):
    return all(cell_len(line) <= 80 and line == line.rstrip() for line in lines)


def ink(*texts):
    return "".join("".join(texts).split())


@given(st.integers(1, 9).flatmap(lambda n: st.lists(st.tuples(*[TEXTS] * n), min_size=2, max_size=3)))
def test_a_table_fits_and_loses_nothing(rows):
    lines = table(rows[1:], rows[0])
    assert fits(lines)
    assert Counter(ink(*lines)) == Counter(ink(*(cell for row in rows for cell in row)))


@given(TEXTS.filter(bool), st.sampled_from(["", "  "]), st.just("") | WORDS.map("{}: ".format))
def test_a_paragraph_fits_and_loses_nothing(text, indent, bullet):
    lines = wrapped(text, indent, bullet)
    assert fits(lines) and all(line.startswith(indent) for line in lines)
    assert ink(*lines) == ink(bullet, text)


def test_wide_names_line_up_and_numbers_stand_to_the_right():
    assert table([("東京", 5, "[red]a"), ("Oss", 1200.5, ":train:"), ("Ede", None, "")], ("at", "n", "note")) == [
        "  at          n  note",
        "  東京        5  [red]a",
        "  Oss   1,200.5  :train:",
        "  Ede",
    ]
    assert table([], ("at",)) == wrapped("", bullet="Works: ") == []


def test_words_stay_whole_while_there_is_room_and_stretches_break_at_the_dash():
    assert table([("x" * 60, "some words " * 4)], indent="")[0] == "x" * 60 + "  some words some"
    stretch = "a" * 30 + "–" + "b" * 30
    assert [line.split() for line in table([(stretch, stretch)])] == [["a" * 30 + "–"] * 2, ["b" * 30] * 2]


@pytest.mark.parametrize(("columns", "width"), [(0, 80), (20, 60), (100, 100), (300, 120)])
def test_a_terminal_gives_its_width(monkeypatch, columns, width):
    termios = pytest.importorskip("termios")
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, columns))
    with os.fdopen(screen), os.fdopen(terminal, "w") as stream, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        assert screen_width() == len(wrapped("x" * 200)[0]) == width


@pytest.mark.parametrize(
    "command",
    [
        "run toy.yaml",
        "run toy.yaml --strategy feedback",
        "explain toy.yaml",
        "explain toy.yaml --solution out/solution.json --service S4",
        "study study.yaml",
        "backends",
    ],
)
def test_a_command_fits_80_columns_in_a_pipe(examples, command):
    toy = examples / "toy.yaml"
    toy.write_text(toy.read_text("utf-8").replace("Brook", "Llanfairpwllgwyngyll Parkway and Ferry Terminal"), "utf-8")
    (examples / "study.yaml").write_text(
        "{format: 1, mode: run, instances: [{instance: toy.yaml}], grids: [{strategy: [optimal, feedback]}]}"
    )
    if "--solution" in command:
        ttapc_cli("run", "toy.yaml", "--no-report")
    lines = ttapc_cli(*command.split(), environment={"COLUMNS": "200", "FORCE_COLOR": "1"}).stdout.splitlines()
    # Versions and paths stay on one line, to be searched and copied.
    assert len(lines) > 5 and fits(line for line in lines if not line.startswith(("Took ", "Wrote ")))
    assert "\x1b" not in "".join(lines)
