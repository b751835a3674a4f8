#!/usr/bin/env python3
"""Imports real mods, and compares every province's owner and controller with owners.py's reading.

GROMA is the program, and GROMA_SAMPLES the folder of the mods. Arguments name other samples than
the known ones, each beginning with its game's format. Prints TAP.
"""
import contextlib
import gc
import os
import sqlite3
import subprocess
import sys
import tempfile
from pathlib import Path

import owners

# Whether each has owners at all, so that two readers that find none do not pass.
SAMPLES = {"hoi4-andrewgein": True, "hoi4-andrewgein-whole": True, "eu4-edg": True,
           "eu4-edg-whole": True, "eu4-verduria": True, "ck3-ireland": True, "ck3-inferno": True,
           "ck3-falleneagle": True, "imperator-giftofthenile": True, "imperator-eu3perator": False,
           "vic3-azeroth": True, "vic3-cleaved": True, "vic2-1700-composite": True,
           "eu5-endore": True, "eu5-avatar": True}
UNOWNED = None, None
MOST_LISTED = 10


def imported(mod, game):
    """{province: (owner, controller)} as a new project has it."""
    with tempfile.TemporaryDirectory(prefix="groma-owners-") as work:
        project = Path(work, "mod.groma")
        subprocess.run([os.environ["GROMA"], "import", mod, project, "--format", game], check=True,
                       capture_output=True, text=True, errors="replace",
                       env=os.environ | {"XDG_STATE_HOME": work, "XDG_DATA_HOME": work})
        with contextlib.closing(sqlite3.connect(project)) as database:
            # A colour without a definition has an id that the mod does not know.
            key = {"vic3": "upper(color)", "eu5": "coalesce(attributes ->> 'key', color)"}.get(
                game, "iif(undefined, color, id)")
            rows = database.execute(f"SELECT {key}, owner, controller FROM provinces")
            return {key: (owner, controller) for key, owner, controller in rows}


def compare(mod):
    """The faults, and a summary."""
    game = mod.name.partition("-")[0]
    try:
        found = imported(mod, game)
    except subprocess.CalledProcessError as error:
        return error.stderr.splitlines() or [str(error)], "the import fails"
    expected = owners.READERS[game](mod, game)
    provinces = found.keys() | owners.defined(mod, game)
    faults = [f"province {key}: Groma has {found.get(key, 'no such province')}, "
              f"and the files {expected.get(key, UNOWNED)}" for key in sorted(provinces, key=str)
              if found.get(key) != expected.get(key, UNOWNED)]
    owned, occupied = (sum(bool(pair[i]) for pair in found.values()) for i in (0, 1))
    if SAMPLES.get(mod.name, bool(owned)) != bool(owned):
        faults.append(f"{owned} provinces have an owner")
    return faults, (f"{len(provinces)} provinces, {owned} owned, {occupied} occupied; "
                    f"{len(faults)} differences")


def main():
    if not os.environ.get("GROMA_SAMPLES"):
        print("1..1\nok 1 owners # SKIP GROMA_SAMPLES does not name a folder of real mods")
        return 0
    if not os.environ.get("GROMA"):
        sys.exit("set GROMA to the program")
    # A parsed script is full of cycles, which are collected once for each sample.
    gc.disable()
    names, failed = sys.argv[1:] or list(SAMPLES), False
    print(f"1..{len(names)}")
    for number, name in enumerate(names, 1):
        mod = Path(os.environ["GROMA_SAMPLES"], name)
        if not mod.is_dir():
            print(f"ok {number} {name} # SKIP it is not in GROMA_SAMPLES")
            continue
        faults, summary = compare(mod)
        print(f"{'not ' if faults else ''}ok {number} {name}")
        for line in [summary, *faults[:MOST_LISTED]]:
            print("#", line, flush=True)
        failed |= bool(faults)
        owners.parse.cache_clear()
        gc.collect()
    return failed


if __name__ == "__main__":
    sys.exit(main())
