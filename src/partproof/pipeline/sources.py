"""The files that a piece of work read, each with a digest, so that a later build can tell what has changed."""

import hashlib
import os
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from partproof.design.project import BUNDLED, PACKAGE

Sources = dict[str, str | None]  # None for a file that was looked for and was not there

_LOOKING = {"os", "genericpath", "posixpath", "ntpath", "pathlib", "glob"}  # the modules through which one looks
_recordings: list[Sources] = []
_digesting = False
_stat = os.stat


def digest(path: Path | str) -> str | None:
    """Of a file's content, or of the names in a folder."""
    global _digesting
    _digesting = True
    try:
        if Path(path).is_dir():
            names = sorted(each.name for each in Path(path).iterdir() if each.name != "__pycache__")
            return hashlib.sha256(ascii(names).encode()).hexdigest()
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

    So too the files that a script only looks for, and the folders that it lists.
    A file is digested before it is read. If it is saved in between, the next build does the work again.
    """
    _listen()
    sources: Sources = {}
    _recordings.append(sources)
    outer, os.stat = os.stat, _noting_stat  # Python has no audit event for it
    try:
        yield sources
    finally:
        os.stat = outer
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
        if isinstance(name, str | Path) and not flags & (os.O_WRONLY | os.O_RDWR):
            path = Path(name).absolute()
            if path.suffix != ".pyc" and not is_installed(path) and not path.is_dir():
                note(path)
    elif event in ("os.listdir", "os.scandir") and _script_asks(name := arguments[0] or "."):
        note(Path(name).absolute())


def _noting_stat(path: Any, **options: Any) -> os.stat_result:
    if _script_asks(path) and not Path(path).is_dir():
        note(Path(path).absolute())
    return _stat(path, **options)


def _script_asks(name: Any) -> bool:
    """Whether it is a script that looks at this path, itself or through the standard library."""
    if not _recordings or not isinstance(name, str | Path):
        return False
    frame = sys._getframe(2)
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in _LOOKING:
        frame = frame.f_back
    return _is_script(frame.f_code.co_filename) and not is_installed(Path(name).absolute())


@cache
def _is_script(file: str) -> bool:
    return not file.startswith("<") and not is_installed(Path(file))
