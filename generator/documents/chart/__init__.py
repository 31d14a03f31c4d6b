"""The organization chart of the 207 and the 201.

`tree` is what to draw. `arranging` places one part of it on a `grid`, `dividing` cuts it into parts that each fit a
page, `paging` deals those out and words their cross-references, and `table` writes the pages for Word.
"""

from generator.documents.chart.paging import paginate
from generator.documents.chart.table import as_drawing
from generator.documents.chart.tree import Chart, ChartBox
from generator.documents.document import Drawing

__all__ = ["HEIGHT_201", "HEIGHT_207", "WIDTH_201", "WIDTH_207", "Chart", "ChartBox", "draw_chart"]

# The room on one page, in points, beneath an incident name of three lines and above a preparer's name that wraps.
WIDTH_207, HEIGHT_207 = 716, 405
WIDTH_201, HEIGHT_201 = 536, 575


def draw_chart(chart: Chart, width: float, height: float, apart: ChartBox | None = None) -> Drawing:
    """Draw the chart on as many pages of this size as it needs.

    `apart` is one of the departments. It gets its own page if it is large, or if the chart is crowded with it.
    """
    return as_drawing(paginate(chart, width, height, apart))
