"""Each page of the manual can be read: its headings, tables and links hold, and so do its examples."""

import json
import re
import shlex
import unittest

from harness import ROOT, CommandTest

PAGES = [ROOT / "README.md", ROOT / "corpus" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def prose_of(text):
    return re.sub(r"^( *)(`{3,}).*?^\1\2$", "", text, flags=re.M | re.S)


def anchors_of(page):
    titles = re.findall(r"^#+ (.*)", prose_of(page.read_text()), re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def heading_faults(prose):
    levels = [len(marks) for marks in re.findall(r"^(#+) ", prose, re.M)]
    if not prose.startswith("# ") or levels.count(1) != 1:
        yield "it needs one title, in its first line"
    if any(inner > outer + 1 for outer, inner in zip(levels, levels[1:])):
        yield "a heading skips a level"
    for line in re.findall(r"^(?: +#+.*|#+[^# ].*)|(?<=[^\n]\n)#+ .*", prose, re.M):
        yield f"this is no heading: {line}"


def table_faults(prose):
    for block in prose.split("\n\n"):
        rows = block.strip("\n").split("\n")
        if not any(row.lstrip().startswith("|") for row in rows):
            continue
        widths = {len(re.findall(r"(?<!\\)\|", row)) for row in rows}
        is_ruled = len(rows) > 2 and re.fullmatch(r"(\|:?-+:?)+\|", rows[1])
        if not is_ruled or len(widths) > 1 or not all(row[0] == row[-1] == "|" for row in rows):
            yield f"this is no table: {rows[0]}"


def link_faults(prose, page):
    for target in re.findall(r"\]\(([^)]*)\)", re.sub(r"`[^`]*`", "", prose)):
        name, _, anchor = target.partition("#")
        linked = page.parent / name if name else page
        if not re.match(r"https?://\S+$", target) and (
            not linked.is_file() or (anchor and anchor not in anchors_of(linked))
        ):
            yield f"this leads nowhere: {target}"
    for name in re.findall(r"`((?:analyzer|rules|tests|corpus|grammar|docs)/[\w/.-]*)`", prose):
        if not (ROOT / name).exists():
            yield f"this is not in the tree: {name}"


def faults_of(text, page):
    prose = prose_of(text)
    return [*heading_faults(prose), *table_faults(prose), *link_faults(prose, page)]


class Manual(CommandTest):
    def test_headings_tables_and_links(self):
        for page in PAGES:
            with self.subTest(page.name):
                self.assertEqual(faults_of(page.read_text(), page), [])

    def test_each_kind_of_damage_is_seen(self):
        for damage in ("##Protocol", "#### Deep", "text\n## Glued", "| A | B | | -- - | -- - |",
                       "| A | B |\n|---|---|\n| 1 |", "[a](rules.md #unknown - term)", "[a](#gone)",
                       "[a](gone.md)", "`analyzer/gone.h`"):
            self.assertEqual(len(faults_of(f"# Title\n\n{damage}\n", PAGES[-1])), 1, damage)

    def test_the_readme_names_every_page(self):
        linked = set(re.findall(r"\]\(docs/([\w-]+\.md)", PAGES[0].read_text()))
        self.assertEqual(linked, {page.name for page in PAGES[2:]})

    def test_the_first_command_of_the_readme_classifies_the_examples(self):
        words = shlex.split(re.search(r"```sh\n(.*)", PAGES[0].read_text())[1], comments=True)
        self.assertEqual(words[:2], ["./dev", "run"])
        self.assertIn("Can stream", self.sparqlens(*words[2:-1], ROOT / words[-1]).stdout)

    def test_each_rule_and_reason_is_argued(self):
        for header, page in (("grounds.h", "proofs.md"), ("comparison/containment.h", "compare.md")):
            text = (ROOT / "analyzer" / "analysis" / header).read_text()
            names = re.findall(r'Ground \w+\{+\s*"([\w-]+)",', text)
            self.assertGreater(len(names), 3)
            argued = re.findall(r"^(?:\||###) `([\w-]+)`", (ROOT / "docs" / page).read_text(), re.M)
            self.assertEqual(set(names) - set(argued), set())

    def test_each_example_of_a_proof_has_that_proof(self):
        text = (ROOT / "docs" / "proofs.md").read_text()
        examples = re.findall(r"```sparql\n# (\w+): (\S+)\n(.*?)```", text, re.S)
        self.assertEqual(len(examples), text.count("```sparql"))
        for name, rule, query in examples:
            with self.subTest(query):
                done = self.sparqlens("check", "--format=jsonl", "--fail-on=never", "-",
                                      stdin="PREFIX : <http://example.org/>\n" + query)
                self.assertEqual(json.loads(done.stdout)[name].get("rule"), rule)


if __name__ == "__main__":
    unittest.main()
