"""The pages of a picture file."""

import io
import warnings
from collections.abc import Iterator

from PIL import Image, ImageFile, ImageOps

from checker.common.errors import InputError, Problem
from checker.tables import limits
from checker.tables.formats.pdf.opening import MAX_PAGES

MAX_PIXELS = 70_000_000
LONGEST_SIDE = 3600


def too_many_pixels(file: str) -> InputError:
    return limits.past_limit(MAX_PIXELS // 10**6, "million pixels in a picture", file)


def picture_pages(data: bytes, file: str) -> Iterator[tuple[Image.Image, int]]:
    """Each page in grey, with the number of pages. Damage or a limit is an InputError."""
    try:
        with warnings.catch_warnings(action="ignore"):
            picture = Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "TIFF", "GIF"))
            # A camera's JPEG may hold a preview as a second picture.
            pages = 1 if picture.format == "MPO" else getattr(picture, "n_frames", 1)
        if pages > MAX_PAGES:
            raise limits.past_limit(MAX_PAGES, "pages", file)
        for index in range(pages):
            picture.seek(index)
            if picture.width * picture.height > MAX_PIXELS:
                raise too_many_pixels(file)
            _load_whole(picture)
            yield _as_seen(picture), pages
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise too_many_pixels(file) from None
    except Exception:
        # On a damaged file, Pillow raises errors of many types.
        message = "cannot be read as a picture: it is damaged or cut short. Ask for it again."
        raise InputError(Problem(message, file)) from None


def _load_whole(picture: Image.Image) -> None:
    """WeasyPrint tells Pillow to accept files that are cut short, whose last rows would be lost."""
    before, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        picture.load()
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = before


def _as_seen(picture: Image.Image) -> Image.Image:
    page = ImageOps.exif_transpose(picture)
    if page.mode.startswith("I"):
        page = page.convert("I").point(lambda shade: shade / 256)
    if page.has_transparency_data:
        inked, page = page.convert("LA"), Image.new("L", page.size, 255)
        page.paste(inked.getchannel("L"), mask=inked.getchannel("A"))
    page = page.convert("L")
    # A fax's pixels are taller than they are wide.
    across, down = picture.info.get("dpi", (1, 1))
    if down and 1.5 < across / down < 2.5:
        page = page.resize((page.width, round(page.height * float(across / down))))
    page.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    return page
