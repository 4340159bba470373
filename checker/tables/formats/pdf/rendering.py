"""Pictures of a PDF's pages as a viewer shows them, for what instructions alone cannot tell."""

import threading
from collections.abc import Callable
from typing import Any, Literal

from PIL import Image

from checker.tables.formats.pdf.canvas import Box

Shown = Literal["all", "all but text", "pictures"]
Render = Callable[[Shown], Image.Image]

# PDFium must not be called from two threads at once.
_LOCK = threading.Lock()
_LONGEST_SIDE = 3600  # Pixels.


class Renderer:
    """Opens the document only once a page is asked for."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._pdf: Any = None

    def render(
        self, index: int, whole: Box, box: Box, scale: float, shown: Shown = "all"
    ) -> Image.Image:
        """A box of a page in grey, at `scale` pixels to the point unless that is too large."""
        import pypdfium2
        from pypdfium2 import raw

        scale = min(scale, _LONGEST_SIDE / max(box[2] - box[0], box[3] - box[1]))
        margins = box[0], whole[3] - box[3], whole[2] - box[2], box[1]
        with _LOCK:
            if self._pdf is None:
                self._pdf = pypdfium2.PdfDocument(self._data)
            page = self._pdf[index]
            kinds = [raw.FPDF_PAGEOBJ_TEXT, *[raw.FPDF_PAGEOBJ_PATH] * (shown == "pictures")]
            for left_out in () if shown == "all" else page.get_objects(kinds):
                raw.FPDFPageObj_SetIsActive(left_out, False)
            bitmap = page.render(scale, crop=margins, rev_byteorder=True)
            image: Image.Image = bitmap.to_pil().convert("L")
            bitmap.close()
            page.close()
        return image

    def close(self) -> None:
        """Let go of the document, and so of the pictures that PDFium has unpacked."""
        with _LOCK:
            if self._pdf is not None:
                self._pdf.close()
            self._pdf = None
