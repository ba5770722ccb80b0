"""Includes flow one way, and ANTLR and Z3 each stay in one folder."""

import pathlib
import re
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
LAYERS = [
    "analyzer/text", "analyzer/rdf", "analyzer/algebra", "analyzer/syntax", "analyzer/eval",
    "analyzer/web", "analyzer/smt", "analyzer/analysis", "rules", "analyzer/sources",
    "analyzer/project", "analyzer/report", "analyzer/logs", "analyzer/lsp", "analyzer/cli",
]


def includes():
    """Each (layer, file, included path) of the product's code."""
    for layer in LAYERS:
        for path in sorted((ROOT / layer).rglob("*")):
            if path.suffix in (".h", ".cpp"):
                for included in re.findall(r'^#include [<"](.+)[>"]', path.read_text(), re.M):
                    yield layer, str(path.relative_to(ROOT)), included


class Layers(unittest.TestCase):
    def test_every_folder_is_a_layer(self):
        folders = {f"analyzer/{path.name}" for path in (ROOT / "analyzer").iterdir()}
        self.assertEqual(folders | {"rules"}, set(LAYERS))

    def test_a_layer_includes_only_those_before_it(self):
        backwards = [
            (file, included)
            for layer, file, included in includes()
            if included.startswith(tuple(f"{later}/" for later in LAYERS[LAYERS.index(layer) + 1:]))
        ]
        self.assertEqual(backwards, [])

    def test_heavy_libraries_stay_at_home(self):
        for marks, home in ((("antlr", "grammar/"), "analyzer/syntax"), (("z3",), "analyzer/smt")):
            users = {layer for layer, _, included in includes() if included.startswith(marks)}
            self.assertEqual(users, {home})

    def test_rules_holds_only_rules_and_their_table(self):
        others = [
            path.name for path in (ROOT / "rules").glob("*.[ch]*")
            if not re.search(rf"^const Rule {path.stem}\b", path.read_text(), re.M)
        ]
        self.assertEqual(others, ["table.cpp"])


if __name__ == "__main__":
    unittest.main()
