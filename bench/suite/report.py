"""Tables as Markdown, and their places in docs/performance.md."""

import re

from .results import Row, Table


def figure(value: float, unit: str) -> str:
    return f"{value:.2f}{unit}" if value < 10 else f"{value:.{1 if value < 100 else 0}f}{unit}"


def target_text(row: Row) -> str:
    if row.target is None:
        return ""
    bounds = (("≥", row.target.at_least, row.unit), ("≤", row.target.at_most, row.unit),
              ("≥", row.target.min_psnr_db, " dB"))
    wanted = ", ".join(f"{sign} {bound:g}{unit}" for sign, bound, unit in bounds if bound is not None)
    return f"{wanted}: {'met' if row.meets_target() else '**missed**'}"


def markdown(table: Table, chart: str | None) -> str:
    """Columns that no row fills are left out."""
    columns = {
        "Measure": [row.label for row in table.rows],
        "Here": [f"**{figure(row.value, row.unit)}**" for row in table.rows],
        "Runs": [", ".join(figure(value, "") for value in row.runs) for row in table.rows],
        "Paper": ["" if row.paper is None else figure(row.paper, row.unit) for row in table.rows],
        "PSNR": ["" if row.psnr_db is None else f"{row.psnr_db:.1f} dB" for row in table.rows],
        "Target": [target_text(row) for row in table.rows],
        "Measured": [row.detail for row in table.rows],
    }
    filled = [[heading, "---", *cells] for heading, cells in columns.items() if any(cells)]
    text = "".join(f"| {' | '.join(line)} |\n" for line in zip(*filled))
    return text + (f"\n![{table.title}]({chart})\n" if chart else "")


def replace_block(page: str, name: str, text: str) -> str:
    """Replaces what stands between <!-- bench:NAME --> and <!-- /bench -->."""
    pattern = re.compile(rf"(<!-- bench:{name} -->\n).*?(<!-- /bench -->)", re.DOTALL)
    if not pattern.search(page):
        raise ValueError(f"the page has no block <!-- bench:{name} -->")
    return pattern.sub(lambda found: f"{found[1]}\n{text}\n{found[2]}", page)
