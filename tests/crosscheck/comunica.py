#!/usr/bin/python3
"""Has Comunica replay the witnesses of SPARQL 1.2 queries, which Jena 4.5 cannot read.

The queries are those of comunica/cases.txt, whose verdicts are checked too, and the W3C's
evaluation tests of SPARQL 1.2 where ../shared has them.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

PARTS = Path(__file__).with_suffix("")
SUITE = Path("../shared/data/w3c/sparql/sparql12")
SUITE_FOLDERS = ("eval-triple-terms", "expression", "lang-basedir")
PROLOGUE = (
    'VERSION "1.2" PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> '
    "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> "
)
PROPERTIES = ("satisfiable", "nontrivially_satisfiable", "monotonic", "weakly_monotonic")


def read_cases() -> list[dict[str, Any]]:
    cases: list[dict[str, Any]] = []
    for line in (PARTS / "cases.txt").read_text().splitlines():
        if line and not line.startswith("#"):
            satisfiable, monotonic, query = line.split(maxsplit=2)
            cases.append({"id": query, "query": PROLOGUE + query,
                          "expect": {"satisfiable": satisfiable, "monotonic": monotonic}})
    for folder in SUITE_FOLDERS:
        for path in sorted((SUITE / folder).glob("*.rq")):
            if "invalid" not in path.name:
                cases.append({"id": f"{folder}/{path.name}", "query": path.read_text(), "expect": {}})
    return cases


def analyse(cases: list[dict[str, Any]]) -> list[dict[str, Any]]:
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "queries.jsonl")
        log.write_text("".join(json.dumps({"id": case["id"], "query": case["query"]}) + "\n"
                               for case in cases))
        command = [os.environ["SPARQLENS"], "log", "--dialect", "standard", "--sparql", "1.2"]
        output = subprocess.run([*command, "--witnesses", "--format", "jsonl", str(log)],
                                capture_output=True, encoding="utf-8", check=True)
    return [json.loads(line) for line in output.stdout.split("\n") if line]


def main() -> int:
    cases = read_cases()
    findings, replays = [], []
    for case, report in zip(cases, analyse(cases), strict=True):
        if report["status"] != "ok":
            findings.append(f"{case['id']}: {report['status']}")
            continue
        for name, expected in case["expect"].items():
            if report[name]["verdict"] not in expected.split("|"):
                findings.append(f"{case['id']}: {name} is {report[name]['verdict']}")
        claims = {name: report[name] for name in PROPERTIES}
        claims["full-web"] = report["computability"]["full-web"]
        for name, claim in claims.items():
            if "witness" in claim:
                replays.append({"id": case["id"], "claim": name, "query": case["query"],
                                "form": report["form"], **claim["witness"]})
    output = subprocess.run(["node", str(PARTS / "replay.js")], input=json.dumps(replays),
                            stdout=subprocess.PIPE, encoding="utf-8", check=True)
    faults = json.loads(output.stdout)
    findings += [f"{replay['id']}: {replay['claim']}: {fault}"
                 for replay, fault in zip(replays, faults, strict=True) if fault]
    print(f"comunica: {len(cases)} queries, {len(replays)} witnesses, {len(findings)} findings")
    for finding in findings:
        print(finding)
    return 1 if findings or not replays else 0


if __name__ == "__main__":
    sys.exit(main())
