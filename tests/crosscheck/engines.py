#!/usr/bin/python3
"""Holds the proofs and alarms under a dialect against its engine: Virtuoso, Jena and Oxigraph.

Each operator, function, cast and aggregate is run on each kind of term, as data and as a constant.
Then a query asks for what the engine gave. Under that engine's dialect it must not be called
unsatisfiable, nor its call an error. And where the evaluator follows Virtuoso, it must be right.

Usage: engines.py [SHARE [ENGINE]]    a share of 1 takes every call; the default is 0.1
"""

import json
import os
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

sys.path[:0] = [str(Path(__file__).with_name(folder)) for folder in ("engines", "certainty")]
sys.dont_write_bytecode = True

import virtuoso  # noqa: E402
from calls import TURTLE, Call, all_calls  # noqa: E402
from values import Value, run_jena, run_oxigraph  # noqa: E402

ALARMS = {"unsatisfiable-query", "failing-expression", "dead-pattern"}
STRINGS = {"string", "digits", "address", "empty"}
Runner = Callable[[list[str]], list[Value]]


def run_virtuoso(server: virtuoso.Virtuoso, queries: list[str]) -> list[Value]:
    values: list[Value] = []
    for query in queries:
        cell = next(iter(server.rows(query) or []), {}).get("v")
        sort = cell and {"uri": "iri", "bnode": "blank"}.get(cell["type"], cell.get("datatype", ""))
        values.append((cell["value"], sort or "") if cell else None)
    return values


def reports_of(queries: list[str], dialect: str) -> list[dict[str, Any]]:
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "queries.jsonl")
        log.write_text("".join(json.dumps({"id": str(number), "query": query}) + "\n"
                               for number, query in enumerate(queries)))
        output = subprocess.run(
            [os.environ["SPARQLENS"], "log", "--dialect", dialect, "--format", "jsonl", str(log)],
            capture_output=True, encoding="utf-8", check=True)
    return [json.loads(line) for line in output.stdout.split("\n") if line]


def tests_with_a_row(run: Runner, calls: list[Call]) -> list[tuple[Call, str]]:
    values = run([call.value_query() for call in calls])
    tests = [(call, test) for call, value in zip(calls, values) for test in call.tests(value)]
    rows = run([call.test_query(test) for call, test in tests])
    passed = [pair for pair, row in zip(tests, rows) if row and row[1] != "crash"]
    assert len(passed) > len(calls), "the engine gave too few rows for this to show much"
    return passed


def is_set_aside(dialect: str, call: Call, test: str) -> bool:
    """An engine's wrong value or error, where the standard has a value."""
    if dialect == "jena":
        return (call.form, call.kinds) == ("xsd:decimal({})", ("false",))
    if dialect == "oxigraph":
        return call.form == "({} NOT IN ())" and call.kinds != ("unbound",)
    is_search = re.match("STR(STARTS|ENDS|AFTER|BEFORE)|CONTAINS", call.form)
    seeks_nothing = call.kinds[-1] == "empty" and is_search
    reads_constant = all(call.written) and re.match("LANG|DATATYPE", call.form) and test == "!BOUND(?v)"
    drops_operand = re.fullmatch(r"\({} (&&|\|\|) {}\)", call.form) and test in ("isIRI(?v)", "!BOUND(?v)")
    ignores_negation = re.search("[<>]", call.form) and test == "!@" and set(call.kinds) <= STRINGS
    return bool(seeks_nothing or reads_constant or drops_operand or ignores_negation)


def judge(dialect: str, passed: list[tuple[Call, str]]) -> list[str]:
    claims = [call.claim_query(test) for call, test in passed]
    findings = []
    for (call, test), report in zip(passed, reports_of(claims, dialect), strict=True):
        assert report["status"] == "ok", call.claim_query(test)
        alarms = {each["rule"] for each in report["diagnostics"] if each["severity"] != "note"} & ALARMS
        # The call, or an operand that is read as true or false, may fail although there is a row.
        if test.startswith("!BOUND") or re.search(r"&&|\|\||IF", call.form):
            alarms.discard("failing-expression")
        if alarms and not is_set_aside(dialect, call, test):
            findings.append(f"{dialect} gives a row for {call.pattern(test, True)}, but we report "
                            + ", ".join(sorted(alarms)))
    print(f"{dialect}: {len(passed)} queries with a row, {len(findings)} findings")
    return findings


def judge_habits(passed: list[tuple[Call, str]]) -> list[str]:
    """A witness that rests on what Virtuoso does must give a row there."""
    failed = sorted({(call, test) for call, _ in passed for test in ("@", "!@")} - set(passed), key=str)
    findings = []
    for (call, test), report in zip(failed, reports_of([c.claim_query(t) for c, t in failed], "virtuoso")):
        if report["satisfiable"]["verdict"] == "yes" and "engine" in report["assumptions"] \
                and not is_set_aside("virtuoso", call, test):
            findings.append(f"virtuoso gives no row for {call.pattern(test, True)}, but we report one")
    return findings


def main() -> int:
    share = float(sys.argv[1]) if len(sys.argv) > 1 else 0.1
    chance = random.Random(1)
    calls = [call for call in all_calls() if chance.random() < share]
    wanted = sys.argv[2:] or ["virtuoso", "jena", "oxigraph"]
    findings = []
    if "virtuoso" in wanted:
        with virtuoso.serving(TURTLE) as server:
            passed = tests_with_a_row(partial(run_virtuoso, server), calls)
        findings += judge("virtuoso", passed) + judge_habits(passed)
    for dialect, run in (("jena", run_jena), ("oxigraph", run_oxigraph)):
        if dialect in wanted:
            findings += judge(dialect, tests_with_a_row(partial(run, turtle=TURTLE), calls))
    for finding in findings:
        print(finding)
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main())
