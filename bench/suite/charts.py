"""A chart for a table: its curves if it has any, or else its ratios beside the paper's."""

from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from .report import figure
from .results import Curves, Row, Table

COLORS = ("#3f8f4f", "#d9a22e")
BAR = 0.38


def draw_ratios(axes: Axes, rows: list[Row]) -> None:
    here = {index - BAR / 2: row.value for index, row in enumerate(rows)}
    paper = {index + BAR / 2: row.paper for index, row in enumerate(rows) if row.paper is not None}
    for name, known, color in zip(("here", "paper"), (here, paper), COLORS):
        # Bars grow from 1, where two things are equal.
        bars = axes.barh(list(known), [value - 1 for value in known.values()], BAR, left=1, color=color, label=name)
        axes.bar_label(bars, [figure(value, "×") for value in known.values()], padding=3, fontsize=8)
    axes.set_yticks(range(len(rows)), [row.label for row in rows])
    axes.invert_yaxis()
    axes.set_xscale("log", base=2)
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}×"))
    axes.axvline(1, color="grey", linewidth=0.8)
    axes.use_sticky_edges = False
    axes.margins(x=0.15)


def draw_curves(axes: Axes, curves: Curves) -> None:
    for (name, points), color in zip(curves.lines.items(), COLORS):
        axes.plot(*zip(*points), label=name, color=color, linewidth=1.2, marker="o" if len(points) < 10 else None)
    axes.set(xlabel=curves.x_label, ylabel=curves.y_label)
    if curves.logarithmic:
        axes.set(xscale="log", yscale="log")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(LogLocator(subs=(1, 3)))
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))
            axis.set_minor_formatter(NullFormatter())
    else:
        axes.set_ylim(bottom=0)
    axes.grid(alpha=0.25)


def write_chart(table: Table, path: Path) -> bool:
    """Returns whether the table had anything to draw."""
    if table.curves is None and all(row.paper is None for row in table.rows):
        return False
    chart = Figure(figsize=(8, 3.2 if table.curves else 1.0 + 0.45 * len(table.rows)), dpi=100, layout="constrained")
    axes = chart.add_subplot()
    if table.curves:
        draw_curves(axes, table.curves)
    else:
        draw_ratios(axes, table.rows)
    chart.suptitle(table.title, x=0.01, ha="left", fontsize=11)
    axes.spines[["top", "right"]].set_visible(False)
    if len(axes.get_legend_handles_labels()[0]) > 1:
        chart.legend(frameon=False, loc="upper right", ncols=2, fontsize=9)
    chart.savefig(path)
    return True
