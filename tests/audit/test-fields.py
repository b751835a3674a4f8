#!/usr/bin/env python3
"""Compares every field of real mods with fields.py's reading, at the start and on two other days.

GROMA is the program, and GROMA_SAMPLES the folder of the mods. `--all` takes every known sample,
and other arguments name samples, each beginning with its game's format. Prints TAP.
"""
import csv
import gc
import os
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import fields
import owners

# The days are those of a mod's other bookmarks, or else days on which much has changed.
SAMPLES = {"hoi4-andrewgein-whole": ("1930.1.1", "2024.8.15"),
           "eu4-verduria": ("1.1.1", "9999.1.1"),
           "hoi4-andrewgein": ("1930.1.1", "2024.8.15"),
           "eu4-edg": ("1350.1.1", "1618.5.23"),
           "eu4-edg-whole": ("1530.1.1", "1792.9.21"),
           "ck3-ireland": ("867.1.1", "1200.1.1"),
           "ck3-inferno": ("867.1.1", "9999.1.1"),
           "ck3-falleneagle": ("476.9.4", "867.1.1"),
           "imperator-giftofthenile": (), "imperator-eu3perator": (),
           "vic2-1700-composite": ("1750.1.1", "1861.7.1"),
           "vic3-azeroth": (), "vic3-cleaved": (), "eu5-endore": (), "eu5-avatar": ()}
QUICK = list(SAMPLES)[:2]
OTHER_DAYS = "1.1.1", "9999.1.1"
MOST_LISTED = 10


def groma(work, *arguments):
    subprocess.run([os.environ["GROMA"], *arguments], check=True, capture_output=True, text=True,
                   errors="replace", env=os.environ | {"XDG_STATE_HOME": work, "XDG_DATA_HOME": work})


def table(path):
    if not path.is_file():
        return []
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def exported(folder, game):
    """The subjects of a `layers` export, and its values in the form of fields.values()."""
    types = {row["name"]: row["type"] for row in table(folder / "fields.csv")}
    types |= {"owner": "choice", "controller": "choice"}
    subjects, cells, names = set(), [], {}
    for row in table(folder / "provinces.csv") + table(folder / "groups.csv"):
        if row.get("undefined") == "yes" and game != "vic3":
            continue
        subject = row["id"] if ":" in row["id"] else (
            row["color"].upper() if game == "vic3" else
            row["key"] if game == "eu5" else int(row["id"]))
        names[row["id"]] = subject
        subjects.add(subject)
        cells += [(subject, key, text) for key, text in row.items() if text]
    for path in folder.glob("values-*.csv"):
        for row in table(path):
            subject, *parts, text = row.values()
            cells.append((names.get(subject, subject),
                          ".".join([path.stem.removeprefix("values-"), *parts]), text))
    kinds = {"number": fields.amount, "table": fields.amount,
             "list": lambda text: set(text.split())}
    found = {(subject, key): kinds.get(kind, str)(text) for subject, key, text in cells
             if (kind := types.get(key.partition(".")[0]))}
    # What CK3 works out from holders, or shows for one barony, is stated nowhere.
    return subjects, {(subject, key): value for (subject, key), value in found.items()
                      if value and value != "no" and key != "vassals" and not (
                          game == "ck3" and key in ("culture", "religion") and isinstance(subject, int))}


def exported_routes(folder):
    return [(*([row["level"]] if row["kind"] == "railway" else [row["from"], row["to"]]),
             tuple(map(int, row["provinces"].split()))) for row in table(folder / "routes.csv")]


def compare(mod, game, project, date=None):
    """The differences between a project and a mod on a day, and the number of values compared."""
    with tempfile.TemporaryDirectory(prefix="groma-fields-") as work:
        folder = Path(work, "tables")
        groma(work, "export", project, folder, "--format", "layers", "--layer", "tables",
              *(["--date", date] if date else []))
        subjects, found = exported(folder, game)
        found_routes = Counter(exported_routes(folder))
    if game != "vic3":
        subjects |= owners.defined(mod, game)
    when = owners.day(date) if date else fields.start(mod, game)
    expected = {key: value for key, value in fields.values(mod, game, when).items()
                if key[0] in subjects}
    faults = [f"{key[0]} {key[1]}: Groma has {found.get(key)}, and the files {expected.get(key)}"
              for key in sorted(found.keys() | expected.keys(), key=str)
              if found.get(key) != expected.get(key)]
    routes = Counter((*route, tuple(id for id in ids if id in subjects))
                     for *route, ids in fields.routes(mod, game))
    faults += [f"only Groma has the route {route}" for route in found_routes - routes]
    faults += [f"only the files have the route {route}" for route in routes - found_routes]
    return faults, len(expected) + routes.total()


def check(mod):
    """The faults, and a summary."""
    game, faults, counts = mod.name.partition("-")[0], [], []
    with tempfile.TemporaryDirectory(prefix="groma-fields-") as work:
        project = Path(work, "mod.groma")
        try:
            groma(work, "import", mod, project, "--format", game)
            for date in None, *SAMPLES.get(mod.name, OTHER_DAYS if game in owners.USUAL_START else ()):
                found, count = compare(mod, game, project, date)
                faults += [f"{date or 'start'}: {fault}" for fault in found]
                counts.append(f"{count} at {date or 'the start'}")
                if not count and not date:
                    faults.append("the files state no value")
        except subprocess.CalledProcessError as error:
            return error.stderr.splitlines() or [str(error)], "Groma fails"
    return faults, f"values: {', '.join(counts)}; {len(faults)} differences"


def main():
    if not os.environ.get("GROMA_SAMPLES"):
        print("1..1\nok 1 fields # SKIP GROMA_SAMPLES does not name a folder of real mods")
        return 0
    if not os.environ.get("GROMA"):
        sys.exit("set GROMA to the program")
    # A parsed script is full of cycles, which are collected once for each sample.
    gc.disable()
    names, failed = list(SAMPLES) if sys.argv[1:] == ["--all"] else sys.argv[1:] or QUICK, False
    print(f"1..{len(names)}")
    for number, name in enumerate(names, 1):
        mod = Path(os.environ["GROMA_SAMPLES"], name)
        if not mod.is_dir():
            print(f"ok {number} {name} # SKIP it is not in GROMA_SAMPLES")
            continue
        faults, summary = check(mod)
        print(f"{'not ' if faults else ''}ok {number} {name}")
        for line in [summary, *faults[:MOST_LISTED]]:
            print("#", line, flush=True)
        failed |= bool(faults)
        owners.parse.cache_clear()
        gc.collect()
    return failed


if __name__ == "__main__":
    sys.exit(main())
