#!/usr/bin/python3
"""The Dask recipe on a local cluster of two worker processes gives the summary of one run."""

import gzip
import logging
import os
import shlex
import sys
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))

from harness import PROGRAM, ROOT, CommandTest
from sample_logs import REQUEST, WRITERS, many

# Some of Dask's defaults listen on every interface; this fails the test if one is left.
LOOPBACK_ONLY = """
import sys

def refuse_other_hosts(event, arguments):
    if event in ("socket.bind", "socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        if arguments[1][0] != "127.0.0.1":
            raise OSError(f"this test keeps to 127.0.0.1, not {arguments[1]}")

sys.addaudithook(refuse_other_hosts)
"""
# Workers import this file again, so it holds for them too.
exec(LOOPBACK_ONLY)

import subprocess

from distributed import Nanny, Scheduler, SpecCluster

RECIPE = ROOT / "docs/summarize_on_dask.py"


class DaskCluster(CommandTest):
    def cluster(self):
        """Not LocalCluster, whose workers answer HTTP on every interface unless they have a dashboard."""
        local = {"host": "127.0.0.1", "port": 0, "dashboard": False, "dashboard_address": "127.0.0.1:0"}
        worker = {**local, "nthreads": 1, "local_directory": str(self.folder), "silence_logs": logging.CRITICAL}
        return SpecCluster(
            scheduler={"cls": Scheduler, "options": local},
            workers={number: {"cls": Nanny, "options": worker} for number in range(2)},
            silence_logs=logging.CRITICAL,
        )

    def recipe(self, cluster, *arguments):
        run = f"{LOOPBACK_ONLY}\nimport runpy\nrunpy.run_path({str(RECIPE)!r}, run_name='__main__')"
        return subprocess.run(
            [sys.executable, "-c", run, cluster.scheduler_address, *arguments],
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=600,
        )

    def assert_as_one_run(self, cluster, program, logs, *options):
        whole = self.sparqlens("log", "--structure", "--html", "whole.html", *logs).stdout
        done = self.recipe(
            cluster, "--program", program, "--options=--structure", "--html", "merged.html", *options, *logs
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(done.stdout, whole)
        self.assertEqual((self.folder / "merged.html").read_text(), (self.folder / "whole.html").read_text())

    def killer(self):
        """The program, but its third run kills the worker that has started it."""
        folder = shlex.quote(str(self.folder))
        script = f"""#!/bin/sh
if [ "$1" = log ] && ! mkdir {folder}/first && ! mkdir {folder}/second && mkdir {folder}/third; then
  echo $PPID > {folder}/killed
  kill -9 $PPID
  exit
fi 2>&-
exec {shlex.quote(PROGRAM)} "$@"
"""
        path = self.folder / self.write("killer", script)
        path.chmod(0o755)
        return str(path)

    def test_the_recipe(self):
        queries = many(300)
        # Some pieces hold no query at all.
        text = WRITERS["apache"](queries) + (REQUEST.format("/robots.txt") + "\n") * 300
        access = [self.write("a.log", text), self.write("b.gz", gzip.compress(text[:9000].encode()))]
        split = ["--input-format", "access", "--piece-bytes", "8000"]
        with self.cluster() as cluster:
            workers = {nanny.pid for nanny in cluster.workers.values()}
            self.assertEqual(len(workers - {os.getpid()}), 2)
            with self.subTest("whole files of several kinds"):
                logs = [self.write(kind, WRITERS[kind](queries)) for kind in ("csv", "qlever", "lsq")]
                self.assert_as_one_run(cluster, PROGRAM, logs)
            with self.subTest("pieces, while a worker is killed"):
                self.assert_as_one_run(cluster, self.killer(), access, *split)
                self.assertIn(int((self.folder / "killed").read_text()), workers)
            with self.subTest("a damaged log gives no summary"):
                cut = self.write("cut.gz", gzip.compress(text.encode())[:-99])
                done = self.recipe(cluster, "--program", PROGRAM, "a.log", cut)
                self.assertEqual((done.returncode, done.stdout), (1, ""))
                self.assertRegex(done.stderr, "cut.gz.*truncated")


if __name__ == "__main__":
    unittest.main()
