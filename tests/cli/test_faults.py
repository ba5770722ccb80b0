"""Closed pipes, full disks, interrupts and tight limits."""

import os
import resource
import signal
import subprocess
import unittest

from harness import PROGRAM, SANITIZED, CommandTest, json_lines
from sample_logs import WRITERS, many


def limit(kind, most):
    return lambda: resource.setrlimit(kind, (most, most))


class Faults(CommandTest):
    def setUp(self):
        super().setUp()
        self.log = self.write("log", WRITERS["plain"](many(30) * 1000))

    def start(self, *arguments):
        process = subprocess.Popen(
            [PROGRAM, "log", "--format", "jsonl", "--html", "page.html", *arguments],
            cwd=self.folder,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def test_a_closed_pipe_ends_the_run_quietly(self):
        for jobs in ("1", "2"):
            process = self.start("--jobs", jobs, self.log)
            process.stdout.readline()
            process.stdout.close()
            self.assertEqual(process.wait(60), 128 + signal.SIGPIPE)
            self.assertEqual(process.stderr.read(), b"")
            self.assertEqual(os.listdir(self.folder), ["log"])

    def test_an_interrupt_leaves_whole_lines_and_no_page(self):
        for interrupt in (signal.SIGINT, signal.SIGTERM):
            # Standard input stays open, so the run cannot end by itself.
            process = self.start(self.log, "-")
            first = process.stdout.readline()
            process.send_signal(interrupt)
            output = (first + process.stdout.read()).decode()
            self.assertEqual(process.wait(60), -interrupt)
            self.assertIn(b"interrupted; the output is incomplete", process.stderr.read())
            self.assertTrue(output.endswith("\n"))
            self.assertTrue(json_lines(output))
            self.assertEqual(os.listdir(self.folder), ["log"])

    def test_a_full_disk_is_reported(self):
        for arguments in (["log", self.log], ["log", "--format=csv", self.log], ["--version"]):
            with open("/dev/full", "wb") as full:
                done = self.sparqlens(*arguments, stdout=full, code=2)
            self.assertEqual(done.stderr.count("No space left on device"), 1, done.stderr)

    def test_a_page_that_does_not_fit_leaves_the_old_one(self):
        self.write("page.html", "old")
        small_files = limit(resource.RLIMIT_FSIZE, 1000)
        done = self.sparqlens("log", "--html=page.html", self.log, preexec_fn=small_files, code=2)
        self.assertIn("cannot write page.html", done.stderr)
        self.assertEqual((self.folder / "page.html").read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["log", "page.html"])

    def test_a_page_that_cannot_be_written_fails_before_the_run(self):
        for page, cause in (("no/page.html", "No such"), (".", "directory"), ("log", "also an input")):
            done = self.sparqlens("log", "--html", page, self.log, code=2)
            self.assertIn(cause, done.stderr)
            self.assertEqual(done.stdout, "")

    def test_a_page_is_written_through_a_link_to_an_open_descriptor(self):
        small = self.write("small", "ASK {}")
        with open(self.folder / "out", "wb", buffering=0) as out:
            (self.folder / "link").symlink_to(f"/proc/self/fd/{out.fileno()}")
            for _ in range(2):
                out.write(b"before\n")
                self.sparqlens("log", "--html=link", small, pass_fds=[out.fileno()])
        text = (self.folder / "out").read_text()
        self.assertRegex(text, r"(?is)\A(before\n<!doctype html>.*?</html>\s*){2}\Z")
        self.assertIn("cannot write link", self.sparqlens("log", "--html=link", small, code=2).stderr)
        self.assertTrue((self.folder / "link").is_symlink())

    def test_a_link_to_a_page_stays_a_link_even_before_the_page_exists(self):
        (self.folder / "link").symlink_to("page.html")
        for _ in range(2):
            self.sparqlens("log", "--html=link", stdin="ASK {}")
            self.assertTrue((self.folder / "link").is_symlink())
            self.assertEqual((self.folder / "page.html").read_text().count("</html>"), 1)

    def test_standard_error_holds_nothing_that_steers(self):
        text = "a\x1b[31m\n::error::\u202e##[x]"
        for arguments in ([text], ["check", text], ["log", text], ["eval", text], ["rules", text],
                          ["explain", "--" + text], ["check", "--dialect", text], ["init", text]):
            errors = self.sparqlens(*arguments, code=2).stderr
            self.assertIn("a\\u001B[31m\\u000A::error::\\u202E##\\u005Bx]", errors)

    def test_every_worker_has_the_stack_for_a_long_query(self):
        # Each needs more than the 4 MiB that a worker has by default.
        patterns = "".join(f"?s{i} <p> ?s{i + 1} . " for i in range(20_000))
        log = self.write("long", "".join(f"SELECT ?s{i} {{ {patterns} }}\n" for i in range(4)))
        self.assertRegex(self.sparqlens("log", "--jobs=4", log).stdout, "^4 records: 4 classified")

    @unittest.skipIf(SANITIZED, "AddressSanitizer reserves terabytes of address space")
    def test_many_jobs_fit_under_a_cap_on_address_space(self):
        log = self.write("distinct", WRITERS["plain"](many(9000)))
        done = self.sparqlens("log", "--jobs=64", log, preexec_fn=limit(resource.RLIMIT_AS, 4 << 30))
        self.assertRegex(done.stdout, r"^9000 records: 5400 classified")

    @unittest.skipIf(SANITIZED, "AddressSanitizer reserves terabytes of address space")
    def test_a_lack_of_memory_is_a_message(self):
        rows = " ".join(f"<urn:x:{i}>" for i in range(1_500_000))
        large = self.write("large.rq", f"SELECT * {{ VALUES ?s {{ {rows} }} ?s ?p ?o }}")
        for mib in (64, 120, 300, 400):
            done = self.sparqlens("check", large, preexec_fn=limit(resource.RLIMIT_AS, mib << 20), code=2)
            self.assertEqual(done.stderr, "sparqlens: out of memory; the output is incomplete\n")


if __name__ == "__main__":
    unittest.main()
