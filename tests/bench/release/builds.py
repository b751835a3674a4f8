"""The two builds that are compared, and the projects that they work on."""
import os
import re
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

RELEASE = "57c3dc0"
TOP = Path(__file__).resolve().parents[3]
# Today's names in probe.c, and release 1's.
OLD_NAMES = {
    "editor/script/script.h": "editor/script.h",
    "editor/tools/registry.h": "editor/commands.h",
    "render/gl/headless.h": "render/headless.h",
    "GromaCameraContext": "GromaLens",
    "groma_view_camera_context": "groma_view_lens",
    "groma_camera_settle": "groma_lens_settle",
}
WORLDS = {"small": ("2048x1024", 1800), "usual": ("5632x2048", 5000), "large": ("16384x8192", 50000)}


@dataclass
class Cost:
    ms: float
    mib: float


@dataclass
class Build:
    groma: Path
    probe: Path
    home: Path  # Its own projects, records and settings.

    def environment(self, **more):
        folders = {f"XDG_{name.upper()}_HOME": self.home / name for name in ("state", "data", "config")}
        return {**os.environ, **folders, "GROMA_HOME": self.home, **more}

    def run(self, *words, script=None):
        """Runs a subcommand, which must succeed."""
        with open(self.home / "log", "w+", encoding="utf-8", errors="replace") as log:
            start = time.monotonic()
            process = subprocess.Popen([self.groma, *words], stdin=subprocess.PIPE, stdout=log, stderr=log,
                                       env=self.environment(), text=True)
            process.stdin.write(script or "")
            process.stdin.close()
            _, status, usage = os.wait4(process.pid, 0)
            cost = Cost(1000 * (time.monotonic() - start), usage.ru_maxrss / 1024)
            process.returncode = status
            if status != 0:
                log.seek(0)
                sys.exit(f"{self.groma} {' '.join(map(str, words))}:\n{log.read()[-2000:]}")
        return cost

    def world(self, name):
        """A fresh copy of a generated world. A seed gives both builds the same map."""
        size, provinces = WORLDS[name]
        kept = self.home / f"{name}.groma"
        if not kept.exists():
            self.run("new", kept, "--size", size, "--seed", "1", "--provinces", str(provinces))
        return self.copy(kept)

    def sample(self, name):
        """A fresh copy of a real mod's project."""
        kept = self.home / f"{name}.groma"
        if not kept.exists():
            self.run("import", Path(os.environ["GROMA_SAMPLES"], name), kept)
        return self.copy(kept)

    def copy(self, project):
        for old in self.home.glob("copy-" + project.name + "*"):
            old.unlink()
        return Path(shutil.copyfile(project, self.home / ("copy-" + project.name)))


def build_release(source):
    def call(*words, **options):
        subprocess.run(words, check=True, stdout=sys.stderr, **options)

    if not (source / "build/build.ninja").exists():
        source.mkdir(parents=True, exist_ok=True)
        call("tar", "-xC", source, input=subprocess.check_output(["git", "-C", TOP, "archive", RELEASE]))
        with open(source / "meson.build", "a", encoding="utf-8") as meson:
            meson.write("executable('probe', 'probe.c', dependencies: [projects, render], c_args: '-DRELEASE_1')\n")
    probe = Path(__file__).with_name("probe.c").read_text(encoding="utf-8")
    probe = re.sub("|".join(map(re.escape, OLD_NAMES)), lambda name: OLD_NAMES[name[0]], probe)
    (source / "probe.c").write_text(probe, encoding="utf-8")
    if not (source / "build/build.ninja").exists():
        call("meson", "setup", "-Dtests=false", source / "build", source)
    call("ninja", "--quiet", "-C", source / "build")


def find_builds(build, folder):
    """Today's, and release 1's, which is built from git the first time."""
    release = folder / RELEASE
    build_release(release)
    builds = (Build(build / "groma", build / "tests/bench/probe", folder / "today"),
              Build(release / "build/groma", release / "build/probe", folder / "release"))
    for one in builds:
        one.home.mkdir(exist_ok=True)
    return builds
