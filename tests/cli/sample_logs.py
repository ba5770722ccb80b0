"""The same few queries in each kind of log."""

import csv
import io
import json
from urllib.parse import quote, quote_plus

QUERIES = [
    'SELECT ?s { ?s <http://e.example/name> "Zoë" ; <http://e.example/p> 1, 2 }',
    "SELECT * { ?s <http://e.example/p> ?o OPTIONAL { ?o <http://e.example/q> ?z } }",
    "ASK { ?s ?p ?o FILTER(isLiteral(?s)) }",
    "SELECT ?s WHERE { ?s",
    "INSERT DATA { <http://e.example/a> <http://e.example/b> 1 }",
    "SELECT * { ?s <http://e.example/p> ?o OPTIONAL { ?o <http://e.example/q> ?z } }",
]
STATUSES = ["ok", "ok", "ok", "syntax-error", "update", "ok"]


def lines(pattern, spell=str):
    return lambda queries: "".join(pattern.format(spell(query)) + "\n" for query in queries)


def table(delimiter):
    def write(queries):
        text = io.StringIO()
        rows = [["agent", "query"], *(["curl", query] for query in queries)]
        csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
        return text.getvalue()

    return write


def as_json(value, **options):
    return json.dumps(value, ensure_ascii=False, **options)


REQUEST = '192.0.2.7 - - [03/Mar/2021:10:00:00 +0000] "GET {} HTTP/1.1" 200 12 "-" "curl/8"'
QLEVER = "2024-05-06 10:00:00.123 - INFO: "

WRITERS = {
    "plain": lines("{}"),
    "encoded": lines("{}", quote),
    "apache": lines(
        REQUEST.format("/sparql?query={}") + "\n" + REQUEST.format("/favicon.ico"), quote_plus
    ),
    "jsonl": lines("{}", lambda query: as_json({"query": query})),
    "json": lambda queries: as_json([{"sparql": query} for query in queries], indent=2) + "\n",
    "csv": table(","),
    "semicolons": table(";"),
    "tsv": table("\t"),
    "fuseki": lines("10:00:00 INFO  Fuseki :: [1] Query = {}\n10:00:00 INFO  Fuseki :: [1] 200 OK"),
    "qlever": lines(f"{QLEVER}Processing the following SPARQL query:\n{{}}\n{QLEVER}Done"),
    "lsq": lines("<http://e.example/q> <http://lsq.aksw.org/vocab#text> {} .", as_json),
}


def many(count):
    """Queries of which the first third are distinct."""
    return [QUERIES[i % 5].replace("?s", f"?s{i % (count // 3)}") for i in range(count // 3)] * 3
