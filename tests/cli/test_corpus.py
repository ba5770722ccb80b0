"""Holds every query of corpus/ against its header (corpus/README.md)."""

import re
import unittest
from collections import defaultdict

from harness import ROOT, CommandTest, json_lines

KEYS = ("expect", "may-be-unknown", "findings", "notes", "options")


def header_of(path):
    header = {key: [] for key in KEYS}
    for line in path.read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            break
        entry = re.match(r"# ([a-z-]+): (.*)", line)
        if entry:
            assert entry[1] in header, f"{path}: unknown key {entry[1]}"
            header[entry[1]] += entry[2].split()
    return header


def answer(report, name):
    if name == "status":
        return report["status"]
    if name in report["computability"]:
        return report["computability"][name]["class"]
    return report[name]["verdict"]


class Corpus(CommandTest):
    def test_every_query_meets_its_header(self):
        paths = sorted(path for path in (ROOT / "corpus").rglob("*") if path.suffix in (".rq", ".ru"))
        self.assertGreater(len(paths), 150)
        headers = {str(path): header_of(path) for path in paths}
        batches = defaultdict(list)
        for path, header in headers.items():
            batches[tuple(header["options"])].append(path)
        for options, batch in batches.items():
            done = self.sparqlens("check", "--format", "jsonl", "--fail-on", "never", *options, *batch)
            reports = json_lines(done.stdout)
            self.assertEqual([report["id"] for report in reports], batch)
            for report in reports:
                with self.subTest(report["id"]):
                    self.hold(report, headers[report["id"]])

    def hold(self, report, header):
        self.assertTrue(header["expect"], "the header expects nothing")
        expected = {"status": "ok", **dict(entry.split("=") for entry in header["expect"])}
        self.assertEqual(report["status"], expected["status"], report["diagnostics"])
        found = {name: answer(report, name) for name in expected}
        for name in header["may-be-unknown"]:
            found[name] = answer(report, name)
            expected[name] = "unknown"
        self.assertEqual(found, expected)

        notes = {each["rule"] for each in report["diagnostics"] if each["severity"] == "note"}
        findings = {each["rule"] for each in report["diagnostics"]} - notes
        self.assertEqual(findings, set(header["findings"]))
        self.assertLessEqual(set(header["notes"]), notes)

    def test_the_examples_are_clean(self):
        self.sparqlens("check", ROOT / "corpus" / "examples")


if __name__ == "__main__":
    unittest.main()
