"""What is painted on a page, in points from its top left corner as a viewer shows it."""

from dataclasses import dataclass, field

from pdfminer.pdftypes import PDFStream

Point = tuple[float, float]
Box = tuple[float, float, float, float]
"""Left, top, right and bottom."""

THICKEST_RULE = 3.0


@dataclass(slots=True)
class Glyph:
    """A character. `x` and `y` are its centre, and `angle` is in degrees, anticlockwise."""

    text: str
    x: float
    y: float
    width: float
    size: float
    angle: int
    font: str
    shade: float | None
    """From 0 for black to 1 for white. None if only rendering can tell how it looks."""
    origin: str = ""
    """The kind of annotation that shows it, or nothing for the page's own text."""
    fault: str = ""
    """Why it cannot be trusted."""
    is_unspaced: bool = False
    is_aside: bool = False
    """Whether it belongs to a watermark or a stamp."""


@dataclass(slots=True)
class Shape:
    """A piece of a path, or a picture. `order` is the number of glyphs painted before it."""

    box: Box
    shown: Box
    """The part of the box that is not clipped."""
    order: int
    is_filled: bool = True
    is_stroked: bool = False
    is_rectangle: bool = False
    is_solid: bool = False
    """Whether it certainly hides all that lies under `shown`."""
    shade: float | None = None
    points: list[Point] = field(default_factory=list)
    picture: PDFStream | None = None

    @property
    def is_thin(self) -> bool:
        left, top, right, bottom = self.box
        return min(right - left, bottom - top) <= THICKEST_RULE


@dataclass(slots=True)
class Canvas:
    width: float
    height: float
    glyphs: list[Glyph] = field(default_factory=list)
    cropped: list[Glyph] = field(default_factory=list)
    """Characters that are clipped away, or lie off the page."""
    shapes: list[Shape] = field(default_factory=list)
    struck: list[Box] = field(default_factory=list)
    """Where annotations strike out the text."""

    @property
    def box(self) -> Box:
        return 0, 0, self.width, self.height

    def turned_point(self, point: Point, angle: int) -> Point:
        """Where a point lies once the page is turned so that text at `angle` is level."""
        x, y = point
        if angle == 90:
            return self.height - y, x
        if angle == 180:
            return self.width - x, self.height - y
        return (y, self.width - x) if angle == 270 else point

    def turned_box(self, box: Box, angle: int) -> Box:
        return bounds([self.turned_point(box[:2], angle), self.turned_point(box[2:], angle)])

    def turn(self, angle: int) -> None:
        """Turn the page so that text at `angle` is level."""
        if not angle:
            return
        for glyph in (*self.glyphs, *self.cropped):
            glyph.x, glyph.y = self.turned_point((glyph.x, glyph.y), angle)
            glyph.angle = (glyph.angle - angle) % 360
        for shape in self.shapes:
            shape.box = self.turned_box(shape.box, angle)
            shape.shown = self.turned_box(shape.shown, angle)
            shape.points = [self.turned_point(point, angle) for point in shape.points]
        self.struck = [self.turned_box(box, angle) for box in self.struck]
        if angle != 180:
            self.width, self.height = self.height, self.width


def bounds(points: list[Point]) -> Box:
    across, down = zip(*points, strict=True)
    return min(across), min(down), max(across), max(down)


def common(one: Box, other: Box) -> Box:
    """The part that two boxes share. Its sides are crossed if they share none."""
    left, top = max(one[0], other[0]), max(one[1], other[1])
    return left, top, min(one[2], other[2]), min(one[3], other[3])


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def area(box: Box) -> float:
    return max(0, box[2] - box[0]) * max(0, box[3] - box[1])


def holds(box: Box, x: float, y: float) -> bool:
    return box[0] <= x <= box[2] and box[1] <= y <= box[3]
