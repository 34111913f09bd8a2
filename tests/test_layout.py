"""What the import rules cannot say."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[1]


def nodes(*folders):
    for path in (path for folder in folders for path in (ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            yield path.relative_to(ROOT).as_posix(), node


def test_only_time_and_the_checker_take_remainders_by_the_period():
    takers = {
        path
        for path, node in nodes("compiler", "formats", "loop", "model", "report", "ttapc")
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mod | ast.FloorDiv)
        if ast.unparse(node.right).endswith(("period", "self.length"))
    }
    assert {path for path in takers if not path.startswith("model/checker/")} == {"model/time.py"}


def test_the_search_reads_only_the_derived_network():
    read = {(path, node.attr) for path, node in nodes("loop", "compiler") if isinstance(node, ast.Attribute)}
    assert read and not {(path, name) for path, name in read if name in ("instance", "layout")}
