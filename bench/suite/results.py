"""What a section of the benchmarks finds."""

from dataclasses import dataclass, field, replace
from operator import attrgetter


@dataclass(frozen=True)
class Target:
    """Bounds that the project has set itself. They were chosen for lavapipe on two cores."""

    at_least: float | None = None
    at_most: float | None = None
    min_psnr_db: float | None = None


@dataclass(frozen=True)
class Row:
    """One figure: a ratio, unless it has another unit."""

    label: str
    value: float
    detail: str
    paper: float | None = None
    target: Target | None = None
    psnr_db: float | None = None  # None where pictures are equal, or none were compared
    unit: str = "×"
    runs: tuple[float, ...] = ()  # the value in every run, if there were several

    def meets_target(self) -> bool | None:
        if self.target is None:
            return None
        low, high, min_psnr = self.target.at_least, self.target.at_most, self.target.min_psnr_db
        return (
            (low is None or self.value >= low)
            and (high is None or self.value <= high)
            and (min_psnr is None or self.psnr_db is None or self.psnr_db >= min_psnr)
        )


@dataclass(frozen=True)
class Curves:
    """Lines of (x, y) points, by name, for a chart."""

    x_label: str
    y_label: str
    lines: dict[str, list[tuple[float, float]]]
    logarithmic: bool = False


@dataclass
class Table:
    title: str
    rows: list[Row] = field(default_factory=list)
    curves: Curves | None = None


def median_table(runs: list[Table]) -> Table:
    """Each row is that of the run with its median value; of two middle runs, the one with the lower."""
    if len(runs) == 1:
        return runs[0]
    rows = []
    for versions in zip(*(table.rows for table in runs)):
        ordered: list[Row] = sorted(versions, key=attrgetter("value"))
        rows.append(replace(ordered[(len(ordered) - 1) // 2], runs=tuple(row.value for row in ordered)))
    return replace(runs[0], rows=rows)
