"""The explain command, and that each saved witness shows what it claims."""

import json
import re
import shlex
import subprocess
import unittest

from harness import ROOT, CommandTest

EX = "PREFIX : <http://e/>\n"
OPTIONAL = EX + "SELECT * { ?book :title ?title OPTIONAL { ?book :editor ?editor } }"


class Explanation(CommandTest):
    def test_it_gives_algebra_reasons_theorems_and_witnesses(self):
        text = self.sparqlens("explain", self.write("q.rq", OPTIONAL)).stdout
        for part in ["Can it return anything?", "\nAlgebra\n", "well-designed", "[loses-a-row, Theorem 1]",
                     "this can take a row away", "and loses it once this is added", "chain of links"]:
            self.assertIn(part, text)
        self.assertRegex(text, r"\nMonotonic \(.*\): no\n")
        self.assertRegex(text, r"\n    \S*book\S* :title \S+ \.\n")

    def test_a_source_file_has_the_positions_of_check(self):
        self.write("a.py", 'import x\n\nq = """\n' + EX + 'ASK { ?s :p ?o FILTER(isLiteral(?s)) }"""\n')
        place = re.search(r"a\.py:5:\d+", self.sparqlens("check", "a.py", code=1).stdout)[0]
        text = self.sparqlens("explain", "a.py", code=1).stdout
        self.assertIn(place, text)
        self.assertEqual(set(re.findall(r"^ *(\d+) \|", text, re.M)), {"5"})

    def test_a_template_is_shown_with_its_own_holes(self):
        query = "SELECT * { ?s :p ${who}, ?o . ${more} FILTER(?o > ${least} && ?o != ?_no) } LIMIT ${n}"
        text = self.sparqlens("explain", self.write("t.rq", EX + query)).stdout
        for part in ["?s :p ${who}", "Hole ${more}", "?o > ${least} && ?o != ?_no", "Slice LIMIT ${n}"]:
            self.assertIn(part, text)
        self.assertNotRegex(text, r"urn:|hole\d")

    def test_it_points_at_what_clashes(self):
        text = self.sparqlens("explain", "-", stdin=EX + "ASK { ?s :p ?o FILTER(isLiteral(?s)) }", code=1).stdout
        self.assertRegex(text, r"\nSatisfiable \(.*\): no\n")
        self.assertIn("unsatisfiable-query", text)

    def test_the_fourth_question(self):
        text = self.sparqlens("explain", "--fail-on=note", "-", stdin=EX + "SELECT * { ?f :knows :ann }").stdout
        self.assertRegex(text, r"every answer\?\n.*only +no: .*`\?f :knows :ann`.*go missing\n.*too +yes")
        self.assertRegex(text, r"to mend it +.*publishers also list")
        text = self.sparqlens("explain", "-", stdin=EX + "SELECT * { VALUES ?p { :ann } ?p :name ?n }").stdout
        self.assertIn("add <http://e/ann> to the seeds", text)

    def test_a_template_is_read_as_check_reads_it(self):
        text = self.sparqlens("explain", self.write("t.rq", EX + "SELECT * { ?s :p {{value}} }")).stdout
        self.assertRegex(text, r"\n  template +a proof holds")

    def test_a_syntax_error_has_no_verdicts(self):
        text = self.sparqlens("explain", "-", stdin="SELECT * {", code=1).stdout
        self.assertIn("syntax-error", text)
        self.assertNotIn("Algebra", text)

    def test_dump_smt(self):
        clash = EX + "ASK { ?s :p ?a, ?b FILTER(?a > 3 && ?b = ?a && ?b < 2) }"
        self.assertIn("(assert", self.sparqlens("explain", "--dump-smt", "-", stdin=clash, code=1).stdout)
        self.assertIn("not needed", self.sparqlens("explain", "--dump-smt", "-", stdin="ASK { ?s ?p ?o }").stdout)

    def test_a_query_cannot_steer_the_terminal(self):
        text = self.sparqlens("explain", "-", stdin='SELECT * { ?s ?p "\x1b[2J\u202e" }').stdout
        self.assertNotRegex(text, "[\x1b\u202e]")


class Completeness(CommandTest):
    INCOMING = EX + "SELECT * { ?f :knows :ann }"

    def check(self, *flags, code=0):
        done = self.sparqlens("check", "--format=jsonl", *flags, self.write("q.rq", self.INCOMING), code=code)
        report = json.loads(done.stdout)
        return report, {finding["rule"] for finding in report["diagnostics"]}

    def test_it_is_decided_only_where_asked_for(self):
        report, rules = self.check()
        self.assertEqual(("complete" in report, rules), (False, set()))
        report, rules = self.check("--completeness")
        self.assertEqual((report["complete"]["both"]["rule"], rules), ("anchored", {"unreachable-pattern"}))

    def test_the_manual_mends_its_example(self):
        before, after = re.findall(r"```sparql\n(.*?)```", (ROOT / "docs" / "traversal.md").read_text(), re.DOTALL)
        flags = ["--require", "complete=subjects", "--criterion", "match-variables"]
        self.sparqlens("check", *flags, self.write("before.rq", before), code=1)
        self.sparqlens("check", *flags, self.write("after.rq", after))

    def test_it_can_be_required(self):
        self.check("--require", "complete=both")
        self.assertIn("unmet-requirement", self.check("--require", "complete=subjects", code=1)[1])

    def test_match_variables_does_not_follow_a_constant(self):
        web = self.write("web.trig", EX + ':ann { :ann :knows :bob } :bob { :bob :name "Bob" }')
        query = EX + "SELECT ?n { :ann :knows :bob . :bob :name ?n }"
        for semantics, rows in (("match", '"Bob"\n'), ("match-variables", "")):
            flags = ["--web", web, "--seed", "http://e/ann", "--semantics", semantics, "--format=tsv"]
            self.assertEqual(self.sparqlens("eval", "-", *flags, stdin=query).stdout, "?n\n" + rows)


class SavedWitnesses(CommandTest):
    def rows_shown_by(self, path, line=1):
        """Runs a command in the file's header."""
        command = shlex.split(path.read_text().split("\n")[line].removeprefix("#"))
        self.assertEqual(command[:2], ["sparqlens", "eval"])
        output = self.sparqlens(*command[1:], "--format", "json").stdout
        if not output.startswith("{"):
            triples = re.sub(r"_:minted\d+", "_:minted", output).splitlines()
            return {frozenset([("triple", triple)]) for triple in triples}
        result = json.loads(output)
        rows = result["results"]["bindings"] if "results" in result else [{}] * result["boolean"]
        return {frozenset((name, str(term)) for name, term in row.items()) for row in rows}

    def check(self, query, *flags, stdin=""):
        """Gives the number of witnesses."""
        folder = self.folder / "the witness's folder"
        for old in folder.glob("*"):
            old.unlink()
        self.sparqlens("explain", query, "--save-witnesses", folder.name, "--fail-on", "never", *flags, stdin=stdin)
        files = [path for path in folder.glob("*") if path.suffix != ".rq"]
        for path in files:
            syntax = {".ttl": "turtle", ".trig": "trig"}[path.suffix]
            subprocess.run(["rapper", "-q", "-c", "-i", syntax, path], check=True)
        rows = {path.stem: self.rows_shown_by(path) for path in files}
        names = [name for name in rows if not name.endswith("-grown")]
        for name in names:
            before, after = rows[name], rows.get(name + "-grown")
            if name == "satisfiable":
                self.assertTrue(before)
            elif name == "nontrivially-satisfiable":
                self.assertTrue(any(before))
            elif name.startswith("complete-"):
                path = folder / (name + ".trig")
                whole = self.rows_shown_by(path, line=3)
                self.assertTrue(whole - before if "Traversal misses" in path.read_text() else before - whole, name)
            elif name == "weakly-monotonic":
                self.assertTrue(any(not any(row <= later for later in after) for row in before))
            elif name == "monotonic" or "is lost" in next(folder.glob(name + "-grown.*")).read_text():
                self.assertTrue(before - after, name)
            else:
                self.assertNotEqual(before, after, name)
        return len(names)

    def test_from_standard_input(self):
        self.assertEqual(self.check("-", stdin=OPTIONAL), 8)

    def test_webs_on_which_traversal_goes_wrong(self):
        query = self.write("q.rq", EX + "SELECT * { :ann :knows ?f MINUS { ?x :blocks ?f } }")
        self.assertEqual(self.check(query, "--seed", "http://e/ann#me", "--criterion", "match-variables"), 9)
        heading = next(self.folder.rglob("complete-both.trig")).read_text()
        self.assertIn("--semantics match-variables --seed 'http://e/ann#me' --web", heading)

    def test_what_the_verdicts_set_aside(self):
        query = EX + "SELECT * FROM :g { SERVICE :e { ?s :p ?o } MINUS { ?s :q ?o } } LIMIT 5 OFFSET 9"
        self.assertEqual(self.check(self.write("q.rq", query)), 7)

    def test_a_sample_of_the_corpus(self):
        witnesses = 0
        queries = sorted((ROOT / "corpus").rglob("*.rq"))[::8]
        for query in queries:
            options = re.findall(r"^# options: (.*)", query.read_text(), re.MULTILINE)
            with self.subTest(query.name):
                witnesses += self.check(query, *" ".join(options).split())
        self.assertGreater(witnesses, 2 * len(queries))


if __name__ == "__main__":
    unittest.main()
