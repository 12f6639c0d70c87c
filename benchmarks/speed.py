"""Prints the tables of docs/performance.md."""

import argparse
import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
from calculix import run_deck

from gearwright.workflow.examples import examples
from gearwright.workflow.workers.pool import usable_cores
from gearwright.workflow.workers.process import SETTINGS, THREAD_VARIABLES


def measure(*arguments):
    """Give a command's seconds, and its peak GB summed over its processes, as table cells."""
    began = time.perf_counter()
    peak = 0
    command = [sys.executable, "-m", "gearwright", *map(str, arguments)]
    process = psutil.Popen(command, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):
            tree = [process, *process.children(recursive=True)]
            peak = max(peak, sum(each.memory_info().rss for each in tree))
        time.sleep(0.05)
    if process.returncode not in (0, 1):  # 1 is a failed design check, with all outputs written
        sys.exit(f"gearwright {arguments[0]} ended with status {process.returncode}.")
    return f"{time.perf_counter() - began:.2f} | {peak / 1e9:.2f}"


def against_calculix(out):
    """Yield table rows that set our solve times beside CalculiX's on the same decks."""
    solves = json.loads(next(out.glob("results/*/timings.json")).read_text())["solve"]
    for name in ("pinion-service", "input_shaft-service"):
        if not shutil.which("ccx"):
            yield f"| {name} | {solves[name]:.2f} | ccx is not installed | |"
            continue
        theirs = run_deck(next(out.glob(f"meshes/*/{name}.inp")), threads=2).seconds
        yield f"| {name} | {solves[name]:.2f} | {theirs:.2f} | {solves[name] / theirs:.2f} |"


def commands():
    """Yield the tables of the commands' times, and of the solves beside CalculiX."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder)
        design = Path(shutil.copy(examples()["herringbone"], out))
        run = ("run", design, "--out", out)
        yield "| Command | Seconds | Peak GB |\n|---|---|---|"
        yield f"| `calc` | {measure('calc', design)} |"
        yield f"| `run`, cold | {measure(*run)} |"
        peers = list(against_calculix(out))
        yield f"| `run`, unchanged | {measure(*run)} |"
        text = design.read_text(encoding="utf-8")
        assert '"7.5 kW"' in text
        design.write_text(text.replace('"7.5 kW"', '"7.4 kW"'), encoding="utf-8")
        yield f"| `run`, another power | {measure(*run)} |\n"
    yield "| Mesh to stress | Seconds | CalculiX | Ratio |\n|---|---|---|---|"
    yield from peers


def trials(*rows):
    """Run each trial of trials.py in a process of its own, and yield their table."""
    yield "| Trial | Size | Seconds | Peak GB | Against the first |\n|---|---|---|---|---|"
    first = None
    for title, *arguments in rows:
        threads = "2" if arguments[0] == "ngsolve" else "1"
        process = subprocess.run(
            [sys.executable, Path(__file__).with_name("trials.py"), *map(str, arguments)],
            env=os.environ | SETTINGS | dict.fromkeys(THREAD_VARIABLES, threads),
            capture_output=True,
            text=True,
        )
        if process.returncode:
            yield f"| {title} | failed: {process.stderr.splitlines()[-1]} | | | |"
            continue
        seconds, memory, count = json.loads(process.stdout.splitlines()[-1])
        first = first or seconds
        yield f"| {title} | {count:,} | {seconds:.2f} | {memory:.2f} | {seconds / first:.1f} |"


TABLES = {
    "commands": commands,
    "solvers": lambda: trials(
        ("Gearwright", "ours", 1.5),
        ("Stock scikit-fem and `spsolve`", "stock", 1.5),
        ("NGSolve, order 2", "ngsolve", 0.9),
    ),
    "solids": lambda: trials(
        ("Gearwright", "solids"),
        ("Twist-extrude and fuse", "twisted"),
        ("Gearwright, ten times the teeth", "solids", 10),
    ),
    "scaling": lambda: trials(
        ("The pinion's first mesh", "ours", 0.7),
        ("Ten times the unknowns", "ours", 4.2),
        ("Ten times the teeth", "ours", 0.7, 10),
    ),
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"any of {', '.join(TABLES)}; by default all")
    memory = psutil.virtual_memory().total / 1e9
    print(f"{platform.machine()}, {usable_cores()} cores, {memory:.0f} GB")
    for name in parser.parse_args().tables or TABLES:
        print(f"\n{name}\n")
        for row in TABLES[name]():
            print(row, flush=True)
