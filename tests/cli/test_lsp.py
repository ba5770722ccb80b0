"""The language server as a process: over pipes, and under Neovim with the set-up of the manual."""

import json
import os
import re
import subprocess
import unittest
from pathlib import Path

from harness import PROGRAM, ROOT, CommandTest


def framed(**message):
    body = json.dumps({"jsonrpc": "2.0", **message}, ensure_ascii=False).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def replies(output):
    return [json.loads(body) for body in re.split(r"Content-Length: \d+\r\n\r\n", output)[1:]]


class LanguageServer(CommandTest):
    def opening(self, name, text):
        document = {"uri": (self.folder / name).as_uri(), "version": 1, "text": text}
        return framed(id=1, method="initialize", params={}) + framed(
            method="textDocument/didOpen", params={"textDocument": document}
        )

    def codes(self, name, text, *flags):
        published = replies(self.sparqlens("lsp", *flags, stdin=self.opening(name, text)).stdout)[-1]
        return [finding["code"] for finding in published["params"]["diagnostics"]]

    def test_the_nearest_configuration_holds_and_flags_override_it(self):
        self.write("wiki é/sparqlens.toml", 'dialect = "wikidata"\n')
        query = "ASK { wd:Q1 ?p 1 }"
        self.assertEqual(self.codes("wiki é/new/a.rq", query, "--stdio"), [])
        self.assertEqual(self.codes("a.rq", query), ["undeclared-prefix"])
        self.assertEqual(self.codes("wiki é/a.rq", query, "--dialect", "standard"), ["undeclared-prefix"])

    def test_without_a_configuration_the_preset_is_recommended(self):
        query = "SELECT * { ?s <https://xmlns.com/foaf/0.1/name> ?n } ORDER BY ?n"
        self.assertEqual(self.codes("a.rq", query), ["wrong-namespace"])
        self.write("sparqlens.toml", '[[overrides]]\npaths = ["new/"]\npreset = "recommended"\n')
        self.assertEqual(self.codes("a.rq", query), ["blocking-order-by"])
        self.assertEqual(self.codes("new/a.rq", query), ["wrong-namespace"])

    def renamed(self, name, text, new_name="z"):
        """How many places change if the variable at `|` is renamed, or why none does."""
        lines = text[:text.index("|")].split("\n")
        place = {"line": len(lines) - 1, "character": len(lines[-1])}
        params = {"textDocument": {"uri": (self.folder / name).as_uri()}, "position": place, "newName": new_name}
        session = self.opening(name, text.replace("|", "")) + framed(id=2, method="textDocument/rename", params=params)
        answer = next(each for each in replies(self.sparqlens("lsp", stdin=session).stdout) if each.get("id") == 2)
        return answer["error"]["message"] if "error" in answer else json.dumps(answer["result"]).count("newText")

    def test_a_variable_is_not_renamed_in_only_a_part_of_its_query(self):
        query = 'q = "SELECT ?|x ?y { ?x <urn:p> ?y }"\n'
        self.assertEqual(self.renamed("a.py", query + 'q += " ORDER BY ?x"\n'), 3)
        self.assertEqual(self.renamed("a.py", query + 'if a:\n    q += " ORDER BY ?y"\nr = "ASK { ?x ?p 1 }"\n'), 2)
        for more in ('if a:\n    q += " ORDER BY ?x"\n', 'if a:\n    q += " VALUES ?z { 1 }"\n',
                     'r = "SELECT ?x { {" + q + "} }"\n', 'run(q, initBindings={"x": 1})\n'):
            self.assertRegex(str(self.renamed("a.py", query + more)), r"^\?[xz] ", more)

    def test_a_renaming_does_not_merge_variables_of_two_branches(self):
        template = "SELECT * { ?|x <urn:p> 1 . {% if a %} ?y <urn:q> 1 {% else %} ?z <urn:q> 2 {% endif %} }"
        self.assertIn("?z also stands", self.renamed("a.rq.j2", template))
        self.assertEqual(self.renamed("a.rq.j2", template, "w"), 1)

    def test_what_is_bound_by_its_name_keeps_it(self):
        shape = """@prefix sh: <http://www.w3.org/ns/shacl#> .
            [] sh:sparql [ sh:select "SELECT ?this ?value { ?this ?p ?value }" ] ."""
        self.assertIn("bound by its name", self.renamed("a.ttl", shape.replace("?this", "?|this", 1)))
        self.assertIn("read by SHACL", self.renamed("a.ttl", shape.replace("?value", "?|value", 1)))
        self.assertIn("?shapesGraph", self.renamed("a.ttl", shape.replace("?p", "?|p"), "shapesGraph"))
        self.assertEqual(self.renamed("a.ttl", shape.replace("?p", "?|p")), 1)
        self.assertIn("bound by its name", self.renamed("a.rq", "ASK { $|this <urn:p> 1 }"))
        self.write("sparqlens.toml", 'prebound = ["user*"]')
        self.assertIn("bound by its name", self.renamed("a.rq", "ASK { ?|user1 <urn:p> ?o }"))

    def test_garbage_does_not_end_the_session(self):
        garbage = b"\xff\x00 noise\r\n\r\nContent-Length: 3\r\n\r\n{]}"
        session = self.opening("a.rq", "ASK {}") + garbage + framed(id=2, method="shutdown")
        answers = replies(self.sparqlens("lsp", stdin=session + framed(method="exit")).stdout)
        self.assertIn(-32700, [answer["error"]["code"] for answer in answers if "error" in answer])
        self.assertEqual(answers[-1], {"jsonrpc": "2.0", "id": 2, "result": None})

    def test_a_bad_flag_is_refused_at_the_start(self):
        self.assertIn("fast", self.sparqlens("lsp", "--require", "fast", code=2).stderr)

    def test_neovim(self):
        manual = (ROOT / "docs" / "editors.md").read_text()
        self.write("init.lua", re.search(r"```lua\n(.*?)```", manual, re.S).group(1))
        self.write("sparqlens.toml", '[prefixes]\nex = "http://example.org/"\n')
        self.write("books.rq", 'SELECT * {\n  ?s ex:title "é😀" ; foaf:maker ?maker\n}\n')
        self.write("report.py", 'run("SELECT ?titel WHERE { ?s ex:title ?title }")\n')
        script = Path(__file__).with_name("neovim_session.lua")
        private = {f"XDG_{kind}_HOME": str(self.folder) for kind in ("CONFIG", "DATA", "CACHE", "STATE")}
        path = f"{Path(PROGRAM).parent}{os.pathsep}{os.environ['PATH']}"
        subprocess.run(
            ["nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "books.rq", "-S", script],
            cwd=self.folder,
            env={**os.environ, **private, "PATH": path},
            stdin=subprocess.DEVNULL,
            timeout=300,
            check=True,
        )
        seen = json.loads((self.folder / "seen.json").read_text())
        self.assertNotIn("error", seen)
        self.assertEqual(seen["underlined"], "foaf:maker")
        self.assertEqual(seen["fixed"], "PREFIX foaf: <http://xmlns.com/foaf/0.1/>")
        self.assertTrue(seen["losing"].startswith("OPTIONAL"), seen["losing"])
        self.assertIn("Can results be streamed? **no**", seen["hover"])
        self.assertIn("ex:editor", seen["hover"])
        self.assertEqual(seen["highlights"], 2)
        self.assertEqual(seen["renamed"], "  OPTIONAL { ?book ex:editor ?editor }")
        self.assertEqual(seen["variables"], ["?book", "?editor", "?maker"])
        self.assertIn("foaf:knows", seen["terms"])
        self.assertEqual(seen["all_fixed"], ["rdfs", "skos"])
        self.assertEqual(seen["in_python"], "?titel")
        self.assertEqual(seen["commanded"], 'run("SELECT ?title WHERE { ?s ex:title ?title }")')
        self.assertIn("Can it return anything? yes", seen["plain_hover"])
        self.assertEqual(seen["unsaved"], "?lable")


if __name__ == "__main__":
    unittest.main()
