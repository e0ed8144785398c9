"""Measures the papers' tables and the project's targets on this machine, in about a quarter of an hour."""

import argparse
import json
import os
import re
import sys
import tempfile
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path

from . import artists, papers, peers, targets
from .charts import write_chart
from .report import markdown, replace_block
from .results import Table, median_table
from .runner import RunFailed, Runner

ROOT = Path(__file__).resolve().parents[2]
SECTIONS: dict[str, Callable[[Runner], Table]] = {
    section.__name__: section
    for section in (papers.skinning, papers.tessellation, papers.instanced, papers.crowds, targets.culling,
                    targets.raster, targets.scaling, targets.horde, targets.baseline, targets.floor, targets.start,
                    targets.tour, peers.peers, artists.bake_error, artists.bake_speed, artists.kinds)
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"run only these: {', '.join(SECTIONS)}")
    parser.add_argument("--quick", action="store_true", help="small pictures and few frames: a check, not a result")
    parser.add_argument("--runs", metavar="N", type=int, default=1,
                        help="measure everything N times, and give each figure's median (default 1)")
    parser.add_argument("--device", metavar="N|NAME", help="as `froblins devices` lists them")
    parser.add_argument("--size", metavar="WxH", help="the picture (default 1280x720)")
    parser.add_argument("--output", metavar="FOLDER", type=Path, default=ROOT / "build" / "bench-results",
                        help="for the JSON, Markdown and charts (default build/bench-results)")
    parser.add_argument("--rvo2-ms", metavar="MS", type=float, help="RVO2's step on this machine, to compare with")
    parser.add_argument("--baseline", metavar="PROGRAM", type=Path, help="another build of froblins, to compare with")
    parser.add_argument("--data", metavar="FOLDER", type=Path, default=ROOT.parent / "shared" / "data",
                        help="third-party sculpts and characters, as for the tests; without them, the examples do")
    parser.add_argument("--update-docs", action="store_true", help="also put the results in docs/performance.md")
    options = parser.parse_args()
    for name in options.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section \"{name}\"; the sections are {', '.join(SECTIONS)}")
    if "baseline" in options.sections and not options.baseline:
        parser.error("the section \"baseline\" needs --baseline")
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    if options.update_docs and (options.quick or options.size):
        parser.error("--update-docs needs a full run at the default size")
    return options


def describe_machine(run: Runner) -> str:
    summary = next((each["result"] for each in run.runs if "driver" in each["result"]), None)
    model = re.search(r"^model name\s*: (.*)$", Path("/proc/cpuinfo").read_text(encoding="utf-8"), re.MULTILINE)
    device = f"{summary['device']}, driver {summary['driver']}" if summary else "no device"
    cores = f"{len(os.sched_getaffinity(0))} cores of {model[1] if model else 'an unnamed processor'}"
    warning = " This was a quick run: its figures mean little." if run.quick else ""
    return f"Measured with `scripts/bench` at {run.size} on {device}, with {cores}.{warning}\n"


def section_text(table: Table, folder: Path, chart: str) -> str:
    return markdown(table, chart if write_chart(table, folder / chart) else None)


def write_results(folder: Path, run: Runner, tables: dict[str, Table], failures: dict[str, str]) -> str:
    """Returns the Markdown."""
    machine = describe_machine(run)
    text = f"# Froblins benchmarks\n\n{machine}"
    for name, table in tables.items():
        text += f"\n## {table.title}\n\n{section_text(table, folder, f'{name}.png')}"
    for name, reason in failures.items():
        text += f"\n## {name}: failed\n\n{reason}\n"
    (folder / "results.md").write_text(text, encoding="utf-8")

    sections = {name: {"title": table.title, "rows": [asdict(row) | {"met": row.meets_target()} for row in table.rows]}
                for name, table in tables.items()}
    everything = {"machine": machine.strip(), "sections": sections, "failures": failures, "runs": run.runs}
    (folder / "results.json").write_text(json.dumps(everything, indent=1) + "\n", encoding="utf-8")
    return text


def update_docs(run: Runner, tables: dict[str, Table]) -> None:
    docs = ROOT / "docs"
    (docs / "images").mkdir(exist_ok=True)
    page = replace_block((docs / "performance.md").read_text(encoding="utf-8"), "machine", describe_machine(run))
    for name, table in tables.items():
        page = replace_block(page, name, section_text(table, docs, f"images/bench-{name}.png"))
    (docs / "performance.md").write_text(page, encoding="utf-8")


def measure(run: Runner, names: list[str], runs: int) -> tuple[dict[str, Table], dict[str, str]]:
    """A section that fails does not stop the others, and Ctrl-C keeps those that are done."""
    found: dict[str, list[Table]] = {}
    failures: dict[str, str] = {}
    # A section's runs lie far apart, so that a slow spell of the machine spoils only one of them.
    for number, name in enumerate(names * runs, 1):
        if name in failures:
            continue
        run.heading = f"[{number}/{len(names) * runs}] {name}"
        try:
            table = SECTIONS[name](run)
            found.setdefault(name, []).append(table)
        except RunFailed as failure:
            failures[name] = str(failure)
            print(f"{run.heading} failed: {failure}", file=sys.stderr)
        except KeyboardInterrupt:
            failures[name] = "interrupted"
            break
    return {name: median_table(tables) for name, tables in found.items()}, failures


def main() -> int:
    options = parse_arguments()
    try:
        options.output.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=options.output) as scratch:
            size = options.size or ("160x90" if options.quick else "1280x720")
            run = Runner(ROOT / "build", Path(scratch), size, options.device, options.quick, options.rvo2_ms,
                         options.data, options.baseline and options.baseline.resolve())
            names = [name for name in SECTIONS
                     if name in (options.sections or SECTIONS) and (name != "baseline" or options.baseline)]
            tables, failures = measure(run, names, options.runs)
        if tables:
            print(re.sub(r"\n!\[.*\n", "", write_results(options.output, run, tables, failures)))
            print(f"JSON, Markdown and charts are in {options.output}", file=sys.stderr)
        if tables and options.update_docs:
            update_docs(run, tables)
    except OSError as error:
        print(f"scripts/bench: {error}", file=sys.stderr)
        return 1
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
