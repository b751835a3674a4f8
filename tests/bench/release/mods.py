"""Whole subcommands: importing, syncing and exporting real mods, and making hex worlds."""
import os
import shutil
import subprocess
from pathlib import Path

from rows import has_samples, in_turns, report


def copy_sample(build, name):
    mod = build.home / name
    shutil.rmtree(mod, ignore_errors=True)
    shutil.copytree(Path(os.environ["GROMA_SAMPLES"], name), mod)
    subprocess.run(["chmod", "-R", "u+w", mod], check=True)
    return mod


def import_ms(build, name):
    return build.run("import", build.home / name, build.home / "mod.groma", "--force").ms


def export_ms(build, name, game, script):
    project = build.home / "mod.groma"
    build.run("edit", project, "-", script=script)
    return build.run("export", project, build.home / name, "--format", game).ms


def mods(builds):
    if not has_samples("mods"):
        return
    cases = [
        ("eu4-edg-whole", "eu4", "one owner change", 1 / 3,
         lambda run: f"owner.set tag={('FYM', 'SHY')[run % 2]} provinces=206"),
        ("ck3-ireland", "ck3", "one height dab", 1 / 2,
         lambda run: f"height.raise radius=32 strength=0.1 path={4000 + 40 * run},2000"),
    ]
    for name, game, edit, target, script in cases:
        for build in builds:
            copy_sample(build, name)
        imports = in_turns(3, lambda build, _: import_ms(build, name), builds)
        report(f"Importing {name}", *imports, 1.25)
        sync, = in_turns(3, lambda build, _: build.run("sync", build.home / "mod.groma").ms, builds[:1])
        report(f"A sync of {name} that finds nothing changed", sync, imports[0], 0.1, "Its import")
        report(f"Exporting into {name} after {edit}",
               *in_turns(3, lambda build, run: export_ms(build, name, game, script(run)), builds), round(target, 3))
        for build in builds:
            shutil.rmtree(build.home / name)


def memory(builds):
    if not has_samples("memory"):
        return
    build, name = builds[0], "eu5-endore"
    mod, project = copy_sample(build, name), build.home / "mod.groma"
    report(f"Peak memory, importing {name}", build.run("import", mod, project, "--force").mib, 0, 1024, unit="MiB")
    build.run("edit", project, "-", script="height.raise radius=32 strength=0.1 path=8000,3000\nprovince.split id=2000 parts=2")
    report(f"Peak memory, exporting {name} after a dab and a split",
           build.run("export", project, mod, "--format", "eu5").mib, 0, 1024, unit="MiB")
    shutil.rmtree(mod)


def hex_worlds(builds, quick):
    def make(build, side):
        return build.run("new", build.home / "hex.groma", "--force", "--seed", "1", "--hex", f"{side}x{side}").ms

    times = in_turns(3, lambda build, _: make(build, 150), builds)
    report("A hex world of 150 x 150", *times, 0.5)
    if not quick:
        report("A hex world of 500 x 500, for each cell", 1000 * make(builds[0], 500) / 500**2,
               1000 * times[0] / 150**2, 1, "150 x 150", "µs")
