"""Move finished files into the output folder, so that a kill at any moment leaves nothing misleading.

Files are made in a staging folder on the same disk, and only ever renamed into place. A design's old files
all go before its first new one arrives. Its report goes first and comes last, so a folder that has a
report is complete.
"""

import json
import shutil
import tempfile
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any

from partproof.errors import BuildError, InputError, Place, Problem
from partproof.pipeline.sources import digest
from partproof.pipeline.workers import disk_fault

STATE = ".partproof"  # in the output folder, and in each design's
REPORT = "report.json"
_LEDGER = f"{STATE}/ledger.json"  # the digests of what we wrote under each name
_NONE: Mapping[str, str] = {}


@contextmanager
def staging(out: Path, waiting: Callable[[str], None] = lambda _: None) -> Iterator[Path]:
    """Take the output folder for this process alone, and give a scratch folder inside it."""
    from filelock import FileLock, Timeout

    check_folder(out, "--out")
    lock = FileLock(out / STATE / "lock")
    try:
        (out / STATE).mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            waiting("waiting for another build in the same folder")
            lock.acquire()
        with scratch_in(out / STATE) as scratch:
            yield scratch
    except OSError as error:
        raise BuildError(disk_fault(error)) from None
    finally:
        lock.release()


@contextmanager
def scratch_in(state: Path) -> Iterator[Path]:
    """A scratch folder, in a place that a lock keeps for this process. What a killed one left there goes."""
    state.mkdir(parents=True, exist_ok=True)
    for abandoned in state.glob("staging-*"):
        shutil.rmtree(abandoned, ignore_errors=True)
    with tempfile.TemporaryDirectory("", "staging-", state, ignore_cleanup_errors=True) as scratch:
        yield Path(scratch)


def check_folder(folder: Path, option: str) -> None:
    """It is a folder, or can become one."""
    if any(path.exists() and not path.is_dir() for path in (folder, *folder.parents)):
        raise InputError(Problem(f"{folder} is not a folder", "Name another place.", Place(option)))


def digests(folder: Path, known: Mapping[str, str] = _NONE) -> dict[str, str]:
    """Every file below a folder, by its relative name. Those already ``known`` are not read."""
    names = [path.relative_to(folder).as_posix() for path in sorted(folder.rglob("*")) if path.is_file()]
    return {name: known.get(name) or digest(folder / name) or "" for name in names}


def publish(
    staged: Path,
    folder: Path,
    keep: Collection[str] = (),
    replacing: Collection[str] | None = None,
    known: Mapping[str, str] = _NONE,
) -> list[Path]:
    """Put the staged files in ``folder``, leaving alone those to ``keep`` and any that we did not write.

    All that we wrote there before goes, or only those files that the new ones are ``replacing``. Somebody else's
    file that is in the way is renamed; the new names of such files are returned.
    """
    new = digests(staged, known)
    ledger = _read_ledger(folder)
    strangers = (name for name in new if name not in ledger and not name.startswith(STATE))
    in_the_way = (name for name in strangers if (folder / name).exists() and digest(folder / name) != new[name])
    set_aside = [_set_aside(folder / name) for name in in_the_way]
    for name in new:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
    # Both versions are entered first, so that whichever a kill leaves behind is known to be ours.
    during = ledger | {name: [*ledger.get(name, []), new[name]] for name in new}
    staying = {} if replacing is None else {name: ledger[name] for name in ledger if name not in replacing}
    after = staying | {name: [new[name]] for name in new}
    for version, entries in (("during", during), ("after", after)):
        write_json(staged / f"ledger-{version}", entries)
    (folder / STATE).mkdir(exist_ok=True)
    (staged / "ledger-during").replace(folder / _LEDGER)
    moving = [name for name in new if name not in keep]
    obsolete = [name for name in ledger if name not in after and digest(folder / name) in ledger[name]]
    going = [*moving, *obsolete] if REPORT in new else obsolete
    for name in sorted(going, key=lambda name: name != REPORT):
        (folder / name).unlink(missing_ok=True)
    for name in sorted(moving, key=lambda name: name == REPORT):
        (staged / name).replace(folder / name)
    (staged / "ledger-after").replace(folder / _LEDGER)
    for emptied in {(folder / name).parent for name in obsolete}:
        with suppress(OSError):
            emptied.rmdir()
    return set_aside


def _set_aside(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}.yours{number or ''}") for number in count())
    return path.rename(next(name for name in names if not name.exists()))


def _read_ledger(folder: Path) -> dict[str, list[str]]:
    entries = read_json(folder / _LEDGER) or {}
    return {name: known for name, known in entries.items() if is_inside(name) and isinstance(known, list)}


def is_inside(name: str) -> bool:
    return not Path(name).is_absolute() and ".." not in Path(name).parts


def read_json(path: Path) -> dict[str, Any] | None:
    """A file's JSON object, or None if it is absent or spoilt."""
    try:
        content = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return None
    return content if isinstance(content, dict) else None


def write_json(path: Path, content: Any, indent: int | None = None) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(
        json.dumps(content, indent=indent, ensure_ascii=False, default=plain).encode("utf-8", "replace") + b"\n"
    )


def replace_file(path: Path, content: bytes, scratch: Path) -> None:
    """Write one file whole, or not at all. ``scratch`` is a folder on the same disk."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = scratch / f".{path.name}.part"
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def plain(value: Any) -> Any:
    """A NumPy number or array, which scripts often give, as JSON can hold it."""
    return value.tolist() if hasattr(value, "tolist") else list(value)
