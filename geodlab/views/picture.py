"""A matplotlib figure that shows itself in a notebook without pyplot, and goes into pages."""

import io

from markupsafe import Markup
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from geodlab.drawing.shapes import PIXELS_PER_INCH
from geodlab.drawing.svg import image_from_svg


class Picture(Figure):
    """A matplotlib Figure whose width and height are in inches. Its `savefig` writes it to a file."""

    def __init__(self, width: float, height: float) -> None:
        super().__init__((width, height), dpi=PIXELS_PER_INCH, facecolor="white")
        FigureCanvasAgg(self)

    def __repr__(self) -> str:
        return "<Picture>"

    def encoded(self, kind: str) -> bytes:
        buffer = io.BytesIO()
        metadata = {"Date": None} if kind == "svg" else None  # or each run would differ by its date
        self.savefig(buffer, format=kind, dpi=PIXELS_PER_INCH, metadata=metadata)
        return buffer.getvalue()

    def _repr_png_(self) -> bytes:
        return self.encoded("png")

    def as_html(self, description: str) -> Markup:
        return image_from_svg(self.encoded("svg"), description, self.bbox.width)
