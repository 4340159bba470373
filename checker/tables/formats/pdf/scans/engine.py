"""RapidOCR's two models: one finds lines of text, and the other reads them."""

import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import cv2
from numpy.typing import NDArray

Pixels = NDArray[Any]
Area = tuple[int, int, int, int]
"""Left, top, right and bottom, in pixels."""

# The finder's memory grows with the picture: about 300 MB for each million pixels.
_MOST_PIXELS = 1_800_000
_LONGEST_LINE = 120  # Times its height.


@dataclass(frozen=True, slots=True)
class Reading:
    text: str
    confidences: list[float]
    """Of each character, from 0 to 1."""

    @property
    def confidence(self) -> float:
        return sum(self.confidences) / max(1, len(self.confidences))


@cache
def _engine() -> Any:
    # onnxruntime reports its use to its makers unless this is set before it is loaded.
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    import onnxruntime
    import rapidocr

    onnxruntime.disable_telemetry_events()
    onnxruntime.set_default_logger_severity(4)
    # Given no path, RapidOCR downloads a model that is missing or changed.
    models = Path(rapidocr.__file__).with_name("models")
    return rapidocr.RapidOCR(
        params={
            "Global.log_level": "critical",
            "Global.use_cls": False,  # It turns a lone 9 into a 6.
            "Det.model_path": str(models / "PP-OCRv6_det_small.onnx"),
            "Det.limit_side_len": 32,
            "Rec.model_path": str(models / "PP-OCRv6_rec_small.onnx"),
            "Rec.rec_img_shape": [3, 48, 64],
        }
    )


def find_lines(page: Pixels, scale: float) -> list[Pixels]:
    """The four corners of each line of text on a grey page, clockwise from its top left."""
    scale = min(scale, (_MOST_PIXELS / page.size) ** 0.5)
    size = [max(32, round(side * scale)) for side in page.shape[::-1]]
    small = cv2.resize(page, size, interpolation=cv2.INTER_AREA)
    found = _engine()._load_det_model()(cv2.cvtColor(small, cv2.COLOR_GRAY2BGR))
    enlarged = page.shape[1] / size[0], page.shape[0] / size[1]
    return [] if found.boxes is None else list(found.boxes * enlarged)


def box_of(corners: Pixels) -> Area:
    (left, top), (right, bottom) = corners.min(axis=0), corners.max(axis=0)
    return int(left), int(top), int(right), int(bottom)


def read_lines(lines: list[Pixels]) -> list[Reading]:
    """The text in each of these grey pictures of one line."""
    if not lines:
        return []
    engine = _engine()
    engine.return_word_box = True
    # A batch is padded to its longest line, and takes memory by its whole length.
    batches: dict[int, list[int]] = {}
    for index, line in enumerate(lines):
        length = line.shape[1] / len(line)
        if length < _LONGEST_LINE:
            batches.setdefault(int(length) if length < 20 else -1 - index, []).append(index)
    readings = [Reading("", [])] * len(lines)
    for batch in batches.values():
        found = engine.recognize_txt([cv2.cvtColor(lines[i], cv2.COLOR_GRAY2BGR) for i in batch])
        for index, text, words in zip(batch, found.txts, found.word_results, strict=True):
            readings[index] = Reading(text, list(words.confs) if text else [])
    return readings
