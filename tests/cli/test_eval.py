"""The eval command: data files, result formats, Webs and the paper's examples."""

import json
import unittest

from harness import ROOT, CommandTest

PAPER = ROOT / "corpus" / "paper"
WEBS = ROOT / "corpus" / "webs"
PEOPLE = "http://people.example/"
EX = "PREFIX : <http://e/>\n"
NUMBERS = "PREFIX n: <http://numbers.invalid/>\n"
DATA = EX + ':a :p "x,\\"y\\"\\n"@en . :b :p 2 ; :q _:n .\n'
SELECT = EX + "SELECT ?s ?o ?z { ?s :p ?o OPTIONAL { ?s :q ?z } } ORDER BY ?s"


def number(k):
    return f"<http://numbers.invalid/{k}>"


class Data(CommandTest):
    def run_on(self, query, *flags, data=DATA, **options):
        return self.sparqlens("eval", "-", "--data", self.write("data.ttl", data), *flags, stdin=query, **options)

    def test_what_the_evaluator_does_not_compute_is_refused(self):
        done = self.run_on("SELECT * { ?s ?p ?o } TEXTLIMIT 1", "--dialect", "qlever", code=2)
        self.assertIn("cannot compute TEXTLIMIT", done.stderr)

    def test_table(self):
        self.assertEqual(
            self.run_on(SELECT).stdout,
            r"""| ?s | ?o             | ?z  |
|----|----------------|-----|
| :a | "x,\"y\"\n"@en |     |
| :b | 2              | _:n |
""",
        )

    def test_json(self):
        result = json.loads(self.run_on(SELECT, "--format", "json").stdout)
        self.assertEqual(result["head"], {"vars": ["s", "o", "z"]})
        first, second = result["results"]["bindings"]
        self.assertEqual(first, {"s": {"type": "uri", "value": "http://e/a"},
                                 "o": {"type": "literal", "value": 'x,"y"\n', "xml:lang": "en"}})
        self.assertEqual(second["o"]["datatype"], "http://www.w3.org/2001/XMLSchema#integer")
        self.assertEqual(second["z"]["type"], "bnode")

    def test_tsv_and_csv(self):
        self.assertEqual(self.run_on(SELECT, "--format", "tsv").stdout,
                         '?s\t?o\t?z\n<http://e/a>\t"x,\\"y\\"\\n"@en\t\n<http://e/b>\t2\t_:n\n')
        self.assertEqual(self.run_on(SELECT, "--format", "csv").stdout,
                         's,o,z\r\nhttp://e/a,"x,""y""\n",\r\nhttp://e/b,2,_:n\r\n')

    def test_ask_and_graphs(self):
        self.assertEqual(self.run_on(EX + "ASK { :a :q ?o }").stdout, "false\n")
        self.assertIs(json.loads(self.run_on("ASK {}", "--format", "json").stdout)["boolean"], True)
        self.assertEqual(self.run_on(EX + "CONSTRUCT { ?s :r ?s } { ?s :q ?o }").stdout,
                         "<http://e/b> <http://e/r> <http://e/b> .\n")

    def test_files_make_one_dataset_and_keep_their_blank_nodes_apart(self):
        other = self.write("other.nq", "<http://e/c> <http://e/q> _:n .\n<urn:s> <urn:p> <urn:o> <urn:g> .\n")
        query = EX + "SELECT (COUNT(DISTINCT ?o) AS ?n) { ?s :q ?o GRAPH <urn:g> {} }"
        self.assertEqual(self.run_on(query, "--data", other, "--format", "tsv").stdout, "?n\n2\n")

    def test_logic(self):
        query = EX + "ASK { ?s :p ?o FILTER(?o = 2.0) }"
        self.assertEqual(self.run_on(query).stdout, "true\n")
        self.assertEqual(self.run_on(query, "--logic", "two-valued").stdout, "false\n")

    def test_dataset_clause_and_paging_can_be_set_aside(self):
        query = EX + "SELECT ?o FROM :absent { :b :p ?o } OFFSET 5"
        obeyed = self.run_on(query, "--format", "tsv")
        self.assertEqual(obeyed.stdout, "?o\n")
        self.assertIn("no graph that FROM names", obeyed.stderr)
        self.assertEqual(self.run_on(query, "--format", "tsv", "--as-analysed").stdout, "?o\n2\n")

    def test_data_as_people_save_it(self):
        text = EX + '# a comment\n:a :p "é" .\n\n:b :p "ü" .'
        query = EX + "SELECT ?o { ?s :p ?o }"
        for saved in [text.encode("utf-8-sig"), text.encode("utf-16"), text.encode("latin-1"),
                      text.replace("\n", "\r\n"), text.replace("\n", "\r")]:
            self.assertEqual(self.run_on(query, "--format", "csv", data=saved).stdout, "o\r\né\r\nü\r\n")

    def test_bad_data_gives_name_line_and_cause(self):
        done = self.run_on("ASK {}", data=EX + ":a :p 1 .\n:a ex:p 1 .\n", code=2)
        self.assertEqual((done.stdout, done.stderr),
                         ("", "sparqlens: data.ttl:3: the prefix `ex:` is not declared\n"))
        for flag in ["--data", "--web"]:
            missing = self.sparqlens("eval", "-", flag, "absent.trig", stdin="ASK {}", code=2)
            self.assertIn("absent.trig: No such file", missing.stderr)

    def test_bad_query(self):
        self.assertIn("-:1:", self.run_on("SELECT * { ?s }", code=2).stderr)
        self.assertIn("is an update", self.run_on("CLEAR ALL", code=2).stderr)

    def test_step_limit(self):
        done = self.run_on("SELECT * { ?a ?b ?c . ?d ?e ?f }", "--max-steps", 5, code=3)
        self.assertEqual(done.stdout, "")
        self.assertIn("--max-steps 5", done.stderr)

    def test_flags_without_effect_are_refused(self):
        for flags, cause in [(["--trace"], "needs --web"), (["--web", "numbers"], "exclude each other"),
                             (["--follow-iri", "urn:a"], "needs --semantics constant")]:
            self.assertIn(cause, self.run_on("ASK {}", *flags, code=2).stderr)


class Webs(CommandTest):
    def run_people(self, *flags, **options):
        return self.sparqlens("eval", WEBS / "acquaintances.rq", "--web", WEBS / "people.trig",
                              "--seed", PEOPLE + "alice", "--format", "csv", *flags, **options)

    def names(self, *flags):
        return " ".join(sorted(self.run_people(*flags).stdout.split()[1:]))

    def run_numbers(self, query, *flags, **options):
        return self.sparqlens("eval", "-", "--web", "numbers", *flags, stdin=NUMBERS + query, **options)

    def test_each_semantics(self):
        self.assertEqual(self.names("--semantics", "none"), "Alice")
        self.assertEqual(self.names(), "Alice Bob Carol")
        self.assertEqual(self.names("--semantics", "all"), "Alice Bob Carol Dave")
        self.assertEqual(self.names("--semantics", "full-web"), "Alice Bob Carol Dave Erin")

    def test_constant_criteria(self):
        triples = self.write("t.nt", f"<{PEOPLE}alice> <http://xmlns.com/foaf/0.1/knows> <{PEOPLE}robert> .")
        by_iri = ["--semantics", "constant", "--follow-iri", PEOPLE + "chess"]
        self.assertEqual(self.names(*by_iri), "Alice Dave")
        self.assertEqual(self.names("--semantics", "constant", "--follow-triples", triples), "Alice Bob")
        self.assertEqual(self.names(*by_iri, "--follow-triples", triples, "--combine", "or"), "Alice Bob Dave")
        self.assertEqual(self.names(*by_iri, "--follow-triples", triples, "--combine", "and"), "Alice")

    def test_trace(self):
        trace = self.run_people("--trace").stderr
        self.assertIn('lookup 4: :robert, 2 triples in :bob\n  via :alice foaf:knows :robert\n  row ?name = "Bob"\n', trace)
        self.assertIn("lookup 5: :gone, broken link\n", trace)
        self.assertIn("6 lookups, 3 documents, 3 rows, streamed", trace)

    def test_dot(self):
        self.run_people("--dot", "web.dot")
        lines = (self.folder / "web.dot").read_text().splitlines()
        reachable = [line.split('"')[1] for line in lines if "reachable" in line]
        self.assertEqual(reachable, [PEOPLE + name for name in ["alice", "bob", "carol"]])
        self.assertIn(f'  "{PEOPLE}alice" -> "{PEOPLE}bob";', lines)
        self.assertIn(f'  "{PEOPLE}alice" -> "{PEOPLE}chess" [style=dashed, color=gray];', lines)

    def test_a_limit_that_is_just_enough_is_not_reached(self):
        self.run_people("--max-lookups", 6)
        self.run_people("--max-lookups", 5, code=3)

    def test_an_incomplete_result_is_still_a_document(self):
        done = self.run_numbers("SELECT * { n:1 n:succ ?v }", "--semantics", "all", "--format", "json", code=3)
        self.assertEqual(len(json.loads(done.stdout)["results"]["bindings"]), 1)
        self.assertIn("--max-lookups 10000; the result is incomplete", done.stderr)

    def test_nothing_is_printed_that_a_later_document_could_take_back(self):
        for query in ["SELECT * { ?x n:succ ?y OPTIONAL { ?y n:succ ?z } }", "SELECT (COUNT(*) AS ?n) { ?x n:succ ?y }"]:
            done = self.run_numbers(query, "--seed", number(1)[1:-1], "--max-lookups", 20, code=3)
            self.assertEqual(done.stdout, "")
            self.assertIn("nothing could safely be printed", done.stderr)

    def test_an_ask_is_not_false_before_the_end(self):
        done = self.run_numbers("ASK { ?x n:succ ?x }", "--semantics", "full-web", "--max-lookups", 9, code=3)
        self.assertEqual(done.stdout, "")

    def test_a_constant_query_needs_no_lookup(self):
        done = self.run_numbers("ASK { ?x n:succ ?y FILTER(isLiteral(?x)) }", "--semantics", "full-web", "--trace")
        self.assertEqual(done.stdout, "false\n")
        self.assertIn("0 lookups", done.stderr)

    def test_a_traversal_that_cannot_start_says_so(self):
        self.assertIn("give a --seed", self.run_numbers("SELECT * { ?x n:succ ?y }").stderr)

    def test_plain_triples_are_no_web(self):
        done = self.sparqlens("eval", "-", "--web", self.write("a.ttl", DATA), stdin="ASK {}", code=2)
        self.assertIn("a.ttl: it has no named graph", done.stderr)


class Paper(CommandTest):
    def rows(self, name, *flags, code=0):
        done = self.sparqlens("eval", PAPER / name, "--format", "tsv", *flags, code=code)
        return done.stdout.split("\n")[1:-1]

    def over_all_numbers(self, name, code):
        return self.rows(name, "--web", "numbers", "--semantics", "full-web", "--max-lookups", 50, code=code)

    def test_example_1(self):
        rows = self.rows("example-1-numbers.rq", "--web", "numbers", "--max-lookups", 5, code=3)
        self.assertEqual(rows, [number(k) for k in [2, 3, 4, 5]])

    def test_example_2(self):
        self.assertEqual(self.rows("example-2-trivial.rq", "--data", PAPER / "example-2.ttl"), [""])
        self.assertEqual(self.rows("example-2-trivial.rq"), [])

    def test_example_3(self):
        self.assertEqual(self.over_all_numbers("example-3-halts.rq", 0), [""])
        self.assertEqual(self.over_all_numbers("example-3-never-halts.rq", 3), [])

    def test_example_4(self):
        self.assertEqual(self.over_all_numbers("example-4-finite.rq", 3), [number(2)])
        self.assertEqual(self.over_all_numbers("example-4-infinite.rq", 3),
                         [f"{number(k)}\t{number(k + 1)}" for k in range(1, 51)])


if __name__ == "__main__":
    unittest.main()
