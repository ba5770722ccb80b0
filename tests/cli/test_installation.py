"""Help, usage errors, and what is installed."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from harness import PROGRAM, SANITIZED, CommandTest

BUILD = Path(PROGRAM).parent


class Installation(CommandTest):
    def output_of(self, *command, **options):
        done = subprocess.run(
            command, cwd=self.folder, capture_output=True, encoding="utf-8", **options
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done

    def options_by_command(self):
        listing = self.sparqlens("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
        commands = re.findall(r"(?m)^  (\w+)", listing)
        self.assertLessEqual({"check", "log", "summarize"}, set(commands))
        return {
            command: re.findall(r"(?m)^  (--[\w-]+)", self.sparqlens(command, "--help").stdout)
            for command in commands
        }

    def completions(self, *words):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _sparqlens; '
        script += 'printf "%s\\n" "${COMPREPLY[@]}"'
        done = self.output_of("bash", "-c", script, BUILD / "sparqlens.bash", "sparqlens", *words)
        return done.stdout.strip().splitlines()

    def test_version(self):
        self.assertRegex(self.sparqlens("--version").stdout, r"^sparqlens \d+\.\d+\.\d+\n")

    def test_every_help_has_examples_whose_options_exist(self):
        for command, options in self.options_by_command().items():
            with self.subTest(command):
                examples = self.sparqlens(command, "--help").stdout.split("Examples:\n")[1]
                uses = re.findall(rf"sparqlens {command}\b([^|\n]*)", examples)
                self.assertTrue(uses)
                self.assertLessEqual(set(re.findall(r"--[\w-]+", " ".join(uses))), set(options))

    def test_bad_usage_names_its_cause(self):
        for arguments, cause in {
            "": "Usage: sparqlens COMMAND",
            "lgo": "'lgo' is not a command",
            "log --frobnicate": "log has no option --frobnicate",
            "log --format xml": "--format takes summary, jsonl or csv, not 'xml'",
            "log --format": "--format",
            "log --jobs 0": "--jobs takes a whole number from 1 to 256, not '0'",
            "log --budget=-1": "--budget takes a whole number",
            "log --seed here": "--seed takes an absolute IRI",
            "log --seed http://e.example/ --no-seeds": "exclude each other",
            "log --require match=fast": "--require takes",
            "rules a b": "unexpected argument 'b'",
        }.items():
            with self.subTest(arguments):
                done = self.sparqlens(*arguments.split(), code=2)
                self.assertIn(cause, done.stderr)
                self.assertEqual(done.stdout, "")

    def test_options_and_operands_may_mix(self):
        self.write("a", "ASK {}")
        self.write("-b", "ASK {}")
        done = self.sparqlens("log", "--seed", "x:1", "a", "--seed=x:2", "a", "--", "-b")
        self.assertRegex(done.stdout, "^3 records")

    def test_completion(self):
        self.write("my log", "")
        self.assertEqual(self.completions("su"), ["summarize"])
        self.assertEqual(self.completions("log", "--format", "j"), ["jsonl"])
        self.assertEqual(self.completions("log", "--format", "=", "c"), ["csv"])
        self.assertEqual(self.completions("log", "--quiet", "m"), ["my log"])
        self.assertEqual(self.completions("log", "--jobs", ""), [])
        for command, options in self.options_by_command().items():
            self.assertEqual(self.completions(command, "--"), ["--help", *options])

    def test_the_man_page_has_every_option(self):
        page = self.output_of(
            "man", "--warnings", "-l", BUILD / "sparqlens.1", env={**os.environ, "MANWIDTH": "100"}
        )
        self.assertEqual(page.stderr, "")
        for command, options in self.options_by_command().items():
            section = re.search(rf"(?s)\n   sparqlens {command} .*?\n(?=   sparqlens|EXIT)", page.stdout)
            for option in options:
                self.assertIn(f"\n       {option}", section[0])

    def test_cmake_install(self):
        self.output_of("cmake", "--install", BUILD, "--prefix", self.folder / "usr")
        for path in ("man/man1/sparqlens.1.gz", "bash-completion/completions/sparqlens"):
            self.assertTrue((self.folder / "usr/share" / path).is_file(), path)
        done = self.output_of("usr/bin/sparqlens", "log", input="ASK { wd:Q5 ?p ?o }", env={})
        self.assertRegex(done.stdout, "^1 record: 1 classified")

    @unittest.skipIf(SANITIZED, "only the optimised build is packaged")
    def test_the_debian_package(self):
        self.output_of("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        (package,) = self.folder.glob("sparqlens_*.deb")
        depends = self.output_of("dpkg-deb", "--field", package, "Depends").stdout
        self.assertIn("libz3-4", depends)
        self.assertNotRegex(depends, "java|jre|-dev")
        self.output_of("dpkg-deb", "--extract", package, "root")
        self.assertTrue((self.folder / "root/usr/share/doc/sparqlens/docs/logs.md").is_file())
        done = self.output_of("root/usr/bin/sparqlens", "log", input="ASK {}", env={})
        self.assertRegex(done.stdout, "^1 record: 1 classified")


if __name__ == "__main__":
    unittest.main()
