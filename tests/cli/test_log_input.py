"""What `log` reads."""

import bz2
import collections
import gzip
import lzma
import subprocess
import unittest

from harness import CommandTest, json_lines
from sample_logs import QUERIES, STATUSES, WRITERS, many


def zstd(data, *options):
    return subprocess.run(["zstd", "-q", *options], input=data, stdout=subprocess.PIPE, check=True).stdout


COMPRESSORS = {"gzip": gzip.compress, "bzip2": bz2.compress, "xz": lzma.compress, "zstd": zstd}


class LogInput(CommandTest):
    def reports(self, *arguments, **options):
        done = self.sparqlens("log", "--format", "jsonl", *arguments, **options)
        return json_lines(done.stdout), done.stderr

    def test_every_kind_of_log_gives_the_same_queries(self):
        for kind, writer in WRITERS.items():
            with self.subTest(kind):
                reports, _ = self.reports(self.write("log", writer(QUERIES)))
                self.assertEqual([report["query"] for report in reports], QUERIES)
                self.assertEqual([report["status"] for report in reports], STATUSES)

    def test_a_log_as_people_save_it_gives_the_same_reports(self):
        for kind, writer in WRITERS.items():
            text = writer(QUERIES)
            forms = [
                text.encode(),
                text.encode("utf-8-sig"),
                text.encode("utf-16"),
                text.encode("utf-16-be"),
                text.replace("\n", "\r\n").encode(),
                text.replace("\n", "\r").encode(),
                text.rstrip("\n").encode(),
                ("\n" + text.replace("\n", "\n\n")).encode(),
                gzip.compress(text.replace("\n", "\r\n").encode("utf-16")),
                text.encode("latin-1"),
            ]
            with self.subTest(kind):
                names = [self.write(f"mes requêtes/{i}", form) for i, form in enumerate(forms)]
                reports, errors = self.reports(*names)
                self.assertEqual([report["query"] for report in reports], QUERIES * len(forms))
                is_ascii = text.isascii()
                self.assertEqual("Latin-1" in errors, not is_ascii)
                marked = [report["source"] for report in reports if "encoding" in report["source"]]
                self.assertEqual([source["path"] for source in marked], [] if is_ascii else names[-1:])

    def test_compressed_logs_and_standard_input(self):
        data = WRITERS["apache"](QUERIES).encode()
        for name, compress in COMPRESSORS.items():
            with self.subTest(name):
                reports, _ = self.reports(stdin=compress(data) + compress(data))
                self.assertEqual([report["query"] for report in reports], QUERIES * 2)
                self.assertEqual(reports[1]["id"], "<stdin>:3")

    def test_a_truncated_archive_reports_what_was_read(self):
        queries = many(60)
        data = WRITERS["plain"](queries).encode()
        for name, compress in COMPRESSORS.items():
            with self.subTest(name):
                whole = compress(data)
                cut = self.write("cut", whole + whole[: len(whole) * 3 // 4])
                reports, errors = self.reports(cut, code=2)
                self.assertRegex(errors, f"cut beyond line {len(reports)}: its {name} data is trunc")
                self.assertGreaterEqual(len(reports), len(queries))
                self.assertEqual([each["query"] for each in reports], (queries * 2)[: len(reports)])

    def test_a_short_truncated_archive_is_marked_as_incomplete(self):
        cut = self.write("cut.gz", gzip.compress(WRITERS["jsonl"](many(60)).encode())[:-40])
        summary = self.sparqlens("log", "--html", "page.html", cut, code=2).stdout
        self.assertRegex(summary, r"^Incomplete.*\n[1-9]\d+ records")
        self.assertIn("Incomplete", (self.folder / "page.html").read_text())

    def test_zstd_with_a_long_window(self):
        reports, _ = self.reports(stdin=zstd(b"ASK {}\n", "--long=31"))
        self.assertEqual([report["query"] for report in reports], ["ASK {}"])

    def test_a_cut_is_blamed_on_the_server(self):
        query = "ASK+%7B+%3Fs"
        log = f'a "GET /sparql?query={query} HTTP/1.1" 400\na "GET /sparql?query={query}\n'
        whole, cut = (report["diagnostics"][0]["message"] for report in self.reports(stdin=log)[0])
        self.assertNotIn("cut off", whole)
        self.assertIn("the server has cut off", cut)

    def test_bodies_that_were_not_logged_are_counted(self):
        log = WRITERS["apache"](QUERIES) + 'a "POST /sparql HTTP/1.1" 200\n' * 2
        self.assertIn("not logged the body of 2 POST requests", self.reports(stdin=log)[1])

    def test_a_wrong_checksum_is_noticed(self):
        data = bytearray(gzip.compress(b"ASK {}\n"))
        data[-6] ^= 1
        self.assertIn("gzip data is damaged", self.reports(stdin=bytes(data), code=2)[1])

    def test_an_unreadable_log_does_not_stop_the_others(self):
        ambiguous = self.write("two.csv", "old,new\nASK {},ASK {}\n")
        reports, errors = self.reports("absent", ".", ambiguous, self.write("a", "ASK {}"), code=2)
        self.assertEqual([report["id"] for report in reports], ["a:1"])
        self.assertIn("cannot read absent: No such file", errors)
        self.assertIn("cannot read .: Is a directory", errors)
        self.assertIn("two.csv: the queries may be in any of 'old', 'new'", errors)
        self.assertEqual(len(self.reports("--column", "new", ambiguous)[0]), 1)

    def test_the_format_can_be_forced(self):
        log = self.write("log", "hello\nworld\n")
        reports, errors = self.reports(log)
        self.assertEqual(reports, [])
        self.assertIn("no record holds a query", errors)
        self.assertIn("2 with no query", errors)
        reports, _ = self.reports("--input-format", "lines", log)
        self.assertEqual([report["status"] for report in reports], ["syntax-error"] * 2)

    def test_an_empty_log(self):
        self.assertRegex(self.sparqlens("log").stdout, "^0 records")

    def test_queries_on_one_line_have_different_ids(self):
        reports, _ = self.reports(self.write("a.json", '["ASK {}", {"id": "x", "query": "ASK {}"}, "ASK {}"]'))
        self.assertEqual([report["id"] for report in reports], ["a.json:1", "x", "a.json:1#3"])

    def test_the_public_logs(self):
        folder = self.shared("data/logs")
        # Records and queries, as counted with grep and with Python's csv module.
        expected = {
            "apache-combined.swdf-2014.log": (500, 138),
            "apache-post.bio2rdf-2014.log": (4, 0),
            "bio2rdf-2020.tsv": (141, 141),
            "fuseki.log": (85, 18),
            "lsq-rdf.ttl": (38, 1),
            "qlever-ui-export.csv": (8, 8),
            "virtuoso-common.dbpedia-2016.log": (500, 500),
            "virtuoso-short.dbpedia-2010.log": (500, 436),
            "wdqs-events-2022.jsonl": (39, 39),
            "wikidata-anonymised-example.tsv": (199, 199),
            "wikidata-dresden-2017.tsv": (9, 9),
        }
        self.assertEqual(sorted(expected), sorted(path.name for path in folder.iterdir()))
        for name, (records, queries) in expected.items():
            with self.subTest(name):
                reports, errors = self.reports(folder / name)
                self.assertEqual(len(reports), queries)
                self.assertRegex(errors, f"{records} records.* {records - queries} with no query")
                statuses = collections.Counter(report["status"] for report in reports)
                self.assertGreaterEqual(statuses["ok"], 0.75 * queries)
                for report in reports:
                    self.assertNotRegex(report["query"], "&format=|%7B")


if __name__ == "__main__":
    unittest.main()
