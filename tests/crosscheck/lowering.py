#!/usr/bin/python3
"""Holds what triple terms, reifiers, annotations and LATERAL are lowered to against Oxigraph.

Each seed draws a query and a Turtle file, and both engines must give the same rows. Of the first
1,500, seed 742 differs: Oxigraph 0.5 lets a NOT EXISTS see a variable from outside its group.

Usage: lowering.py [SEEDS [FIRST_SEED]]
"""

import json
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

PROLOGUE = """VERSION "1.2"
PREFIX : <http://e/>
PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
"""
VARIABLES = ["?a", "?b", "?c"]
ENGINE = Path(__file__).with_suffix("") / "oxigraph.js"

Rows = list[str]


class Drawing:
    """Draws from so few terms that most patterns match."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.open_share = 0.0
        self.made = 0

    def is_open(self) -> bool:
        return self.random.random() < self.open_share

    def node(self) -> str:
        return self.random.choice(VARIABLES if self.is_open() else [":x", ":y"])

    def inner(self, depth: int) -> str:
        """Only ?t takes a triple term, since Oxigraph fails on one as the subject of another."""
        if depth >= 2 or self.random.random() < 0.75:
            return f"{self.node()} :p {self.node()}"
        if self.is_open() and self.random.random() < 0.5:
            return f"{self.node()} :q ?t"
        return f"{self.node()} :q <<( {self.inner(depth + 1)} )>>"

    def reifier(self) -> str:
        """Data names every reifier, so that no result has a blank node."""
        if self.open_share > 0 and self.random.random() < 0.5:
            return ""
        return f"~ {self.node()}"

    def statement(self) -> str:
        forms = [
            lambda: self.inner(0),
            lambda: self.inner(0),
            lambda: f"{self.node()} rdf:reifies <<( {self.inner(0)} )>>",
            lambda: f"<< {self.inner(0)} {self.reifier()} >> :p {self.node()}",
            lambda: f"{self.inner(0)} {self.reifier()} {{| :p {self.node()} |}}",
        ]
        return self.random.choice(forms)() + " ."

    def lateral(self) -> str:
        self.made += 1
        given, other = self.random.sample(VARIABLES, 2)
        new = f"?n{self.made}"
        bodies = [
            self.statement(),
            f"{self.statement()} FILTER({given} != {other})",
            f"BIND({given} AS {new})",
            f"OPTIONAL {{ {given} :p {new} }}",
            f"SELECT {new} {{ {given} :p {new} }} ORDER BY {new} LIMIT 1",
            f"SELECT * {{ {given} :p {new} }} ORDER BY {new} {given} LIMIT 1",
            f"SELECT {given} (COUNT(*) AS {new}) {{ {given} :p [] }} GROUP BY {given}",
        ]
        return f"LATERAL {{ {self.random.choice(bodies)} }}"

    def element(self) -> str:
        keyword = self.random.choice(["", "OPTIONAL", "MINUS", "FILTER NOT EXISTS", "LATERAL"])
        if keyword == "LATERAL":
            return self.lateral()
        return f"{keyword} {{ {self.statement()} }}" if keyword else self.statement()

    def case(self) -> dict[str, str]:
        data = "\n".join(self.statement() for _ in range(10))
        self.open_share = 0.75
        first = f"{self.statement()} {self.element()}"
        # Oxigraph moves a NOT EXISTS before a LATERAL that binds one of its variables.
        pattern = f"{{ {first} }}" if "EXISTS" in first else first
        pattern += f" {self.element()}"
        return {"data": PROLOGUE + data, "query": f"{PROLOGUE}SELECT * {{ {pattern} }}"}


def written(term: dict[str, Any]) -> str:
    if term["type"] != "triple":
        return str(term["value"])
    parts = (written(term["value"][part]) for part in ("subject", "predicate", "object"))
    return f"({' '.join(parts)})"


def rows_of(results: str) -> Rows:
    return sorted(
        " ".join(f"{name}={written(term)}" for name, term in sorted(row.items()))
        for row in json.loads(results)["results"]["bindings"]
    )


def our_rows(case: dict[str, str], folder: Path) -> Rows:
    data = folder / "data.ttl"
    data.write_text(case["data"])
    command = [os.environ["SPARQLENS"], "eval", "--dialect", "oxigraph"]
    command += ["--format", "json", "--data", str(data), "-"]
    return rows_of(subprocess.check_output(command, input=case["query"], text=True))


def main() -> int:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 300
    first = int(sys.argv[2]) if len(sys.argv) > 2 else 1
    cases = [Drawing(seed).case() for seed in range(first, first + count)]
    answers = subprocess.check_output(["node", ENGINE], input=json.dumps(cases), text=True)
    differing = matching = 0
    with tempfile.TemporaryDirectory() as folder:
        for seed, (case, answer) in enumerate(zip(cases, json.loads(answers), strict=True), first):
            ours, theirs = our_rows(case, Path(folder)), rows_of(answer)
            matching += bool(theirs)
            if ours != theirs:
                differing += 1
                print(f"seed {seed}: {case['query']}\n  ours:     {ours}\n  Oxigraph: {theirs}")
    print(f"{count} queries, {matching} with rows; {differing} differ from Oxigraph")
    return 1 if differing > 0 or matching < count // 4 else 0


if __name__ == "__main__":
    sys.exit(main())
