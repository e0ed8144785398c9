"""The papers' tables, measured again. Each paper figure is written as the quotient of two that the paper prints."""

from functools import partial

from .results import Row, Table, Target
from .runner import Json, Runner, mean_step_ms, median_ms

PORTRAIT = "--scene studio --camera portrait"
# The studio's character an eighth of the picture's height tall, held in the near LOD.
FAR_AWAY = "--scene studio --camera 5.6,1.3,7.6:4,0.5,4:90 --lod near"
FIXED = "tess=fixed,tess-level=17"
MEGABYTE = 1e6


def speed_up(label: str, result: Json, paper: float | None = None, target: Target | None = None) -> Row:
    """The row of a comparison: how many times as fast its second side is."""
    sides = [f"{median_ms(result[side], 'gpu_ms'):.1f} ms, {result[side]['triangles']:,.0f} triangles" for side in "ba"]
    return Row(label, result["time_ratio"], " against ".join(sides), paper, target, result["psnr_db"])


def skinning(run: Runner) -> Table:
    def against(slower: str, faster: str) -> Json:
        return run.compare(f"{FIXED},skinning={slower}", faster, PORTRAIT, 7)

    prepass, compressed = f"{FIXED},skinning=prepass", f"{FIXED},skinning=compressed"
    return Table("Skinning paths: speed at fixed level 17", [
        speed_up("no tessellation over single-pass", against("single-pass", "tess=off"), 19.61 / 8.86),
        speed_up("prepass over single-pass", against("single-pass", prepass), 19.61 / 20.24),
        speed_up("compressed over single-pass", against("single-pass", compressed), 19.61 / 12.71,
                 Target(at_least=1.54, min_psnr_db=45)),
        speed_up("compressed over prepass", against("prepass", compressed), 20.24 / 12.71),
    ])


def tessellation(run: Runner) -> Table:
    def over_fixed(mode: str, where: str) -> Json:
        return run.compare(FIXED, f"tess={mode}", where, 7)

    return Table("Tessellation modes: speed over fixed level 17", [
        speed_up("near: off", over_fixed("off", PORTRAIT), 850 / 213),
        speed_up("near: budget", over_fixed("budget", PORTRAIT)),
        speed_up("near: adaptive", over_fixed("adaptive", PORTRAIT), 574 / 213, Target(at_least=4, min_psnr_db=35)),
        speed_up("far: off", over_fixed("off", FAR_AWAY), 852 / 232),
        speed_up("far: budget", over_fixed("budget", FAR_AWAY)),
        speed_up("far: adaptive", over_fixed("adaptive", FAR_AWAY), 845 / 232),
        speed_up("in the crowd: budget", over_fixed("budget", "--camera crowd"), 1.41, Target(at_least=1.41)),
    ])


def dense_bytes(triangles: float) -> float:
    """The least that a closed mesh takes: a 32-byte vertex for every two triangles, and 32-bit indices."""
    return triangles * (32 / 2 + 3 * 4)


def saving(label: str, dense: float, compact: float, paper: float) -> Row:
    return Row(label, dense / compact, f"{compact / MEGABYTE:.1f} MB against {dense / MEGABYTE:.1f} MB", paper)


def instanced(run: Runner) -> Table:
    level = 4 if run.quick else 16
    near, far = (run.render_bench(f"pretessellated {at} --tess-level {level}", 7) for at in (PORTRAIT, FAR_AWAY))
    stored = near["storage"]
    compact = stored["cage_bytes"] + stored["displacement_bytes"]
    color = stored["color_bytes"]
    texels = stored["displacement_bytes"] / 2
    return Table("Instanced tessellation and storage: gain over a dense mesh", [
        speed_up("speed, near", near, 39.32 / 36.70),
        speed_up("speed, far", far, 230.61 / 40.60),
        saving(f"memory at level {level}, with the colour map", dense_bytes(near["a"]["triangles"]) + color,
               compact + color, 53040 / 11920),
        saving("storage at a vertex for each displacement texel", dense_bytes(2 * texels), compact, 450 / 10),
    ])


def crowds(run: Runner) -> Table:
    shots = {3000: "--agents 3000 --camera crowd", 65536: "--agents 65536 --camera overview"}

    def time_of(agents: int, draws: bool) -> float:
        if draws:
            return median_ms(run.demo(shots[agents], 15), "frame_ms")
        return mean_step_ms(run.simulate(f"--agents {agents}", 40))

    ms = run.alternate({(n, draws): partial(time_of, n, draws) for n in shots for draws in (False, True)}, 2)

    def ratio(label: str, over: tuple[int, bool], under: tuple[int, bool], paper: float | None = None) -> Row:
        return Row(label, ms[over] / ms[under], f"{ms[over]:.1f} ms against {ms[under]:.1f} ms", paper)

    return Table("Crowds with and without drawing: ratios of time", [
        ratio("3,000 drawn over simulated only", (3000, True), (3000, False)),
        ratio("65,536 drawn over simulated only", (65536, True), (65536, False), 45 / 31),
        ratio("65,536 from above over 3,000 close up", (65536, True), (3000, True), 21 / 31),
    ])
