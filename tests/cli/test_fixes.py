"""`check --fix`, `--unsafe-fixes` and `--diff`. FIX_EVERY=1 takes every real query, not a sample."""

import os
import re
import resource
import subprocess
import unittest

from harness import json_lines
from test_check import CheckTest

FOAF = "PREFIX foaf: <http://xmlns.com/foaf/0.1/>\n"
# The guess shows only once the prefix is declared.
BROKEN = "SELECT ?pagse {\n\t?s foaf:name ?pages ; foaf:nick 'é€' }"
DECLARED = FOAF + BROKEN
MENDED = DECLARED.replace("pagse", "pages")


class FixTest(CheckTest):
    def bytes_of(self, name):
        return (self.folder / name).read_bytes()


class Fixing(FixTest):
    def test_a_guess_is_applied_only_on_request(self):
        self.write("a.rq", BROKEN)
        output = self.sparqlens("check", "--fix", code=1).stdout
        self.assertRegex(output, "(?s)a.rq:2:8.*Fixed 1 finding in 1 file.*--unsafe-fixes")
        self.assertEqual(self.bytes_of("a.rq").decode(), DECLARED)
        self.write("a.rq", BROKEN)
        self.assertIn("Fixed 2 findings", self.sparqlens("check", "--fix", "--unsafe-fixes").stdout)
        self.assertEqual(self.bytes_of("a.rq").decode(), MENDED)

    def test_the_encoding_and_line_ends_stay(self):
        forms = [("utf-8-sig", "\r\n"), ("utf-16", "\r"), ("utf-16-be", "\n"), ("utf-32", "\r\n"), ("cp1252", "\r\n")]
        saved = lambda text, encoding, end: (
            (text + ("" if encoding == "cp1252" else "# \U0001F600")).replace("\n", end).encode(encoding)
        )
        for form in forms:
            self.write(f"{form[0]}.rq", saved(BROKEN, *form))
        self.sparqlens("check", "--fix", "--unsafe-fixes")
        for form in forms:
            self.assertEqual(self.bytes_of(f"{form[0]}.rq"), saved(MENDED, *form), form)

    def test_permissions_and_links_stay(self):
        file = self.folder / self.write("real/" + "long" * 63 + ".rq", BROKEN)
        file.chmod(0o775)
        (self.folder / "link.rq").symlink_to(file)
        self.sparqlens("check", "--fix", "--unsafe-fixes", umask=0o077)
        self.assertEqual((file.read_bytes().decode(), file.stat().st_mode & 0o777), (MENDED, 0o775))
        self.assertTrue((self.folder / "link.rq").is_symlink())

    def test_a_file_without_fixes_is_not_touched(self):
        file = self.folder / self.write("a.rq", DECLARED)
        before = file.stat()
        self.sparqlens("check", "--fix", code=1)
        self.assertEqual((file.stat().st_ino, file.stat().st_mtime_ns), (before.st_ino, before.st_mtime_ns))

    def test_a_file_that_does_not_fit_stays_whole_and_keeps_its_findings(self):
        text = BROKEN + "\n# padding" * 200
        self.write("a.rq", text)
        self.write("b.rq", BROKEN)
        small_files = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
        done = self.sparqlens("check", "--fix", preexec_fn=small_files, code=2)
        self.assertIn("cannot write a.rq", done.stderr)
        self.assertRegex(done.stdout, "(?s)undeclared-prefix.*Fixed 1 finding in 1 file")
        self.assertEqual([self.bytes_of(name).decode() for name in ("a.rq", "b.rq")], [text, DECLARED])
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.rq", "b.rq"])

    def test_standard_input_goes_to_standard_output(self):
        self.assertEqual(self.sparqlens("check", "--fix", "-", stdin=BROKEN, code=1).stdout, DECLARED)
        self.assertEqual(self.sparqlens("check", "--fix", "-", stdin=MENDED).stdout, MENDED)
        self.write("sparqlens.toml", 'exclude = ["a.rq"]')
        self.assertEqual(self.sparqlens("check", "--fix", "--stdin-filename=a.rq", stdin=BROKEN).stdout, BROKEN)

    def test_a_query_in_a_string_is_fixed_as_that_string(self):
        query = "SELECT ?pagse { ?s foaf:name ?pages }"
        self.write("a.ttl", f'[] <http://www.w3.org/ns/shacl#select> "{query}" .\n')
        self.write("b.json", f'{{"query": "{query}"}}\n')
        self.sparqlens("check", "--preset=recommended", "--fix", "--unsafe-fixes", "--fail-on=never")
        self.assertEqual(self.bytes_of("a.ttl").count(b"\n"), 1)
        self.assertEqual(self.rules("a.ttl"), [])
        self.assertRegex(json_lines(self.bytes_of("b.json").decode())[0]["query"], r"SELECT \?pages ")


class Trials(FixTest):
    LABELS = "SELECT ?s ?l { ?s rdfs:label ?l }"
    GROUPED = "SELECT ?s {} {{ ?s <urn:p> ?o }} GROUP BY ?s HAVING({})".format

    def offers(self, name, text):
        """For each finding with a fix in this file, whether that is safe."""
        reports = self.reports("--preset=recommended", "--fail-on=never", self.write(name, text))
        return [each["fix"]["safe"] for report in reports for each in report["diagnostics"] if "fix" in each]

    def test_a_fix_that_breaks_its_query_is_in_no_report(self):
        for condition, offers in (("?n > 1", [True]), ("BOUND(?n)", [])):
            query = self.GROUPED("(SUM(?o) AS ?n)", condition)
            self.assertEqual(self.offers("a.rq", query), offers)
            logged = json_lines(self.sparqlens("log", "--format=jsonl", stdin=query).stdout)[0]
            self.assertEqual([each["fix"]["safe"] for each in logged["diagnostics"] if "fix" in each], offers)

    def test_a_fix_in_an_update_is_tried_too(self):
        for condition, offers in (("?n > 1", [True]), ("BOUND(?n)", [])):
            inner = self.GROUPED("(SUM(?o) AS ?n)", condition)
            update = f"CLEAR ALL; DELETE WHERE {{ ?a ?b 1 }}; INSERT {{ GRAPH ?s {{ ?s <urn:n> ?n, [] }} }} WHERE {{ {inner} }}"
            self.assertEqual(self.offers("a.ru", update), offers)

    def test_an_alias_is_that_of_its_own_subquery(self):
        inner = self.GROUPED("(COUNT(?o) AS ?n)", "?n > 1")
        self.write("a.rq", f"SELECT (MAX(?n) AS ?n) {{ {{ {inner} }} }}")
        self.sparqlens("check", "--dialect=blazegraph", "--fix")
        self.assertIn(b"HAVING(COUNT(?o) > 1)", self.bytes_of("a.rq"))

    def test_what_changes_the_rows_or_leaves_an_error_is_a_guess(self):
        self.assertEqual(self.offers("a.rq", "SELECT (CONCAT(?p, 'a') AS ?t) { ?s ?p ?o }"), [False])
        self.assertEqual(self.offers("a.rq", self.GROUPED("(SUM(?o * RAND()) AS ?n)", "?n > 1")), [False])
        self.assertEqual(self.offers("a.rq", "ASK { ?s rdfs:label ?l . ?s ?p }"), [False])
        self.assertEqual(self.offers("a.rq", "ASK { ?s rdfs:label ?l ; foaf:name ?l ; own:p 1 }"), [True, True])

    def test_a_hole_or_a_section_is_never_copied(self):
        for column in ("(COUNT({{ d }} ?o) AS ?n)", "({{ sign }} SUM(?o) AS ?n)", "(SUM(?o) {{ more }} AS ?n)",
                       "(COUNT({% if d %}DISTINCT{% endif %} ?o) AS ?n)",
                       "{% if a %}(MIN(?o) AS ?n){% else %}(MAX(?o) AS ?n){% endif %}"):
            self.assertEqual(self.offers("a.rq.j2", self.GROUPED(column, "?n > 1")), [], column)
        self.assertEqual(self.offers("a.rq.j2", self.GROUPED("(SUM(?o) AS ?n)", "?n > {{ least }}")), [True])

    def test_a_prefix_is_not_declared_in_one_branch(self):
        for name in ("rdfs:label", "dc:title"):
            self.assertEqual(self.offers("a.rq.j2", "{% if a %}ASK{% else %}SELECT *{% endif %} { ?s N ?l }".replace("N ", name + " ")), [])

    def test_a_prefix_follows_the_pragmas_of_virtuoso(self):
        self.write("a.rq", 'SPARQL DEFINE input:inference "r" ASK { ?s wdt:P31 ?l }')
        self.sparqlens("check", "--dialect=virtuoso", "--fix")
        self.assertRegex(self.bytes_of("a.rq"), b'^SPARQL DEFINE input:inference "r" PREFIX wdt')

    def test_what_may_be_a_subquery_gets_a_prefix_only_as_a_guess(self):
        part, outer = f'PART = "{self.LABELS}"\n', 'q = "SELECT * { {" + PART + "} }"\n'
        self.assertEqual(self.offers("one/a.py", part), [True])
        self.assertNotIn(True, self.offers("one/a.py", part + outer))
        for name, text, is_safe in (
            ("main.rq.j2", 'SELECT * { { {% include "parts/labels.rq" %} } }', False),
            ("main.rq.mustache", "SELECT * { { {{> parts/labels}} } }", False),
            ("src/main.py", 'PART = open("parts/labels.rq").read()\n' + outer, False),
            ("src/main.py", 'PART = open("parts/other.rq").read()  # ?labels\n' + outer, True),
            ("src/main.py", 'run(open("parts/labels.rq").read(), "ASK { ?s ?p ?o }")', True),
        ):
            self.write(name, text)
            self.assertEqual(self.offers("parts/labels.rq", self.LABELS), [is_safe], text)
            (self.folder / name).unlink()


class Diff(FixTest):
    def test_git_applies_it_to_the_right_file(self):
        subprocess.run(["git", "init", "--quiet"], cwd=self.folder, check=True)
        for named in ("sub/a.rq", "./sub", self.folder / "sub"):
            self.write("a.rq", BROKEN)
            self.write("sub/a.rq", BROKEN)
            diff = self.sparqlens("check", "--diff", named, code=1).stdout
            subprocess.run(["git", "apply"], input=diff.encode(), cwd=self.folder, check=True)
            self.assertEqual([self.bytes_of(name).decode() for name in ("a.rq", "sub/a.rq")], [BROKEN, DECLARED])

    def test_it_changes_nothing_and_patch_gives_what_fix_gives(self):
        gap = "\n# a comment" * 9 + "\n"
        texts = {"a b.rq": BROKEN, "far.rq": "\ufeff" + f"SELECT{gap}{BROKEN[6:]}\n".replace("\n", "\r\n")}
        for name, text in texts.items():
            self.write(name, text)
        diff = self.sparqlens("check", "--diff", "--unsafe-fixes", code=1).stdout
        self.assertEqual(diff.count("@@ -"), 3, diff)
        self.assertEqual({name: self.bytes_of(name).decode() for name in texts}, texts)
        self.sparqlens("check", "--fix", "--unsafe-fixes")
        fixed = {name: self.bytes_of(name) for name in texts}
        self.assertEqual(self.sparqlens("check", "--diff", "--unsafe-fixes").stdout, "")
        for name, text in texts.items():
            self.write(name, text)
        patch = ["patch", "--quiet", "--binary", "--fuzz=0", "-p0"]
        subprocess.run(patch, input=diff.encode(), cwd=self.folder, check=True)
        self.assertEqual({name: self.bytes_of(name) for name in texts}, fixed)

    def test_users_text_stays_text(self):
        self.write("a.rq", 'ASK { ?s foaf:name """\n ::error::\x1b[2J ##[error]""" }')
        self.assertNotRegex(self.sparqlens("check", "--diff", code=1).stdout, r"\x1b|##\[|(?m:^\s*::)")


class RealQueries(FixTest):
    """Each query as it is, without its prefixes, and with a slip in a variable."""

    def write_queries(self):
        step = int(os.environ.get("FIX_EVERY", 40))
        files = sorted(self.shared("data/queries").glob("*.jsonl"))
        queries = [each["query"] for file in files for each in json_lines(file.read_text(encoding="utf-8"))]
        for number, query in enumerate(queries[::step]):
            bare = re.sub(r"(?i)prefix\s+\w*:\s*<[^>]*>", "", query)
            slipped = re.sub(r"([?$]\w\w)(\w)(\w)", r"\1\3\2", query, count=1)
            for kind, text in enumerate(dict.fromkeys([query, bare, slipped])):
                self.write(f"{number}-{kind}.rq", text.encode(errors="replace"))

    def contents(self):
        return {path.name: path.read_bytes() for path in self.folder.glob("*.rq")}

    def health(self, names):
        """0 if it is not SPARQL, 1 if it only lacks prefixes, 2 if it is read."""
        health = {}
        for report in self.reports("--fail-on=never", "--select=syntax-error", *names):
            rules = {finding["rule"] for finding in report["diagnostics"]}
            is_read = report["status"] in ("ok", "update")
            health[report["id"]] = 2 if is_read else int(rules == {"undeclared-prefix"})
        return health

    def test_fixing_never_leaves_text_that_parses_worse_and_comes_to_rest(self):
        self.write_queries()
        before = self.contents()
        fix = ("check", "--preset=recommended", "--fail-on=never", "--format=concise", "--fix", "--unsafe-fixes")
        self.sparqlens(*fix)
        after = self.contents()
        changed = [name for name in before if before[name] != after[name]]
        self.assertGreater(len(changed), len(before) // 10)
        self.sparqlens(*fix, *changed)
        self.assertEqual(self.contents(), after)
        health = self.health(changed)
        for name in changed:
            self.write(name, before[name])
        old_health = self.health(changed)
        self.assertEqual([name for name in changed if health[name] < old_health[name]], [])
        self.assertGreater(sum(health.values()), sum(old_health.values()))


if __name__ == "__main__":
    unittest.main()
