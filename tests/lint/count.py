"""Adds up the test cases in meson's JSON logs. A program that dies counts as one failure."""
import json
import sys
from pathlib import Path

passed = failed = skipped = 0
for log in map(Path, sys.argv[1:]):
    if not log.exists():
        failed += 1
        continue
    for program in map(json.loads, log.read_text().splitlines()):
        lines = program.get("stdout", "").splitlines()
        good = [line for line in lines if line.startswith("ok ")]
        skips = sum("# SKIP" in line for line in good)
        bad = sum(line.startswith("not ok ") for line in lines)
        passed += len(good) - skips
        skipped += skips
        failed += max(bad, program["result"] not in ("OK", "SKIP"))
if skipped:
    print(f"{skipped} skipped; the logs say why. Tests on real maps need GROMA_SAMPLES.")
print(f"{passed} passed, {failed} failed")
