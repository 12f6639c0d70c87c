"""Installs missing system libraries where that needs no password. The Makefile runs this."""

import os
import shutil
import subprocess

from gearwright.workflow.diagnosis import diagnose


def provision() -> None:
    """Install what is missing, or print the line that does."""
    commands = diagnose(with_imports=False)["install"]
    if not commands or (len(commands) == 1 and _install(commands[0].split())):
        return
    print("System libraries are missing. Install them with:")
    for command in commands:
        print(f"  sudo {command}")


def _install(command: list[str]) -> bool:
    as_root = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if as_root and not (shutil.which("sudo") and _succeeds([*as_root, "true"])):
        return False
    print(f"Installing system libraries: {' '.join(command)}", flush=True)
    if command[0] == "apt-get":
        _succeeds([*as_root, "apt-get", "update", "-qq"])  # a fresh machine has no package lists
    return _succeeds(as_root + command)


def _succeeds(command: list[str]) -> bool:
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.run(command, stdin=subprocess.DEVNULL, env=environment).returncode == 0


if __name__ == "__main__":
    provision()
