"""Plots crowd_bench's SpeedAtDensity results beside Weidmann's curve: plot_speed_density.py RESULTS.json PLOT.png"""
import json
import math
import sys
from pathlib import Path

from matplotlib.figure import Figure


def weidmann(density: float) -> float:
    """Metres a second at so many people a square metre."""
    return 1.34 * (1 - math.exp(-1.913 * (1 / density - 1 / 5.4)))


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    runs = [run for run in json.loads(Path(sys.argv[1]).read_text())["benchmarks"] if "density" in run]
    densities = [step / 20 for step in range(1, 109)]
    figure = Figure(figsize=(6.4, 3.8), dpi=110, layout="constrained")
    axes = figure.subplots()
    axes.plot(densities, [weidmann(density) for density in densities], color="grey", label="Weidmann (1993)")
    axes.plot([run["density"] for run in runs], [run["speed"] for run in runs], "o-", color="seagreen",
              label="Froblins, radius 0.2 m")
    axes.set(xlabel="agents/m²", ylabel="m/s along the corridor", xlim=(0, 5.4), ylim=(0, 1.45))
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(sys.argv[2])


if __name__ == "__main__":
    main()
