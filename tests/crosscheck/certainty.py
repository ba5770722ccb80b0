#!/usr/bin/python3
"""Holds what the evaluator calls certain against Jena and Oxigraph.

Each seed draws one call on awkward values. Where a replay gives it a value or an error, both
engines must give the same. Then the proofs are held to the engines too: a query that asks for what
an engine gave must not be called unsatisfiable.

Usage: certainty.py [SEEDS [FIRST_SEED]]
"""

import json
import math
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).with_suffix("")))
sys.dont_write_bytecode = True

from probes import PROLOGUE, Probe, draw, quoted  # noqa: E402
from values import Value, run_jena, run_oxigraph  # noqa: E402

XSD = "http://www.w3.org/2001/XMLSchema#"
SEEDS_PER_PROOF = 8
CRASH = ("", "crash")


@dataclass
class Claim:
    """What a replay holds to be certain."""

    value: Value
    has_spelling: bool
    is_rough: bool
    # In the standard dialect, what an engine adds is what Jena does.
    needs_jena: bool


def run_sparqlens(queries: list[str]) -> list[dict[str, Any]]:
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "queries.jsonl")
        log.write_text("".join(json.dumps({"id": str(number), "query": query}) + "\n"
                               for number, query in enumerate(queries)))
        command = [os.environ["SPARQLENS"], "log", "--dialect", "standard", "--witnesses"]
        output = subprocess.run([*command, "--jobs", "1", "--format", "jsonl", str(log)],
                                capture_output=True, encoding="utf-8", check=True)
    reports = [json.loads(line) for line in output.stdout.split("\n") if line]
    for query, report in zip(queries, reports, strict=True):
        assert report["status"] == "ok", f"{report['status']}: {query}"
    return reports


def read_term(term: str) -> Value:
    if term.startswith("<<"):
        return "", "triple"
    if term.startswith("<"):
        return term[1:-1].replace("//sparqlens.invalid/", "//e.example/"), "iri"
    if term.startswith("_:"):
        return "", "blank"
    text, end = json.JSONDecoder(strict=False).raw_decode(term)
    return text, term[end:].removeprefix("^^").strip("<>") or XSD + "string"


def claim_query(probe: Probe) -> str:
    """A witness shows only the cells that are certain."""
    tests = "BIND(BOUND(?v) AS ?bound) BIND(sameTerm(?v, ?v) AS ?same) BIND(?v = ?v AS ?equal)"
    return f"{probe.prologue()} SELECT ?v ?bound ?same ?equal {{ {probe.pattern()} {tests} }}"


def read_claim(report: dict[str, Any]) -> Claim | None:
    row = report["satisfiable"]["witness"]["row"]
    if "bound" not in row:
        return None
    value = read_term(row["v"]) if "v" in row else None
    return Claim(value, "same" in row, "equal" not in row, "engine" in report["assumptions"])


def number_of(value: tuple[str, str]) -> tuple[str, Decimal] | None:
    text, datatype = value[0], value[1].removeprefix(XSD)
    is_integer = re.fullmatch(r"int|long|short|byte|\w*[iI]nteger", datatype)
    if not is_integer and datatype not in ("decimal", "float", "double"):
        return None
    try:
        return "integer" if is_integer else datatype, Decimal(text)
    except InvalidOperation:
        return None


def are_close(first: Decimal, second: Decimal, datatype: str, is_rough: bool) -> bool:
    if datatype == "float" and first.is_finite() and first > 3.5e38:
        first = Decimal("INF")
        second = first if second > 3.5e38 else second
    if not first.is_finite() or not second.is_finite():
        return str(first) == str(second)
    if datatype == "float":
        return math.isclose(first, second, rel_tol=1e-6 if is_rough else 6e-8)
    if is_rough:
        return math.isclose(first, second, rel_tol=1e-6, abs_tol=1e-9)
    return float(first) == float(second) if datatype == "double" else first == second


def normal_form(value: tuple[str, str]) -> object:
    """The same for two spellings of a boolean, a date or a duration."""
    text, datatype = value[0], value[1].removeprefix(XSD)
    if datatype == "boolean":
        return {"1": "true", "0": "false"}.get(text, text)
    fields = re.fullmatch(r"(-?)P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?"
                          r"(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?", text)
    if fields and datatype.lower().endswith("duration"):
        y, m, d, hours, minutes, s = (Decimal(fields[1] + (x or "0")) for x in fields.groups()[1:])
        return y * 12 + m, ((d * 24 + hours) * 60 + minutes) * 60 + s
    if datatype.startswith(("date", "gYear", "time")):
        text = re.sub(r"(\.\d*?)0*(?!\d)", lambda zeros: zeros[1].rstrip("."), text)
        text = text.replace("2019-12-31T24", "2020-01-01T00")
        return text.replace("+00:00", "Z"), datatype.removesuffix("Stamp")
    return text, datatype.lower()


def agrees(claim: Claim, theirs: Value, keeps_spelling: bool) -> bool:
    ours = claim.value
    if ours is None or theirs is None or ours == theirs:
        return ours == theirs
    if claim.has_spelling and keeps_spelling:
        return False
    first, second = number_of(ours), number_of(theirs)
    if first and second:
        return first[0] == second[0] and are_close(first[1], second[1], first[0], claim.is_rough)
    return normal_form(ours) == normal_form(theirs)


def write_term(value: tuple[str, str]) -> str:
    text, sort = value
    if sort == "iri":
        return f"<{text}>"
    return quoted(text) + (sort if sort.startswith("@") else f"^^<{sort}>")


def proof_query(probe: Probe, value: Value) -> str:
    """Satisfiable on the engine that gave the value. For every other seed, the operands are data."""
    if value is None:
        test = "!BOUND(?v)"
    elif value[1] in ("blank", "triple"):
        test = f"is{value[1].upper()}(?v)"
    elif value[1] == "iri":
        test = f"isIRI(?v) && STR(?v) = {quoted(value[0])}"
    elif value[1].startswith("@") and not re.fullmatch(r"@[a-zA-Z]+(--?[a-zA-Z0-9]+)*", value[1]):
        test = f"LANG(?v) = {quoted(value[1][1:])}"
    else:
        test = f"sameTerm(?v, {write_term(value)})"
    data, operands = "", list(probe.operands)
    for at, operand in enumerate(probe.operands):
        if probe.seed % 2 == 0 and not probe.is_aggregate and operand not in ("BNODE()", "?unbound"):
            operands[at] = f"?x{at}"
            data += f":s :p{at} ?x{at} FILTER(sameTerm(?x{at}, {operand})) "
    return f"{probe.prologue()} ASK {{ {data} {probe.pattern(tuple(operands))} FILTER({test}) }}"


def is_set_aside(probe: Probe, value: Value) -> bool:
    """The laws that proofs take from the standard although an engine breaks them."""

    def has(pattern: str) -> bool:
        return any(re.search(pattern, operand) for operand in probe.operands)

    def calls(pattern: str) -> bool:
        return re.search(pattern, probe.form) is not None

    overflows = has(r"\d{10}|\de[1-9]\d") and (value is None or calls("ROUND"))
    multiplies_zero = has(r"^0(\.0)?$") and value is None and calls("[*/]")
    tests_zero = has(r"^0\.0$") and calls(r"!|IF|&&|\|\||boolean")
    orders_itself = calls("[<>]") and has("^[:<]") and len({o.replace("<a>", ":a") for o in probe.operands}) == 1
    orders_nan = calls("[<>]") and has("NaN|INF") and value is None
    drops_a_digit = calls("xsd:") and has('^"-0') and value is not None and re.match(r"-\d{1,3}-", value[0])
    return any([overflows, multiplies_zero, tests_zero, orders_itself, orders_nan, drops_a_digit, has("xsd:token")])


def check(seeds: range) -> list[str]:
    probes = [draw(seed) for seed in seeds]
    claims = [read_claim(report) for report in run_sparqlens([claim_query(p) for p in probes])]
    queries = [f"{PROLOGUE} SELECT ?v {{ {probe.pattern()} }}" for probe in probes]
    literals = sorted({operand for probe in probes for operand in probe.operands})
    echoes = [f"{PROLOGUE} SELECT (COALESCE({literal}) AS ?v) {{}}" for literal in literals]
    jena, oxigraph = run_jena(queries + echoes), run_oxigraph(queries + echoes)
    # Oxigraph rewrites a literal as it reads it, which is no matter of a function's meaning.
    rewritten = {literal for literal, kept, read
                 in zip(literals, jena[len(probes):], oxigraph[len(probes):]) if kept and kept != read}
    rewritten |= {literal for literal in literals if literal.endswith("1.0 )>>")} | {"xsd:int"}

    findings, proofs = [], []
    for probe, claim, by_jena, by_oxigraph in zip(probes, claims, jena, oxigraph):
        is_rewritten = not rewritten.isdisjoint(probe.operands)
        outcomes = {} if probe.is_sparql12 else {"Jena": by_jena}
        reads_term = re.search(r"DATATYPE|\bLANG\(|sameTerm|DISTINCT", probe.form)
        if by_oxigraph != CRASH and not (is_rewritten and reads_term):
            outcomes["Oxigraph"] = by_oxigraph
        for engine, value in outcomes.items():
            is_claimed = claim and (engine == "Jena" or not claim.needs_jena)
            if is_claimed and not agrees(claim, value, keeps_spelling=engine == "Jena"):
                findings.append(f"seed {probe.seed}: {probe.pattern()} is certain to be "
                                f"{claim.value}, but {engine} gives {value}")
            is_sampled = claim is None or probe.seed % SEEDS_PER_PROOF < 2
            if is_sampled and not is_set_aside(probe, value) and (engine == "Jena" or not is_rewritten):
                proofs.append((probe, engine, proof_query(probe, value)))
    for (probe, engine, query), report in zip(proofs, run_sparqlens([p[2] for p in proofs])):
        if report["satisfiable"]["verdict"] == "no":
            findings.append(f"seed {probe.seed}: {engine} gives a row for the unsatisfiable "
                            + query.removeprefix(probe.prologue()))

    certain = sum(claim is not None for claim in claims)
    print(f"certainty: {len(probes)} calls, {certain} of them certain; {len(proofs)} proofs tried; "
          f"{len(findings)} findings")
    if certain * 3 < len(probes):
        findings.append("fewer than a third of the calls are certain, so this shows little")
    return findings


def main() -> int:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 2000
    first = int(sys.argv[2]) if len(sys.argv) > 2 else 0
    findings = check(range(first, first + count))
    for finding in findings:
        print(finding)
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main())
