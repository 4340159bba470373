"""Reading scanned pages by OCR. Only this file and files.py work without the extra `ocr`."""

from importlib.util import find_spec


def has_ocr() -> bool:
    return all(find_spec(name) for name in ("rapidocr", "onnxruntime", "cv2"))
