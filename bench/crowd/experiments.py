"""Runs experiments with real people again from their own tracks, and prints and plots ours beside theirs."""
import argparse
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

Rect = tuple[float, float, float, float]
Track = NDArray[np.float64]  # rows of x, y and seconds
RADIUS = 0.155
SEEDS = (1, 2, 3)


@dataclass(frozen=True)
class Experiment:
    title: str
    file: str  # the end of its path
    metres_per_unit: float
    fps: float
    plan: str
    goals: tuple[Rect, ...]
    axis: int  # people are counted where this coordinate is 0
    area: Rect
    steady_frames: tuple[int, int] | None = None  # otherwise from the 20% crossing to the 80% one


def gate(title: str, file: str) -> Experiment:
    side = [(0.7, -1.1), (0.25, -1.1), (0.25, -0.15), (0.4, 0), (2.8, 0), (2.8, 6.7), (3.05, 6.7), (3.05, -0.3),
            (0.7, -0.3), (0.7, -1.1)]
    barriers = ", ".join("(" + ", ".join(f"{sign * x} {y}" for x, y in side) + ")" for sign in (-1, 1))
    plan = f"POLYGON ((3.5 -2, 3.5 8, -3.5 8, -3.5 -2, 3.5 -2), {barriers})"
    return Experiment(title, file, 1, 25, plan, ((-3.5, -2, 3.5, -1.6),), 1, (-0.4, 0.5, 0.4, 1.3))


def corridor(entrance: int, way_out: int, steady: tuple[int, int]) -> Experiment:
    """1.8 m wide; the widths of its ends are in centimetres. A narrower way out is taken as a thin wall."""
    left, right = 0.9 - way_out / 200, 0.9 + way_out / 200
    plan = ("POLYGON ((2.8 -6.5, 2.8 -4, 1.8 -4, 1.8 4, 2.8 4, 2.8 8, -1 8, -1 4, 0 4, 0 -4, -1 -4, -1 -6.5, 2.8 -6.5)"
            + "".join(f", ({a} -4, {b} -4, {b} -4.1, {a} -4.1, {a} -4)"
                      for a, b in ((-1, left), (right, 2.8)) if way_out < 180) + ")")
    return Experiment(f"One way, in by {entrance / 100} m and out by {way_out / 100} m",
                      f"uo-{entrance:03}-180-{way_out:03}.txt", 0.01, 16, plan, ((-1, -6.5, 2.8, -6),), 1,
                      (0, -2, 1.8, 0), steady)


PLOTTED = (
    gate("A 0.5 m gate", "040_c_56_h-.txt"),
    Experiment("Two ways in a 4 m corridor", "bi_corr_400_b_03.txt", 0.01, 25,
               "POLYGON ((-6.5 6.5, -6.5 -1.5, 5.5 -1.5, 5.5 6.5, -6.5 6.5), (-5 0, 5 0, 5 -1, -5 -1, -5 0), "
               "(-5 4.1, 5 4.1, 5 5, -5 5, -5 4.1))", ((-6.5, 0, -6, 4.1), (5, 0, 5.5, 4.1)), 0, (-2, 0, 2, 4)),
    corridor(145, 180, (300, 1097)),
)
OTHERS = (
    gate("The gate, with keener people", "test-data/030_c_56_h0.txt"),
    Experiment("A 3 m gap", "bottleneck/traj.txt", 1, 16,
               "POLYGON ((4 6.25, 4 0.53, 2.4 0.53, 2.4 -0.53, 4 -0.53, 4 -8.5, -2.25 -8.5, -2.25 -0.53, -0.6 -0.53, "
               "-0.6 0.53, -2.25 0.53, -2.25 6.25, 4 6.25))", ((-2.25, 5.75, 4, 6.25),), 1, (-0.6, -0.53, 2.4, 0.53)),
    Experiment("A corner, 3 m wide", "corner/traj.txt", 1, 16, "POLYGON ((0 0, 0 5, -3 5, -3 -3, 5 -3, 5 0, 0 0))",
               ((-3, 4.5, 0, 5),), 1, (-3, 0, 0, 2)),
    Experiment("One way in a 5 m corridor", "traj_UNI_CORR_500_01.txt", 1, 25, "POLYGON ((-6 0, -6 5, 6 5, 6 0, -6 0))",
               ((-6, 0, -5.5, 5),), 0, (-1.5, 0, 1.5, 5)),
    corridor(50, 180, (211, 800)), corridor(60, 180, (243, 771)), corridor(70, 180, (203, 1113)),
    corridor(100, 180, (200, 790)), corridor(180, 180, (400, 1284)), corridor(180, 120, (300, 1099)),
    corridor(180, 95, (400, 1350)), corridor(180, 70, (500, 1399)),
)


def read_tracks(file: Path, metres_per_unit: float, fps: float) -> list[Track]:
    rows = np.loadtxt(file)
    rows = rows[np.lexsort((rows[:, 1], rows[:, 0]))]
    points = np.column_stack((rows[:, 2:4] * metres_per_unit, rows[:, 1] / fps))
    return [track for track in np.split(points, np.flatnonzero(np.diff(rows[:, 0])) + 1) if len(track) > 2]


def simulate(program: Path, experiment: Experiment, file: Path, seed: int) -> list[Track]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "plan.wkt").write_text(experiment.plan)
        (folder / "run.txt").symlink_to(file.resolve())
        goals = ", ".join(f"{{name = '{index}', rect = {list(rect)}}}" for index, rect in enumerate(experiment.goals))
        (folder / "scene.toml").write_text(
            f"world = {{map = 'plan.wkt'}}\ngoal = [{goals}]\n"
            f"group = {{tracks = 'run.txt', unit = '{'m' if experiment.metres_per_unit == 1 else 'cm'}', "
            f"fps = {experiment.fps}, goal = {[str(i) for i in range(len(experiment.goals))]}, radius = {RADIUS}}}\n")
        subprocess.run([program, "simulate", "--scene", folder / "scene.toml", "--seed", str(seed), "--trajectories",
                        folder / "ours.txt"], check=True, stdout=subprocess.DEVNULL)
        return read_tracks(folder / "ours.txt", 1, 30)


def crossing_times(tracks: list[Track], axis: int) -> Track:
    changes = [np.flatnonzero(np.diff(track[:, axis] < 0)) for track in tracks]
    return np.sort([track[change[0] + 1, 2] for track, change in zip(tracks, changes) if len(change)])


def in_area(tracks: list[Track], area: Rect) -> Track:
    """A row for each point in the area: its time, the seconds that it stands for, and its speed over 0.4 s."""
    rows = []
    for track in tracks:
        interval = track[1, 2] - track[0, 2]
        index, reach = np.arange(len(track)), round(0.2 / interval)
        move = track[np.minimum(index + reach, len(track) - 1)] - track[np.maximum(index - reach, 0)]
        inside = np.all((track[:, :2] >= area[:2]) & (track[:, :2] <= area[2:]), axis=1)
        speed = np.hypot(move[:, 0], move[:, 1]) / move[:, 2]
        rows.append(np.column_stack((track[:, 2], np.full(len(track), interval), speed))[inside])
    return np.concatenate(rows)


def density_and_speed(points: Track, area: Rect, start: float, end: float) -> tuple[float, float]:
    during = points[(points[:, 0] > start) & (points[:, 0] <= end)]
    density = during[:, 1].sum() / (end - start) / ((area[2] - area[0]) * (area[3] - area[1]))
    return density, during[:, 2].mean() if len(during) else np.nan


def figures(tracks: list[Track], experiment: Experiment) -> tuple[float, float, float]:
    """Flow, density and speed in the steady state."""
    times = crossing_times(tracks, experiment.axis)
    start, end = ((frame / experiment.fps for frame in experiment.steady_frames) if experiment.steady_frames
                  else (times[len(times) // 5], times[len(times) * 4 // 5]))
    flow = np.count_nonzero((times > start) & (times <= end)) / (end - start)
    return (flow, *density_and_speed(in_area(tracks, experiment.area), experiment.area, start, end))


def plot(runs: list[tuple[Experiment, list[Track], list[Track]]], file: Path) -> None:
    figure = Figure(figsize=(12, 2.9 * len(runs)), dpi=100, layout="constrained")
    for row, (experiment, theirs, ours) in zip(figure.subplots(len(runs), 5, squeeze=False), runs):
        for paths, tracks, name, color in ((row[0], theirs, "People", "grey"), (row[1], ours, "Froblins", "seagreen")):
            for track in tracks:
                paths.plot(track[:, 0], track[:, 1], color=color, linewidth=0.3, alpha=0.6)
            paths.set(title=name, aspect="equal", xlabel="m")
            times = crossing_times(tracks, experiment.axis)
            row[2].plot(times, np.arange(len(times)) + 1, color=color, label=name)
            starts, points = np.arange(0, times[-1], 4), in_area(tracks, experiment.area)
            series = np.array([density_and_speed(points, experiment.area, start, start + 4) for start in starts])
            for axes, values in zip(row[3:], series.T):
                axes.plot(starts + 2, values, color=color)
        row[0].set(ylabel=experiment.title.replace(", ", ",\n"), xlim=row[1].get_xlim(), ylim=row[1].get_ylim())
        for axes, title in zip(row[2:], ("People over the line", "Density, /m²", "Speed, m/s")):
            axes.set(title=title, xlabel="s", ylim=(0, None))
            axes.grid(alpha=0.3)
        row[2].legend()
    figure.savefig(file)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", help="that hold the recordings, at any depth")
    parser.add_argument("--program", type=Path, default=Path("build/froblins"))
    parser.add_argument("--plot", type=Path, metavar="FILE.png")
    options = parser.parse_args()
    print("| Experiment | Flow, /s | Ours | Density, /m² | Ours | Speed, m/s | Ours |\n" + "|---" * 7 + "|")
    runs = []
    for experiment in PLOTTED + OTHERS:
        files = [file for folder in options.folders for file in folder.rglob(experiment.file)]
        if not files:
            continue
        theirs = read_tracks(files[0], experiment.metres_per_unit, experiment.fps)
        ours = [simulate(options.program, experiment, files[0], seed) for seed in SEEDS]
        medians = np.median([figures(tracks, experiment) for tracks in ours], axis=0)
        cells = [f"{real:.2f} | {round(100 * (median / real - 1)):+d}%"
                 for real, median in zip(figures(theirs, experiment), medians)]
        print(f"| {experiment.title} | {' | '.join(cells)} |", flush=True)
        runs += [(experiment, theirs, ours[0])] if experiment in PLOTTED else []
    if not runs:
        parser.error(f"the folders hold none of {', '.join(experiment.file for experiment in PLOTTED)}")
    if options.plot:
        plot(runs, options.plot)


if __name__ == "__main__":
    main()
