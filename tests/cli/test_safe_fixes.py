"""Tries to refute "a safe fix is safe". FIX_SEED and FIX_COUNT choose other and more programs.

Each program builds a query from holes, sections and a pasted subquery. It is run here, with every
value of its switches, before and after `check --fix`.
"""

import itertools
import json
import os
import random
import re
import unittest

from harness import json_lines
from test_check import CheckTest

SWITCHES = [dict(zip("ab", values)) for values in itertools.product([False, True], repeat=2)]
# What a hole gives while the switch `a` is off, and on.
HOLES = {
    "distinct": ("", "DISTINCT"), "function": ("MIN", "MAX"), "term": ("<urn:x>", "1"), "scale": ("", "* -1"),
    "pattern": ("", "?s <urn:q> 1 ."),
}
RDFS = "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n"


def draw_template(draw, may_branch):
    """`«name»` is a hole, and `‹a:then¦else›` a section."""

    def sometimes(make):
        if may_branch and draw.random() < 0.25:
            return f"‹{draw.choice('ab')}:{make()}¦{make()}›"
        return make()

    def aggregate():
        plain = ["COUNT(?o)", "SUM(?o)", "MIN(?o * 2)", "COUNT(*)", 'GROUP_CONCAT(?o; SEPARATOR="%")']
        holed = ["COUNT(«distinct» ?o)", "«function»(?o)", "SUM(?o) «scale»", "SUM(?o «scale»)"]
        branched = ["COUNT(‹b:DISTINCT¦› ?o)"] if may_branch else []
        return draw.choice(plain if draw.random() < 0.7 else holed + branched)

    def head():
        return f"SELECT ?s {sometimes(lambda: f'({aggregate()} AS ?n)')}\n"

    def having():
        condition = draw.choice(["?n > 1", "?n>1&&?n<9", "BOUND(?n)", "-?n < «term»", "COUNT(*) > 1"])
        return f"HAVING({condition})"

    start = sometimes(head) if draw.random() < 0.5 else head()
    predicate = sometimes(lambda: draw.choice(["<urn:p>", "rdfs:label"]))
    inner = "{ SELECT ?s (MIN(?v) AS ?m) { ?s <urn:v> ?v } GROUP BY ?s HAVING(?m > 0) }"
    more = draw.choice(["", "", "«pattern»", "?s <urn:r> «term» .", inner])
    return f"{start}WHERE {{ ?s {predicate} ?o . {more} }}\nGROUP BY ?s {sometimes(having)}"


def as_jinja(template):
    text = re.sub(r"‹(\w):", r"{% if \1 %}", template).replace("¦", "{% else %}").replace("›", "{% endif %}")
    return re.sub(r"«(\w+)»", r"{{ \1 }}", text)


def run_jinja(text, switches, files):
    text = re.sub(r'{% include "(.*?)" %}', lambda found: files[found[1]], text)
    section = r"{% if (\w) %}((?:(?!{%).)*){% else %}((?:(?!{%).)*){% endif %}"
    while "{% if" in text:
        text, count = re.subn(section, lambda found: found[2 if switches[found[1]] else 3], text, flags=re.S)
        assert count, text
    return re.sub(r"{{ (\w+) }}", lambda found: HOLES[found[1]][switches["a"]], text)


def as_python(name, template):
    text = re.sub(r"«(\w+)»", r"{\1}", template.replace("{", "{{").replace("}", "}}"))
    return f"{name} = f'''{text}'''\n"


def run_python(text, switches):
    names = {name: values[switches["a"]] for name, values in HOLES.items()}
    exec(text, names)
    return names["QUERY"]


def draw_program(draw):
    """Its files. The query is that of `main`."""
    kind = draw.choice(["jinja", "jinja", "python", "included", "pasted"])
    template = draw_template(draw, may_branch=kind == "jinja")
    if kind == "jinja":
        return {"main.rq.j2": as_jinja(template)}
    if kind == "python":
        return {"main.py": as_python("QUERY", template)}
    if kind == "included":
        outer = RDFS + 'SELECT * { ?s a <urn:C> { {% include "parts/part.rq" %} } }'
        return {"main.rq.j2": outer, "parts/part.rq": as_jinja(template)}
    return {"main.py": as_python("PART", template) + as_python("QUERY", RDFS + "SELECT * { { «PART» } }")}


def queries_of(files):
    if "main.py" in files:
        return [run_python(files["main.py"], switches) for switches in SWITCHES]
    return [run_jinja(files["main.rq.j2"], switches, files) for switches in SWITCHES]


class SafeFixes(CheckTest):
    def compared(self, pairs):
        numbered = enumerate(pairs)
        lines = (json.dumps({"id": str(i), "first": old, "second": new}) for i, (old, new) in numbered)
        self.write("pairs.jsonl", "\n".join(lines))
        done = self.sparqlens("compare", "--dialect=standard", "--pairs=pairs.jsonl")
        return json_lines(done.stdout)

    def fixed(self, programs):
        for number, files in enumerate(programs):
            (self.folder / f"{number}/.git").mkdir(parents=True)
            for name, text in files.items():
                self.write(f"{number}/{name}", text)
        self.sparqlens("check", "--preset=recommended", "--fail-on=never", "--format=concise", "--fix")
        return [
            {name: (self.folder / f"{number}/{name}").read_text() for name in files}
            for number, files in enumerate(programs)
        ]

    def test_no_query_that_a_program_builds_is_harmed(self):
        draw = random.Random(int(os.environ.get("FIX_SEED", 1)))
        programs = [draw_program(draw) for _ in range(int(os.environ.get("FIX_COUNT", 400)))]
        changed = [pair for pair in zip(programs, self.fixed(programs)) if pair[0] != pair[1]]
        self.assertGreater(len(changed), len(programs) // 4)
        pairs = sorted({pair for old, new in changed for pair in zip(queries_of(old), queries_of(new))})
        for old, new in changed:
            declared = {query.count(RDFS[:12]) for query in queries_of(new)}
            self.assertEqual(len(declared), 1, f"only some branches declare the prefix: {new}")

        whole = [[query if RDFS[:12] in query else RDFS + query for query in pair] for pair in pairs]
        reports = self.compared(whole)
        self.assertEqual(len(reports), len(whole))
        for pair, report in zip(whole, reports):
            self.assertEqual(report["status"], "ok", pair)
            self.assertIn(report["relation"], ("equivalent", "unknown"), pair)


if __name__ == "__main__":
    unittest.main()
