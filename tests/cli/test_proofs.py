"""What is proved of holes, parameters and engines' habits, and what must not be."""

import json
import unittest

from harness import CommandTest, json_lines

PROLOGUE = "PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n"


class ProofTest(CommandTest):
    def report(self, query, *options):
        name = self.write("q.rq", PROLOGUE + query)
        done = self.sparqlens(
            "check", "--format", "jsonl", "--witnesses", "--fail-on", "never", *options, name
        )
        [report] = json_lines(done.stdout)
        self.assertEqual(report["status"], "ok", query)
        return report

    def expect(self, name, answers, *options):
        for query, answer in answers.items():
            with self.subTest(query):
                report = self.report(query, *options)
                found = report[name]["verdict"] if name in report else report["computability"][name]["class"]
                self.assertEqual(found, answer)


class Parameters(ProofTest):
    def test_a_prebound_variable_is_one_constant(self):
        self.expect(
            "match",
            {"SELECT ?k { ?k :p :b }": "finite", "SELECT ?o { ?k :p ?o }": "eventual"},
            "--prebound",
            "k",
        )
        self.expect(
            "satisfiable",
            {
                "ASK { { SELECT ?o { ?k :p ?o FILTER(?k = :a) } } FILTER(?k = :b) }": "no",
                "ASK { ?k :p ?o FILTER(isLiteral(?k)) }": "no",
                "ASK { ?s :p ?k FILTER(isLiteral(?k)) }": "yes",
                "ASK { { ?s :p ?o } UNION { ?s :q ?o } ?s :r ?k ~ ?r }": "yes",
            },
            "--prebound",
            "k",
        )

    def test_a_witness_names_the_value_that_it_needs(self):
        witness = self.report("ASK { ?s :p ?n FILTER(?n > ?k && ?k = 7) }", "--prebound", "k")["satisfiable"][
            "witness"
        ]
        self.assertEqual(witness["parameters"], {"k": '"7"^^<http://www.w3.org/2001/XMLSchema#integer>'})
        self.assertNotIn("sparqlens", json.dumps(witness["data"]))

    def test_a_minus_that_shares_only_a_prebound_variable_is_left_open(self):
        self.expect(
            "satisfiable",
            {"ASK { ?k :p ?o MINUS { ?k :p ?z } }": "unknown", "ASK { ?k :p ?o MINUS { ?k :p ?o } }": "no"},
            "--prebound",
            "k",
        )

    def test_the_header_of_grlc_makes_a_parameter_of_a_variable_in_a_pattern(self):
        self.expect(
            "match",
            {
                "#+ summary: any\nASK { ?_k :p+ :b . ?_k :q :c }": "eventual",
                "#+ summary: any\nSELECT * { ?_k :q :c }": "finite",
                "SELECT * { ?_k :q :c }": "eventual",
            },
        )

    def test_a_parameter_that_is_only_shown_or_described_has_a_value(self):
        self.expect("nontrivially_satisfiable", {"SELECT ?_k { :a :p :b }": "yes", "DESCRIBE ?_k": "yes"})


class Holes(ProofTest):
    def test_a_hole_may_be_a_predicate_of_text_search(self):
        self.expect(
            "satisfiable",
            {
                "ASK { ?s :p ?l . ?l {{p}} 'a' FILTER(LANG(?l) = 'en') }": "unknown",
                "ASK { ?s :p ?l . ?l {{p}} :a FILTER(LANG(?l) = 'en') }": "no",
            },
        )

    def test_a_hole_before_the_columns_may_be_distinct(self):
        self.expect("match", {"SELECT {{d}} ?s { ?s :p [] } LIMIT 5": "unknown"}, "--dialect", "auto")

    def test_a_hole_may_be_all_that_its_place_allows(self):
        self.expect(
            "monotonic",
            {
                "SELECT ?s { ?s :p ?o FILTER({{c}}) }": "unknown",
                "SELECT ?s { ?s :p ?o FILTER(IF({{c}}, ?o, false)) }": "unknown",
                "SELECT ?s { ?s :p ?o FILTER({{f}}(?o)) }": "unknown",
                "SELECT ({{f}}(?o) AS ?n) { ?s :p ?o }": "unknown",
                "SELECT ?s { ?s :p ?o FILTER(?o = {{x}}) }": "yes",
            },
        )
        self.expect(
            "satisfiable",
            {
                "SELECT ({{f}}(?o) AS ?n) { ?s :p ?o FILTER(false) }": "unknown",
                "ASK { FILTER(?x NOT IN ({{list}})) }": "unknown",
                "ASK { { FILTER(false) } {{more}} UNION { FILTER(false) } }": "unknown",
                "DESCRIBE * { {{pattern}} }": "unknown",
                "ASK { ?s :p {{x}} FILTER NOT EXISTS { ?s :p ?o FILTER(isIRI(?o)) } }": "unknown",
            },
        )

    def test_what_no_filling_mends_is_still_proved(self):
        self.expect(
            "satisfiable",
            {
                "ASK { ?s :p ?o FILTER(isLiteral(?s) && {{c}}) }": "no",
                "ASK { ?s :p ?o FILTER(?x IN ({{list}})) }": "no",
                "ASK { FILTER(false) OPTIONAL { ?s :p ?o } {{more}} }": "no",
                "ASK { ?s :p {{x}} FILTER NOT EXISTS { ?s :p {{x}} } }": "no",
            },
        )


class Engines(ProofTest):
    ORDERS_IRIS = "SELECT * { ?a :p ?x . ?b :p ?x FILTER(?a < ?b) }"

    def test_no_proof_counts_on_an_error_that_the_engine_lacks(self):
        for dialect, answer in {"standard": "no", "auto": "no", "virtuoso": "yes", "qlever": "yes"}.items():
            self.expect("satisfiable", {self.ORDERS_IRIS: answer}, "--dialect", dialect)
        self.expect("satisfiable", {self.ORDERS_IRIS.replace("<", "<="): "unknown"}, "--dialect", "jena")
        self.expect(
            "monotonic",
            {"SELECT * { ?s :p ?o OPTIONAL { ?s :q ?l } FILTER(LANG(?l) = '') }": "no"},
            "--dialect",
            "virtuoso",
        )

    def test_a_note_says_that_it_is_not_portable(self):
        report = self.report(self.ORDERS_IRIS, "--dialect", "virtuoso")
        [finding] = [each for each in report["diagnostics"] if each["rule"] == "failing-expression"]
        self.assertEqual((finding["severity"], report["assumptions"]), ("note", ["engine"]))
        self.assertIn("may work on Virtuoso", finding["message"])

    def test_virtuoso_makes_relative_iris(self):
        query = "ASK { ?s :p ?o BIND(IRI('a'^^:t) AS ?v) FILTER(isIRI(?v) && STR(?v) = 'a') }"
        self.expect("satisfiable", {query: "unknown"}, "--dialect", "virtuoso")

    def test_a_contradiction_is_still_proved_on_virtuoso(self):
        self.expect(
            "satisfiable",
            {
                f"ASK {{ ?s :p ?o FILTER({test}) }}": "no"
                for test in (
                    "?o > 500 && ?o < 100",
                    "?o = :a && ?o = :b",
                    "?o = 1 && ?o = 2",
                    "?o = 'a' && ?o = 'b'",
                    "LANG(?o) = 'en' && LANG(?o) = 'de'",
                    "isIRI(?o) && isLiteral(?o)",
                    "isLiteral(?s)",
                    "?o > '2020-01-01'^^xsd:date && ?o < '2010-01-01'^^xsd:date",
                )
            },
            "--dialect",
            "virtuoso",
        )

    def test_a_service_of_the_engine_may_give_any_row(self):
        self.expect(
            "satisfiable",
            {"ASK { SERVICE wikibase:around { ?x :p ?y BIND(1 AS ?w) } FILTER(?w = 2) }": "unknown"},
            "--dialect",
            "wikidata",
        )


if __name__ == "__main__":
    unittest.main()
