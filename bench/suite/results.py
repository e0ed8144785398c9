"""What a section of the benchmarks finds."""

from dataclasses import dataclass, field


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
