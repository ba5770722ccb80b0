"""Holds the code to the invariants of docs/architecture.md."""

import collections
import pathlib
import re
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
LAYERS = [
    "analyzer/text", "analyzer/platform", "analyzer/rdf", "analyzer/algebra", "analyzer/syntax",
    "analyzer/data", "analyzer/eval", "analyzer/web", "analyzer/smt", "analyzer/analysis", "rules",
    "analyzer/sources", "analyzer/engine", "analyzer/project", "analyzer/report", "analyzer/logs",
    "analyzer/lsp", "analyzer/cli",
]
CLIENTS = LAYERS[LAYERS.index("analyzer/engine") + 1:]
INSIDE = ("analyzer/analysis/", "analyzer/smt/", "analyzer/syntax/", "analyzer/engine/passes.h",
          "analyzer/engine/holes/", "analyzer/engine/on_data.h")
# What the engine's own headers hand on: options, results, and readers that build no query.
HANDED_ON = {
    "analysis/options.h", "analysis/verdict.h", "analysis/proof.h", "analysis/grounds.h",
    "analysis/replay/witness.h", "analysis/comparison/pair_verdict.h", "analysis/structure/structure.h",
    "analysis/structure/shape.h", "syntax/options.h", "syntax/query_template.h",
    "syntax/turtle/reader.h", "syntax/turtle/rdf_file.h", "syntax/rdf/stream.h",
}
# Any other header in angle brackets that ends in .h is taken for the system's.
LIBRARIES = {
    "antlr4-runtime.h": {"syntax"}, "z3.h": {"smt"}, "oneapi/": {"platform"}, "mimalloc.h": {"platform"},
    "simdjson.h": {"project", "logs", "lsp"}, "uni": {"text", "eval"}, "xxhash.h": {"text"},
    "boost/": {"rdf", "data"}, "tsl/": {"syntax", "data"}, "pcre2.h": {"eval"}, "md5.h": {"eval"},
    "sha": {"eval"},
    "md4c.h": {"sources"}, "pugixml.hpp": {"sources"}, "raptor2.h": {"syntax"},
    "yaml.h": {"sources"}, "toml++/": {"project"}, "dtl/": {"report"}, "CLI/": {"cli"},
    "zlib.h": {"platform"}, "bzlib.h": {"platform"}, "lzma.h": {"platform"}, "zstd": {"platform"},
}
SOURCES = {
    str(path.relative_to(ROOT)): (layer, path.read_text())
    for layer in LAYERS
    for path in sorted((ROOT / layer).rglob("*"))
    if path.suffix in (".h", ".cpp")
}


def includes_of(file):
    return re.findall(r'^#include [<"](.+)[>"]', SOURCES[file][1], re.M)


INCLUDES = [(layer, file, name) for file, (layer, _) in SOURCES.items() for name in includes_of(file)]


def files_with(pattern):
    return {file for file, (_, text) in SOURCES.items() if re.search(pattern, text)}


def repeated(places):
    return {name: sorted(files) for name, files in places.items() if len(files) > 1}


class Layers(unittest.TestCase):
    maxDiff = None

    def test_every_folder_is_a_layer(self):
        folders = {f"analyzer/{path.name}" for path in (ROOT / "analyzer").iterdir()}
        self.assertEqual(folders | {"rules"}, set(LAYERS))

    def test_a_layer_includes_only_those_before_it(self):
        backwards = [
            (file, included)
            for layer, file, included in INCLUDES
            if included.startswith(tuple(f"{later}/" for later in LAYERS[LAYERS.index(layer) + 1:]))
        ]
        self.assertEqual(backwards, [])

    def test_clients_go_through_the_engine(self):
        direct = [(file, name) for layer, file, name in INCLUDES
                  if layer in CLIENTS and name.startswith(INSIDE)]
        self.assertEqual(direct, [])
        seen = set()
        waiting = [file for file, (layer, _) in SOURCES.items() if layer in CLIENTS]
        while waiting:
            new = {name for name in includes_of(waiting.pop()) if name in SOURCES} - seen
            seen |= new
            waiting += new
        inside = {name.removeprefix("analyzer/") for name in seen if name.startswith(INSIDE)}
        self.assertEqual(inside, HANDED_ON)

    def test_the_engine_does_no_input_or_output(self):
        means = (r"platform/(input|output|process|byte_source)\.h|"
                 r"^(filesystem|fstream|iostream|cstdio)$|fmt/os")
        users = {layer for layer, _, name in INCLUDES if re.search(means, name)}
        self.assertLessEqual(users, {"analyzer/platform", *CLIENTS})
        callers = {SOURCES[file][0] for file in files_with(r"\b(fmt::print|fopen|getenv)\(")}
        self.assertLessEqual(callers, {"analyzer/platform", *CLIENTS})

    def test_each_library_and_the_system_stay_at_home(self):
        strays = []
        for layer, file, name in INCLUDES:
            if name in SOURCES or name.startswith("fmt/") or not re.search(r"\.h|^csignal$", name):
                continue
            homes = [home for start, home in LIBRARIES.items() if name.startswith(start)]
            if name.startswith("grammar/"):
                homes = [{"syntax"}]
            if name == "unistd.h" or not homes:
                homes = [{"platform"}]
            if layer.removeprefix("analyzer/") not in homes[0]:
                strays.append((file, name))
        self.assertEqual(strays, [])

    def test_only_the_gate_asks_whether_a_query_is_opaque(self):
        # The others make such a part, name it as the obstacle, and refuse to evaluate it.
        self.assertEqual(files_with(r"(\.|->)opaque\b"), {
            "analyzer/analysis/proof.cpp", "analyzer/syntax/lower/context.h",
            "analyzer/analysis/prebound.cpp",
            "analyzer/analysis/obstacle.cpp", "analyzer/engine/evaluation.cpp"})

    def test_forbidden_habits(self):
        habits = {
            "the order of the operators": r"[<>]=? (Aggregate)?Op::|Op::\w+ [<>]=? ",
            "the locale": r"\b(strto(d|f|ld|l|ll|ul)|sto(d|f|i|l|ul)|ato[fil]|s?scanf|setlocale)\(",
            "the words of a message":
                r"contains\([\w.>-]*(message|help|what\(\)), \"|"
                r"[.>](message|help|construct|what\(\))(\.(find|\w+_with)\(| [=!]= )\"",
            "JSON by hand": r'R"\(\{+"|"[{,]\\"\w+\\":',
        }
        for habit, pattern in habits.items():
            self.assertEqual(files_with(pattern), set(), habit)
        # bzip2 takes its input as if it would write to it.
        self.assertEqual(files_with("const_cast"), {"analyzer/platform/decompress.cpp"})

    def test_one_name_has_one_meaning(self):
        in_each_layer = {"Bindings", "Context", "Criterion", "Node", "Options", "Row", "Scope", "Truth"}
        places = collections.defaultdict(set)
        for file, (_, text) in SOURCES.items():
            for name in re.findall(r"^(?:struct|class|enum class|using) (\w+) [{:=f]", text, re.M):
                if file.endswith(".h") and name not in in_each_layer:
                    places[name].add(file)
        self.assertEqual(repeated(places), {})

    def test_a_folder_is_small_and_can_be_compiled_as_one(self):
        sizes = collections.Counter(file.rpartition("/")[0] for file in SOURCES)
        self.assertEqual({folder: size for folder, size in sizes.items() if size > 32}, {})
        definition = (r"^(?:struct|class|enum class) (\w+)"
                      r"|^(?!using|namespace|static_assert|template)[\w\[][^=(\n{]*?(\w+)(?:\[\])? ?[=({]")
        places = collections.defaultdict(set)
        for file, (_, text) in SOURCES.items():
            for private in re.findall(r"^namespace \{$(.*?)^\}  // namespace$", text, re.M | re.S):
                for names in re.findall(definition, private, re.M):
                    places[file.rpartition("/")[0], "".join(names)].add(file)
        self.assertEqual(repeated(places), {})

    def test_rules_holds_only_rules_and_their_table(self):
        others = [
            file for file, (layer, text) in SOURCES.items()
            if layer == "rules" and not file.startswith("rules/support/")
            and not re.search(rf"^const Rule {pathlib.Path(file).stem}\b", text, re.M)
        ]
        self.assertEqual(others, ["rules/table.cpp"])


if __name__ == "__main__":
    unittest.main()
