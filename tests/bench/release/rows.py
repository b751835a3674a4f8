"""Measuring in turns, and the rows that the benchmark's table is made from."""
import os
import sys
from statistics import median

from builds import RELEASE


def report(work, value, baseline=0, target=0, against=RELEASE, unit="ms"):
    """Without a baseline the target is a limit on the value."""
    print(work, f"{value:.3f}", against if baseline else "", f"{baseline:.3f}", target, unit, sep="\t", flush=True)


def in_turns(count, work, subjects):
    """The median of WORK(subject, run) for each subject, after a run to warm up. They take turns, so that a slow
    spell of the machine falls on all alike."""
    runs = [[work(subject, run) for subject in subjects] for run in range(count + 1)]
    return [median(column) for column in zip(*runs[1:])]


def has_samples(part):
    if not os.environ.get("GROMA_SAMPLES"):
        print(f"Skipping {part}: GROMA_SAMPLES is not set", file=sys.stderr)
    return bool(os.environ.get("GROMA_SAMPLES"))
