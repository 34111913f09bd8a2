"""Writing files so that a failure leaves every earlier file as it was."""

import errno
import os
import secrets
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, NamedTuple

from ttapc.formats.files.text import Source
from ttapc.model.errors import Fault, InputError

Content = str | bytes | Iterable[str] | Callable[[IO[bytes]], object]
"""What is too large to hold is a function that writes it."""
# Windows says "access denied" (5) for replacing an open file, and "sharing violation" (32, 33) for renaming it.
_WINDOWS_LOCKS = 5, 32, 33
# A virus scanner holds a new file for a moment.
_WAITS_SECONDS = 0.05, 0.1, 0.2, 0.4


class Locked(InputError):
    """An output cannot be replaced, most likely because another program has it open."""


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
            nearest = next((folder for folder in target.absolute().parents if folder.exists()), None)
            if nearest is None:
                raise InputError(Fault("cannot write it: there is no such drive", str(target)))
            # Not with tempfile, which on Windows tries name after name in a folder that denies access.
            probe = _hidden(nearest, "probe")
            try:
                probe.touch(exist_ok=False)
            finally:
                with suppress(OSError):
                    probe.unlink()
            if target.exists():  # changes nothing, but Windows refuses it for a file that is open
                _Move(target, target, target).make()


class _Move(NamedTuple):
    target: Path
    old: Path
    new: Path

    def make(self) -> None:
        with _named(self.target):
            for wait in (*_WAITS_SECONDS, None):
                try:
                    (self.old.rename if self.old == self.new else self.old.replace)(self.new)
                    return
                except OSError as error:
                    if getattr(error, "winerror", None) not in _WINDOWS_LOCKS and error.errno != errno.EBUSY:
                        raise
                    if wait is None:
                        raise locked(self.target) from None
                    time.sleep(wait)


def locked(target: Path) -> Locked:
    cause = "cannot write it: it is open in another program, such as Excel, or protected"
    return Locked(Fault(cause, str(target), hint="close it and run again, or choose another --out"))


class Outputs:
    """Files that change together or not at all: each is written beside its target, and all are renamed at the end."""

    def __init__(self) -> None:
        self._drafts: dict[Path, Path] = {}
        self._stale: list[Path] = []

    def __enter__(self) -> "Outputs":
        return self

    def remove(self, target: Source) -> None:
        """An earlier file that must go when the new ones come."""
        self._stale.append(Path(target))

    @contextmanager
    def draft(self, target: Source) -> Iterator[Path]:
        """A path to write to in place of the target."""
        target = Path(target)
        with _named(target):
            target.parent.mkdir(parents=True, exist_ok=True)
            draft = self._drafts.setdefault(target, _hidden(target.parent, "partial"))
            yield draft
            with draft.open("rb+") as file:
                os.fsync(file.fileno())

    def write(self, target: Source, content: Content) -> None:
        with self.draft(target) as draft:
            if isinstance(content, bytes):
                draft.write_bytes(content)
            elif callable(content):
                with draft.open("wb") as stream:
                    content(stream)
            else:
                with draft.open("w", encoding="utf-8", newline="") as file:
                    file.writelines([content] if isinstance(content, str) else content)

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        try:
            if kind is None:
                require_writable(target for target in self._drafts if target.is_dir())
                self._publish()
        finally:
            for draft in self._drafts.values():
                with suppress(OSError):
                    draft.unlink()

    def _publish(self) -> None:
        """All earlier files step aside first, so that not even a kill leaves old beside new."""
        targets = list(dict.fromkeys([*self._drafts, *self._stale]))
        alone = len(targets) == len(self._drafts) == 1  # one rename needs no way back
        aside = [_Move(t, t, _hidden(t.parent, f"earlier-{t.name[-50:]}")) for t in targets if not alone]
        moves = aside + [_Move(target, draft, target) for target, draft in self._drafts.items()]
        made: list[_Move] = []
        try:
            _make_all(moves, made)
        except InputError:
            _undo(made)
            raise
        finally:
            for move in aside if len(made) == len(moves) else ():
                with suppress(OSError):
                    move.new.unlink()


def _make_all(moves: Sequence[_Move], made: list[_Move]) -> None:
    try:
        for move in moves[len(made) :]:
            if os.path.lexists(move.old):
                move.make()
            made.append(move)
    except KeyboardInterrupt:  # half old and half new is worse than either
        _make_all(moves, made)
        raise


def _undo(made: Sequence[_Move]) -> None:
    faults = []
    for target, old, new in reversed(made):
        try:
            _make_all([_Move(target, new, old)], [])
        except KeyboardInterrupt:  # the error that is on its way stops the command anyway
            continue
        except InputError:
            hint = f"its earlier version is {new.name}" if old == target else "delete it"
            faults.append(Fault("writing failed, and so did putting this file back as it was", str(target), hint=hint))
    if faults:
        raise InputError(*faults)


def _hidden(folder: Path, suffix: str) -> Path:
    return folder / f".{secrets.token_hex(6)}.{suffix}"


def write_file(target: Source, content: Content) -> None:
    with Outputs() as outputs:
        outputs.write(target, content)


@contextmanager
def _named(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(Fault(f"cannot write it: {(error.strerror or str(error)).lower()}", str(target))) from None
