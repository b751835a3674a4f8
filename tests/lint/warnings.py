"""Compiles every source file of a meson build folder with warnings as errors."""
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

build = Path(sys.argv[1])
subprocess.run(["ninja", "-C", build], check=True)


def check(entry):
    """Skips a file whose object is older than its last clean check."""
    output = build / entry["output"]
    stamp = output.with_suffix(".checked")
    if stamp.exists() and stamp.stat().st_mtime_ns > output.stat().st_mtime_ns:
        return True
    words = shlex.split(entry["command"])
    flags = words[:words.index("-MD")]
    clean = subprocess.run([*flags, "-Werror", "-fsyntax-only", entry["file"]], cwd=build).returncode == 0
    if clean:
        stamp.touch()
    return clean


entries = json.loads((build / "compile_commands.json").read_text())
with ThreadPoolExecutor(os.cpu_count()) as pool:
    sys.exit(not all(list(pool.map(check, [e for e in entries if e["file"].startswith("..")]))))
