#!/usr/bin/python3
"""Has Apache Jena replay the witnesses and attack the proofs, through ../shared/tools/crosscheck.

usage: ./dev crosscheck jena [PART...]

The parts are cases, real, complete and pairs; by default each runs. `complete-all` and `pairs-all`
are the long forms of the last two.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

SHARED = Path(__file__).resolve().parents[3] / "shared"
PROGRAM = os.environ["SPARQLENS"]
REAL = sorted(SHARED.glob("data/queries/*.jsonl"))


def lines_of(*paths):
    return [line + b"\n" for path in paths for line in path.read_bytes().split(b"\n") if line]


def judge(mode, command, lines, options):
    """Whether Jena accepts what `command` reports on the lines."""
    with tempfile.TemporaryDirectory(prefix="sparqlens-jena-") as folder:
        given, report = Path(folder, "given.jsonl"), Path(folder, "report.jsonl")
        given.write_bytes(b"".join(lines))
        with report.open("wb") as out:
            subprocess.run([PROGRAM, *command.split(), given, "--witnesses"], stdout=out, check=True)
        tool = SHARED / "tools" / "crosscheck"
        return subprocess.run([tool, mode, given, report, *options.split()]).returncode == 0


def cases():
    lines = lines_of(*sorted(SHARED.glob("cases/*.jsonl")))
    yield judge("report", "log --format jsonl", lines, "--trials 500")


def real():
    shares = "--min-decided 0.988 --min-everything 0.98"
    yield judge("report", "log --format jsonl", lines_of(*REAL), shares)


def complete(every=20):
    command = "log --format jsonl --completeness"
    yield judge("report", command, lines_of(SHARED / "labelled" / "complete.jsonl"), "--trials 500")
    for criterion in ("--criterion match", "--criterion match-variables"):
        sample = lines_of(*REAL)[::every]
        yield judge("report", f"{command} {criterion}", sample, f"{criterion} --min-complete 0.9")


def pairs(count=400):
    labelled = lines_of(SHARED / "data/containment/inria.jsonl", SHARED / "labelled/pairs.jsonl")
    yield judge("pairs", "compare --pairs", labelled, "--trials 500")
    edited = subprocess.check_output([SHARED / "tools" / "edit-pairs", str(count), "1", *REAL])
    yield judge("pairs", "compare --pairs", [edited], "--min-decided 0.92")


USUAL = {"cases": cases, "real": real, "complete": complete, "pairs": pairs}
PARTS = {**USUAL, "complete-all": lambda: complete(1), "pairs-all": lambda: pairs(2000)}

if __name__ == "__main__":
    if set(sys.argv[1:]) - set(PARTS):
        sys.exit(__doc__)
    sys.exit(0 if all([held for name in sys.argv[1:] or USUAL for held in PARTS[name]()]) else 1)
