"""Editions, and what `check` says of the things that it did not read."""

import unittest

from test_check import CLEAN, CheckTest

SLIP = "SELECT ?nmae { ?s <urn:name> ?name }"
SORTED = "SELECT ?name { ?s <urn:name> ?name } ORDER BY ?seller"


class Editions(CheckTest):
    def setUp(self):
        super().setUp()
        self.write("sparqlens.toml", 'preset = "recommended"')
        self.write("a.rq", CLEAN)

    def test_a_run_that_passed_learns_that_there_is_more(self):
        self.write("b.go", f"q := `{SLIP}`")
        self.write("c.py", f'q = "{SORTED}"')
        line = "Edition 2 would read 1 more query and report 1 more finding; try --edition 2."
        self.assertIn(line, self.sparqlens("check").stdout)
        self.assertIn(line, self.sparqlens("check", "--format", "jsonl").stderr)
        self.assertEqual(self.rules("--edition", "2"), ["unbound-variable"] * 2)

    def test_the_key_and_the_flag(self):
        self.write("b.go", f"q := `{SLIP}`")
        self.write("sparqlens.toml", 'preset = "recommended"\nedition = 2')
        self.assertNotIn("Edition", self.sparqlens("check", code=1).stdout)
        self.sparqlens("check", "--edition", "1")
        self.assertIn("1 or 2", self.sparqlens("check", "--edition", "3", code=2).stderr)
        self.write("sparqlens.toml", "edition = 3")
        self.assertIn("sparqlens.toml:1:11: `edition` takes 1 or 2", self.sparqlens("check", code=2).stderr)

    def test_a_named_file_is_read_by_its_kind_unless_it_is_a_query(self):
        self.assertEqual(self.rules(self.write("b.go", f"q := `{SLIP}`")), ["unbound-variable"])
        self.assertEqual(self.rules(self.write("c.xml", SLIP)), ["unbound-variable"])

    def test_files_that_seem_to_hold_queries_are_named(self):
        for name in "bcdefgh":
            self.write(f"{name}.hs", f'q = "{SLIP}"')
        self.write(".gitignore", "ignored.hs")
        self.write("ignored.hs", f'q = "{SLIP}"')
        self.write("z.js", f"// {SLIP}")
        line = "8 files seem to hold SPARQL that was not read: b.hs, c.hs, d.hs, e.hs, f.hs and 3 more"
        self.assertIn(line, self.sparqlens("check").stdout)
        self.assertIn("h.hs, z.js.", self.sparqlens("check", "--verbose").stdout)
        self.write("sparqlens.toml", 'preset = "recommended"\nexclude = ["*.hs", "z.js"]')
        self.assertNotIn("seem", self.sparqlens("check").stdout)

    def test_a_template_is_called_one(self):
        self.write("b.rq", "ASK { ?s <urn:p> {{ item }} }")
        self.assertIn("Read as a template: what follows holds whatever is put in for `{{ item }}`.",
                      self.sparqlens("check", "b.rq").stdout)
        self.assertIn("1 query was read as a template", self.sparqlens("check").stdout)

    def test_a_help_names_the_line_of_the_file(self):
        self.write("b.js", "// one\n\nq = 'SELECT ?s ' +\n  '{ ?s ?p ?o' +\n  ' . '\n")
        self.assertIn("the `{` on line 4 is not closed", self.sparqlens("check").stdout)


if __name__ == "__main__":
    unittest.main()
