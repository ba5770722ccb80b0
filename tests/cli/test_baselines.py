"""`check --write-baseline` and `--baseline`."""

import json
import shutil
import unittest

from test_check import FIXTURES, WARNING, CheckTest


class Baselines(CheckTest):
    def new_findings(self, *arguments):
        arguments = ("--baseline=known.json", "--format=concise", "--fail-on=never", *arguments)
        return [line.split(": ")[0] for line in self.sparqlens("check", *arguments).stdout.splitlines()]

    def test_it_survives_moved_and_reindented_lines(self):
        self.write("a.rq", "SELECT ?x {\n ?s <urn:p> ?o MINUS {\n ?a <urn:q> ?b } }")
        self.assertIn("Recorded", self.sparqlens("check", "--write-baseline=known.json").stdout)
        self.write("a.rq", "# new\r\n\r\nSELECT ?s ?x {\r\n\t?s <urn:p> ?o\r\n\tMINUS { ?a <urn:q> ?b } }")
        self.assertEqual(self.new_findings(), [])
        self.sparqlens("check", code=1)

    def test_of_two_equal_findings_the_new_one_is_reported(self):
        shape = '<urn:{}> <http://www.w3.org/ns/shacl#select> "SELECT ?x {{ ?s <urn:{}> ?o }}" .\n'.format
        self.write("s.ttl", shape("a", "old"))
        self.sparqlens("check", "--write-baseline=known.json")
        self.write("s.ttl", shape("a", "new") + shape("a", "old"))
        self.write("t.ttl", shape("a", "old"))
        self.assertEqual(self.new_findings(), ["s.ttl:1:53", "t.ttl:1:53"])
        self.sparqlens("check", "--baseline=known.json", code=1)

    def test_paths_are_relative_to_the_baseline(self):
        self.write("one/q/a.rq", WARNING)
        self.sparqlens("check", "--write-baseline=one/known.json", self.folder / "one")
        (self.folder / "one").rename(self.folder / "two")
        self.write("two/sparqlens.toml", 'baseline = "known.json"')
        self.assertIn("hides 1 finding", self.sparqlens("check", "two/q/../q").stdout)

    def test_a_link_does_not_let_it_replace_another_file(self):
        self.write("a.rq", WARNING)
        (self.folder / "known.json").symlink_to(self.write("notes.txt", "mine"))
        self.assertIn("is no baseline", self.sparqlens("check", "--write-baseline=known.json", code=2).stderr)
        self.assertEqual((self.folder / "notes.txt").read_text(), "mine")
        (self.folder / "notes.txt").unlink()
        for _ in range(2):
            self.sparqlens("check", "--write-baseline=known.json")
        self.assertEqual(self.new_findings(), [])

    def test_it_holds_from_either_side_of_a_linked_folder(self):
        self.write("real/q/a.rq", WARNING)
        (self.folder / "link").symlink_to("real")
        (self.folder / "real/other").symlink_to("q")
        ways = [(f"{one}/known.json", files) for one in ("real", "link") for files in ("real/q", "link/q", "link/other")]
        for baseline, files in ways:
            self.sparqlens("check", "--write-baseline", baseline, files)
            self.assertNotIn("../", (self.folder / baseline).read_text())
            for way in ways:
                self.sparqlens("check", "--baseline", *way)

    def test_it_is_still_known_after_a_formatter(self):
        self.write("a.rq", WARNING)
        self.sparqlens("check", "--preset=recommended", "--write-baseline=known.json")
        formatted = json.dumps(json.loads((self.folder / "known.json").read_text()), sort_keys=True, indent=2)
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            self.write("known.json", formatted.encode(encoding))
            self.assertEqual(self.new_findings("--preset=recommended"), [])
            self.sparqlens("check", "--preset=recommended", "--write-baseline=known.json")

    def test_it_says_when_a_finding_is_gone(self):
        self.write("a.rq", WARNING)
        self.sparqlens("check", "--write-baseline=known.json")
        self.write("a.rq", "SELECT ?s { ?s <urn:p> ?o }")
        self.assertIn("drop 1 that is now gone", self.sparqlens("check", "--baseline=known.json").stdout)

    def test_writing_again_gives_the_same_file_and_does_not_read_it_for_queries(self):
        self.write("sparqlens.toml", 'preset = "recommended"\nbaseline = "known.json"')
        self.write("é \".rq", "SELECT ?s { ?s <urn:p> ?o FILTER(?o > 2 && ?o < 1) }")
        texts = []
        for _ in range(2):
            output = self.sparqlens("check", "--write-baseline=known.json").stdout
            self.assertIn("Found 1 query", output)
            texts.append((self.folder / "known.json").read_text(encoding="utf-8"))
        self.assertEqual(texts[0], texts[1])
        self.assertEqual(json.loads(texts[0])["findings"][0]["path"], "é \".rq")
        self.sparqlens("check")

    def test_a_stored_baseline_still_works(self):
        shutil.copy(FIXTURES / "baseline-1.json", self.folder / "known.json")
        self.write("a.rq", WARNING)
        self.assertEqual(self.new_findings(), [])

    def test_a_faulty_baseline_is_refused(self):
        self.write("a.rq", WARNING)
        for text, cause in [
            ('{"sparqlens_baseline": 1,\n<<<<<<< HEAD', "line 2"),
            ("[]", "not written by --write-baseline"),
            ('{"sparqlens_baseline": 2, "findings": []}', "format 2, and this version reads 1"),
            ('{"sparqlens_baseline": 1, "findings": [{"path": "a.rq"}]}', "finding 1 needs `rule`"),
        ]:
            self.write("known.json", text)
            done = self.sparqlens("check", "--baseline=known.json", code=2)
            self.assertRegex(done.stderr, f"cannot use known.json as a baseline: .*{cause}")

    def test_a_run_with_trouble_leaves_the_old_one(self):
        self.write("a.rq", WARNING)
        self.sparqlens("check", "--write-baseline=known.json")
        self.write("sparqlens.toml", "not TOML")
        self.assertIn("stays as it was", self.sparqlens("check", "--write-baseline=known.json", code=2).stderr)
        self.assertEqual(self.new_findings("--no-config"), [])

    def test_another_file_is_not_overwritten(self):
        self.write("a.rq", WARNING)
        self.assertIn("no baseline", self.sparqlens("check", "--write-baseline", "a.rq", code=2).stderr)
        self.assertEqual((self.folder / "a.rq").read_text(), WARNING)


if __name__ == "__main__":
    unittest.main()
