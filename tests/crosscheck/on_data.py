#!/usr/bin/python3
"""Has Apache Jena run real queries on real data, and holds the verdicts from a profile against that.

usage: ./dev crosscheck on_data
"""

import os
import subprocess
import sys
from pathlib import Path

SHARED = Path(__file__).resolve().parents[3] / "shared"
SETS = [SHARED / "data" / "graphs" / name for name in ("ck25", "music", "edam")]

if __name__ == "__main__":
    command = [SHARED / "tools" / "on-data", os.environ["SPARQLENS"], "profile", *SETS]
    sys.exit(subprocess.run([*command, "--min-caught", "0.7"]).returncode)
