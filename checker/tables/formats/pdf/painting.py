"""Following a page's instructions, to learn what is painted where and in which order.

pdfminer parses them. Its own layout ignores clipping, transparency and the order of painting, all
of which decide what a person sees.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import atan2, degrees, hypot
from typing import Any

from pdfminer.pdfdevice import PDFDevice
from pdfminer.pdffont import PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream, resolve1
from pdfminer.utils import MATRIX_IDENTITY, Matrix, apply_matrix_pt, mult_matrix

from checker.tables import limits
from checker.tables.formats.pdf.canvas import (
    THICKEST_RULE,
    Box,
    Canvas,
    Glyph,
    Point,
    Shape,
    area,
    bounds,
    common,
    grown,
)
from checker.tables.formats.pdf.instructions import instructions
from checker.tables.formats.pdf.opening import array, dictionary, string

MAX_PAGE_BYTES = 2_000_000
MAX_CONTENT_BYTES = 10_000_000

CUT = "is cut off, so that only part of it is shown."
INVISIBLE = "has text that cannot be seen on the page."

_TALLEST_CELL = 200
_CENTRE = 0.29  # Of a character, in ems above its baseline.
_NEARLY_LEVEL = 5  # Degrees.
_PLAIN_COLOURS = {"DeviceGray", "DeviceRGB", "DeviceCMYK", "CalGray", "CalRGB", "ICCBased"}


@dataclass(slots=True, eq=False)
class _Clip:
    """A spreadsheet prints a cell that is too small for its text whole, and clips it."""

    box: Box
    is_exact: bool = True
    shown: list[Glyph] = field(default_factory=list)
    cut_lines: set[int] = field(default_factory=set)
    has_hidden_lines: bool = False

    def hide(self, glyph: Glyph) -> None:
        if self.box[1] <= glyph.y <= self.box[3]:
            self.cut_lines.add(round(glyph.y))
        else:
            self.has_hidden_lines = True

    def mark(self) -> None:
        """What is left of a line, or of a cell, may not say what the whole did."""
        is_cut = self.has_hidden_lines and self.box[3] - self.box[1] < _TALLEST_CELL
        for glyph in self.shown:
            if is_cut or round(glyph.y) in self.cut_lines:
                glyph.fault = glyph.fault or CUT


@dataclass(frozen=True, slots=True)
class _State:
    clip: _Clip
    effects: frozenset[str] = frozenset()
    """What may keep paint from showing as it is: transparency, blending, a mask or a layer."""


class Painter(PDFDevice):
    """Paints the pages of one document, and refuses it once their instructions pass the limits."""

    def __init__(self, pages: list[PDFPage], file: str) -> None:
        super().__init__(PDFResourceManager())
        self._file = file
        self._letters: dict[Any, dict[int, tuple[str, float]]] = {}
        self._bytes = self._page_bytes = 0
        for page in pages:
            self._page_bytes = 0
            self.count(len(_content(page.contents)))

    def count(self, size: int) -> None:
        self._bytes += size
        self._page_bytes += size
        if self._page_bytes > MAX_PAGE_BYTES:
            what = "MB of text and lines on a page"
            raise limits.past_limit(MAX_PAGE_BYTES // 10**6, what, self._file)
        if self._bytes > MAX_CONTENT_BYTES:
            raise limits.past_limit(MAX_CONTENT_BYTES // 10**6, "MB of text and lines", self._file)

    def paint(self, page: PDFPage) -> Canvas:
        media, crop = (bounds([box[:2], box[2:]]) for box in (page.mediabox, page.cropbox))
        left, low, right, high = common(media, crop) if area(common(media, crop)) else media
        turned: dict[int, Matrix] = {
            90: (0, 1, 1, 0, -low, -left),
            180: (-1, 0, 0, 1, right, -low),
            270: (0, -1, -1, 0, high, right),
        }
        self.matrix = turned.get(page.rotate, (1, 0, 0, -1, -left, high))
        self.canvas = Canvas(*placed((left, low, right, high), self.matrix)[2:])
        self.state, self.origin = _State(_Clip(self.canvas.box)), ""
        self.layers: list[bool] = []
        self._cutting: set[_Clip] = set()
        self._page_bytes, self._resources = len(_content(page.contents)), page.resources
        first = self.state
        _Interpreter(self.rsrcmgr, self).render_contents(page.resources, page.contents, self.matrix)
        self.state, self.layers = first, []
        self._mark_cuts()
        return self.canvas

    def paint_appearance(self, form: PDFStream, box: Box, origin: str, *, is_faint: bool) -> None:
        """Paint an annotation's appearance, stretched to its `box` in the page's own units."""
        left, low, right, high = placed(array(form.get("BBox")), _matrix_of(form))
        if right > left and high > low:
            wide, tall = (box[2] - box[0]) / (right - left), (box[3] - box[1]) / (high - low)
            fitted = wide, 0, 0, tall, box[0] - left * wide, box[1] - low * tall
            outer = _Interpreter(self.rsrcmgr, self)
            outer.init_resources(self._resources)
            outer.init_state(mult_matrix(fitted, self.matrix))
            self.origin, self.layers = origin, [is_faint]
            outer.run_form(form)
            self._mark_cuts()

    def _mark_cuts(self) -> None:
        while self._cutting:
            self._cutting.pop().mark()

    @property
    def is_plain(self) -> bool:
        return not self.state.effects and True not in self.layers

    def clip_to(self, box: Box, *, is_exact: bool) -> None:
        old = self.state.clip
        clip = _Clip(common(old.box, box), is_exact and old.is_exact)
        self.state = _State(clip, self.state.effects)

    def add_area(self, box: Box, picture: PDFStream | None, *, is_opaque: bool) -> None:
        """A picture or a gradient."""
        clip, order = self.state.clip, len(self.canvas.glyphs)
        is_solid = is_opaque and self.is_plain and clip.is_exact
        shape = Shape(box, common(box, clip.box), order, is_solid=is_solid, picture=picture)
        self.canvas.shapes.append(shape)

    def add_text(self, text: Any, pieces: Any, matrix: Matrix, shade: float | None) -> None:
        """The characters of one instruction. `text` is pdfminer's text state."""
        font, em, stretch = text.font, text.fontsize, text.scaling / 100
        a, b, c, d, x, y = matrix
        pen, line = text.linematrix
        x, y = x + c * (line + text.rise), y + d * (line + text.rise)
        if font.is_vertical():
            a, b, c, d = -c, -d, a, b
        if not (scale := hypot(a, b)):
            return
        size, sign = abs(em * (a * d - b * c)) / scale, -1 if em * stretch < 0 else 1
        angle, lift = _angle(sign * a, sign * b), sign * _CENTRE * size / scale
        x, y = x + b * lift, y - a * lift
        fault = INVISIBLE if text.render in (3, 7) or size <= 1 else ""
        letters, clip = self._letters.setdefault(font, {}), self.state.clip
        left, top, right, bottom = clip.box
        name, word_space = str(font.fontname), 0 if font.is_multibyte() else text.wordspace
        for piece in pieces:
            if isinstance(piece, int | float):
                pen -= piece * em * stretch / 1000
            for code in font.decode(piece) if isinstance(piece, bytes) else ():
                letter, ems = letters.get(code) or letters.setdefault(code, _letter(font, code))
                step = ems * em * stretch
                along, width = pen + step / 2, abs(step) * scale
                across, down = x + a * along, y + b * along
                glyph = Glyph(
                    letter, across, down, width, size, angle, name, shade, self.origin, fault
                )
                if left <= across <= right and top <= down <= bottom:
                    self.canvas.glyphs.append(glyph)
                    clip.shown.append(glyph)
                elif letter.strip():
                    self.canvas.cropped.append(glyph)
                    self._cutting.add(clip)
                    clip.hide(glyph)
                pen += step + (text.charspace + word_space * (code == 32)) * stretch
        text.linematrix = pen, line

    def paint_path(
        self, graphicstate: Any, stroke: bool, fill: bool, evenodd: bool, path: Sequence[Any]
    ) -> None:
        assert self.ctm
        pieces, clip = _pieces(path, self.ctm), self.state.clip
        if fill and evenodd and (sides := _frame(pieces)):
            pieces = [_corners(side) for side in sides]
        shade = _shade(graphicstate, is_stroke=not fill) if self.is_plain else None
        pen = graphicstate.linewidth * hypot(*self.ctm[:2]) if stroke else 0
        order = len(self.canvas.glyphs)
        for points in pieces:
            box, is_rectangle = bounds(points), _is_rectangle(points)
            shown = common(box, clip.box)
            shape = Shape(box, shown, order, fill, stroke, is_rectangle, False, shade, points)
            if fill and is_rectangle and len(pieces) == 1:
                shape.is_solid = clip.is_exact and shade is not None
            self.canvas.shapes.append(shape)
            if pen > THICKEST_RULE:
                self.add_area(grown(box, pen / 2), None, is_opaque=False)


class _Interpreter(PDFPageInterpreter):
    device: Painter

    def init_state(self, ctm: Matrix) -> None:
        super().init_state(ctm)
        self._saved: list[_State] = []

    def execute(self, streams: Sequence[object]) -> None:
        parsed = instructions(_content(streams))
        if parsed is None:
            super().execute(streams)
        for name, operands in parsed or ():
            if method := getattr(self, name, None):
                # The operators that set a colour take theirs from the stack.
                wanted, self.argstack = method.__code__.co_argcount - 1, operands
                if len(operands) >= wanted:
                    method(*operands[len(operands) - wanted :])

    def do_q(self) -> None:
        super().do_q()
        self._saved.append(self.device.state)

    def do_Q(self) -> None:
        super().do_Q()
        if self._saved:
            self.device.state = self._saved.pop()

    def do_W(self) -> None:
        if pieces := _pieces(self.curpath, self.ctm):
            box = bounds([point for points in pieces for point in points])
            self.device.clip_to(box, is_exact=len(pieces) == 1 and _is_rectangle(pieces[0]))

    def do_W_a(self) -> None:
        self.do_W()

    def do_gs(self, name: Any) -> None:
        states = resolve1(self.resources.get("ExtGState")) if self.resources else None
        settings = dictionary(states.get(string(name))) if isinstance(states, dict) else {}
        effects = set(self.device.state.effects)
        for key in settings.keys() & {"ca", "BM", "SMask"}:
            effects.discard(key)
            if settings[key] != 1 and string(settings[key]) not in ("Normal", "Compatible", "None"):
                effects.add(key)
        self.device.state = replace(self.device.state, effects=frozenset(effects))

    def do_BMC(self, tag: Any) -> None:
        self.device.layers.append(False)

    def do_BDC(self, tag: Any, props: Any) -> None:
        self.device.layers.append(string(tag) == "OC")

    def do_EMC(self) -> None:
        del self.device.layers[-1:]

    def do_TJ(self, seq: Any) -> None:
        text = self.textstate
        if text.font is not None:
            is_plain = self.device.is_plain
            shade = _shade(self.graphicstate, is_stroke=text.render == 1) if is_plain else None
            self.device.add_text(text, seq, mult_matrix(text.matrix, self.ctm), shade)

    def do__w(self, aw: Any, ac: Any, s: Any) -> None:
        self.do_T_a()  # pdfminer forgets that this operator begins a new line.
        super().do__w(aw, ac, s)

    def do_sh(self, name: Any) -> None:
        self.device.add_area(self.device.state.clip.box, None, is_opaque=False)

    def do_EI(self, obj: Any) -> None:
        if isinstance(obj, PDFStream):
            is_masked = any(obj.get(key) for key in ("SMask", "Mask", "ImageMask", "IM", "OC"))
            is_square = not any(self.ctm[1:3]) or not (self.ctm[0] or self.ctm[3])
            box = placed((0, 0, 1, 1), self.ctm)
            self.device.add_area(box, obj, is_opaque=is_square and not is_masked)

    def do_Do(self, xobjid_arg: Any) -> None:
        placed_object = resolve1(self.xobjmap.get(string(xobjid_arg)))
        if isinstance(placed_object, PDFStream):
            is_form = string(placed_object.get("Subtype")) == "Form"
            (self.run_form if is_form else self.do_EI)(placed_object)

    def run_form(self, form: PDFStream) -> None:
        """A form is a drawing that a page places. It inherits the colours, font and clipping."""
        device, matrix = self.device, mult_matrix(_matrix_of(form), self.ctm)
        device.count(len(form.get_data()))
        before = device.state, device.layers
        device.layers = [not device.is_plain or "OC" in form]
        if box := array(form.get("BBox")):
            device.clip_to(placed(box, matrix), is_exact=True)
        inner = self.subinterp()
        inner.init_resources(resolve1(form.get("Resources")) or self.resources)
        inner.init_state(matrix)
        inner.graphicstate, inner.textstate = self.graphicstate.copy(), self.textstate.copy()
        inner.execute([form])
        device.state, device.layers = before
        device.set_ctm(self.ctm)


def placed(box: Sequence[float], matrix: Matrix) -> Box:
    """The upright box around a box that `matrix` has moved."""
    return bounds([apply_matrix_pt(matrix, corner) for corner in _corners(box)])


def shade_of(colour: Any) -> float | None:
    """How light a grey, RGB or CMYK colour is, from 0 to 1."""
    parts = colour if isinstance(colour, tuple | list) else [colour or 0]
    if len(parts) == 4:
        parts = [(1 - part) * (1 - parts[3]) for part in parts[:3]]
    if len(parts) == 3:
        return float(0.3 * parts[0] + 0.59 * parts[1] + 0.11 * parts[2])
    return float(parts[0]) if len(parts) == 1 and isinstance(parts[0], int | float) else None


def _shade(state: Any, *, is_stroke: bool) -> float | None:
    space, colour = (state.scs, state.scolor) if is_stroke else (state.ncs, state.ncolor)
    return shade_of(colour) if space.name in _PLAIN_COLOURS else None


def _content(streams: Sequence[object]) -> bytes:
    return b"\n".join(stream.get_data() for stream in map(resolve1, streams) if stream)


def _matrix_of(form: PDFStream) -> Any:
    return tuple(array(form.get("Matrix"))) or MATRIX_IDENTITY


def _letter(font: Any, code: int) -> tuple[str, float]:
    """A character's text, and its width in ems."""
    try:
        text = font.to_unichr(code)
    except PDFUnicodeNotDefined:
        text = "\ufffd"
    return text, abs(font.char_width(code))


def _angle(across: float, down: float) -> int:
    angle = degrees(atan2(-down, across))
    square = 90 * round(angle / 90)
    return (square if abs(angle - square) <= _NEARLY_LEVEL else round(angle)) % 360


def _pieces(path: Sequence[Any], matrix: Matrix) -> list[list[Point]]:
    """The points that each unbroken piece of a path passes through."""
    pieces: list[list[Point]] = []
    for step in path:
        if step[0] == "m":
            pieces.append([])
        if pieces:
            point = pieces[-1][0] if step[0] == "h" else apply_matrix_pt(matrix, step[-2:])
            if point not in pieces[-1][-1:]:
                pieces[-1].append(point)
    return [points for points in pieces if len(points) > 1]


def _corners(box: Sequence[float]) -> list[Point]:
    left, top, right, bottom = box
    return [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]


def _is_rectangle(points: list[Point]) -> bool:
    return (
        len(points) == 5
        and points[0] == points[4]
        and all(abs(a[0] - b[0]) < 0.01 or abs(a[1] - b[1]) < 0.01 for a, b in pairwise(points))
    )


def _frame(pieces: list[list[Point]]) -> list[Box]:
    """Browsers paint a border as the space between two rectangles. These are its sides."""
    if len(pieces) != 2 or max(map(len, pieces)) > 9:
        return []
    inner, outer = sorted(map(bounds, pieces), key=area)
    if not 0 < max(abs(a - b) for a, b in zip(inner, outer, strict=True)) <= THICKEST_RULE:
        return []
    left, top, right, bottom = outer
    across = [(left, top, right, inner[1]), (left, inner[3], right, bottom)]
    down = [(left, top, inner[0], bottom), (inner[2], top, right, bottom)]
    return [side for side in (*across, *down) if area(side) > 0.1]
