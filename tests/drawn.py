"""Small PDFs made from raw instructions, so that a test can say exactly what is painted."""

import zlib

# /F is Courier, whose letters are 0.6 em wide. /Half and /Clear are transparent, /Off is a layer
# that is switched off, and /Grey is a picture. /Masked is the same with an opaque mask.
_RESOURCES = (
    "/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier>>>>"
    "/ExtGState<</Half<</ca 0.4>>/Clear<</ca 0>>>>/Properties<</Off 3 0 R>>"
    "/XObject<</Grey 4 0 R/Masked 5 0 R/Form 7 0 R>>>>"
)
_PICTURE = "/Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8"
APPEARANCE = "/AP<</N 7 0 R>>"


def typed(x, y, text, size=10):
    return f"BT /F {size} Tf {x} {y} Td ({text}) Tj ET\n"


def _stream(content, settings=""):
    packed = zlib.compress(content.encode("latin-1") if isinstance(content, str) else content)
    head = f"<<{settings}/Filter/FlateDecode/Length {len(packed)}>>stream\n"
    return head.encode() + packed + b"\nendstream"


def drawn(*pages, settings="", form="", form_box="0 0 300 20", catalogue=""):
    """A PDF with a page for each content. `settings` go into the last page's dictionary.

    `form` is the content of object 7, which a page places as /Form and an annotation as APPEARANCE.
    """
    kids = " ".join(f"{8 + 2 * index} 0 R" for index in range(len(pages)))
    objects = [
        f"<</Type/Catalog/Pages 2 0 R/OCProperties<</OCGs[3 0 R]/D<</OFF[3 0 R]>>>>{catalogue}>>",
        f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>",
        "<</Type/OCG/Name(Off)>>",
        _stream(b"\xd0", _PICTURE),
        _stream(b"\xe0", f"{_PICTURE}/SMask 6 0 R"),
        _stream(b"\xff", _PICTURE),
        _stream(form, f"/Subtype/Form/BBox[{form_box}]{_RESOURCES}"),
    ]
    for number, content in enumerate(pages, 1):
        own = f"/Contents {len(objects) + 2} 0 R{settings if number == len(pages) else ''}"
        objects.append(f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]{_RESOURCES}{own}>>")
        objects.append(_stream(content))
    data, starts = b"%PDF-1.6\n", []
    for number, body in enumerate(objects, 1):
        starts.append(len(data))
        data += b"%d 0 obj\n%s\nendobj\n" % (number, body.encode() if type(body) is str else body)
    index = "".join(f"{start:010} 00000 n \n" for start in starts)
    size = len(objects) + 1
    end = f"xref\n0 {size}\n0000000000 65535 f \n{index}trailer<</Size {size}/Root 1 0 R>>\n"
    return data + f"{end}startxref\n{len(data)}\n%%EOF".encode()
