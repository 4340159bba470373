"""A cold `check` of a lot with ten remarks of 19,900 characters, beside one without remarks."""

import json
import tempfile
from pathlib import Path

import yaml
from measure import BMECHECK, report, side_by_side

from checker.common.resources import EXAMPLES

LENGTH = 19_900
# Made-up texts: ordinary prose, and two that make the search for words do its most.
TEXTS = {
    "prose": "The boards were cleaned, dried and inspected before the units were measured. ",
    "denials": "No failures, cracks, shorts, ",
    "counts": "0/125 at 1000 h, 0 failures at 250 h; ",
}


def main() -> None:
    plain = EXAMPLES / "x7r-lot.yaml"
    with tempfile.TemporaryDirectory() as folder:
        for name, text in TEXTS.items():
            lot = yaml.load(plain.read_text("utf-8"), yaml.BaseLoader)
            for number, entry in enumerate(lot["inspections"][:10]):
                entry["remarks"] = f"Run {number}. {text * LENGTH}"[:LENGTH]
            path = Path(folder, "lot.json")
            path.write_text(json.dumps(lot))
            for rules in ("nepp-bme-2013", "nepp-bme-2013@2"):
                commands = ([BMECHECK, "check", str(f), "--rules", rules] for f in (plain, path))
                without, remarked = side_by_side(*commands, rounds=5)
                ratio = remarked.seconds / without.seconds
                report(f"{name}, under {rules}: with ÷ without", ratio, at_most=3)


if __name__ == "__main__":
    main()
