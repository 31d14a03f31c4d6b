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
_POINTS_PER_INCH = 72
_BASELINE = 0.95  # beneath the top of a line, as a share of the type size
_WORD = re.compile(r"\S{1,28}")  # a longer word is cut, so that it can wrap


class Canvas:
    """A page for text and shapes. What is drawn later lies on top."""

    def __init__(self, fonts: Mapping[str, Font | None]) -> None:
        self._fonts = fonts
        self._figure = Figure((WIDTH / _POINTS_PER_INCH, HEIGHT / _POINTS_PER_INCH), dpi=_POINTS_PER_INCH)
        self._style: dict[str, Any] = {"transform": Affine2D(), "zorder": 1}

    def _font(self, text: str, size: float, bold: bool) -> FontProperties:
        """The usual font or, if that lacks a character of the text, the font that has the first such character."""
        for character in text:
            font = self._fonts.get(character)
            if font and font.path != symbol_font():
                return FontProperties(fname=font.path, size=size)
        usual = symbol_font().with_stem("DejaVuSans-Bold") if bold else symbol_font()
        return FontProperties(fname=usual, size=size)

    def width_of(self, text: str, size: float = 8, bold: bool = False) -> float:
        with warnings.catch_warnings(action="ignore"):  # the proof reports a missing character
            return text_to_path.get_text_width_height_descent(text, self._font(text, size, bold), False)[0]

    def wrap(self, text: str, width: float, size: float = 8, bold: bool = False) -> list[str]:
        """The text as lines that each fit in `width`."""
        lines: list[str] = []
        for word in _WORD.findall(text):
            if lines and self.width_of(f"{lines[-1]} {word}", size, bold) <= width:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return lines

    def text(
        self, x: float, top: float, lines: Sequence[str], size: float = 8, bold: bool = False, align: str = "left"
    ) -> float:
        """Write lines downwards from `top`, and return the height at which they end."""
        for line in lines:
            font = self._font(line, size, bold)
            self._figure.text(
                x, top - size * _BASELINE, line, font=font, ha=align, color="black", parse_math=False, **self._style
            )
            top -= size * LINE_SPACING
        return top

    def draw(self, shape: Any, weight: float = 0.6, fill: str = "none", dashes: tuple[float, ...] = ()) -> None:
        """Draw the lines and polygons of a shape. A weight of 0 leaves out the outline."""
        paths = []
        for part in shapely.get_parts(shapely.get_parts(shape)):  # a collection may hold multi-part shapes
            if isinstance(part, shapely.Polygon):
                paths += [Path(ring.coords, closed=True) for ring in shapely.get_rings(shapely.orient_polygons(part))]
            elif isinstance(part, shapely.LineString) and not part.is_empty:
                paths.append(Path(part.coords))
        if not paths:
            return
        patch = PathPatch(
            Path.make_compound_path(*paths),
            facecolor=fill,
            edgecolor="black" if weight else "none",
            linewidth=weight,
            linestyle=(0, dashes) if dashes else "-",
            joinstyle="round",
            **self._style,
        )
        self._figure.add_artist(patch)

    def as_pdf(self) -> bytes:
        buffer = io.BytesIO()
        # TrueType keeps the labels searchable; with no date, the same map gives the same bytes.
        with (
            matplotlib.rc_context({"pdf.fonttype": 42, "text.usetex": False}),
            warnings.catch_warnings(action="ignore"),
        ):
            FigureCanvasPdf(self._figure).print_figure(buffer, format="pdf", metadata={"CreationDate": None})
        return buffer.getvalue()
