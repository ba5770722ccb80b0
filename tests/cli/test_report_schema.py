"""The JSON report against its schema."""

import json
import unittest

import jsonschema
from harness import ROOT, CommandTest, json_lines
from sample_logs import QUERIES

SCHEMA = json.loads((ROOT / "docs" / "report.schema.json").read_text())


def closed(schema):
    """The published schema allows further fields. This one does not, so none goes undescribed."""
    definitions = {
        name: {**each, "additionalProperties": False} if "properties" in each else each
        for name, each in schema["$defs"].items()
    }
    return {**schema, "$defs": definitions}


VALIDATOR = jsonschema.Draft202012Validator(closed(SCHEMA))


class ReportSchema(CommandTest):
    def reports(self, queries, *options):
        log = "".join(json.dumps({"query": query}) + "\n" for query in queries)
        reports = json_lines(self.sparqlens("log", "--format=jsonl", *options, stdin=log).stdout)
        self.assertEqual(len(reports), len(queries))
        for report in reports:
            VALIDATOR.validate(report)
        return reports

    def test_the_schema_refuses_what_is_wrong(self):
        jsonschema.Draft202012Validator.check_schema(SCHEMA)
        (good,) = self.reports(["ASK {}"])
        for change in ({"status": "update"}, {"monotonic": {"verdict": "unknown"}}, {"extra": 1}):
            self.assertFalse(VALIDATOR.is_valid({**good, **change}), change)

    def test_log_on_every_status(self):
        reports = self.reports(QUERIES + ["ASK " + "{" * 5000, "", "ASK { wd:Q5 ?p ?o }"], "--witnesses")
        statuses = {report["status"] for report in reports}
        self.assertEqual(statuses, {"ok", "syntax-error", "update", "over-limit"})
        self.assertEqual(reports[-1]["implied_prefixes"], {"wd": "http://www.wikidata.org/entity/"})

    def test_check_on_the_corpus(self):
        done = self.sparqlens("check", "--format=json", "--witnesses", ROOT / "corpus", code=1)
        document = json.loads(done.stdout)
        VALIDATOR.validate(document)
        fields = {key for query in document["queries"] for each in query["diagnostics"] for key in each}
        self.assertLessEqual({"related", "fix"}, fields)

    def test_witnesses_come_only_when_asked_for(self):
        self.assertNotIn("witness", self.reports(QUERIES[1:2])[0]["monotonic"])
        (report,) = self.reports(QUERIES[1:2], "--witnesses")
        self.assertEqual(set(report["monotonic"]["witness"]["lost"]), {"s", "o"})
        self.assertIn("<http://e.example/q>", report["monotonic"]["witness"]["added"])
        self.assertEqual(report["computability"]["full-web"]["theorem"], "Theorem 1")
        self.assertRegex(report["computability"]["all"]["witness"]["link"], r"^<.*\{i\}.*> \.$")

    def test_completeness(self):
        query = "SELECT * { VALUES ?p { <urn:ann> } ?p <urn:name> ?n }"
        report = self.reports([query, *QUERIES], "--completeness", "--witnesses", "--structure")[0]
        found = report["complete"]["subjects"]
        self.assertEqual((found["verdict"], found["missing_seeds"]), ("no", ["urn:ann"]))
        self.assertRegex(found["witness"]["web"], r"^<urn:ann> <urn:name> \S+ <urn:ann> \.\n$")

    def test_columns_are_code_points_and_offsets_bytes(self):
        (report,) = self.reports(["ASK {\r\n'é😀' ?p nope:x }"])
        start = report["diagnostics"][0]["range"]["start"]
        self.assertEqual(start, {"line": 2, "column": 9, "offset": 19})

    def test_any_bytes_give_valid_json(self):
        awkward = "".join(map(chr, range(128))) + "é\u2028😀"
        self.assertEqual(self.reports([awkward])[0]["query"], awkward)
        done = self.sparqlens("log", "--format=jsonl", stdin="ASK+%7B%7D%C3%A9%FF%ED%A0%80%C3")
        self.assertEqual(json.loads(done.stdout)["query"], "ASK {}é" + "\ufffd" * 5)


if __name__ == "__main__":
    unittest.main()
