"""What a figure shows. drawing.py draws it."""
import math
from dataclasses import dataclass, field
from typing import Optional

Point = tuple[float, float]


@dataclass
class Axis:
    label: str
    log: bool = False
    limits: Optional[tuple[float, float]] = None
    whole: bool = False  # ticks only at whole numbers

    def can_show(self, value: Optional[float]) -> bool:
        return value is not None and math.isfinite(value) and (value > 0 or not self.log)


@dataclass
class Series:
    label: str
    points: list[Point]
    alarm: bool = False  # crosses, not a line


@dataclass
class Panel:
    title: str
    series: list[Series]
    band: list[tuple[float, float, float]] = field(default_factory=list)  # x, low, high


@dataclass
class Figure:
    """One untitled panel is drawn large, and titled ones as a grid with common axes.

    Points that the axes cannot show are dropped, and so is whatever that leaves empty. `table`
    keeps them all.
    """
    name: str  # of its files
    title: str
    caption: str
    x: Axis
    y: Axis
    panels: list[Panel]
    scatter: bool = False  # each series is one point, with its label beside it
    table: list[tuple[str, str, float, float]] = field(init=False)  # panel, series, x, y

    def __post_init__(self) -> None:
        self.table = [(panel.title, series.label, x, y) for panel in self.panels
                      for series in panel.series for x, y in series.points]
        for panel in self.panels:
            for series in panel.series:
                series.points = [(x, y) for x, y in series.points
                                 if self.x.can_show(x) and self.y.can_show(y)]
            panel.series = [series for series in panel.series if series.points]
        self.panels = [panel for panel in self.panels if panel.series]

    @property
    def is_grid(self) -> bool:
        return bool(self.panels[0].title)

    @property
    def has_key(self) -> bool:
        """Whether a grid's series need telling apart. Where each panel has one, they do not."""
        return any(len(panel.series) > 1 or panel.series[0].alarm for panel in self.panels)

    @property
    def grid(self) -> tuple[int, int]:
        """Rows and columns."""
        rows = math.ceil(len(self.panels) / 7)
        return rows, math.ceil(len(self.panels) / rows)

    @property
    def cell(self) -> tuple[int, int]:
        """The width and height of a panel of the grid with its gaps, in points."""
        width = min(720 // self.grid[1], 240)
        return width, max(round(0.8 * width), 130 // self.grid[0])

    @property
    def size(self) -> tuple[int, int]:
        """In points."""
        if not self.is_grid:
            return (640, 380) if self.scatter else (600, 270)
        rows, columns = self.grid
        return 46 + columns * self.cell[0], 28 + 18 * self.has_key + rows * self.cell[1]


def with_bands(panels: list[Panel], among: Optional[list[Panel]] = None) -> list[Panel]:
    """Put behind each panel the range of the first series of all, or of some among them."""
    values: dict[float, list[float]] = {}
    for panel in among or panels:
        for x, y in panel.series[0].points:
            values.setdefault(x, []).append(y)
    band = [(x, min(ys), max(ys)) for x, ys in sorted(values.items())]
    for panel in panels:
        panel.band = band
    return panels
