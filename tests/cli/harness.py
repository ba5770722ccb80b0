"""What the tests of the command line share. SPARQLENS names the program, if not build/sparqlens."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("SPARQLENS", str(ROOT / "build" / "sparqlens"))
SANITIZED = os.environ.get("SPARQLENS_SANITIZE") == "ON"


def json_lines(text):
    # Not splitlines(), which also splits at characters that JSON strings may hold.
    return [json.loads(line) for line in text.split("\n") if line]


class CommandTest(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="sparqlens-test-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        """Writes text as UTF-8, or bytes as they are, and gives the name."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def sparqlens(self, *arguments, stdin="", code=0, **options):
        """Runs the program and checks its exit code. Its output must be UTF-8."""
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run(
            [PROGRAM, *map(str, arguments)],
            input=stdin.encode() if isinstance(stdin, str) else stdin,
            stderr=subprocess.PIPE,
            cwd=self.folder,
            timeout=300,
            **options,
        )
        done.stdout = (done.stdout or b"").decode()
        done.stderr = done.stderr.decode(errors="replace")
        self.assertEqual(done.returncode, code, done.stderr)
        return done

    def shared(self, relative):
        """A path under ../shared. Without it the test is skipped, or under CI fails."""
        path = ROOT.parent / "shared" / relative
        if not path.exists():
            self.assertNotIn("CI", os.environ, f"../shared/{relative} is required under CI")
            print(f"SKIPPED: ../shared/{relative} is absent", flush=True)
            self.skipTest("../shared is absent")
        return path
