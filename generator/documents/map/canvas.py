"""A landscape Letter page to draw on in black and white, measured in points."""

import io
import re
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import matplotlib
import shapely
from matplotlib.backends.backend_pdf import FigureCanvasPdf
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from generator.documents.fonts import Font, symbol_font

WIDTH, HEIGHT = 792, 612
LINE_SPACING = 1.2


class Canvas:
    """What is drawn later lies on top."""

    def __init__(self, fonts: Mapping[str, Font | None]) -> None:
        self._fonts, self._figure = fonts, Figure((WIDTH / 72, HEIGHT / 72), dpi=72)
        self._style: dict[str, Any] = {"transform": Affine2D(), "zorder": 1}

    def _font(self, text: str, size: float, bold: bool) -> FontProperties:
        usual = symbol_font().with_stem("DejaVuSans-Bold") if bold else symbol_font()
        needed = (font.path for character in text if (font := self._fonts.get(character)))
        return FontProperties(fname=next((path for path in needed if path != symbol_font()), usual), size=size)

    def width_of(self, text: str, size: float = 8, bold: bool = False) -> float:
        with warnings.catch_warnings(action="ignore"):  # the proof reports a missing character
            return text_to_path.get_text_width_height_descent(text, self._font(text, size, bold), False)[0]

    def wrap(self, text: str, width: float, size: float = 8, bold: bool = False) -> list[str]:
        lines: list[str] = []
        for word in re.findall(r"\S{1,28}", text):
            if lines and self.width_of(f"{lines[-1]} {word}", size, bold) <= width:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return lines

    def text(
        self, x: float, top: float, lines: Sequence[str], size: float = 8, bold: bool = False, align: str = "left"
    ) -> float:
        """Returns the height at which it ends."""
        for line in lines:
            font = self._font(line, size, bold)
            self._figure.text(
                x, top - size * 0.95, line, font=font, ha=align, color="black", parse_math=False, **self._style
            )
            top -= size * LINE_SPACING
        return top

    def draw(self, shape: Any, weight: float = 0.6, fill: str = "none", dashes: tuple[float, ...] = ()) -> None:
        """Any lines and polygons. A weight of 0 leaves out the outline."""
        paths = []
        for part in shapely.get_parts(shapely.get_parts(shape)):
            if isinstance(part, shapely.Polygon):
                paths += [Path(ring.coords, closed=True) for ring in shapely.get_rings(shapely.orient_polygons(part))]
            elif isinstance(part, shapely.LineString) and not part.is_empty:
                paths.append(Path(part.coords))
        if paths:
            style: dict[str, Any] = {"linestyle": (0, dashes) if dashes else "-", "joinstyle": "round", **self._style}
            patch = PathPatch(
                Path.make_compound_path(*paths), fc=fill, ec="black" if weight else "none", lw=weight, **style
            )
            self._figure.add_artist(patch)

    def as_pdf(self) -> bytes:
        # TrueType keeps the labels searchable; with no date, the same map gives the same bytes.
        with (
            matplotlib.rc_context({"pdf.fonttype": 42, "text.usetex": False}),
            warnings.catch_warnings(action="ignore"),
        ):
            FigureCanvasPdf(self._figure).print_figure(
                buffer := io.BytesIO(), format="pdf", metadata={"CreationDate": None}
            )
        return buffer.getvalue()
