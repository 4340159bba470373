"""Made 0.1.0-minutes.pdf, whose made-up lot gives a duration as "1000 min".

It runs in a checkout of release 0.1.0, not in today's: PYTHONPATH=. python PATH/make_with_0_1.py
The key is thrown away, and the report verifies by its timestamp.
"""

import os
import tempfile
from pathlib import Path

from checker.api.certifying import certify
from checker.api.checking import load
from tests.signing.pki import holder, timestamp_server

HERE = Path(__file__).parent

if __name__ == "__main__":
    lot = Path("examples/x7r-lot.yaml").read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as scratch, timestamp_server(Path(scratch)) as (url, server):
        os.chdir(scratch)
        Path("lot.yaml").write_text(lot.replace("hours: 1000", "hours: 1000 min", 1), "utf-8")
        issuer = holder(Path(scratch), "Issuer", days=(-1, 1))
        (record,) = load("lot.yaml")
        certify(record, HERE / "0.1.0-minutes.pdf", key=issuer.p12, timestamp_url=url)
        (HERE / "0.1.0.pem").write_bytes(issuer.pem.read_bytes() + server.pem.read_bytes())
