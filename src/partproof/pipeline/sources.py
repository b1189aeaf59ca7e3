"""The files that a piece of work read, each with a digest, so that a later build can tell what has changed."""

import hashlib
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from os import O_RDWR, O_WRONLY
from pathlib import Path
from typing import Any

from partproof.design.project import BUNDLED, PACKAGE

Sources = dict[str, str | None]  # None for a file that was looked for and was not there

_recordings: list[Sources] = []
_digesting = False


def digest(path: Path | str) -> str | None:
    global _digesting
    _digesting = True
    try:
        with Path(path).open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None
    finally:
        _digesting = False


def changed(sources: Sources) -> list[str]:
    """The files that are no longer as they were."""
    return [path for path, then in sources.items() if digest(path) != then]


@contextmanager
def recording() -> Iterator[Sources]:
    """Collect every file that Python opens for reading, other than those of the installed libraries.

    A file is digested before it is read. If it is saved in between, the next build does the work again.
    """
    _listen()
    sources: Sources = {}
    _recordings.append(sources)
    try:
        yield sources
    finally:
        _recordings.pop()


def recorded() -> Sources:
    """What the innermost recording holds so far."""
    return dict(_recordings[-1]) if _recordings else {}


def adopt(read: Sources) -> None:
    """Record the sources of earlier work whose result is being used again."""
    for sources in _recordings:
        sources.update(read | sources)


def note(path: Path) -> None:
    """Record a file that was only looked for, or that compiled code will read."""
    for sources in _recordings:
        if str(path) not in sources:
            sources[str(path)] = digest(path)


def is_installed(path: Path) -> bool:
    """Whether a file belongs to Python, a library or the system, rather than to a design."""
    if any(path.is_relative_to(BUNDLED / folder) for folder in ("params", "parts", "assemblies")):
        return False
    return "site-packages" in path.parts or any(path.is_relative_to(folder) for folder in _installed_folders())


@cache
def _installed_folders() -> list[Path]:
    python = [sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")]
    return [PACKAGE, *map(Path, [*python, "/proc", "/sys", "/dev", "/etc", "/usr/share", "/usr/lib"])]


@cache
def _listen() -> None:
    _installed_folders()
    sys.addaudithook(_on_event)


def _on_event(event: str, arguments: tuple[Any, ...]) -> None:
    if event == "open" and _recordings and not _digesting:
        name, _, flags = arguments
        if isinstance(name, str | Path) and not flags & (O_WRONLY | O_RDWR):
            path = Path(name).absolute()
            if path.suffix != ".pyc" and not is_installed(path) and not path.is_dir():
                note(path)
