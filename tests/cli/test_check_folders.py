"""Which files of a folder `check` reads, and with which settings."""

import shutil
import subprocess
import unittest

from test_check import CLEAN, WARNING, CheckTest

PRESET = 'preset = "recommended"\n'


class FolderTest(CheckTest):
    def paths(self, *arguments):
        return [each["source"]["path"] for each in self.reports("--fail-on=never", *arguments)]


class Walking(FolderTest):
    def test_source_code_is_read_under_a_preset_or_by_name(self):
        self.write("a.rq", CLEAN)
        self.write("b.py", f'Q = "{WARNING}"')
        self.assertEqual(self.paths(), ["a.rq"])
        self.assertEqual(self.paths("b.py"), ["b.py"])
        self.assertEqual(self.paths("--preset", "recommended"), ["a.rq", "b.py"])
        self.write("sparqlens.toml", PRESET)
        self.assertEqual(self.paths(), ["a.rq", "b.py"])
        self.assertEqual(self.paths("--preset", "none"), ["a.rq"])

    def test_include_adds_files_and_exclude_wins(self):
        self.write("sparqlens.toml", 'include = ["*.qry", "saved/"]\nexclude = ["old.qry"]')
        for name in ("a/b.qry", "a/old.qry", "saved/first", "other.txt"):
            self.write(name, CLEAN)
        self.write("saved/logo.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
        self.assertEqual(self.paths(), ["a/b.qry", "saved/first"])

    def test_a_folder_with_a_configuration_of_its_own_can_be_left_out(self):
        self.write("sparqlens.toml", PRESET + 'exclude = ["vendor/"]')
        self.write(".gitignore", "copy/")
        for folder in ("copy", "own", "vendor"):
            self.write(f"{folder}/sparqlens.toml", "")
            self.write(f"{folder}/a.rq", CLEAN)
        self.assertEqual(self.paths(), ["own/a.rq"])

    def test_what_is_no_source_is_passed_over(self):
        self.write("sparqlens.toml", PRESET)
        script = f'q = "{WARNING}";'
        self.write("app.js", script)
        self.write("app.min.js", script)
        self.write("bundle.js", "f(a,b);" * 5000 + script)
        self.write("blob.py", b"\0\1\2\xff" * 10 + script.encode())
        self.write("env/lib/site-packages/lib.py", script)
        (self.folder / "gone.py").symlink_to("nowhere")
        self.assertEqual(self.paths(), ["app.js"])

    def test_a_run_that_finds_no_query_says_so(self):
        self.write("a.py", "x = 1")
        self.assertIn("sparqlens init", self.sparqlens("check", code=2).stdout)
        self.assertEqual(self.sparqlens("check", "--preset=recommended").stdout, "Found no queries.\n")
        done = self.sparqlens("check", "--preset=recommended", "--format=jsonl")
        self.assertEqual((done.stdout, done.stderr), ("", "sparqlens: Found no queries.\n"))


class GitIgnore(FolderTest):
    RULES = {
        ".gitignore": "# a.rq\n/top.rq\nbuild/\n*.tmp.rq  \n!keep.tmp.rq\ndocs/**/x.rq\r\nout/**\n"
        "!out/kept.rq\nfile.rq/\n\\#hash.rq\n[xy]1.rq\n!build/in.rq\n",
        "sub/.gitignore": "\ufeff!*.tmp.rq\nlocal.rq\ndeep/one.rq",
    }
    KEPT = ["a.rq", "docs/y.rq", "file.rq", "keep.tmp.rq", "local.rq", "out/kept.rq", "sub/b.tmp.rq",
            "sub/more/deep/one.rq", "sub/top.rq", "z1.rq"]
    IGNORED = ["top.rq", "build/in.rq", "sub/build/a.rq", "b.tmp.rq", "docs/x.rq", "docs/a/b/x.rq",
               "out/a.rq", "#hash.rq", "x1.rq", "sub/local.rq", "sub/deep/one.rq"]

    def setUp(self):
        super().setUp()
        for name, text in {**self.RULES, **dict.fromkeys(self.KEPT + self.IGNORED, CLEAN)}.items():
            self.write(name, text)

    def test_it_holds_only_under_a_preset(self):
        self.assertEqual(self.paths("--preset=recommended"), self.KEPT)
        self.assertCountEqual(self.paths(), self.KEPT + self.IGNORED)

    @unittest.skipUnless(shutil.which("git"), "git is absent")
    def test_git_agrees(self):
        options = {"cwd": self.folder, "check": True, "capture_output": True, "text": True}
        subprocess.run(["git", "init"], **options)
        listing = ["git", "ls-files", "--others", "--exclude-per-directory=.gitignore", "*.rq"]
        self.assertEqual(subprocess.run(listing, **options).stdout.split(), self.KEPT)

    def test_rules_from_above_hold_within_a_repository_but_not_for_what_is_named(self):
        self.write("sparqlens.toml", PRESET)
        self.assertEqual(self.paths("docs"), ["docs/a/b/x.rq", "docs/x.rq", "docs/y.rq"])
        self.write(".git/info/exclude", "y.rq")
        self.assertEqual(self.paths("docs", "build", "top.rq"), ["build/in.rq", "top.rq"])

    def test_many_wildcards_do_not_stall_the_walk(self):
        self.write(".gitignore", "**/d/" * 30 + "other.rq")
        name = self.write("d/" * 60 + "a.rq", CLEAN)
        self.assertIn(name, self.paths("--preset=recommended"))


class Settings(FolderTest):
    def test_overrides_apply_in_order_and_flags_last(self):
        self.write("sparqlens.toml", """
            [prefixes]
            a = "urn:top:"
            b = "urn:top:"
            [[overrides]]
            paths = ["wd/"]
            dialect = "wikidata"
            prefixes.b = "urn:wd:"
            [[overrides]]
            paths = ["*.plain.rq"]
            dialect = "standard"
        """)
        for name in ("top.rq", "wd/a.rq", "wd/b.plain.rq"):
            self.write(name, "ASK { a:s wdt:P1 b:o }")
        reports = self.reports(code=1)
        self.assertEqual([each["status"] for each in reports], ["syntax-error", "ok", "syntax-error"])
        self.assertLessEqual({("a", "urn:top:"), ("b", "urn:wd:")}, reports[1]["implied_prefixes"].items())
        self.assertEqual(self.reports("--dialect=standard", "wd/a.rq", code=1)[0]["status"], "syntax-error")
        self.sparqlens("explain", "wd/a.rq")

    def test_an_override_adds_to_ignore_and_may_select_again(self):
        self.write("sparqlens.toml", """
            ignore = ["unbound-variable"]
            overrides = [{paths = ["b.rq"], ignore = ["dead-pattern"]},
                         {paths = ["c.rq"], select = ["unbound-variable"]}]
        """)
        for name in ("a.rq", "b.rq", "c.rq"):
            self.write(name, WARNING)
        self.assertEqual([len(each["diagnostics"]) for each in self.reports(code=1)], [0, 0, 1])

    def test_a_severity_decides_the_exit_code(self):
        self.write("sparqlens.toml", """
            severity.unbound-variable = "note"
            [[overrides]]
            paths = ["strict/"]
            severity.unbound-variable = "error"
        """)
        for name, severity, code in (("a.rq", "note", 0), ("strict/a.rq", "error", 1)):
            [report] = self.reports("--fail-on=error", self.write(name, WARNING), code=code)
            self.assertEqual(report["diagnostics"][0]["severity"], severity)

    def test_completeness_is_decided_wherever_it_is_needed(self):
        self.write("a.rq", CLEAN)
        self.assertNotIn("complete", self.reports("--preset=recommended")[0])
        for flag in ("--completeness", "--preset=traversal", "--require=complete=both", "--select=unreachable-pattern"):
            self.assertEqual(self.reports(flag)[0]["complete"]["both"]["verdict"], "yes")
        self.write("sparqlens.toml", 'preset = "traversal"\ncriterion = "match-variables"')
        self.assertEqual(self.reports()[0]["complete"]["criterion"], "match-variables")

    def test_a_file_that_is_not_utf8_is_read_with_a_warning(self):
        self.write("sparqlens.toml", 'prefixes.a = "urn:é"'.encode("latin-1"))
        done = self.sparqlens("check", "--format=jsonl", "-", stdin="ASK { a:s a:p a:o }")
        self.assertIn('"urn:é"', done.stdout)
        self.assertIn("sparqlens.toml is not UTF-8", done.stderr)

    def test_a_version_may_stand_without_quotes(self):
        for value in ('"1.1"', "1.1", "1.2"):
            self.write("sparqlens.toml", f"sparql = {value}")
            self.sparqlens("check", "-", stdin=CLEAN)

    def test_faults_name_their_place_and_cause_once(self):
        self.write("a.rq", CLEAN)
        self.write("b/b.rq", CLEAN)
        for text, message in [
            ('preset = "strict"', "1:10: `preset` takes one of none, recommended, traversal"),
            ("sparql = 1.3", "`sparql` takes 1.1 or 1.2"),
            ('[severity]\ndead-patern = "note"', "2:1: there is no rule `dead-patern`; did you mean"),
            ('[severity]\ndead-pattern = "off"', "list it in `ignore`"),
            ('[severity]\ndead-pattern = "fatal"', "`severity.dead-pattern` takes one of note,"),
            ('[overrides]\npaths = ["b"]', "begin with [[overrides]]"),
            ('[[overrides]]\ndialect = "auto"', "1:1: an override needs `paths`"),
            ('[[overrides]]\npaths = ["none/"]\ndialekt = "auto"', "3:1: unknown key `dialekt`"),
            ('[[overrides]]\npaths = ["b"]\nformat = "json"', "`format` cannot differ by path"),
            ('vocabulary = ["gone.ttl"]', "gone.ttl"),
            ('baseline = "gone.json"', "gone.json"),
        ]:
            with self.subTest(text):
                self.write("sparqlens.toml", text)
                errors = self.sparqlens("check", code=2).stderr
                self.assertIn(message, errors)
                self.assertEqual(errors.count("\n"), 1, errors)


if __name__ == "__main__":
    unittest.main()
