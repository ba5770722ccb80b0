"""`check` and `rules`. UPDATE_SNAPSHOTS=1 rewrites the files in check/snapshots/."""

import json
import os
import pty
import shutil
import unittest

from harness import ROOT, CommandTest, json_lines

FIXTURES = ROOT / "tests" / "cli" / "check"
CLEAN = "ASK { <urn:a> <urn:p> ?o }"
WARNING = "SELECT ?x { ?s <urn:p> ?o }"
NOTE = "SELECT * { ?s <urn:p> ?o } ORDER BY ?o"


class CheckTest(CommandTest):
    def reports(self, *arguments, **options):
        return json_lines(self.sparqlens("check", "--format", "jsonl", *arguments, **options).stdout)

    def rules(self, *arguments, **options):
        reports = self.reports("--fail-on", "never", *arguments, **options)
        return [finding["rule"] for report in reports for finding in report["diagnostics"]]


class Formats(CheckTest):
    def snapshot(self, name, *arguments):
        shutil.copytree(FIXTURES / "project", self.folder, dirs_exist_ok=True)
        output = self.sparqlens("check", *arguments, code=1).stdout
        if name == "sarif.json":
            log = json.loads(output)
            driver = log["runs"][0]["tool"]["driver"]
            for rule in driver["rules"]:
                self.assertIn(len(rule["fullDescription"]["text"]), range(20, 1025))
            driver.update(version="", rules=[rule["id"] for rule in driver["rules"]])
            output = json.dumps(log, indent=1, ensure_ascii=False) + "\n"
        path = FIXTURES / "snapshots" / name
        if os.environ.get("UPDATE_SNAPSHOTS"):
            path.write_text(output, encoding="utf-8")
        self.assertEqual(output, path.read_text(encoding="utf-8"))
        return output

    def test_text(self):
        self.snapshot("text.txt")

    def test_verbose(self):
        self.snapshot("verbose.txt", "--verbose")

    def test_colour(self):
        self.snapshot("colour.txt", "--color", "always", "prefix.sparql", "clean.rq")

    def test_concise(self):
        self.snapshot("concise.txt", "--format", "concise")

    def test_github(self):
        self.snapshot("github.txt", "--format", "github")

    def test_sarif(self):
        self.snapshot("sarif.json", "--format", "sarif")

    def test_jsonl_and_json(self):
        lines = self.snapshot("report.jsonl", "--format", "jsonl")
        whole = json.loads(self.sparqlens("check", "--format", "json", "--jobs", 2, code=1).stdout)
        self.assertEqual(whole, {"schema": 1, "queries": json_lines(lines)})

    def test_colour_only_on_a_terminal(self):
        def is_coloured(**variables):
            reader, writer = pty.openpty()
            self.addCleanup(os.close, reader)
            self.addCleanup(os.close, writer)
            self.sparqlens("check", "-", stdin=CLEAN, stdout=writer, env={"TERM": "xterm", **variables})
            return b"\x1b[" in os.read(reader, 4096)

        self.assertTrue(is_coloured())
        self.assertFalse(is_coloured(NO_COLOR="1"))
        self.assertFalse(is_coloured(TERM="dumb"))

    def test_users_text_stays_text(self):
        name = self.write(
            "::error a\n::b\x1b.rq",
            'SELECT (ABS("\x1b[2J \u202e ##[error] [a](b) {0} %0A") AS ?x) {} # \x07\n',
        )
        for form in ("text", "concise", "github"):
            output = self.sparqlens("check", "--format", form, name, code=1).stdout
            self.assertNotRegex(output, "[\x00-\x09\x0b-\x1f\u202e]|##\\[")
            commands = [line for line in output.split("\n") if line.lstrip().startswith("::")]
            self.assertEqual(len(commands), form == "github", output)
        self.assertIn("file=%3A%3Aerror a%0A", output)
        self.assertIn("%250A", output)
        log = json.loads(self.sparqlens("check", "--format", "sarif", name, code=1).stdout)
        self.assertIn("\\[a\\](b) {{0}}", log["runs"][0]["results"][0]["message"]["text"])

    def test_a_long_line_is_shown_around_each_mark(self):
        query = "SELECT ?pagse { " + "?s <urn:p> '中中' . " * 5000 + "?s <urn:q> ?pages }"
        lines = self.sparqlens("check", "-", stdin=query, code=1).stdout.split("\n")
        self.assertLess(max(map(len, lines)), 160)
        at = next(i for i, line in enumerate(lines) if "?pages is bound here" in line)
        before = lines[at - 1].split("?pages")[0]
        self.assertEqual(lines[at].index("-"), len(before) + before.count("中"))


class Text(CheckTest):
    def test_one_query_in_full_twenty_in_a_table_and_more_in_a_tally(self):
        for count, pattern, lines in ((1, "yes: it gave", 9), (20, r"19.rq +yes +yes", 23), (21, "21 yes", 5)):
            for number in range(count):
                self.write(f"{number}.rq", "SELECT * { ?s <urn:p> ?o }")
            output = self.sparqlens("check", "--no-config").stdout
            self.assertRegex(output, pattern)
            self.assertEqual(output.count("\n"), lines, output)

    def test_notes_on_traversal_are_shown_to_those_who_ask(self):
        self.write("a.rq", NOTE)
        self.assertNotIn("blocking-order-by", self.sparqlens("check").stdout)
        for flag in ("--verbose", "--preset=traversal", "--select=blocking-order-by", "--fail-on=note"):
            done = self.sparqlens("check", flag, code=int(flag == "--fail-on=note"))
            self.assertIn("note[blocking-order-by]", done.stdout)

    def test_asking_for_completeness_shows_what_is_missed(self):
        self.write("a.rq", NOTE)
        self.assertIn("note[unreachable-pattern]", self.sparqlens("check", "--completeness").stdout)

    def test_a_cause_is_shown_once(self):
        self.write("a.rq", "SELECT ?s { ?s ?p ?o FILTER REGEX(?s, 'x') }")
        self.assertEqual(self.sparqlens("check", code=1).stdout.count("-->"), 1)
        self.assertEqual(self.sparqlens("check", "--verbose", code=1).stdout.count("-->"), 2)

    def test_repeats_take_a_line_each(self):
        for number in range(5):
            self.write(f"{number}.rq", WARNING)
        output = self.sparqlens("check", code=1).stdout
        self.assertEqual((output.count("-->"), output.count(".rq:1:8")), (3, 5))

    def test_the_last_line_counts_what_was_not_read(self):
        self.write("a.rq", "SELECT")
        self.write("b.rq", WARNING)
        self.assertEqual(
            self.sparqlens("check", "--ignore=syntax-error", code=1).stdout.splitlines()[-1],
            "Found 2 queries in 2 files, 1 read and 1 not read: 0 errors, 1 warning, 0 notes.",
        )

    def test_init_is_suggested_only_without_any_configuration(self):
        self.write("p/a.rq", CLEAN)
        self.assertIn("sparqlens init", self.sparqlens("check").stdout)
        self.write("p/sparqlens.toml", "")
        self.assertNotIn("sparqlens init", self.sparqlens("check").stdout)


class Files(CheckTest):
    def test_exit_codes(self):
        for query, arguments, code in [
            (NOTE, [], 0),
            (NOTE, ["--fail-on", "note"], 1),
            (WARNING, [], 1),
            (WARNING, ["--fail-on", "error"], 0),
            (WARNING, ["--ignore", "dead-pattern,unbound-variable"], 0),
            (WARNING, ["--select", "dead-pattern"], 0),
            ("SELECT", ["--select", "dead-pattern"], 1),
            ("SELECT", ["--fail-on", "never"], 0),
            (NOTE, ["--fail-on", "never", "--require", "match=finite"], 1),
            (CLEAN, ["--ignore", "unbound"], 2),
        ]:
            with self.subTest(query=query, arguments=arguments):
                self.sparqlens("check", *arguments, "-", stdin=query, code=code)

    def test_a_folder_gives_its_query_files_in_order_and_once(self):
        for name in ("q/b.rq", "q/a/z.SPARQL", "q/notes.txt", "q/.git/x.rq", "q/c.ru"):
            self.write(name, CLEAN)
        self.write("q/data.ttl", "not even Turtle")
        (self.folder / "q" / "loop").symlink_to(".")
        ids = [report["id"] for report in self.reports("q", "q/b.rq")]
        self.assertEqual(ids, ["q/a/z.SPARQL", "q/b.rq", "q/c.ru"])

    def test_a_folder_without_queries_is_no_clean_run(self):
        self.assertIn("found no", self.sparqlens("check", code=2).stderr)

    def test_a_bad_file_does_not_stop_the_batch(self):
        self.write("a.ttl", "@prefix sh: <http://www.w3.org/ns/shacl#> .\n[] sh:ask")
        self.write("b.rq", b"\x00\xff\xfe")
        self.write("c.rq", CLEAN)
        done = self.sparqlens("check", "--format", "json", "gone.rq", ".", code=2)
        self.assertIn("cannot read gone.rq", done.stderr)
        self.assertIn("a.ttl:2:", done.stderr)
        statuses = [report["status"] for report in json.loads(done.stdout)["queries"]]
        self.assertEqual(statuses, ["syntax-error", "ok"])
        log = json.loads(self.sparqlens("check", "--format", "sarif", "gone.rq", code=2).stdout)
        self.assertFalse(log["runs"][0]["invocations"][0]["executionSuccessful"])

    def test_standard_input_takes_the_name_and_settings_of_a_file(self):
        self.write("wiki/sparqlens.toml", 'dialect = "wikidata"')
        [report] = self.reports("--stdin-filename", "wiki/new/a.rq", "-", stdin="ASK { ?s wdt:P1 1 }")
        self.assertEqual((report["id"], report["status"]), ("wiki/new/a.rq", "ok"))

    def test_encodings_and_line_ends_leave_positions_alone(self):
        for encoding, end in [("utf-8-sig", "\r\n"), ("utf-16", "\r"), ("cp1252", "\n")]:
            text = f"# é{end}SELECT ('é' AS ?e) ?x {{}}".encode(encoding)
            start = self.reports("-", stdin=text, code=1)[0]["diagnostics"][0]["range"]["start"]
            self.assertEqual((start["line"], start["column"]), (2, 20))


class Configuration(CheckTest):
    def test_the_stored_file_still_works(self):
        shutil.copy(FIXTURES / "sparqlens-0.1.toml", self.folder / "sparqlens.toml")
        self.write("a.rq", "SELECT ?o ?wanted { ?s ?p ?o ; ex:p wd:Q5 } ORDER BY ?o")
        self.write("deep/drafts/b.rq", "SELECT")
        self.write("deep/c.old.rq", "SELECT")
        output = self.sparqlens("check", code=1).stdout
        self.assertRegex(output, r"\Aa.rq:1:45: note: .* \[blocking-order-by\]\n\Z")

    def test_the_nearest_file_wins_and_flags_override_it(self):
        self.write("sparqlens.toml", 'ignore = ["unbound-variable"]')
        self.write("strict/sparqlens.toml", "")
        self.write("loose/a.rq", WARNING)
        self.write("strict/b.rq", WARNING)
        self.assertEqual([len(each["diagnostics"]) for each in self.reports(code=1)], [0, 1])
        self.assertEqual(self.rules("--select", "unbound-variable", "loose"), ["unbound-variable"])
        self.assertEqual(self.rules("--no-config", "loose"), ["unbound-variable"])
        self.assertEqual(self.rules("--config", "sparqlens.toml", "strict"), [])

    def test_exclude(self):
        self.write("sparqlens.toml", 'exclude = ["/top.rq", "gen/**/x*.rq"]')
        for name in ("top.rq", "sub/top.rq", "gen/x.rq", "gen/a/b/x1.rq", "gen/y.rq"):
            self.write(name, CLEAN)
        self.assertEqual([each["id"] for each in self.reports()], ["gen/y.rq", "sub/top.rq"])
        self.assertIn("top.rq is excluded", self.sparqlens("check", "top.rq").stderr)

    def test_no_seeds(self):
        self.write("sparqlens.toml", 'seeds = []\nrequire = ["all=finite"]')
        self.sparqlens("check", "-", stdin=NOTE)

    def test_faults_name_their_place_and_cause(self):
        self.write("a.rq", CLEAN)
        for text, message in [
            ('\nfail_on = "note"', "2:1: unknown key `fail_on`; did you mean `fail-on`?"),
            ("[lint]", "unknown key `lint`; the keys are preset, edition, dialect,"),
            ('ignore = ["dead-patern"]', "1:11: there is no rule `dead-patern`; did you mean"),
            ('require = "monotonic"', "`require` takes a list"),
            ('dialect = "sql"', "`dialect` takes one of standard,"),
            ('[prefixes]\nex = "example"', "`prefixes.ex` takes an absolute IRI"),
            ("dialect = wikidata", "not valid TOML"),
        ]:
            self.write("sparqlens.toml", text)
            self.assertIn(message, self.sparqlens("check", "a.rq", code=2).stderr)


class Turtle(CheckTest):
    def shapes(self, body, name="shapes.ttl"):
        head = "@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix ex: <http://example.org/> .\n"
        return self.write(name, head + body)

    def test_ranges_and_fixes_refer_to_the_file(self):
        query = r"'SELECT\t(\'\U0001F600é\' AS ?e) ?pagse { ?s foaf:p ?pages }'"
        name = self.shapes(f"ex:a ex:n 1, true ; ex:copy {query} ;\n  sh:select {query} .")
        for rule in ("undeclared-prefix", "unbound-variable"):
            [report] = self.reports(name, code=1)
            self.assertEqual((report["id"], report["source"]["line"]), ("shapes.ttl:3", 3))
            [finding] = report["diagnostics"]
            self.assertEqual((finding["rule"], finding["range"]["start"]["line"]), (rule, 3))
            [edit] = finding["fix"]["edits"]
            text = (self.folder / name).read_bytes()
            start, end = (edit["range"][side]["offset"] for side in ("start", "end"))
            self.write(name, text[:start] + edit["replacement"].encode() + text[end:])
        self.assertEqual(self.rules(name), [])

    def test_prefixes_come_from_declarations_then_the_file_then_the_collection(self):
        declare = '{} sh:declare [ sh:prefix "{}" ; sh:namespace "{}" ] .\n'.format
        self.shapes(declare("_:all", "c", "urn:collection:"), "prefixes.ttl")
        name = self.shapes(
            declare("ex:other", "a", "urn:wrong:")
            + declare("ex:base", "a", "urn:imported:")
            + "ex:own <http://www.w3.org/2002/07/owl#imports> ex:base, ex:own .\n"
            + '[] sh:prefixes ex:own, _:all ; sh:ask "ASK { a:s ex:p c:o }" .',
            "set/1.ttl",
        )
        self.assertEqual(
            self.reports(name)[0]["implied_prefixes"],
            {"a": "urn:imported:", "ex": "http://example.org/", "c": "urn:collection:"},
        )

    def test_what_shacl_binds_counts_as_bound(self):
        name = self.shapes("""
            ex:Language sh:parameter [ sh:path ex:lang ], [ sh:path ex:flags ; sh:optional true ] ;
              sh:validator [ sh:ask "ASK { FILTER(LANG($value) = $lang && !BOUND($flags)) }" ] ;
              sh:propertyValidator [ sh:select "SELECT $this ?value { $this $PATH ?value }" ] .
            ex:Shape sh:path ( ex:a [ sh:inversePath ex:b ] ) ; sh:sparql [ sh:select '''
              SELECT ?this { ?this $PATH ?v { ?v ex:p ?w FILTER(?w != ?this) } }''' ] ;
              sh:rule [ sh:construct "CONSTRUCT { ?this ex:q 1 } { FILTER(isIRI(?this)) }" ] .""")
        self.assertEqual(len(self.reports(name)), 4)
        self.assertEqual(self.rules(name), [])

    def test_a_target_or_an_example_has_nothing_bound(self):
        name = self.shapes("""
            ex:Shape sh:target [ sh:select "SELECT ?this { ?s a ex:C }" ] .
            ex:example sh:select "SELECT ?value { ?s a ex:C }" .""")
        self.assertEqual(self.rules(name), ["unbound-variable"] * 2)

    def test_a_comment_of_the_file_covers_the_query_below(self):
        query = '[] sh:select """\nSELECT ?x {}""" .\n'
        name = self.shapes("ex:a a ex:B .\n# sparqlens: ignore unbound-variable\n" + query * 2)
        self.assertEqual([len(each["diagnostics"]) for each in self.reports(name, code=1)], [0, 1])


class Rules(CommandTest):
    def test_every_listed_rule_is_explained(self):
        names = [line.split()[0] for line in self.sparqlens("rules").stdout.splitlines()]
        self.assertIn("dead-pattern", names)
        for name in names:
            self.assertRegex(self.sparqlens("rules", name).stdout, f"(?s)^{name} .*Quiet on:")

    def test_a_wrong_name_gets_a_suggestion(self):
        self.assertIn("`dead-pattern`?", self.sparqlens("rules", "dead-patern", code=2).stderr)


if __name__ == "__main__":
    unittest.main()
