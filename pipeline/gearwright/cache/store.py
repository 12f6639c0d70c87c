"""Stores the cache on disk, as one flat folder of files that are written whole or not at all.

`KEY.entry` holds a checksum, then JSON: a value, and the hash of each file that goes with it.
`HASH.blob` holds such a file. Whatever is missing or fails its hash is a miss, so readers, writers
and the trimming of old files need no lock.
"""

import json
import os
import re
import shutil
import uuid
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from gearwright.cache.keys import code_version, digest, file_digest, files_under, library_versions

VARIABLE = "GEARWRIGHT_CACHE"
FOLDER = ".gearwright-cache"
MOST_BYTES = 2_000_000_000
SPARE_BYTES = 500_000_000  # of the disk, which the cache leaves to the outputs
_OURS = re.compile(r"[0-9a-f]{32,64}\.(entry|blob|draft)")
_MARKERS = {
    "CACHEDIR.TAG": "Signature: 8a477f597d28d172789f06886806bc55\n"
    "# Gearwright's cache. It is safe to delete. See https://bford.info/cachedir/\n",
    ".gitignore": "*\n",
}


@dataclass(frozen=True)
class Product:
    """Holds what a stage gives beside its files: a value that JSON can hold."""

    value: Any
    recalled: bool = False  # it came from the cache
    repeatable: bool = True  # false if the machine's state shaped it, so that it is not kept


@dataclass(frozen=True)
class Cache:
    """Stores products by key. With no folder it holds nothing. Its own faults cause only a miss."""

    folder: Path | None = None
    code: str = ""
    most_bytes: int = MOST_BYTES

    @classmethod
    def under(cls, parent: Path | None) -> Self:
        """Open the cache in `parent`, unless the environment names another folder or says "off"."""
        if setting := os.environ.get(VARIABLE, "").strip():
            parent = None if setting.lower() == "off" else Path(setting)
        with suppress(OSError):
            if parent is not None:
                return cls(parent.absolute() / FOLDER, code_version())
        return cls()

    def key(self, toolkit: str, *inputs: Any) -> str:
        """Give the key of what this code makes from `inputs`, with the libraries of `toolkit`."""
        return digest([self.code, library_versions(toolkit), inputs]) if self.folder else ""

    def recall(self, key: str, target: Path) -> Product | None:
        """Give the product of `key` and copy its files to the empty `target`. A miss gives None."""
        if self.folder is None:
            return None
        try:
            entry = self.folder / f"{key}.entry"
            checksum, text = entry.read_text(encoding="ascii").split("\n", 1)
            if checksum != digest([key, text]):
                return None
            value, files = json.loads(text)
            for name, content in dict(files).items():
                _copy_out(self.folder, content, target, name)
            _touch(entry)
        except (OSError, ValueError, TypeError):
            for path in files_under(target).values():
                path.unlink()
            return None
        return Product(value, recalled=True)

    def keep(self, key: str, product: Product, source: Path) -> None:
        """Keep `product` and a copy of the files in `source`, if there is room."""
        if self.folder is None or not product.repeatable:
            return
        with suppress(OSError):
            files = files_under(source)
            size = sum(path.stat().st_size for path in files.values())
            # If the code was edited during the run, either version may have made the product.
            if size > self.most_bytes or code_version() != self.code:
                return
            self.folder.mkdir(parents=True, exist_ok=True)
            if shutil.disk_usage(self.folder).free < size + SPARE_BYTES:
                return
            for name, text in _MARKERS.items():
                if not (self.folder / name).exists():
                    _write_text(self.folder / name, text)
            contents = {name: _copy_in(self.folder, path) for name, path in files.items()}
            text = json.dumps([product.value, contents])
            _write_text(self.folder / f"{key}.entry", f"{digest([key, text])}\n{text}")
            _trim(self.folder, self.most_bytes)


def _copy_out(folder: Path, content: str, target: Path, name: str) -> None:
    """Copy the blob whose hash is `content` to the file `name` in `target`, and verify it."""
    blob = folder / f"{content}.blob"
    copy = target / name
    is_ours = _OURS.fullmatch(f"{content}.blob")
    if not is_ours or not copy.resolve().is_relative_to(target.resolve()):
        raise ValueError("the entry points outside its folders")
    copy.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(blob, copy)
    if file_digest(copy) != content:
        raise ValueError("the file was altered")
    _touch(blob)


def _copy_in(folder: Path, path: Path) -> str:
    """Store a file as a blob, and give its hash."""
    content = file_digest(path)
    blob = folder / f"{content}.blob"
    if blob.is_file() and file_digest(blob) == content:
        _touch(blob)
    else:
        _write(blob, lambda draft: shutil.copyfile(path, draft))
    return content


def _write_text(path: Path, text: str) -> None:
    _write(path, lambda draft: draft.write_text(text, encoding="ascii"))


def _write(path: Path, fill: Callable[[Path], object]) -> None:
    """Let `fill` write a draft, then rename it, so that no reader sees half a file."""
    draft = path.with_name(f"{uuid.uuid4().hex}.draft")
    try:
        fill(draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _touch(path: Path) -> None:
    """Mark a file as recently used."""
    with suppress(OSError):  # a read-only cache still serves
        os.utime(path)


def _trim(folder: Path, most_bytes: int) -> None:
    """Delete the files least recently used, until the rest fit."""
    found = []
    for path in folder.iterdir():
        with suppress(FileNotFoundError):  # another run has deleted it
            if _OURS.fullmatch(path.name):
                status = path.stat()
                found.append((status.st_mtime_ns, status.st_size, path))
    total = 0
    for _, size, path in sorted(found, reverse=True):
        total += size
        if total > most_bytes:
            path.unlink(missing_ok=True)
