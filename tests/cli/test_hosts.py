"""Real queries, written into every host in each of its forms of string, against the plain queries."""

import json
import random
import re
import unittest
from dataclasses import dataclass, field

from harness import ROOT
from test_check import CheckTest

SEED = 24
QUERIES_PER_POOL = 5
VERDICTS = ("satisfiable", "monotonic")
SETTINGS = ("--preset", "recommended", "--edition", "2", "--fail-on", "never")


@dataclass
class Form:
    """`around` has `~~` for the query. It cannot hold one that `cannot` matches."""

    extension: str
    around: str
    escapes: dict = field(default_factory=dict)
    cannot: str = r"(?!)"

    def write(self, query):
        """The file, and for each offset of the query that in the file."""
        before, after = self.around.split("~~")
        offsets = [len(before.encode())]
        for character in query:
            size = len(self.escapes.get(character, character).encode())
            offsets += [offsets[-1]] * (len(character.encode()) - 1) + [offsets[-1] + size]
        return before + "".join(self.escapes.get(each, each) for each in query) + after, offsets

    def read(self, text):
        """The query. A character that needs an escape and has none is an error."""
        before, after = self.around.split("~~")
        assert text.startswith(before) and text.endswith(after), text
        body = text[len(before):len(text) - len(after)]
        meanings = {escape: character for character, escape in self.escapes.items()}
        choices = "".join(re.escape(escape) + "|" for escape in sorted(meanings, key=len, reverse=True))
        pieces = re.findall(choices + ".", body, re.S)
        assert not [each for each in pieces if each in self.escapes and each not in meanings], text
        query = "".join(meanings.get(piece, piece) for piece in pieces)
        assert not re.search(self.cannot, query), text
        return query


def slashed(characters):
    return {each: "\\" + each.replace("\n", "n") for each in "\\" + characters}


def twice(characters):
    return {each: each * 2 for each in characters}


def nested(outer, inner):
    """The escapes of a text that is written by `inner`, and then by `outer`."""
    return {each: "".join(outer.get(part, part) for part in inner.get(each, each))
            for each in {*outer, *inner}}


DOUBLE, SINGLE, BRACES, PERCENT = slashed('"\n'), slashed("'\n"), twice("{}"), twice("%")
ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;"}
CELL = '{"cells": [{"cell_type": "code", "source": "%s"}]}'
FORMS = [
    Form("py", 'q = "~~"\n', DOUBLE),
    Form("py", "q = '~~'\n", SINGLE),
    Form("py", 'q = """~~"""\n', slashed('"')),
    Form("py", "q = r'''~~\n'''\n", cannot="'''"),
    Form("py", 'q = f"""~~"""\n', slashed('"') | BRACES),
    Form("py", 'q = "~~".format()\n', DOUBLE | BRACES),
    Form("py", 'q = "~~" % ()\n', DOUBLE | PERCENT),
    Form("py", '# old\rq = """~~"""\r', slashed('"') | {"\n": "\r"}),
    Form("js", 'q = "~~";\n', DOUBLE),
    Form("js", "q = '~~';\n", SINGLE),
    Form("ts", "q = `~~`;\n", slashed("`$")),
    Form("js", "q = String.raw`~~\n`;\n", cannot=r"`|\$\{"),
    Form("java", 'String q = "~~";\n', DOUBLE),
    Form("java", 'String q = """\n~~""";\n', slashed('"')),
    Form("java", 'String q = String.format("~~");\n', DOUBLE | PERCENT),
    Form("R", 'q <- "~~"\n', slashed('"')),
    Form("R", 'q <- r"---(~~)---"\n'),
    Form("R", "q <- glue('~~')\n", slashed("'") | BRACES),
    Form("scala", 'val q = "~~"\n', DOUBLE),
    Form("scala", 'val q = """~~"""\n', cannot='"""'),
    Form("scala", 'val q = s"""~~"""\n', slashed("") | twice("$"), cannot='"""'),
    Form("scala", 'val q = raw"""~~"""\n', twice("$"), cannot='"""'),
    Form("scala", 'val q = """|~~""".stripMargin\n', {"\n": "\n  |"}, cannot='"""'),
    Form("kt", 'val q = "~~"\n', slashed('"\n$')),
    Form("kt", 'val q = """~~""".trimIndent()\n', {"$": "${'$'}"}, cannot='"""'),
    Form("groovy", 'def q = """~~"""\n', slashed('"$')),
    Form("groovy", "def q = '''~~'''\n", slashed("'")),
    Form("go", 'q := "~~"\n', DOUBLE),
    Form("go", "q := `~~`\n", cannot="`"),
    Form("go", "q := fmt.Sprintf(`~~`)\n", PERCENT, cannot="`"),
    Form("rs", 'let q = "~~";\n', slashed('"')),
    Form("rs", 'let q = r##"~~"##;\n', cannot='"##'),
    Form("rs", 'let q = format!("~~");\n', slashed('"') | BRACES),
    Form("cs", 'var q = "~~";\n', DOUBLE),
    Form("cs", 'var q = @"~~";\n', twice('"')),
    Form("cs", 'var q = $"~~";\n', DOUBLE | BRACES),
    Form("cs", 'var q = $@"~~";\n', twice('"{}')),
    Form("cs", 'var q = """\n~~\n""";\n', cannot='"""'),
    Form("cs", 'var q = string.Format("~~");\n', DOUBLE | BRACES),
    Form("rb", 'q = "~~"\n', slashed('"'), cannot=r"#[{$@]"),
    Form("rb", "q = '~~'\n", slashed("'")),
    Form("rb", "q = <<~END_Q\n~~\nEND_Q\n", slashed(""), cannot=r"#[{$@]"),
    Form("rb", "q = <<-'END_Q'\n~~\n  END_Q\n"),
    Form("rb", "q = %q|~~|\n", slashed("|")),
    Form("rb", "q = %Q!~~!\n", slashed("!"), cannot=r"#[{$@]"),
    Form("php", '<?php $q = "~~";\n', slashed('"$')),
    Form("php", "<?php $q = '~~';\n", slashed("'")),
    Form("php", "<?php $q = <<<END_Q\n~~\nEND_Q;\n", slashed("$")),
    Form("php", "<?php $q = <<<'END_Q'\n~~\nEND_Q;\n"),
    Form("sh", 'run "~~"\n', slashed('"$`')),
    Form("sh", "run '~~'\n", {"'": "'\\''"}),
    Form("sh", "run $'~~'\n", slashed("'")),
    Form("sh", "run <<END_Q\n~~\nEND_Q\n", slashed("$`")),
    Form("sh", "run <<'END_Q'\n~~\nEND_Q\n"),
    Form("xq", 'run("~~")\n', twice('"')),
    Form("xml", "<a><q>~~</q></a>\n", ENTITIES),
    Form("xml", "<a><![CDATA[~~\n]]></a>\n", cannot=r"\]\]>"),
    Form("xml", '<a q="~~"/>\n', ENTITIES | {'"': "&#34;", "\n": "&#10;"}),
    Form("xsl", "<x:param><x:text>~~</x:text></x:param>\n", ENTITIES),
    Form("html", "<script>q = `~~`</script>\n", slashed("`$")),
    Form("json", '{"q": "~~"}\n', DOUBLE | {"\t": "\\t"}),
    Form("yaml", 'q: "~~"\n', DOUBLE),
    Form("yaml", "q: |2\n  ~~\n", {"\n": "\n  "}),
    Form("ttl", '<urn:a> <urn:query> """~~""" .\n', slashed('"')),
    Form("n3", "<urn:a> <urn:query> '~~' .\n", SINGLE),
    Form("ipynb", CELL % "%%sparql\\n~~", DOUBLE | {"\t": "\\t"}),
    Form("ipynb", CELL % "q = '~~'", nested(DOUBLE | {"\t": "\\t"}, SINGLE)),
]
# A manual may use any prefix, so nothing in it lacks one.
MANUALS = [Form("md", "```sparql\n~~\n```\n"), Form("html", "<pre>~~</pre>\n", ENTITIES)]
DECLARATION = re.compile(r"PREFIX +(rdfs|rdf|xsd|owl|skos|foaf): *<[^>]*>\s*", re.I)


class Hosts(CheckTest):
    def plain(self, queries):
        """Each with its report and its fixed text."""
        for number, query in enumerate(queries):
            self.write(f"plain/{number:04}.rq", query)
        reports = {report["id"]: report for report in self.reports(*SETTINGS, "plain")}
        self.sparqlens("check", *SETTINGS, "--fix", "plain")
        for number, query in enumerate(queries):
            name = f"plain/{number:04}.rq"
            if name in reports:
                yield query, reports[name], (self.folder / name).read_bytes().decode()

    def samples(self, queries):
        """Those that are the same query in a program: no template, and no variable that it may bind."""
        def is_fit(report):
            rules = {finding["rule"] for finding in report["diagnostics"]}
            return "template" not in report.get("assumptions", []) and not rules & {
                "syntax-error", "unread-template", "unbound-variable", "empty-column", "nonstandard-syntax"}

        queries = [query.replace("\r", "").strip() for query in queries if re.search(r"\{[^}]*\?", query)]
        whole = [each for each in self.plain(queries) if is_fit(each[1]) and each[1]["status"] == "ok"]
        lacking = self.plain([DECLARATION.sub("", query, 1) for query, _, _ in whole])
        return whole, [each for each in lacking if is_fit(each[1]) and each[0] != each[2]]

    def hold_against(self, queries):
        chance = random.Random(SEED)
        whole, lacking = self.samples(chance.sample(queries, min(len(queries), 1000)))
        with_findings = [each for each in whole if each[1]["diagnostics"]]
        cases = {}
        for number, form in enumerate(FORMS + MANUALS):
            for pool in (whole, with_findings, *([lacking] if form in FORMS else [])):
                fitting = [each for each in pool if not re.search(form.cannot, each[0])]
                for sample in chance.choices(fitting, k=QUERIES_PER_POOL):
                    text, offsets = form.write(sample[0])
                    name = self.write(f"hosts/{number}-{len(cases)}.{form.extension}", text)
                    cases[name] = form, offsets, sample
        reports = self.reports(*SETTINGS, "hosts")
        self.assertCountEqual([report["source"]["path"] for report in reports], cases)
        self.sparqlens("check", *SETTINGS, "--fix", "hosts")
        for report in reports:
            name = report["source"]["path"]
            form, offsets, (query, plain, fixed) = cases[name]
            with self.subTest(form=form.around, query=query):
                self.assertEqual(self.gist(report, int), self.gist(plain, offsets.__getitem__))
                # Where no line can end, a space follows a declaration.
                self.assertEqual(form.read((self.folder / name).read_bytes().decode()).split(), fixed.split())

    @staticmethod
    def gist(report, in_file):
        findings = [(each["rule"], each["severity"], in_file(each["range"]["start"]["offset"]),
                     in_file(each["range"]["end"]["offset"])) for each in report["diagnostics"]]
        return report["status"], findings, [report[name]["verdict"] for name in VERDICTS if name in report]

    def test_the_queries_of_the_corpus(self):
        paths = sorted((ROOT / "corpus").rglob("*.rq"))
        self.hold_against([path.read_text(encoding="utf-8") for path in paths])

    def test_real_queries(self):
        folder = self.shared("data/queries")
        lines = [line for name in ("sib", "qald", "qlever-examples", "obo-robot", "dbpedia-2010-2016-log")
                 for line in (folder / f"{name}.jsonl").read_text(encoding="utf-8").split("\n") if line]
        self.hold_against([json.loads(line)["query"] for line in lines])


if __name__ == "__main__":
    unittest.main()
