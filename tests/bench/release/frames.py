"""Frames, dabs and camera moves, through each build's probe."""
import math
import subprocess
from contextlib import ExitStack, contextmanager

from rows import has_samples, in_turns, report

# On the world of 5632 x 2048: x, y, span, pitch and yaw. The dabs fall around x and y.
VIEWS = {
    "whole map": (2250, 750, 0, 0, 0),
    "coast": (1700, 1000, 1000, 65, 0),
    "editing zoom": (2250, 750, 400, 60, 0),
    "hillside": (1500, 900, 40, 18, 270),
}
DABS = {
    "height": lambda run: f"height.{'raise' if run % 2 else 'lower'} strength=0.1",
    "texture": lambda run: f"texture.paint material={run % 3} strength=1",
    "province": lambda run: "province.paint id=PROVINCE",
}
# Release 1's window makes as many pages resident in one frame on a card.
PAGES = 16


@contextmanager
def probing(builds, project_of, **variables):
    """A function for each build, from a line for its probe to the frame's clock and processor times."""
    def asker(process):
        def ask(line):
            print(line, file=process.stdin, flush=True)
            clock, processor = process.stdout.readline().split()
            return float(clock), float(processor)
        return ask

    with ExitStack() as stack:
        yield [asker(stack.enter_context(subprocess.Popen(
            [build.probe, project_of(build)], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
            env=build.environment(**variables)))) for build in builds]


def look(camera, size=(1280, 720), pages=0):
    return "look " + " ".join(map(str, (*size, pages, *camera)))


def dab(kind, run, x, y, span):
    radius = min(32, span / 8) if span else 32
    column, row = run % 7 - 3, run // 7 % 5 - 2
    return f"edit {DABS[kind](run)} radius={radius} path={x + 0.7 * radius * column},{y + 0.7 * radius * row}"


def views(builds):
    with probing(builds, lambda build: build.world("usual")) as probes:
        for name, camera in VIEWS.items():
            for ask in probes:
                ask(look(camera))
            report(f"A settled frame, {name}", *in_turns(9, lambda ask, _: ask("again")[0], probes), 0.7)
            for kind in DABS:
                report(f"A {kind} dab, {name}",
                       *in_turns(21, lambda ask, run: ask(dab(kind, run, *camera[:3]))[0], probes), 0.7)


def pan(frames, size):
    """A screen's width in a sixth of a second at 120 frames a second, across the whole map."""
    return [look((600 + 50 * i % 4800, 1000 + 400 * math.sin(i / 15), 1000, 65, 0), size, PAGES) for i in range(frames)]


def zoom(frames, size):
    """From the whole map to a hillside and back, at one place after another."""
    places = [(2250, 750), (3900, 1300), (900, 1500), (4700, 800)]
    return [look((*places[i // 60 % 4], 40 * 140 ** (abs(i % 60 - 30) / 30), 60, 0), size, PAGES) for i in range(frames)]


def cost_of_each(probes, lines, which):
    return list(zip(*([ask(line)[which] for ask in probes] for line in lines)))


def percentile(values, share):
    return sorted(values)[math.ceil(share * len(values)) - 1]


def moves(builds):
    """In software, at the smallest size that the window falls back to."""
    size = (480, 270)
    with probing(builds, lambda build: build.world("usual")) as probes:
        cost_of_each(probes, [look(camera, size) for camera in VIEWS.values()], 0)
        for name, lines in (("pan", pan(60, size)), ("zoom", zoom(60, size))):
            report(f"A frame of a fast {name} at 480 x 270, the mean",
                   *(sum(costs) / len(costs) for costs in cost_of_each(probes, lines, 0)))


def main_thread(builds):
    """Mesa's null driver draws nothing, which leaves the processor's share of a frame on a card."""
    size, editing = (1920, 1080), VIEWS["editing zoom"]
    work = {
        "pans": pan(240, size),
        "zooms": zoom(240, size),
        "strokes": [dab(kind, run, *editing[:3]) for kind in DABS for run in range(80)],
    }
    totals = [[] for _ in builds]
    with probing(builds, lambda build: build.world("usual"), GALLIUM_NOOP="1") as probes:
        cost_of_each(probes, [look(camera, size) for camera in VIEWS.values()], 1)
        for name, lines in work.items():
            cost_of_each(probes, [look(editing, size)], 1)
            costs = cost_of_each(probes, lines, 1)
            report(f"Main thread, 99th percentile of {name}", *(percentile(own, 0.99) for own in costs))
            for total, own in zip(totals, costs):
                total += own
    if has_samples("timeline drags"):
        with probing(builds[:1], lambda build: build.sample("eu4-edg-whole"), GALLIUM_NOOP="1") as probes:
            cost_of_each(probes, [look((3000, 500, 1200, 65, 0), size)], 1)
            costs, = cost_of_each(probes, [f"date {1445 + 3 * abs(i % 240 - 120)}.1.1" for i in range(120, 360)], 1)
        report("Main thread, 99th percentile of timeline drags, which release 1 lacks", percentile(costs, 0.99))
        totals[0] += costs
    report("Main thread, 99th percentile of all those", *(percentile(total, 0.99) for total in totals), 0.125)
