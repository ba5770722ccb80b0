#!/usr/bin/env python3
"""Packs the existing build, and runs the archive in a root that holds nothing but glibc."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SPARQLENS", ROOT / "build" / "sparqlens")).resolve().parent
OLDEST_GLIBC = (2, 36)
# Between them they need Z3, PCRE2 and the hash functions.
QUERIES = {
    "solver.rq": "ASK { ?s ?p ?a, ?b, ?c FILTER(?a < ?b && ?b < ?c && ?c < ?a) }",
    "regex.rq": 'ASK { ?s ?p ?o FILTER(REGEX(?o, "^a+é$") && STRSTARTS(SHA256("a"), "ca97")) }',
}


def output_of(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, f"{command}: {done.returncode}\n{done.stdout}{done.stderr}"
    return done.stdout


def loaded_by(program):
    return [Path(path) for path in re.findall(r"(/.*) \(0x", output_of("ldd", program))]


class Archive(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory(prefix="sparqlens-test-")))
        packer = ROOT / "analyzer" / "cli" / "packaging" / "archive.py"
        archive = output_of(sys.executable, packer, BUILD, cls.folder).strip()
        cls.root = cls.folder / "root"
        place = cls.root / "any where"
        place.mkdir(parents=True)
        output_of("tar", "--extract", "--file", archive, "--directory", place)
        [cls.top] = place.iterdir()
        cls.program = cls.top / "bin" / "sparqlens"
        cls.outside = [path for path in loaded_by(cls.program) if cls.top not in path.parents]

    def test_it_takes_only_glibc_from_the_system(self):
        for path in self.outside:
            self.assertRegex(path.name, r"^(libc\.so|libm\.so|ld-linux)")

    def test_it_needs_no_newer_glibc_than_promised(self):
        needs = output_of("readelf", "--version-info", self.program, *(self.top / "lib").iterdir())
        versions = [tuple(map(int, each)) for each in re.findall(r"GLIBC_(\d+)\.(\d+)", needs)]
        self.assertLessEqual(max(versions), OLDEST_GLIBC)

    def test_it_runs_through_a_link(self):
        (self.folder / "link").symlink_to(self.program)
        self.assertRegex(output_of(self.folder / "link", "--version", env={}), r"^sparqlens \d")

    def test_it_reads_rdf_xml_with_its_own_raptor(self):
        xml = '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Bag/></r:RDF>'
        done = subprocess.run([self.program, "profile", "-"], input=xml, capture_output=True, text=True,
                              env={"LD_DEBUG": "libs"})
        self.assertIn("void:class rdf:Bag", done.stdout)
        self.assertRegex(done.stderr, r"calling init: .*any where.*/libraptor2")

    def test_it_has_the_notices_of_shared_and_built_in_libraries(self):
        notices = self.top / "notices"
        for source in ("z3", "libmd", "mimalloc", "antlr4-cpp-runtime", "cli11", "simdjson", "raptor2"):
            self.assertIn("Copyright", (notices / f"{source}.txt").read_text())
        self.assertTrue((notices / "common-licenses" / "Apache-2.0").is_file())

    def test_it_works_in_a_bare_root(self):
        enter = ["chroot"] if os.geteuid() == 0 else ["unshare", "--map-root-user", "chroot"]
        if subprocess.run([*enter, "/", "true"], capture_output=True).returncode != 0:
            self.assertNotIn("CI", os.environ, "chroot is required under CI")
            print("SKIPPED: this user may not change the root", flush=True)
            self.skipTest("chroot is not allowed")
        for path in self.outside:
            copy = self.root / path.relative_to("/")
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, copy)
        (self.root / "project").mkdir()
        for name, query in QUERIES.items():
            (self.root / "project" / name).write_text(query, encoding="utf-8")
        # There is no /proc here to tell the loader where the program lies, so it is told directly.
        [loader] = [path for path in self.outside if path.name.startswith("ld-linux")]
        run = [*enter, self.root, loader, Path("/") / self.program.relative_to(self.root)]
        self.assertIn("Found 2 queries", output_of(*run, "init", "project"))
        reports = output_of(*run, "check", "--format=jsonl", "--fail-on=never", "--jobs=2", "project")
        verdicts = [json.loads(line)["satisfiable"]["verdict"] for line in reports.splitlines()]
        self.assertEqual(verdicts, ["yes", "no"])


if __name__ == "__main__":
    unittest.main()
