"""Lists the system libraries that the wheels load, and the commands that install them."""

import ctypes
import shutil
import sys
from collections.abc import Iterable
from typing import NamedTuple


class Packages(NamedTuple):
    """Holds a library's package names in three families of Linux."""

    apt: str
    dnf: str
    pacman: str


# What `readelf -d` lists as needed by the Gmsh and OpenCASCADE wheels, beyond the C runtime.
LIBRARIES = {
    "libGL.so.1": Packages("libgl1", "libglvnd-glx", "libglvnd"),
    "libGLU.so.1": Packages("libglu1-mesa", "mesa-libGLU", "glu"),
    "libX11.so.6": Packages("libx11-6", "libX11", "libx11"),
    "libXcursor.so.1": Packages("libxcursor1", "libXcursor", "libxcursor"),
    "libXext.so.6": Packages("libxext6", "libXext", "libxext"),
    "libXfixes.so.3": Packages("libxfixes3", "libXfixes", "libxfixes"),
    "libXft.so.2": Packages("libxft2", "libXft", "libxft"),
    "libXinerama.so.1": Packages("libxinerama1", "libXinerama", "libxinerama"),
    "libXrender.so.1": Packages("libxrender1", "libXrender", "libxrender"),
    "libfontconfig.so.1": Packages("libfontconfig1", "fontconfig", "fontconfig"),
    "libgomp.so.1": Packages("libgomp1", "libgomp", "gcc-libs"),
}
# With no display, VTK draws through EGL or, failing that, OSMesa.
RENDERER = Packages(
    "libegl1 libegl-mesa0 libgl1-mesa-dri libosmesa6", "mesa-libEGL mesa-dri-drivers", "mesa"
)
INSTALLERS = {
    "apt": "apt-get install -y --no-install-recommends",
    "dnf": "dnf install -y",
    "pacman": "pacman -S --needed --noconfirm",
}


def missing_libraries(names: Iterable[str]) -> list[str]:
    """List the libraries that do not load. Outside Linux, the wheels bring all they need."""
    return [name for name in names if not _loads(name)] if sys.platform == "linux" else []


def install_commands(wanted: list[Packages]) -> list[str]:
    """Give the command for this machine's package manager or, if that is unknown, one for each."""
    if not wanted or sys.platform != "linux":
        return []
    present = [name for name, line in INSTALLERS.items() if shutil.which(line.split()[0])]
    return [
        " ".join([INSTALLERS[name], *(getattr(packages, name) for packages in wanted)])
        for name in present[:1] or INSTALLERS
    ]


def draw_something() -> None:
    """Render a trial picture. This raises, or crashes, where PyVista cannot render."""
    import pyvista

    plotter = pyvista.Plotter(off_screen=True, window_size=[64, 64])
    plotter.add_mesh(pyvista.Sphere(), color="red")
    picture = plotter.screenshot(return_img=True)
    if picture is None or (picture == picture[0, 0]).all():
        raise RuntimeError("the picture is blank")


def try_import(module: str) -> None:
    """Import a module. This raises, or crashes, where the module cannot be loaded."""
    __import__(module)


def _loads(name: str) -> bool:
    try:
        ctypes.CDLL(name)
    except OSError:
        return False
    return True
