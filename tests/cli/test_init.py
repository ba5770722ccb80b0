"""`init`, and the run of `check` that follows it."""

import gzip
import tomllib
import unittest

from test_check import CLEAN, CheckTest

WIKIDATA = "SELECT ?x { ?x wdt:P31 wd:Q5 }"
DBPEDIA = "SELECT ?x { ?x dbo:birthPlace dbr:Oslo }"
ONTOLOGY = """@prefix shop: <http://example.org/shop#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
shop:Cup a owl:Class . shop:colour a owl:DatatypeProperty ."""
SHOP = "PREFIX shop: <http://example.org/shop#> "
CUPS = SHOP + "SELECT * { ?x a shop:Cup ; shop:colour ?c ; shop:prize ?p }"
STOCK = SHOP + "[] a shop:Cup ; shop:colour 'red' ; shop:price 3 ."
SHAPES = SHOP + "PREFIX sh: <http://www.w3.org/ns/shacl#> [] sh:targetClass shop:Cup ; sh:property [ sh:path shop:colour ] ."


class Init(CheckTest):
    def init(self, files):
        """The configuration, without its preset and edition."""
        for name, text in files.items():
            self.write(name, text)
        self.output = self.sparqlens("init").stdout
        config = tomllib.loads((self.folder / "sparqlens.toml").read_text(encoding="utf-8"))
        self.assertEqual(config.pop("preset"), "recommended")
        self.assertEqual(config.pop("edition"), 2)
        return config

    def test_a_plain_project_gets_only_the_preset(self):
        self.assertEqual(self.init({"a.rq": CLEAN, "b.py": f'Q = "{CLEAN}"'}), {})
        self.assertRegex(self.output, "(?s)2 queries in 2 files.*standard SPARQL.*--write-baseline")

    def test_an_empty_project_is_told_so(self):
        self.assertEqual(self.init({}), {})
        self.assertIn("no queries", self.output)

    def test_data_and_shapes_that_fit(self):
        files = {"a.rq": CUPS, "data/latest.ttl.gz": gzip.compress(STOCK.encode()), "shapes.ttl": SHAPES,
                 "data/other.nt": "<urn:a> <urn:p> <urn:b> ."}
        self.assertEqual(self.init(files), {"data": ["data/latest.ttl.gz"], "shapes": ["shapes.ttl"]})
        self.assertIn("all your data is in data/latest.ttl.gz", self.output)

    def test_a_profile_comes_before_data(self):
        self.sparqlens("profile", self.write("stock.ttl", STOCK), "--output", "void.ttl")
        self.assertEqual(self.init({"a.rq": CUPS}), {"profile": ["void.ttl"]})

    def test_data_that_the_queries_do_not_fit(self):
        files = {"a.rq": CUPS, "b.rq": SHOP + "ASK { ?x shop:buyer/shop:name ?n }", "stock.ttl": STOCK, "s.ttl": SHAPES}
        self.assertEqual(self.init(files), {})

    def test_no_fixture_is_taken(self):
        names = ("src/test/resources/a.ttl", "__fixtures__/a.ttl", "data/shopSample.ttl", "testdata/a.ttl")
        self.assertEqual(self.init({"a.rq": CUPS, "tests/s.ttl": SHAPES, **dict.fromkeys(names, STOCK)}), {})

    def test_half_of_the_data_is_not_taken(self):
        self.assertEqual(self.init({"a.rq": CUPS, "data/a.ttl": STOCK, "data/b.jsonld": '{"@id": "urn:a"}'}), {})

    def test_one_dialect_for_all(self):
        self.assertEqual(self.init({"q/a.rq": WIKIDATA, "q/b.rq": CLEAN}), {"dialect": "wikidata"})
        self.sparqlens("check")

    def test_a_dialect_for_each_part(self):
        files = {"src/w[d]/a.rq": WIKIDATA, "src/w[d]/b.rq": WIKIDATA, "src/w[d]/odd.rq": DBPEDIA,
                 "src/own/a.rq": CLEAN, "db/a.rq": DBPEDIA, "a.rq": CLEAN}
        self.assertEqual(self.init(files), {"overrides": [
            {"paths": ["/db/"], "dialect": "dbpedia"},
            {"paths": ["src/w\\[d]/"], "dialect": "wikidata"},
            {"paths": ["src/w\\[d]/odd.rq"], "dialect": "dbpedia"},
        ]})
        self.sparqlens("check")

    def test_a_mistake_is_no_dialect(self):
        files = {"a.rq": "ASK { ?s rdfs:label ?o }", "b.rq": "SELECT ?s, ?o { ?s ?p ?o }"}
        self.assertEqual(self.init(files), {})

    def test_prefixes_that_are_needed_and_declared_elsewhere(self):
        config = self.init({
            "a.rq": "ASK { :s my-ns:p nobody:o }",
            "b.ttl": "@prefix : <urn:empty:> . @prefix my-ns: <urn:usual:> . @prefix unused: <urn:u:> .",
            "c.py": 'HEAD = "PREFIX my-ns: <urn:usual:>"\nODD = "PREFIX my-ns: <urn:odd:>"',
        })
        self.assertEqual(config, {"prefixes": {"": "urn:empty:", "my-ns": "urn:usual:"}})
        self.assertEqual(self.rules("a.rq"), ["undeclared-prefix"])

    def test_a_prefix_that_other_queries_declare_was_forgotten(self):
        files = {f"{name}.rq": "PREFIX ex: <urn:ex:> ASK { ?s ex:p ?o }" for name in "abc"}
        files["d.rq"] = "PREFIX o: <urn:o:> ASK { ?s ex:p o:a }"
        self.assertEqual(self.init(files), {})
        self.assertIn("Nothing seems to supply ex:", self.output)
        self.assertEqual(self.rules(), ["undeclared-prefix"])

    def test_prefixes_in_maps(self):
        files = {f"{name}.rq": "ASK { a:s b:p c:o . d:s e:p f:o ; rdfs:label 1 }" for name in "abc"}
        files |= {
            "m.json": '{"a": "<http://example.org/a/>"}', "m.yaml": "b: http://example.org/b#",
            "m.php": "['c' => 'http://example.org/c/']", "m.py": 'D = Namespace("http://example.org/d/")',
            "M.java": 'm.setNsPrefix("e", "http://example.org/e/"); m.setNsPrefix("f", BASE + "f/");',
        }
        self.assertEqual(self.init(files)["prefixes"], {
            "a": "http://example.org/a/", "b": "http://example.org/b#", "c": "http://example.org/c/",
            "d": "http://example.org/d/", "e": "http://example.org/e/", "f": "urn:unknown:f:",
            "rdfs": "http://www.w3.org/2000/01/rdf-schema#"})

    def test_the_engine_of_a_build_file_serves_the_whole_project(self):
        files = {f"q/{name}/a.rq": CLEAN for name in "abcdef"}
        files |= {"q/a/b.rq": "SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s HAVING(?n > 1)",
                  "build.gradle": "implementation 'org.apache.jena:jena-arq:4.5.0'"}
        self.assertEqual(self.init(files), {"dialect": "jena"})

    def test_a_prefix_that_dbpedia_merely_predeclares_is_no_sign_of_it(self):
        self.assertEqual(self.init({f"{name}.rq": "ASK { ?s geonames:name ?o }" for name in "ab"}), {})

    def test_files_that_are_not_read_are_named(self):
        self.init({"src/Cups.hs": f'q = "{CLEAN}"', "src/Main.hs": "main = select {}"})
        self.assertIn("1 file seems to hold SPARQL that was not read: src/Cups.hs.", self.output)

    def test_a_variable_that_many_files_expect_is_a_parameter(self):
        query = "SELECT ?s {{ VALUES ?s {{ ?uris }} ?s ?p ?o FILTER(?o = ?needle {}) }}".format
        files = {"a.rq": query(""), "b.rq": query(""), "c.rq": query("|| ?o = ?lone")}
        self.assertEqual(self.init(files), {"prebound": ["needle", "uris"]})
        self.assertIn("?lone is never bound", self.sparqlens("check", code=1).stdout)

    def test_a_vocabulary_finds_a_slip(self):
        config = self.init({"model/shop.ttl": ONTOLOGY, "a.rq": "ASK { ?s a shop:Cup ; shop:color ?c }"})
        self.assertEqual(config["vocabulary"], ["model/shop.ttl"])
        self.assertEqual(self.rules(), ["unknown-term"])

    def test_a_file_that_lacks_terms_in_use_is_no_vocabulary(self):
        config = self.init({"shop.ttl": ONTOLOGY, "a.rq": "ASK { ?s a shop:Cup ; shop:manufacturer ?m }"})
        self.assertNotIn("vocabulary", config)

    def test_queries_in_files_of_no_known_kind(self):
        config = self.init({"a/b.qry": CLEAN, "saved/c.txt": CLEAN, "notes.txt": "Select a cup {or two}"})
        self.assertEqual(config, {"include": ["*.qry", "/saved/*.txt"]})
        self.assertEqual(len(self.reports()), 2)

    def test_what_is_ignored_or_has_its_own_configuration_does_not_count(self):
        files = {".gitignore": "out/", "out/a.rq": WIKIDATA, "a.rq": CLEAN,
                 "own/sparqlens.toml": 'dialect = "dbpedia"', "own/a.rq": DBPEDIA}
        self.assertEqual(self.init(files), {})

    def test_a_file_that_would_stop_every_run_is_excluded_with_its_cause(self):
        broken = '[] <http://www.w3.org/ns/shacl#ask> "ASK { ?s ?p ?o }" ; .. ['
        self.assertEqual(self.init({"a.rq": CLEAN, "b\n.ttl": broken}), {"exclude": ["/b\n.ttl"]})
        self.sparqlens("check")

    def test_a_folder_may_be_named_and_nothing_is_replaced(self):
        self.write("p/a.rq", WIKIDATA)
        self.sparqlens("init", "p/")
        self.sparqlens("check", "p")
        self.write("p/sparqlens.toml", "# mine")
        self.assertIn("exists already", self.sparqlens("init", "p", code=2).stderr)
        self.assertEqual((self.folder / "p/sparqlens.toml").read_text(), "# mine")
        self.assertIn("not a folder", self.sparqlens("init", "p/a.rq", code=2).stderr)


if __name__ == "__main__":
    unittest.main()
