"""The simulation against other libraries, on the same cores."""

from functools import partial

from .results import Row, Table, Target
from .runner import Runner, mean_step_ms

DETOUR, FIELDS, MARCHING = "DetourCrowdStep", "FourColdFields", "FourFastMarchingSolves"
AGENTS = 65536
MS_PER_UNIT = {"ns": 1e-6, "us": 1e-3, "ms": 1.0, "s": 1e3}


def benchmark_ms(run: Runner, name: str) -> float:
    """Per agent, where the benchmark counts agents."""
    result = run.crowd_bench(name)
    if "seconds_per_agent" in result:
        return 1000 * float(result["seconds_per_agent"])
    return float(result["real_time"] * MS_PER_UNIT[result["time_unit"]])


def peers(run: Runner) -> Table:
    ms = run.alternate({
        "step": lambda: mean_step_ms(run.simulate(f"--scene plain --agents {AGENTS}", 90)),
        **{name: partial(benchmark_ms, run, name) for name in (DETOUR, FIELDS, MARCHING)},
    }, 3)
    step, per_agent = ms["step"], ms["step"] / AGENTS
    rows = [
        Row("a step, per agent, over DetourCrowd", ms[DETOUR] / per_agent,
            f"{1e6 * per_agent:,.0f} ns against {1e6 * ms[DETOUR]:,.0f} ns", target=Target(at_least=15)),
        Row("four cold 256² fields over serial fast marching", ms[MARCHING] / ms[FIELDS],
            f"{ms[FIELDS]:.1f} ms against {ms[MARCHING]:.1f} ms", target=Target(at_least=1)),
    ]
    if run.rvo2_ms is not None:
        rows.insert(0, Row(f"a step of {AGENTS:,} over RVO2", run.rvo2_ms / step,
                           f"{step:.1f} ms against {run.rvo2_ms:g} ms, timed apart", target=Target(at_least=6)))
    return Table("Other libraries: speed", rows)
