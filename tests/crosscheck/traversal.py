#!/usr/bin/python3
"""Holds completeness and `eval --semantics match-variables` against Comunica's link traversal.

Usage: traversal.py [WEBS], the number of random Webs for each complete query (default 2).
Every IRI is rewritten to a server on 127.0.0.1, and Comunica may ask no other address.
"""

import contextlib
import dataclasses
import http.server
import json
import os
import pathlib
import random
import re
import subprocess
import sys
import tempfile
import threading

SPARQLENS = os.environ["SPARQLENS"]
EX = "http://example.org/"
TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
PROLOGUE = f"PREFIX : <{EX}> PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n"

QUERIES = [
    "SELECT * { :ann :name ?n }",
    "SELECT * { :ann :knows ?f . ?f :name ?n }",
    "SELECT * { :ann ?p ?o }",
    "SELECT * { :ann :knows [ :name ?n ] }",
    "SELECT * { :ann :knows ?f . ?f rdf:type :Person }",
    "SELECT * { :ann :knows/:likes ?x }",
    "SELECT * { :ann :knows+ ?f }",
    "SELECT * { :ann (:knows|:likes) ?x . ?x :name ?n }",
    "SELECT * { :ann :knows ?f OPTIONAL { ?f :name ?n } }",
    "SELECT * { :ann :knows ?f MINUS { ?f :likes ?x } }",
    "SELECT * { { :ann :knows ?f } UNION { :bob :likes ?f } ?f :name ?n }",
    "SELECT (COUNT(DISTINCT ?g) AS ?n) { :ann :knows ?f . ?f :knows ?g }",
    "SELECT * { ?f :knows :ann }",
    "SELECT * { ?f :knows :ann ; :name ?n }",
    "SELECT * { ?f rdf:type :Person }",
    "SELECT * { ?f ?p :ann }",
    "SELECT * { :ann ^:knows ?f }",
    "SELECT * { :ann :likes ?x . ?o :likes ?x }",
    "SELECT * { :ann :likes ?x . ?o :likes ?x FILTER(isIRI(?x)) }",
    "SELECT * { :ann :knows ?f OPTIONAL { ?b :likes ?f } }",
    "SELECT * { :ann :knows ?f ; :name ?n MINUS { ?x :likes ?f } }",
    "SELECT * { { :ann :knows ?f } UNION { ?f :name ?n } }",
    "SELECT * { :ann :name ?a . VALUES ?p { :bob } ?p :name ?n }",
    "SELECT (COUNT(DISTINCT ?f) AS ?n) { ?f :knows :ann }",
]

# Where Comunica 0.5.0 departs from its own criterion: a query, a convention, and the triples of a Web.
DEPARTURES = {
    "a negated property set follows the predicates that it excludes, and no others": (
        "SELECT * { :ann !:likes ?f . ?f :name ?n }",
        "subjects",
        ["ann knows bob", 'bob name "Bob"'],
    ),
    "a step of a path is followed wherever it starts": (
        "SELECT * { { :ann (:knows|:likes) ?x } UNION { ?f :name ?n } }",
        "subjects",
        ["ann likes bob", "bob knows cat", 'cat name "Cat"'],
    ),
    "a triple counts once for each document that holds it": (
        "SELECT (COUNT(*) AS ?n) { :ann :knows ?f }",
        "both",
        ["ann knows bob"],
    ),
}

Row = frozenset[tuple[str, str]]
Triple = tuple[str, str, str]


@dataclasses.dataclass
class Case:
    query: str
    web: str
    """N-Quads, each graph a document."""
    claim: str
    """`complete`, `incomplete`, or a departure."""
    seeds: list[str] = dataclasses.field(default_factory=list)


def sparqlens(*arguments: str, stdin: str) -> str:
    return subprocess.run([SPARQLENS, *arguments], input=stdin, text=True, capture_output=True, check=True).stdout


def term(word: str) -> str:
    return word if word[0] in '"<' else f"<{EX}{word}>"


def publish(triples: list[Triple], convention: str) -> str:
    lines = []
    for s, p, o in triples:
        homes = {s, o} if convention == "both" and o.startswith("<") and p != TYPE else {s}
        lines += [f"{s} {p} {o} {home} .\n" for home in sorted(homes)]
    return "".join(lines)


def random_triples(chance: random.Random) -> list[Triple]:
    people = [term(name) for name in ("ann", "bob", "cat", "dan", "eve", "fay")]
    triples = [(people[0], term("knows"), chance.choice(people[1:]))]
    for person in people:
        triples += [(person, term(p), chance.choice(people)) for p in ("knows", "knows", "likes")]
        triples += [(person, term("name"), f'"{chance.randrange(4)}"'), (person, TYPE, term("Person"))]
    return triples[:1] + [triple for triple in triples[1:] if chance.random() < 0.7]


def cases(web_count: int) -> list[Case]:
    log = "".join(json.dumps({"query": PROLOGUE + query}) + "\n" for query in QUERIES)
    flags = ("--format=jsonl", "--completeness", "--criterion=match-variables", "--witnesses")
    reports = [json.loads(line) for line in sparqlens("log", *flags, stdin=log).splitlines()]
    chance = random.Random(1)
    found = []
    for query, report in zip(QUERIES, reports, strict=True):
        for convention in ("subjects", "both"):
            verdict = report["complete"][convention]
            if verdict["verdict"] == "unknown":
                sys.exit(f"complete={convention} is unknown for {query}")
            if verdict["verdict"] == "no":
                found.append(Case(query, verdict["witness"]["web"], "incomplete"))
            seeds = verdict.get("missing_seeds", [])
            if verdict["verdict"] == "yes" or seeds:
                webs = [publish(random_triples(chance), convention) for _ in range(web_count)]
                found += [Case(query, web, "complete", seeds and [f"{EX}ann", *seeds]) for web in webs]
    for departure, (query, convention, lines) in DEPARTURES.items():
        triples = [(term(s), term(p), term(o)) for s, p, o in map(str.split, lines)]
        found.append(Case(query, publish(triples, convention), departure))
    return found


def evaluated(case: Case, semantics: str, folder: pathlib.Path) -> set[Row]:
    def spelled(cell: dict[str, str]) -> str:
        return {"uri": f"<{cell['value']}>", "bnode": "_:"}.get(cell["type"], cell["value"])

    path = folder / "web.nq"
    path.write_text(case.web)
    flags = ["--no-config", "--format=json", f"--semantics={semantics}", f"--web={path}"]
    text = sparqlens("eval", "-", *flags, *(f"--seed={seed}" for seed in case.seeds), stdin=PROLOGUE + case.query)
    rows = json.loads(text)["results"]["bindings"]
    return {frozenset((name, spelled(cell)) for name, cell in row.items()) for row in rows}


@contextlib.contextmanager
def serving(documents: dict[str, str]):
    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            body = documents.get(self.path, "").encode()
            self.send_response(200 if body else 404)
            self.send_header("Content-Type", "text/turtle")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_: object) -> None:
            pass

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def by_comunica(all_cases: list[Case]) -> list[set[Row] | str]:
    """Each case has a folder of its own on the server. A string stands for an error."""
    documents: dict[str, str] = {}
    with serving(documents) as origin:
        queries = []
        for number, case in enumerate(all_cases):
            def moved(text: str, home: str = f"{origin}/{number}/") -> str:
                text = text.replace("<http://", "<" + home)
                if any(not iri.startswith(home) for iri in re.findall(r"<([^>\s]*)>", text)):
                    sys.exit(f"an IRI would stay outside the server in {text}")
                return text

            for line in moved(case.web).splitlines():
                triple, document, _ = line.rsplit(" ", 2)
                path = document[1:-1].removeprefix(origin)
                documents[path] = documents.get(path, "") + triple + " .\n"
            seeds = [moved(f"<{seed}>")[1:-1] for seed in case.seeds]
            queries.append({"query": moved(PROLOGUE + case.query), "seeds": seeds})
        script = pathlib.Path(__file__).with_name("traversal") / "comunica.js"
        job = json.dumps({"origin": origin, "queries": queries})
        done = subprocess.run(["node", script], input=job, text=True, stdout=subprocess.PIPE, check=True, timeout=900)
    answer = json.loads(re.sub(re.escape(origin) + r"/\d+/", "http://", done.stdout))
    if answer["refused"]:
        sys.exit(f"Comunica asked for other addresses: {answer['refused']}")
    return [rows if isinstance(rows, str) else {frozenset(map(tuple, row)) for row in rows} for rows in answer["results"]]


def fault_of(case: Case, theirs: set[Row] | str, folder: pathlib.Path) -> str | None:
    ours = evaluated(case, "match-variables", folder)
    if theirs == "it stalls" and not ours:
        # Comunica 0.5.0 may never end a join of which one side has no match.
        theirs = set()
    if isinstance(theirs, str):
        return f"Comunica failed: {theirs}"
    if case.claim in DEPARTURES:
        return f"Comunica no longer departs: {case.claim}" if theirs == ours else None
    if theirs != ours:
        return f"only Comunica gives {theirs - ours or 'nothing'}, only eval {ours - theirs or 'nothing'}"
    if (theirs == evaluated(case, "full-web", folder)) != (case.claim == "complete"):
        return f"the query is called {case.claim}, and Comunica shows otherwise"
    return None


def main() -> int:
    all_cases = cases(int(sys.argv[1]) if len(sys.argv) > 1 else 2)
    results = by_comunica(all_cases)
    faults = 0
    with tempfile.TemporaryDirectory() as folder:
        for case, theirs in zip(all_cases, results, strict=True):
            if fault := fault_of(case, theirs, pathlib.Path(folder)):
                faults += 1
                print(f"WRONG {case.query}: {fault}\n{case.web}")
    witnesses = sum(case.claim == "incomplete" for case in all_cases)
    complete = [isinstance(rows, set) and bool(rows) for case, rows in zip(all_cases, results) if case.claim == "complete"]
    print(f"{witnesses} witness Webs, {len(complete)} runs of complete queries ({sum(complete)} with rows),", end=" ")
    print(f"{len(DEPARTURES)} known departures: {faults} wrong")
    return 1 if faults or 2 * sum(complete) < len(complete) else 0


if __name__ == "__main__":
    sys.exit(main())
