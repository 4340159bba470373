"""Freeze the current version of each shipped pack in rules/released/. Run it at a release.

A frozen version is the bundle that its reports embed, so the file's SHA-256 is the pack's hash.
To change a pack after that, edit its YAML and raise the `version` in its pack.yaml.
"""

import sys

from checker.engine.packs.sources import RELEASED, shipped_packs
from checker.lots.packs import load_pack

if __name__ == "__main__":
    for pack in map(load_pack, shipped_packs()):
        frozen = RELEASED / f"{pack.identity.id}@{pack.identity.version}.json"
        if not frozen.exists():
            frozen.write_bytes(pack.bundle())
            print(f"{pack.identity.sha256}  {frozen.stem}")
        elif frozen.read_bytes() != pack.bundle():
            sys.exit(f"{frozen.stem} was released with other rules. Raise the pack's version.")
