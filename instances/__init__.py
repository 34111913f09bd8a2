"""Examples written for the project, and a generator of made-up networks."""

from pathlib import Path

from ttapc.model.errors import Fault, InputError, did_you_mean

EXAMPLES = {
    "toy": ("toy.yaml", "toy-works.yaml"),
    "village": ("village.yaml",),
    "oss-wijchen": ("oss-wijchen.yaml", "oss-wijchen-works.yaml"),
    "culemborg": ("culemborg.yaml", "culemborg-works.yaml"),
    "commuter": ("commuter.yaml", "commuter-works.yaml"),
    "table": ("table.csv",),
}
EXAMPLES["studies"] = ("thesis-study.yaml", "mus-study.yaml", *EXAMPLES["oss-wijchen"], *EXAMPLES["culemborg"])


def example_files(name: str | None = None) -> dict[str, str]:
    """The texts of one example, or of all, by file name."""
    if name is not None and name not in EXAMPLES:
        hint = did_you_mean(name, EXAMPLES) or f"choose {', '.join(EXAMPLES)}"
        raise InputError(Fault(f"there is no example '{name}'", hint=hint))
    files = (file for key, own in EXAMPLES.items() if name in (None, key) for file in own)
    return {file: Path(__file__).with_name(file).read_text(encoding="utf-8") for file in files}
