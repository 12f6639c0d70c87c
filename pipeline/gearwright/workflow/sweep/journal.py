"""Keeps on disk what a sweep has worked out, and the rows that it has to rank.

SQLite takes back a write that a kill cut short, and sorts in temporary files.
"""

import json
import sqlite3
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from gearwright.workflow.sweep.jobs import Figures
from gearwright.workflow.sweep.variants import Variant

Row = dict[str, Any]
# A figure times its sign is a cost: less is better. The other figures break ties, in this order.
SIGNS = {"mass": 1, "center_distance": 1, "efficiency": -1, "safety": -1}
STATUSES = ("feasible", "failed", "refused", "error")
SAVE_EVERY = 1.0  # seconds


class Journal:
    """Stores a sweep's figures and ranks its rows.

    `context` is the hash of the code and the base design. Work in any other context is forgotten.
    """

    def __init__(self, path: Path, context: str, warn: Callable[[str], None]) -> None:
        self._context = context
        self._saved = time.monotonic()
        try:
            self._open(path)
        except sqlite3.OperationalError:  # the disk's fault, not the file's
            raise
        except sqlite3.DatabaseError:
            self._database.close()
            path.unlink()
            warn(f"{path} was damaged, so every variant is sized again.")
            self._open(path)

    def _open(self, path: Path) -> None:
        database = sqlite3.connect(path)
        self._database = database
        if database.execute("PRAGMA quick_check").fetchone() != ("ok",):
            raise sqlite3.DatabaseError
        database.executescript(f"""
            PRAGMA temp_store = FILE;
            CREATE TABLE IF NOT EXISTS done (job TEXT PRIMARY KEY, context TEXT, figures TEXT);
            CREATE TEMP TABLE ranked (
                variant INTEGER PRIMARY KEY, status INTEGER, {", ".join(SIGNS)}, content TEXT);
            CREATE TEMP TABLE front (variant INTEGER PRIMARY KEY);
        """)
        database.execute("DELETE FROM done WHERE context != ?", (self._context,))

    def close(self) -> None:
        """Save what is not saved yet, and close the file."""
        try:
            self._database.commit()
        finally:
            self._database.close()

    def recall(self, job: Any) -> Figures | None:
        """Give what an earlier sweep found for `job`, which is any plain data."""
        query = "SELECT figures FROM done WHERE job = ?"
        found = self._database.execute(query, (json.dumps(job),)).fetchone()
        return json.loads(found[0]) if found else None

    def keep(self, job: Any, figures: Figures, at_once: bool = False) -> None:
        """Remember what `job` gave."""
        entry = json.dumps(job), self._context, json.dumps(figures)
        self._database.execute("REPLACE INTO done VALUES (?, ?, ?)", entry)
        if at_once or time.monotonic() - self._saved > SAVE_EVERY:
            self._database.commit()
            self._saved = time.monotonic()

    def add(self, variant: Variant, figures: Figures) -> None:
        """Enter a variant's row, in place of any that it had."""
        content = figures | {"variant": variant.number, "settings": variant.settings}
        costs = [sign * figures[name] if name in figures else None for name, sign in SIGNS.items()]
        entry = variant.number, STATUSES.index(figures["status"]), *costs, json.dumps(content)
        self._database.execute("REPLACE INTO ranked VALUES (?, ?, ?, ?, ?, ?, ?)", entry)

    def row(self, number: int) -> Row:
        """Give the row of one variant."""
        query = "SELECT content FROM ranked WHERE variant = ?"
        return json.loads(self._database.execute(query, (number,)).fetchone()[0])

    def counts(self) -> dict[str, int]:
        """Count the rows of each status."""
        found = dict(self._database.execute("SELECT status, count(*) FROM ranked GROUP BY status"))
        return {status: found.get(index, 0) for index, status in enumerate(STATUSES)}

    def rows(self, rank: str) -> Iterator[Row]:
        """Yield every row, the feasible ones first, starting with the best by `rank`."""
        order = ", ".join(sorted(SIGNS, key=lambda name: name != rank))
        query = f"""SELECT content, variant IN (SELECT variant FROM front) FROM ranked
            ORDER BY status, {order}, variant"""
        for place, (content, on_front) in enumerate(self._database.execute(query), 1):
            row = json.loads(content)
            yield row | {
                "rank": place if row["status"] == "feasible" else None,
                "pareto": bool(on_front),
            }

    def mark_front(self) -> int:
        """Mark and count the feasible rows that no other matches in all figures and beats in one.

        In sorted order, only an earlier row can do that, and then one of the front does too.
        """
        names = ", ".join(SIGNS)
        query = f"SELECT variant, {names} FROM ranked WHERE status = 0 ORDER BY {names}"
        front = np.empty((0, len(SIGNS)))
        count = 0
        for number, *costs in self._database.execute(query):
            if not len(front) or costs != front[-1].tolist():
                if (front <= costs).all(axis=1).any():
                    continue
                front = np.vstack([front, costs])
            self._database.execute("INSERT INTO front VALUES (?)", (number,))
            count += 1
        return count
