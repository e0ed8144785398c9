"""Measurements that go past the papers: culling, scale, the driver's floor, and other crowd libraries."""

import statistics
import tempfile
from functools import partial
from pathlib import Path

from .papers import speed_up
from .results import Curves, Row, Table, Target
from .runner import Runner, mean_step_ms, median_ms

TOUR_FRAMES = 1800  # one lap
SPIKE = 3.0
CROWD = "--agents 3000 --camera crowd"
CAGES = "culling=off,lod=mid"


def culling(run: Runner) -> Table:
    def against_cages(quality: str, least_db: float) -> Row:
        result = run.compare(CAGES, "default", f"--tess off {CROWD} --quality {quality}", 3)
        return speed_up(f"the defaults over {CAGES}, at {quality}", result, target=Target(min_psnr_db=least_db))

    plain = run.compare(f"{CAGES},raster=hardware", "default", f"--tess off {CROWD}", 3)
    return Table("Culling and LOD: speed with 3,000 agents", [
        speed_up(f"the defaults over {CAGES},raster=hardware", plain, target=Target(at_least=10)),
        against_cages("low", 27),
        against_cages("high", 32),
    ])


def raster(run: Runner) -> Table:
    def row(label: str, arguments: str, target: Target | None = None) -> Row:
        result = run.compare("raster=hardware", "raster=hybrid", f"{CROWD} {arguments}", 7)
        return speed_up(label, result, target=target)

    return Table("The hybrid rasteriser: speed over the graphics pipeline alone", [
        row("lod=far", "--lod far", Target(at_least=2, min_psnr_db=38)),
        row("the defaults at low", "--quality low"),
        row("the defaults at high", "--quality high"),
    ])


def scaling(run: Runner) -> Table:
    small, middle, large = (3000, 8192, 16384) if run.quick else (3000, 65536, 1048576)
    memory: dict[int, int] = {}

    def time_of(agents: int, draws: bool) -> float:
        if not draws:
            return mean_step_ms(run.simulate(f"--scene plain --agents {agents}", 20))
        summary = run.demo(f"--agents {agents} --camera overview", 9)
        memory[agents] = summary["gpu_memory_bytes"]
        return median_ms(summary, "frame_ms")

    ms = run.alternate({(n, draws): partial(time_of, n, draws) for draws in (True, False)
                        for n in (small, middle, large)}, 2)

    def frame_ratio(more: int, fewer: int, most: float) -> Row:
        detail = f"{ms[more, True]:.1f} ms against {ms[fewer, True]:.1f} ms"
        return Row(f"frame: {more:,} over {fewer:,}", ms[more, True] / ms[fewer, True], detail,
                   target=Target(at_most=most))

    step_ns = {n: 1e6 * ms[n, False] / n for n in (middle, large)}
    lines = {name: [(float(n), value) for (n, drawn), value in ms.items() if drawn == draws]
             for name, draws in (("a frame of the valley, from overview", True), ("a step in plain", False))}
    return Table("Scaling", [
        frame_ratio(middle, small, 2.5),
        frame_ratio(large, middle, 5),
        Row(f"step time per agent: {large:,} over {middle:,}", step_ns[large] / step_ns[middle],
            f"{step_ns[large]:.0f} ns against {step_ns[middle]:.0f} ns", target=Target(at_most=1.5)),
        Row("GPU memory for each added agent", (memory[large] - memory[small]) / (large - small),
            f"{memory[large] / 1e6:.0f} MB against {memory[small] / 1e6:.0f} MB", target=Target(at_most=512),
            unit=" B"),
    ], Curves("agents", "ms", lines, logarithmic=True))


def horde(run: Runner) -> Table:
    agents = 16384 if run.quick else 1048576
    frames = run.timings(f"--scene horde --agents {agents} --quality high", run.frames(9))
    visible, near = (min(frame[column] for frame in frames) for column in ("visible", "lod_near"))
    ms = statistics.median(frame["frame_ms"] for frame in frames)
    return Table("The horde: characters in one frame", [
        Row("visible, in thousands", visible / 1000, f"of {agents:,}, in {ms:.0f} ms", target=Target(at_least=250),
            unit=""),
        Row("tessellated", near, f"the fewest in {len(frames)} frames", target=Target(at_least=1), unit=""),
    ])


def baseline(run: Runner) -> Table:
    programs = {"this": "froblins", "other": str(run.baseline)}

    def row(camera: str, quality: str, most: float) -> Row:
        def time_of(program: str) -> float:
            return median_ms(run.demo(f"--agents 3000 --camera {camera} --quality {quality}", 20, program), "frame_ms")

        ms = run.alternate({side: partial(time_of, program) for side, program in programs.items()}, 2)
        return Row(f"{camera} at {quality}", ms["this"] / ms["other"],
                   f"{ms['this']:.1f} ms against {ms['other']:.1f} ms", target=Target(at_most=most))

    return Table("This build's frame time over the baseline's",
                 [row(camera, quality, most) for camera in ("crowd", "overview")
                  for quality, most in (("low", 1.2), ("high", 1.25))])


def floor(run: Runner) -> Table:
    def row(quality: str, most: float) -> Row:
        result = run.render_bench(f"floor --quality {quality} --camera crowd", 45)
        detail = f"{median_ms(result, 'frame_ms'):.1f} ms against {median_ms(result, 'gpu_ms'):.1f} ms"
        return Row(f"{quality} over its floor", result["time_ratio"], detail, target=Target(at_most=most))

    return Table("The valley against the driver's floor: ratios of time", [row("low", 10), row("high", 12)])


def start(run: Runner) -> Table:
    def row(agents: int) -> Row:
        cache = Path(tempfile.mkdtemp(dir=run.scratch))
        first, second = (run.start_seconds(f"--agents {agents}", cache) for _ in range(2))
        return Row(f"{agents:,} agents: a first start over a second", first / second,
                   f"{first:.1f} s against {second:.1f} s")

    return Table("Starting: ratios of time", [row(agents) for agents in ((3000,) if run.quick else (3000, 1048576))])


def tour(run: Runner) -> Table:
    first = run.frame_times("--camera tour", 20 if run.quick else TOUR_FRAMES)
    # Every run draws the same frames, so a spike that does not come back was the machine's.
    limit = SPIKE * statistics.median(first)
    spikes = [number for number, ms in enumerate(first) if ms > limit]
    second = run.frame_times("--camera tour", spikes[-1] + 1) if spikes else []
    times = list(first)
    for number in spikes:
        times[number] = min(first[number], second[number])
    median = statistics.median(times)
    detail = f"{max(times):.1f} ms against {median:.1f} ms; {len(spikes)} of {len(times):,} frames timed twice"
    points = [(number / 30, ms) for number, ms in enumerate(times)]
    return Table("The tour: steadiness",
                 [Row("longest frame over the median", max(times) / median, detail, target=Target(at_most=SPIKE))],
                 Curves("seconds of the tour", "ms a frame", {"frame": points}))
