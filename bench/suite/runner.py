"""Runs the measuring programs, shows progress, and keeps every raw result."""

import csv
import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from matplotlib.image import imread

Json = dict[str, Any]
Key = TypeVar("Key")


class RunFailed(Exception):
    """A program ended with an error. The message is its own."""


@dataclass
class Runner:
    build: Path
    scratch: Path
    size: str
    device: str | None
    quick: bool
    rvo2_ms: float | None
    data: Path
    baseline: Path | None
    heading: str = ""
    peak_bytes: int = 0  # the memory of the last program that ran
    runs: list[Json] = field(default_factory=list)
    started: float = field(default_factory=time.monotonic)

    def frames(self, full: int) -> int:
        return min(full, 2) if self.quick else full

    def execute(self, program: str, arguments: list[str], cache: Path | None = None) -> str:
        minutes, seconds = divmod(round(time.monotonic() - self.started), 60)
        shown = " ".join(arguments).partition(" --size")[0].partition(" --summary")[0]
        print(f"{minutes:2}:{seconds:02} {self.heading}: {program} {shown}", file=sys.stderr, flush=True)
        environment = dict(os.environ, FROBLINS_DEVICE=self.device or "")
        if cache:
            environment["XDG_CACHE_HOME"] = str(cache)
        output, log = self.scratch / "output.txt", self.scratch / "log.txt"
        with output.open("wb") as out, log.open("wb") as err:
            with subprocess.Popen([self.build / program, *arguments], stdout=out, stderr=err, env=environment) as child:
                _, status, usage = os.wait4(child.pid, 0)
        self.peak_bytes = 1024 * usage.ru_maxrss
        if status != 0:
            lines = log.read_text(encoding="utf-8").strip().splitlines()
            raise RunFailed(lines[-1] if lines else f"{program}: status {os.waitstatus_to_exitcode(status)}")
        return output.read_text(encoding="utf-8")

    def keep(self, command: str, text: str) -> Json:
        result: Json = json.loads(text)
        self.runs.append({"command": command, "result": result})
        return result

    def _words(self, arguments: str) -> list[str]:
        return arguments.split() + (["--device", self.device] if self.device else [])

    def _froblins(self, arguments: str, *outputs: str, program: str = "froblins") -> Json:
        summary = self.scratch / "summary.json"
        self.execute(program, [*self._words(arguments), *outputs, "--summary", str(summary)])
        return self.keep(f"{program} {arguments}", summary.read_text(encoding="utf-8"))

    def _shot(self, arguments: str, frames: int) -> str:
        return f"{arguments} --size {self.size} --warmup {2 if self.quick else 4} --frames {self.frames(frames)}"

    def compare(self, a: str, b: str, arguments: str, frames: int) -> Json:
        return self._froblins(self._shot(f"compare {a} {b} {arguments}", frames))

    def demo(self, arguments: str, frames: int, program: str = "froblins") -> Json:
        return self._froblins(self._shot(f"{arguments} --headless", frames), program=program)

    def crowd_of(self, models: Sequence[Path], arguments: str, frames: int) -> Json:
        flags = [word for model in models for word in ("--character", str(model))]
        return self._froblins(self._shot(f"{arguments} --headless", frames), *flags)

    def crack_pixels(self, model: Path, turn: int) -> int:
        picture = self.scratch / "cracks.png"
        arguments = f"--scene studio --turn {turn} --view cracks --tess fixed --tess-level 17 --headless --frames 1"
        self._froblins(f"{arguments} --size {self.size}", "--character", str(model), "--screenshot", str(picture))
        colors = imread(picture)
        return int((colors[:, :, 0] > colors[:, :, 1]).sum())

    def bake(self, sculpt: Path) -> Json:
        summary = self.scratch / "summary.json"
        model = self.scratch / "baked.gltf"
        self.execute("froblins", ["bake", str(sculpt), "-o", str(model), "--summary", str(summary)])
        result = self.keep(f"froblins bake {sculpt.name}", summary.read_text(encoding="utf-8"))
        return result | {"peak_bytes": self.peak_bytes}

    def timings(self, arguments: str, frames: int) -> list[dict[str, float]]:
        """Each frame's row. The number of frames is the caller's, even in a quick run."""
        timings = self.scratch / "timings.csv"
        arguments += f" --headless --size {self.size} --warmup 2 --frames {frames}"
        self._froblins(arguments, "--timings", str(timings))
        with timings.open(encoding="utf-8", newline="") as rows:
            return [{column: float(value) for column, value in row.items()} for row in csv.DictReader(rows)]

    def frame_times(self, arguments: str, frames: int) -> list[float]:
        return [row["frame_ms"] for row in self.timings(arguments, frames)]

    def start_seconds(self, arguments: str, cache: Path) -> float:
        """From launching the program to its exit after one frame. Mesa keeps its shaders in the same cache."""
        began = time.monotonic()
        self.execute("froblins", self._words(f"{arguments} --headless --frames 1 --size {self.size}"), cache.resolve())
        return time.monotonic() - began

    def simulate(self, arguments: str, steps: int) -> Json:
        return self._froblins(f"simulate {arguments} --steps {min(steps, 5) if self.quick else steps}")

    def render_bench(self, arguments: str, frames: int) -> Json:
        arguments = self._shot(arguments, frames)
        return self.keep(f"render_bench {arguments}", self.execute("render_bench", self._words(arguments)))

    def crowd_bench(self, name: str) -> Json:
        text = self.execute("crowd_bench", [f"--benchmark_filter=^{name}", "--benchmark_format=json"])
        found: list[Json] = self.keep(f"crowd_bench {name}", text)["benchmarks"] if text.strip() else []
        if not found:
            raise RunFailed(f"crowd_bench was built without {name}")
        return found[0]

    def alternate(self, sides: Mapping[Key, Callable[[], float]], rounds: int) -> dict[Key, float]:
        """Each side's median over rounds that run them all, in opposite orders by turns."""
        times: dict[Key, list[float]] = {key: [] for key in sides}
        for number in range(1 if self.quick else rounds):
            for key in list(sides)[:: -1 if number % 2 else 1]:
                times[key].append(sides[key]())
        return {key: statistics.median(values) for key, values in times.items()}


def median_ms(summary: Json, figure: str) -> float:
    return float(summary[figure]["median"])


def mean_step_ms(summary: Json) -> float:
    """The median would miss the sort, which one step in four does."""
    return float(summary["step_ms"]["mean"])
