"""From starting the program to its first picture, when it has run before."""
import os
import struct
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import numpy

from rows import in_turns, report

# The map is compared in this part of a screen of 1280 x 720, clear of the panels.
MIDDLE = (slice(200, 520, 4), slice(380, 820, 4))


@contextmanager
def screen():
    """An X server's name, and its pixels as they change."""
    with tempfile.TemporaryDirectory() as folder:
        source, sink = os.pipe()
        with subprocess.Popen(["Xvfb", "-displayfd", str(sink), "-screen", "0", "1280x720x24", "-fbdir", folder,
                               "-noreset"], pass_fds=[sink], stderr=subprocess.DEVNULL) as server:
            os.close(sink)
            with os.fdopen(source) as answer:
                display = ":" + answer.readline().strip()
            dump = numpy.memmap(Path(folder, "Xvfb_screen0"), mode="r")
            header = struct.unpack(">25I", dump[:100])
            try:
                yield display, dump[header[0] + 12 * header[19]:].reshape(720, 1280, 4)[..., :3]
            finally:
                server.terminate()


def window_ms(build, project, display, pixels):
    """Until the screen first looks as it does once the window has gone quiet. A first, coarser picture counts."""
    def processor_ticks():
        return sum(map(int, Path(f"/proc/{process.pid}/stat").read_text().rsplit(")", 1)[1].split()[11:13]))

    environment = build.environment(DISPLAY=display, GDK_BACKEND="x11", DBUS_SESSION_BUS_ADDRESS="disabled:",
                                    GTK_A11Y="none", GSETTINGS_BACKEND="memory")
    start, seen, ticks = time.monotonic(), [], []
    with subprocess.Popen([build.groma, project], env=environment, stderr=subprocess.DEVNULL) as process:
        while len(ticks) < 50 or ticks[-1] - ticks[-50] > 5:
            if process.poll() is not None or time.monotonic() - start > 300:
                process.kill()
                raise SystemExit(f"{build.groma} ended, or never went quiet, on {project}")
            time.sleep(0.02)
            seen.append((time.monotonic(), pixels[MIDDLE].astype(numpy.int16)))
            ticks.append(processor_ticks())
        process.terminate()
    last = seen[-1][1]
    contrast = numpy.abs(last - last.mean(axis=(0, 1))).mean()
    if contrast < 5:
        raise SystemExit(f"{build.groma} showed no map of {project}")
    return 1000 * (next(when for when, shown in seen if numpy.abs(shown - last).mean() < contrast / 2) - start)


def launch(builds, quick):
    subjects = [(build, build.world("usual")) for build in builds]
    sizes = [] if quick else [(builds[0], builds[0].world(name)) for name in ("large", "small")]
    with screen() as shown:
        ways = {
            "render": lambda one, _: one[0].run("render", one[1], one[0].home / "out.png", "--size", "1280x720").ms,
            "the window": lambda one, _: window_ms(*one, *shown),
        }
        for name, work in ways.items():
            report(f"Launch to first picture, {name}", *in_turns(3, work, subjects), 0.5)
            if sizes:
                report(f"Launch to first picture, {name}, 16384 x 8192", *in_turns(3, work, sizes), 1.25,
                       "On 2048 x 1024")
