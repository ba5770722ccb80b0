"""What `log` and `summarize` write."""

import csv
import gzip
import io
import json
import os
import pty
import shlex
import subprocess
import unittest

from harness import PROGRAM, ROOT, CommandTest, json_lines
from sample_logs import QUERIES, REQUEST, STATUSES, WRITERS, many


def tables(summary):
    """{title: {label: [all, share, distinct, share]}}"""
    found = {}
    for block in summary.split("\n\n")[1:]:
        title, *rows = (line.rsplit(None, 4) for line in block.replace("\n" + " " * 38, " ").splitlines())
        found[title[0]] = {row[0].strip(): row[1:] for row in rows}
    return found


class LogOutput(CommandTest):
    def log(self, *arguments):
        return self.sparqlens("log", *arguments).stdout

    def page(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def test_the_summary_counts_all_and_distinct_queries(self):
        summary = self.log(self.write("log", WRITERS["apache"](QUERIES)))
        self.assertEqual(
            summary.splitlines()[:2],
            [
                "12 records: 4 classified, 1 syntax error, 1 update, 6 with no query",
                "6 queries, 5 distinct",
            ],
        )
        found = tables(summary)
        self.assertEqual(found["Status"]["ok"], ["4", "66.7%", "3", "60.0%"])
        self.assertEqual(found["Forms"]["ask"], ["1", "25.0%", "1", "33.3%"])
        self.assertEqual(found["Fragments"]["opt-free"], ["2", "50.0%", "2", "66.7%"])
        self.assertEqual(found["Satisfiable"]["no"], ["1", "25.0%", "1", "33.3%"])
        self.assertEqual(found["Monotonic"]["no"], ["2", "50.0%", "1", "33.3%"])
        self.assertEqual(found["Class under full-web"]["not-eventual"][0], "2")
        self.assertEqual(found["Class under none"]["finite"][1], "100.0%")
        self.assertEqual(found["Lint rules"]["unsatisfiable-query"], ["1", "16.7%", "1", "20.0%"])
        self.assertEqual(len(found["Commonest syntax errors"]), 1)

    def test_the_summary_leads_with_templates(self):
        ranges = [f"ASK {{ ?s <x:n> ?n FILTER(?n > {low} && ?n < 5) }}" for low in (1, 2, 2, 7)]
        broken = ["PREFIX e: <x:> SELECT ?a { ?a e:p 1", "select ?b { ?b <x:p> 2"]
        log = self.write("log", WRITERS["jsonl"](ranges + broken + ["DESCRIBE <x:a>"]))
        names = [report["template"] for report in json_lines(self.log("--format", "jsonl", log))]
        self.assertEqual([names.index(name) for name in names], [0, 0, 0, 0, 4, 4, 6])
        summary = self.log(log)
        found = tables(summary)
        self.assertEqual(
            list(found)[:3], ["Commonest templates", "Malformed templates", "Templates that return nothing"]
        )
        self.assertEqual(found["Commonest templates"][names[0]], ["4", "57.1%", "3", "50.0%"])
        self.assertEqual(found["Malformed templates"][names[4]], ["2", "28.6%", "2", "33.3%"])
        self.assertEqual(found["Templates that return nothing"][names[0]], ["1", "14.3%", "1", "16.7%"])
        commonest, malformed, empty = summary.split("\n\n")[1:4]
        self.assertIn("satisfiable (75.0%), unsatisfiable (25.0%)", commonest)
        self.assertIn("findings: unsatisfiable-query (25.0%)", commonest)
        self.assertIn("7 queries (100.0%) from 3 templates", commonest)
        self.assertRegex(malformed, r"(?i)cause: .+\n +example: +select \?")
        self.assertIn(ranges[3], empty)
        self.assertRegex(empty, "no result gets past `.*[?]n < 5`")

    def test_past_the_table_of_templates_counts_are_marked(self):
        rare = [f"CLEAR <x:a> ; INSERT DATA {{ <x:a> <x:p{i}> 1 }}" for i in range(21_000)]
        summary = self.log(self.write("log", WRITERS["plain"](["ASK {}"] * 5 + rare + ["ASK { ?a ?b 1 }"] * 3)))
        self.assertRegex(summary, r"(?s)share\n  \w{16} +5 .*\n  \w{16}, at least +3 ")
        self.assertRegex(summary, "from about 2[012]000 templates")

    def test_structure(self):
        log = self.write("log", WRITERS["plain"](QUERIES))
        self.assertNotIn("structure", self.log("--format", "jsonl", log))
        reports = self.log("--structure", "--format", "jsonl", log)
        expected = {"triples": 2, "features": ["optional"], "shape": "chain", "treewidth": 1}
        self.assertEqual(json_lines(reports)[1]["structure"], expected)
        rows = list(csv.DictReader(io.StringIO(self.log("--structure", "--format", "csv", log))))
        self.assertEqual([row["shape"] for row in rows], ["star", "chain", "single", "", "", "chain"])
        summary = self.log("--structure", log)
        self.assertEqual(tables(summary)["Shapes"]["chain"], ["2", "50.0%", "1", "33.3%"])
        self.assertEqual(self.sparqlens("summarize", stdin=reports).stdout, summary)

    def test_completeness(self):
        log = self.write("log", "SELECT * { <http://e/a> <http://e/p> ?o }\nSELECT * { ?s <http://e/p> <http://e/a> }\n")
        self.assertNotIn("omplete", self.log(log))
        reports = self.log("--completeness", "--format", "jsonl", log)
        self.assertEqual([each["complete"]["subjects"]["verdict"] for each in json_lines(reports)], ["yes", "no"])
        rows = csv.DictReader(io.StringIO(self.log("--completeness", "--format", "csv", log)))
        self.assertEqual([(row["complete_subjects"], row["complete_both"]) for row in rows], [("yes", "yes"), ("no", "yes")])
        summary = self.log("--completeness", log)
        self.assertEqual(tables(summary)["Complete under subjects"]["no"][:2], ["1", "50.0%"])
        self.assertIn("incomplete under subjects, complete under both", summary)
        self.assertEqual(self.sparqlens("summarize", stdin=reports).stdout, summary)

    def test_a_placeholder_in_a_log_is_a_syntax_error(self):
        report = json_lines(self.log("--format", "jsonl", self.write("log", "ASK { ${subject} ?p ?o }")))[0]
        self.assertEqual(report["status"], "syntax-error")

    def test_syntax_errors_are_grouped_whatever_term_was_found(self):
        summary = self.log(self.write("log", "ASK {} ?a\nASK {} ?b\nASK {} <x:a>\n"))
        errors = tables(summary)["Commonest syntax errors"]
        found = {label.split("found ")[1]: row[0] for label, row in errors.items()}
        self.assertEqual(found, {"a variable": "2", "an IRI": "1"})

    def test_the_bytes_do_not_depend_on_jobs_or_cache(self):
        log = self.write("log", WRITERS["apache"](many(900)))
        for form in ("jsonl", "csv", "summary"):
            with self.subTest(form):
                options = ["--format", form, "--witnesses", log]
                expected = self.log("--jobs", 1, *options)
                self.assertTrue(expected == self.log("--jobs", 2, *options))
                self.assertTrue(expected == self.log("--jobs", 7, "--cache", 0, *options))

    def test_csv_agrees_with_jsonl(self):
        log = self.write("log", WRITERS["jsonl"](QUERIES + ['ASK {\n?s ?p "a,b" }']))
        rows = list(csv.DictReader(io.StringIO(self.log("--format", "csv", log), newline="")))
        reports = json_lines(self.log("--format", "jsonl", log))
        self.assertEqual([row["status"] for row in rows], STATUSES + ["ok"])
        for row, report in zip(rows, reports):
            for name in ("id", "hash", "query", "template"):
                self.assertEqual(row[name], report[name])
            self.assertEqual(row["fragments"].split(), report.get("fragments", []))
            self.assertEqual(row["monotonic"], report.get("monotonic", {}).get("verdict", ""))
            for semantics, found in report.get("computability", {}).items():
                self.assertEqual(row[semantics], found["class"])

    def test_no_csv_cell_is_a_formula(self):
        texts = ["=1+1", "+1", "-1", "@SUM(1)", "\t=1", "\r=1", " =1", "a;=1", 'a",=1']
        log = "".join(json.dumps({"id": text, "query": text + " x"}) + "\n" for text in texts)
        out = self.log("--format", "csv", self.write("=log", log))
        rows = list(csv.reader(io.StringIO(out, newline="")))[1:]
        self.assertEqual([row[0].removeprefix("'") for row in rows], texts)
        for cell in (cell for row in rows for cell in row):
            self.assertNotRegex(cell, r"^(\s*[=+@-]|[\t\r])")

    def test_query_texts_can_be_left_out(self):
        log = self.write("log", WRITERS["plain"](QUERIES))
        for form in ("jsonl", "csv", "summary"):
            self.assertIn("Zoë", self.log("--format", form, log))
            self.assertNotIn("Zoë", self.log("--format", form, "--no-query-text", log))

    def test_summarize_merges_reports_into_the_summary_of_one_run(self):
        queries = many(90)
        logs = [
            self.write("a", WRITERS["apache"](queries[:40])),
            self.write("b", WRITERS["csv"](queries[40:]).encode("latin-1")),
        ]
        whole = self.log("--html", "whole.html", *logs)
        first, second = (self.log("--format", "jsonl", log) for log in logs)
        reports = [self.write("b.gz", gzip.compress(second.encode())), self.write("a.jsonl", first)]
        self.assertEqual(self.sparqlens("summarize", "--html", "merged.html", *reports).stdout, whole)
        self.assertEqual(self.page("merged.html"), self.page("whole.html"))

    def test_gnu_parallel_as_the_engine(self):
        no_queries = (REQUEST.format("/robots.txt") + "\n") * 300
        log = self.write("access.log", WRITERS["apache"](many(300)) + no_queries)
        command = (
            "parallel --will-cite --pipepart -a access.log --block 10k --jobs 2"
            " sparqlens log --piece --quiet --jobs 1 --input-format access --format jsonl"
            " | sparqlens summarize --html merged.html"
        )
        merged = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command.replace("sparqlens", shlex.quote(PROGRAM))],
            cwd=self.folder,
            env={**os.environ, "PARALLEL_HOME": str(self.folder)},
            stdout=subprocess.PIPE,
            check=True,
        )
        self.assertGreater((self.folder / log).stat().st_size, 50_000)
        self.assertEqual(merged.stdout.decode(), self.log("--html", "whole.html", log))
        self.assertEqual(self.page("merged.html"), self.page("whole.html"))

    def test_a_stored_report_of_format_1_stays_readable(self):
        summary = self.sparqlens("summarize", ROOT / "tests/cli/stored/report-1.jsonl").stdout
        self.assertIn("12 records: 4 classified, 1 syntax error, 1 update, 6 with no query", summary)
        self.assertEqual(tables(summary)["Weakly monotonic"]["yes"], ["4", "100.0%", "3", "100.0%"])
        # Its hashes are today's, so old and new reports count as the same queries.
        fresh = self.log("--format", "jsonl", self.write("log", WRITERS["plain"](QUERIES)))
        both = self.sparqlens("summarize", ROOT / "tests/cli/stored/report-1.jsonl", "-", stdin=fresh)
        self.assertIn("12 queries, 5 distinct", both.stdout)
        # It has no templates, but they follow from its queries.
        self.assertIn("12 queries (100.0%) from 5 templates", both.stdout)

    def test_summarize_warns_of_an_unknown_status(self):
        report = self.log("--format", "jsonl", self.write("log", "ASK {}")).replace('"ok"', '"odd"')
        done = self.sparqlens("summarize", self.write("r", report))
        self.assertIn("r:1: the status 'odd' is unknown", done.stderr)
        self.assertIn("0 updates, 1 of an unknown status", done.stdout)
        self.assertEqual(tables(done.stdout)["Status"]["odd"][0], "1")

    def test_summarize_names_what_is_not_a_report(self):
        good = self.log("--format", "jsonl", self.write("log", "ASK {}"))
        report = good + '{"query": "ASK {}"}\n' + good.replace('"schema":1', '"schema":2') + good[:50]
        done = self.sparqlens("summarize", self.write("r", report), code=2)
        self.assertRegex(done.stderr, "r:2: this is not a report.*\n.*r:3: .*newer.*\n.*r:4: .*cut off")
        self.assertRegex(done.stdout, "^Incomplete.*\n1 record: 1 classified")

    def test_only_a_terminal_shows_progress(self):
        log = self.write("log", WRITERS["plain"](QUERIES))
        self.assertEqual(self.sparqlens("log", log).stderr, "")
        ours, theirs = pty.openpty()
        subprocess.run(
            [PROGRAM, "log", log], cwd=self.folder, stdout=subprocess.DEVNULL, stderr=theirs, check=True
        )
        shown = os.read(ours, 4096).decode()
        os.close(ours)
        os.close(theirs)
        self.assertRegex(shown, r"6 queries, \d+ a second, 100% read, 0:00:00 left")


if __name__ == "__main__":
    unittest.main()
