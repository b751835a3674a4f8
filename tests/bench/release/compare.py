#!/usr/bin/python3
"""compare.py BUILD FOLDER PART [--quick]: prints the rows of one part that is measured against release 1."""
import sys
from pathlib import Path

sys.dont_write_bytecode = True
import frames
import launch
import mods
from builds import find_builds


def main(build, folder, part, *options):
    builds, quick = find_builds(Path(build).resolve(), Path(folder).resolve()), "--quick" in options
    parts = {
        "views": lambda: frames.views(builds),
        "moves": lambda: frames.moves(builds),
        "main-thread": lambda: frames.main_thread(builds),
        "launch": lambda: launch.launch(builds, quick),
        "mods": lambda: mods.mods(builds),
        "memory": lambda: quick or mods.memory(builds),
        "hex": lambda: mods.hex_worlds(builds, quick),
    }
    parts[part]()


main(*sys.argv[1:])
