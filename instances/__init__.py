"""Examples, the Dutch benchmark, and a generator of made-up networks."""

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
_SMALL = tuple(EXAMPLES)
EXAMPLES["netherlands"] = ("netherlands*.yaml", "netherlands/*.csv", "netherlands/*/*.yaml")


def example_files(name: str | None = None) -> dict[str, str]:
    """The texts of one example, or of all the small ones, by their paths."""
    if name is not None and name not in EXAMPLES:
        hint = did_you_mean(name, EXAMPLES) or f"choose {', '.join(EXAMPLES)}"
        raise InputError(Fault(f"there is no example '{name}'", hint=hint))
    folder, names = Path(__file__).parent, _SMALL if name is None else [name]
    paths = (path for key in names for pattern in EXAMPLES[key] for path in sorted(folder.glob(pattern)))
    return {path.relative_to(folder).as_posix(): path.read_text(encoding="utf-8") for path in paths}
