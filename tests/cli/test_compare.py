"""`compare`: its verdicts on small pairs, its reports, and pairs in bulk."""

import json
import re
import shlex
import subprocess
import unittest

from harness import PROGRAM, CommandTest, json_lines

PREFIX = "PREFIX : <http://example.org/>\n"
SCHEMA = """@prefix : <http://example.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:heads rdfs:subPropertyOf :worksFor . :worksFor rdfs:domain :Worker . :Worker rdfs:subClassOf :Person .
"""
LABEL = 'SELECT ?x ?xLabel { ?x :p ?y SERVICE wikibase:label { bd:serviceParam wikibase:language "%s" } }'

# The relation, and for equivalent queries whether their duplicates are the same.
PAIRS = [
    ("equivalent yes", "SELECT ?x { ?x :p ?y . ?y :q ?z }", "SELECT ?x { ?b :q [] . ?x :p ?b }"),
    ("equivalent no", "SELECT ?x { ?x :p ?y }", "SELECT ?x { ?x :p ?y, ?z }"),
    ("equivalent no", "SELECT ?x { ?x :p ?y }", "SELECT DISTINCT ?x { ?x :p ?y }"),
    ("equivalent yes", "SELECT * { ?x :p ?y }", "SELECT DISTINCT * { ?x :p ?y }"),
    ("equivalent no", "SELECT ?x { ?x :p 1 OPTIONAL { ?x :q ?z } }", "SELECT ?x { ?x :p 1 }"),
    ("equivalent yes", "SELECT ?x { ?x :p ?y MINUS { ?x :q ?z } }",
     "SELECT ?x { ?x :p ?y FILTER NOT EXISTS { ?x :q [] } }"),
    ("wider", "SELECT ?x { ?x :p ?y MINUS { ?a :q ?b } }",
     "SELECT ?x { ?x :p ?y FILTER NOT EXISTS { ?a :q ?b } }"),
    ("narrower", "SELECT ?x { ?x :p ?y MINUS { ?x :q ?z } }", "SELECT ?x { ?x :p ?y MINUS { ?x :q 1 } }"),
    ("different", "SELECT * { ?x :p ?y OPTIONAL { ?x :q ?n } OPTIONAL { ?x :r ?n } }",
     "SELECT * { ?x :p ?y OPTIONAL { ?x :r ?n } OPTIONAL { ?x :q ?n } }"),
    ("different", "SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z FILTER(?z > 1) } }",
     "SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } }"),
    ("narrower", "SELECT * { ?x :p/:p+ ?y }", "SELECT * { ?x (:p|:q)+ ?y }"),
    ("wider", "SELECT * { ?x :p* ?y }", "SELECT * { ?x :p+ ?y }"),
    ("wider", "SELECT ?y { :a :p* ?y }", "SELECT ?y { :a :p* ?y . :a :q ?z }"),
    ("equivalent yes", "SELECT DISTINCT * { ?x :p*/:p ?y }", "SELECT DISTINCT * { ?y ^:p+ ?x }"),
    ("narrower", "SELECT ?x { ?x :p ?y } LIMIT 3", "SELECT ?x { ?x :p ?y } LIMIT 4"),
    ("narrower", "SELECT ?x { ?x :p ?y } OFFSET 1", "SELECT ?x { ?x :p ?y }"),
    ("narrower", "SELECT ?x { ?x :p ?y } ORDER BY ?y LIMIT 1", "SELECT ?x { ?x :p ?v } ORDER BY ?v LIMIT 2"),
    ("different", "SELECT ?x { ?x :p ?y } ORDER BY ?y LIMIT 1", "SELECT ?x { ?x :p ?y } ORDER BY DESC(?y) LIMIT 1"),
    ("different", "SELECT ?x { ?x :p ?y ; :q ?z } ORDER BY ?y LIMIT 5", "SELECT ?x { ?x :p ?y } ORDER BY ?y LIMIT 5"),
    ("different", "SELECT (COUNT(*) AS ?n) { ?x :p ?y }", "SELECT (COUNT(*) AS ?n) { ?x :p ?y, ?z }"),
    ("narrower", "SELECT ?x (COUNT(*) AS ?n) { ?x :p ?y ; :q 1 } GROUP BY ?x",
     "SELECT ?x (COUNT(*) AS ?n) { ?x :p ?y } GROUP BY ?x"),
    ("different", "SELECT ?x (COUNT(*) AS ?n) { ?x :p ?y ; :q ?z } GROUP BY ?x",
     "SELECT ?x (COUNT(*) AS ?n) { ?x :p ?y } GROUP BY ?x"),
    ("narrower", "SELECT ?y (COUNT(*) AS ?n) { ?x :q 1 . ?x :p ?y } GROUP BY ?y",
     "SELECT ?y (COUNT(*) AS ?n) { OPTIONAL { ?x :q 1 } ?x :p ?y } GROUP BY ?y"),
    ("different", "SELECT (COUNT(*) AS ?n) { ?x :q 1 . ?x :p ?y }",
     "SELECT (COUNT(*) AS ?n) { OPTIONAL { ?x :q 1 } ?x :p ?y }"),
    ("equivalent yes", "SELECT (COUNT(DISTINCT ?x) AS ?n) { ?x :p ?y }",
     "SELECT (COUNT(DISTINCT ?x) AS ?n) { ?x :p ?y, ?z }"),
    ("equivalent yes", "SELECT ?x (SAMPLE(?y) AS ?v) { ?x :p ?y ; :q 1 } GROUP BY ?x",
     "SELECT ?x (SAMPLE(?w) AS ?v) { ?x :q 1 ; :p ?w } GROUP BY ?x"),
    ("equivalent yes", "SELECT ?x { ?x :p ?y ; :q 1 FILTER(:f(?y)) }", "SELECT ?x { FILTER(:f(?v)) ?x :q 1 ; :p ?v }"),
    ("unknown", "SELECT ?x { ?x :p ?y FILTER(:f(?y)) }", "SELECT ?x { ?x :p ?y FILTER(:g(?y)) }"),
    ("unknown", "SELECT * { ?x :p ?y BIND(RAND() AS ?r) ?x :q ?z }", "SELECT * { ?x :p ?y ; :q ?z BIND(RAND() AS ?r) }"),
    ("unknown", LABEL % "en", LABEL % "de"),
    ("unknown", LABEL % "en", LABEL.replace('"%s"', '"en" OPTIONAL { ?x rdfs:label ?xLabel }')),
    ("unknown", "CONSTRUCT { [] :of ?x } { ?x :p ?y }", "CONSTRUCT { [] :of ?x } { ?x :p ?y, ?z }"),
    ("equivalent yes", "CONSTRUCT { [] :of ?x } { ?x :p ?y ; :q 1 }", "CONSTRUCT { _:b :of ?v } { ?v :q 1 ; :p [] }"),
    ("narrower", "DESCRIBE ?x { ?x :p 1 }", "DESCRIBE ?v :a { ?v :p ?y }"),
    ("narrower", "ASK { ?x :p ?x }", "ASK { ?x :p ?y . ?y :p ?z }"),
    ("narrower", "SELECT ?x { ?x :p ?y FILTER(?y > 2 && ?y < 1) }", "SELECT ?x { ?x :q ?y }"),
    ("different", "SELECT ?x { ?x :p ?y }", "SELECT ?y { ?y :p ?x }"),
]


def pair_line(name, first, second, **more):
    return json.dumps({"id": name, "first": PREFIX + first, "second": PREFIX + second, **more}) + "\n"


class Compare(CommandTest):
    def compare(self, first, second, *options, code=1):
        paths = self.write("a.rq", PREFIX + first), self.write("b.rq", PREFIX + second)
        return self.sparqlens("compare", *paths, *options, code=code).stdout

    def test_each_pair_has_its_relation_and_the_mirrored_one_when_swapped(self):
        mirrored = {"narrower": "wider", "wider": "narrower"}
        pairs = PAIRS + [(mirrored.get(said, said), second, first) for said, first, second in PAIRS]
        text = "".join(pair_line(str(at), *pair[1:]) for at, pair in enumerate(pairs))
        reports = json_lines(self.sparqlens("compare", "--pairs", "-", stdin=text).stdout)
        self.assertEqual(len(reports), len(pairs))
        for (expected, first, second), report in zip(pairs, reports):
            with self.subTest(first=first, second=second):
                duplicates = report.get("same_duplicates", {}).get("verdict", "")
                self.assertEqual(f"{report['relation']} {duplicates}".strip(), expected)

    def test_a_difference_is_shown_in_the_prefixes_of_the_queries(self):
        out = self.compare("SELECT ?x { ?x :p ?y ; :q ?z }", "SELECT ?x { ?x :p ?y }")
        self.assertIn("narrower: ", out)
        self.assertRegex(out, r"On this data\n +\S+ :p \S+ \.\n +only the second gives \?x = ")

    def test_exit_codes(self):
        narrow, wide = "SELECT ?x { ?x :p 1 }", "SELECT ?x { ?x :p ?y }"
        self.compare(wide, wide, code=0)
        self.compare(narrow, wide, code=1)
        self.compare(narrow, wide, "--expect", "contained", code=0)
        self.compare(wide, narrow, "--expect", "contained", code=1)
        self.assertIn("b.rq:2:", self.compare(wide, "SELECT ?x { ?x :p }", code=1))
        self.assertIn("two queries", self.sparqlens("compare", "a.rq", code=2).stderr)
        self.assertIn("c.rq", self.sparqlens("compare", "a.rq", "c.rq", code=2).stderr)

    def test_notes(self):
        def notes(first, second, code):
            return json.loads(self.compare(first, second, "--format", "json", code=code))["notes"]

        rows = "SELECT ?x ?y { ?x :p ?y }"
        self.assertEqual(notes(rows, rows + " ORDER BY ?y", 0), ["order-by"])
        self.assertEqual(notes(rows, "SELECT ?y ?x { ?x :p ?y }", 0), ["column-order"])
        self.assertEqual(notes(rows, "SELECT ?x { ?x :p ?y }", 1), ["columns"])
        self.assertEqual(notes(rows, "ASK { ?x :p ?y }", 1), ["form"])
        self.assertEqual(notes(rows, "SELECT ?x ?y FROM :g { ?x :p ?y }", 0), ["dataset-clause"])
        self.assertEqual(notes("SELECT ?x { ?x :p ?y } ORDER BY ?y", "SELECT ?x { ?x :p ?v } ORDER BY ?v", 0), [])

    def test_columns_by_position(self):
        first = "SELECT ?a ?b { ?a :p ?b }"
        self.compare(first, "SELECT ?x ?y { ?x :p ?y }", "--by-position", code=0)
        self.compare(first, "SELECT ?b ?a { ?a :p ?b }", "--by-position", code=1)

    def test_a_schema_closes_the_data(self):
        first, second = "SELECT ?x { ?x :heads ?y }", "SELECT ?x { ?x a :Person ; :worksFor+ ?y }"
        self.assertIn("different: ", self.compare(first, second))
        schema = self.write("schema.ttl", SCHEMA)
        self.assertIn("narrower: ", self.compare(first, second, "--schema", schema))
        broken = self.write("broken.ttl", SCHEMA + ":a :b")
        self.assertIn("broken.ttl:3", self.sparqlens("compare", "a.rq", "b.rq", "--schema", broken, code=2).stderr)

    def test_saved_witnesses_replay(self):
        out = self.compare("SELECT ?x { ?x :p 1 }", "SELECT ?x { ?x :p ?y }", "--save-witnesses", "saved")
        commands = re.findall(r"(?m)^ +sparqlens (eval .*)", out)
        rows = [self.sparqlens(*shlex.split(line), "--format", "csv").stdout.split()[1:] for line in commands]
        self.assertEqual([len(each) for each in rows], [0, 1])

    def test_a_bad_pair_stops_nothing_and_the_order_holds_for_any_jobs(self):
        good = [pair_line(f"good{at}", *pair[1:]) for at, pair in enumerate(PAIRS[:8])]
        bad = ["not json\n", '{"id": 7, "first": "ASK {}"}\n', pair_line("broken", "ASK {", "ASK {}"),
               pair_line("update", "ASK {}", "CLEAR ALL"), pair_line("schema", "ASK {}", "ASK {}", schema=":a")]
        path = self.write("pairs.jsonl", "".join(bad + good))
        outputs = {self.sparqlens("compare", "--witnesses", "--pairs", path, "--jobs", jobs).stdout for jobs in (1, 3)}
        self.assertEqual(len(outputs), 1)
        reports = json_lines(outputs.pop())
        self.assertEqual([(report["id"], report["status"]) for report in reports[:6]],
                         [("pairs.jsonl:1", "syntax-error"), ("7", "syntax-error"), ("broken", "syntax-error"),
                          ("update", "update"), ("schema", "syntax-error"), ("good0", "ok")])
        self.assertEqual(len(reports), len(bad + good))
        self.assertIn("`second`", reports[1]["error"])
        self.assertIn("the first query, line 2", reports[2]["error"])

    def test_large_queries_get_an_answer(self):
        chain = [f"?x{at} :p{at % 7} ?x{at + 1} ." for at in range(500)]
        query = "SELECT ?x0 { %s }".__mod__
        self.compare(query(" ".join(chain)), query(" ".join(reversed(chain))), code=0)
        self.assertIn("narrower: ", self.compare(query(" ".join(chain)), query(" ".join(chain[:-1]))))

    def test_as_a_git_difftool(self):
        def git(*arguments):
            command = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org", *arguments]
            return subprocess.run(command, cwd=self.folder, stdout=subprocess.PIPE, text=True, check=True).stdout

        self.write("sparqlens.toml", '[prefixes]\nex = "http://example.org/"\n')
        git("init", "-q")
        for text in ("SELECT ?x { ?x ex:p ?y }", "SELECT ?x { ?x ex:p 1 }"):
            git("add", self.write("q.rq", text))
            git("commit", "-qm", "Change the query")
        tool = shlex.quote(PROGRAM) + " compare"
        self.assertIn("wider: ", git("difftool", "--no-prompt", "--extcmd", tool, "HEAD~", "HEAD", "--", "*.rq"))


if __name__ == "__main__":
    unittest.main()
