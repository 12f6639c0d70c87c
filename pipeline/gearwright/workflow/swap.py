"""Replaces our files in several folders by staged ones: all of them, or none.

Each folder lists the files that we wrote in a manifest, with their hashes. Only those are ever
removed, and only while they are as we wrote them. The moves are planned in a journal before the
first is made, and whoever finds a journal takes them back. Every old file leaves before any new one
arrives, so the two never mix.
"""

import contextlib
import itertools
import json
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from gearwright.cache.keys import file_digest, files_under
from gearwright.workflow.files import replace_file

MANIFEST = ".gearwright-files"
KEYSTONE = "results.json"  # leaves first and arrives last, so a set that has it is whole
UNHASHED = "timings.json"  # differs on every run, which the manifest should not

Move = tuple[Path, Path]  # from, to


@dataclass(frozen=True)
class Folder:
    """Holds a destination, whose staging folder lies beside it on the same file system."""

    destination: Path

    @property
    def staging(self) -> Path:
        """The hidden folder that holds `new` and `old`."""
        return self.destination.with_name(f".{self.destination.name}.staging")

    @property
    def new(self) -> Path:
        """The folder in which the new files wait."""
        return self.staging / "new"

    @property
    def old(self) -> Path:
        """The folder to which the replaced files go."""
        return self.staging / "old"


def swap(folders: Sequence[Folder]) -> list[Path]:
    """Move the staged files in, and give the new paths of the user's files that had to make way.

    If this raises, or the process dies, `undo` restores the earlier outputs.
    """
    leaving: list[Move] = []
    aside: list[Move] = []
    arriving: list[Move] = []
    for folder in folders:
        place = folder.destination
        new = _with_manifest(folder.new)
        ours, edited = _earlier(place)
        in_the_way = [name for name in new if name not in ours and os.path.lexists(place / name)]
        leaving += [(place / name, folder.old / name) for name in ours]
        aside += [(place / name, _kept(place / name)) for name in sorted({*edited, *in_the_way})]
        arriving += [(folder.new / name, place / name) for name in new]
    moves = sorted(leaving + aside, key=lambda move: not _is_keystone(move))
    moves += sorted(arriving, key=_is_keystone)
    # Relative, so that the journal still holds if the output folder is moved.
    plan = [[_located(path, folders) for path in move] for move in moves]
    replace_file(_journal(folders), json.dumps(plan).encode())
    for move in moves:
        _move(*move)
    _journal(folders).unlink()
    for folder in folders:
        _remove_emptied(folder.destination, list(files_under(folder.old)))
    return [target for _, target in aside]


def undo(folders: Sequence[Folder]) -> None:
    """Take back an unfinished swap, if there is one. This too may be interrupted and repeated."""
    journal = _journal(folders)
    if not journal.exists():
        return
    for move in reversed(json.loads(journal.read_bytes())):
        source, target = (folders[index].destination.parent / name for index, name in move)
        if os.path.lexists(target) and not os.path.lexists(source):
            _move(target, source)
    journal.unlink()


def _journal(folders: Sequence[Folder]) -> Path:
    return folders[0].staging / "journal.json"


def _located(path: Path, folders: Sequence[Folder]) -> tuple[int, str]:
    """Give the index of the folder that holds `path`, and the path from that folder's parent."""
    return next(
        (index, path.relative_to(folder.destination.parent).as_posix())
        for index, folder in enumerate(folders)
        if path.is_relative_to(folder.destination) or path.is_relative_to(folder.staging)
    )


def _is_keystone(move: Move) -> bool:
    return move[0].name == KEYSTONE


def _with_manifest(root: Path) -> list[str]:
    """Write the manifest, and return the names of all the files."""
    if lines := [f"{_entry(name, path)}\n" for name, path in files_under(root).items()]:
        (root / MANIFEST).write_text("".join(lines), encoding="utf-8")
    return list(files_under(root))


def _entry(name: str, path: Path) -> str:
    """Give a file's line in the manifest."""
    return name if name == UNHASHED else f"{name}\t{file_digest(path)}"


def _earlier(root: Path) -> tuple[list[str], list[str]]:
    """List the earlier outputs that are as we wrote them, and those that were edited since.

    They are found by walking the folder, so that no line of a manifest can point outside it.
    """
    if not (root / MANIFEST).is_file():
        return [], []
    lines = (root / MANIFEST).read_text("utf-8", errors="replace").splitlines()
    names = {line.partition("\t")[0] for line in lines}
    listed = {name: path for name, path in files_under(root).items() if name in names}
    ours = [name for name, path in listed.items() if name in lines or _entry(name, path) in lines]
    return [MANIFEST, *ours], [name for name in listed if name not in ours]


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)


def _kept(path: Path) -> Path:
    """Find a free name for a user's file that must make way."""
    candidates = (path.with_stem(f"{path.stem}.kept-{number}") for number in itertools.count(1))
    return next(each for each in candidates if not os.path.lexists(each))


def _remove_emptied(root: Path, removed: list[str]) -> None:
    for parent in sorted({each for name in removed for each in Path(name).parents}, reverse=True):
        with contextlib.suppress(OSError):  # it still holds something
            (root / parent).rmdir()
