"""Writing files so that a failure leaves every earlier file as it was."""

import os
import secrets
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import TracebackType

from ttapc.formats.files.text import Source
from ttapc.model.errors import Fault, InputError


def require_writable(targets: Iterable[Source], inputs: Iterable[Source | None] = ()) -> None:
    """Fails now, and not after a long search, if a target cannot be written or is one of the inputs."""
    sources = [Path(source) for source in inputs if source is not None and os.path.exists(source)]  # noqa: PTH110
    for target in map(Path, targets):
        with _named(target):
            if target.is_dir():
                raise InputError(Fault("cannot write it: it is a folder", str(target)))
            if target.exists() and not target.is_file():
                raise InputError(Fault("cannot write it: it is not an ordinary file", str(target)))
            if target.exists() and any(target.samefile(source) for source in sources):
                raise InputError(Fault("writing it would destroy an input", str(target), hint="choose another --out"))
            nearest = next(folder for folder in target.absolute().parents if folder.exists())
            tempfile.TemporaryFile(dir=nearest).close()


class Outputs:
    """Files that appear together: each is written beside its target, and all are renamed at the end."""

    def __init__(self) -> None:
        self._drafts: dict[Path, Path] = {}

    def __enter__(self) -> "Outputs":
        return self

    @contextmanager
    def draft(self, target: Source) -> Iterator[Path]:
        """A path to write to in place of the target."""
        target = Path(target)
        with _named(target):
            target.parent.mkdir(parents=True, exist_ok=True)
            draft = self._drafts.setdefault(target, target.with_name(f".{secrets.token_hex(6)}.partial"))
            yield draft
            with draft.open("rb+") as file:
                os.fsync(file.fileno())

    def write(self, target: Source, content: str | bytes | Iterable[str]) -> None:
        with self.draft(target) as draft:
            if isinstance(content, bytes):
                draft.write_bytes(content)
                return
            with draft.open("w", encoding="utf-8", newline="") as file:
                file.writelines([content] if isinstance(content, str) else content)

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        try:
            if kind is None:
                require_writable(target for target in self._drafts if target.is_dir())
                self._publish()
        finally:
            for draft in self._drafts.values():
                with suppress(OSError):
                    draft.unlink()

    def _publish(self) -> None:
        try:
            for target, draft in self._drafts.items():
                with _named(target):
                    draft.replace(target)
        except KeyboardInterrupt:  # half old and half new is worse than either
            self._drafts = {target: draft for target, draft in self._drafts.items() if draft.exists()}
            self._publish()
            raise


def write_file(target: Source, content: str | bytes | Iterable[str]) -> None:
    with Outputs() as outputs:
        outputs.write(target, content)


@contextmanager
def _named(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(Fault(f"cannot write it: {(error.strerror or str(error)).lower()}", str(target))) from None
