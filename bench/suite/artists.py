"""An artist's jobs: baking a sculpt, and a crowd of several characters."""

import statistics
from functools import partial
from pathlib import Path

from .results import Row, Table, Target
from .runner import Json, Runner, median_ms

ROOT = Path(__file__).resolve().parents[2]
FROBLIN = ROOT / "assets" / "froblin" / "froblin.gltf"
TOADSTOOL = ROOT / "examples" / "toadstool.ply"
SHROOMLING = ROOT / "examples" / "shroomling.glb"
GIBIBYTE = 1 << 30
CRACK_VIEWS = 6

# Within the folder of test data.
SCULPTS = ("sculpts/koala.obj", "sculpts/scorpion.obj")
CHARACTERS = ("models/KayKitKnight/Knight.glb", "models/Fox/Fox.glb", "models/QuaterniusRobot/Robot.fbx")


def present(run: Runner, names: tuple[str, ...]) -> list[Path]:
    return [run.data / name for name in names if (run.data / name).is_file()]


def bake_error(run: Runner) -> Table:
    rows = []
    for sculpt in [TOADSTOOL] if run.quick else [*present(run, SCULPTS), TOADSTOOL]:
        result = run.bake(sculpt)
        error, bare = (100 * result[key] for key in ("error_mean", "cage_error_mean"))
        views = 1 if run.quick else CRACK_VIEWS
        cracks = sum(run.crack_pixels(Path(result["output"]), 360 * view // views) for view in range(views))
        rows += [
            Row(f"{sculpt.stem}: mean error, in millionths of the diagonal", 1e4 * error,
                f"99% within {1e6 * result['error_p99']:.0f}", target=Target(at_most=100), unit=""),
            Row(f"{sculpt.stem}: the bare cage's error over that", bare / error,
                f"{bare:.4f}% against {error:.4f}%", target=Target(at_least=5)),
            Row(f"{sculpt.stem}: crack pixels", cracks, f"in {views} views", target=Target(at_most=0), unit=""),
        ]
    return Table("Baking: a cage of 5,000 triangles at level 17", rows)


def bake_speed(run: Runner) -> Table:
    def bake_level(level: int) -> Json:
        sculpt = run.scratch / "dense.obj"
        run.execute("froblins", ["inspect", str(FROBLIN), "--displace", str(level), "-o", str(sculpt)])
        return run.bake(sculpt)

    small, large, huge = (bake_level(level) for level in ((2, 3, 4) if run.quick else (4, 13, 51)))
    return Table("Baking: time and memory", [
        Row(f"{small['source_triangles']:,} triangles", small["seconds"],
            f"{small['peak_bytes'] / GIBIBYTE:.1f} GiB", target=Target(at_most=30), unit=" s"),
        Row(f"{large['source_triangles']:,} triangles over that", large["seconds"] / small["seconds"],
            f"{large['seconds']:.1f} s against {small['seconds']:.1f} s", target=Target(at_most=5)),
        Row(f"memory for {huge['source_triangles']:,} triangles", huge["peak_bytes"] / GIBIBYTE,
            f"in {huge['seconds']:.0f} s", target=Target(at_most=8), unit=" GiB"),
    ])


def kinds(run: Runner) -> Table:
    cast = [FROBLIN, *present(run, CHARACTERS), SHROOMLING, TOADSTOOL, ROOT / "examples" / "lantern.glb"][:4]

    def row(arguments: str) -> Row:
        def frame_ms(models: tuple[Path, ...]) -> float:
            return median_ms(run.crowd_of(models, arguments, 20), "frame_ms")

        sides = [tuple(cast), *((model,) for model in cast)]
        ms = run.alternate({side: partial(frame_ms, side) for side in sides}, 3)
        alone = statistics.mean(ms[side] for side in sides[1:])
        return Row(arguments, ms[sides[0]] / alone, f"{ms[sides[0]]:.1f} ms against {alone:.1f} ms",
                   target=Target(at_most=1.25))

    return Table(f"Four kinds ({', '.join(model.stem for model in cast)}): time over the mean of each alone",
                 [row(f"--camera crowd --quality {quality}") for quality in ("low", "high")])
