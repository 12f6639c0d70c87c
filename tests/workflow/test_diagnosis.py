import subprocess
import sys

import pytest

from gearwright.workflow import diagnosis, provision, system

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="system packages are Linux's")


def test_a_missing_library_is_named_with_its_package(monkeypatch):
    absent = system.Packages("libabsent1", "libabsent1", "libabsent1")
    monkeypatch.setitem(system.LIBRARIES, "libabsent.so.1", absent)
    findings = diagnosis.diagnose(with_imports=False)
    assert not findings["passed"]
    assert [check["problem"] for check in findings["checks"]] == ["Missing: libabsent.so.1.", ""]
    assert findings["install"][0].endswith(" libabsent1")


@pytest.mark.parametrize(
    ("program", "line"),
    [
        ("apt-get", "apt-get install -y --no-install-recommends libglu1-mesa"),
        ("dnf", "dnf install -y mesa-libGLU"),
        ("pacman", "pacman -S --needed --noconfirm glu"),
    ],
)
def test_the_line_suits_the_package_manager(monkeypatch, program, line):
    monkeypatch.setattr(system.shutil, "which", lambda name: name == program)
    assert system.install_commands([system.LIBRARIES["libGLU.so.1"]]) == [line]


@pytest.mark.parametrize(
    ("user", "status", "last_call", "printed"),
    [
        (0, 0, "dnf install x", False),
        (1000, 0, "sudo -n dnf install x", False),
        (1000, 1, "sudo -n true", True),
    ],
)
def test_libraries_are_installed_where_permitted_and_named_otherwise(
    monkeypatch, capsys, user, status, last_call, printed
):
    calls = []

    def record(command, **_):
        calls.append(" ".join(command))
        return subprocess.CompletedProcess(command, status)

    monkeypatch.setattr(provision, "diagnose", lambda **_: {"install": ["dnf install x"]})
    monkeypatch.setattr(provision.os, "geteuid", lambda: user)
    monkeypatch.setattr(provision.shutil, "which", lambda name: name)
    monkeypatch.setattr(provision.subprocess, "run", record)
    provision.provision()
    assert calls[-1] == last_call
    assert ("sudo dnf install x" in capsys.readouterr().out) == printed
