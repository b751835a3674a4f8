"""Fails the build where a folder includes what it must not depend on.

Include paths cannot do this alone, because SQLite's and libepoxy's headers are always on them.
"""
import re
import sys
from pathlib import Path

GTK = ("gtk/", "gdk/", "adwaita.h", "ui/")
FORBIDDEN = {
    "editor": (*GTK, "epoxy/", "sqlite3.h", "png.h", "projects/", "render/"),
    "projects": (*GTK, "epoxy/", "render/"),
    "render": (*GTK, "sqlite3.h", "png.h", "projects/"),
    "ui": ("sqlite3.h",),
}

top = Path(sys.argv[1])
faults = [
    f"{path.relative_to(top)}: {folder}/ must not include {name}"
    for folder, forbidden in FORBIDDEN.items()
    for path in (top / folder).rglob("*.[ch]")
    for name in re.findall(r'^#include [<"](.+)[>"]', path.read_text(encoding="utf-8"), re.M)
    if name.startswith((*forbidden, "../"))
]
sys.exit("\n".join(faults) or None)
