"""A Virtuoso of our own, in a temporary folder and on 127.0.0.1."""

import contextlib
import http.client
import json
import socket
import subprocess
import tempfile
import time
import urllib.parse
from collections.abc import Iterator
from pathlib import Path
from typing import Any

GRAPH = "http://e.example/data"
SETTINGS = """
[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
TransactionFile = virtuoso.trx
xa_persistent_file = virtuoso.pxa
[TempDatabase]
DatabaseFile = temp.db
TransactionFile = temp.trx
[Parameters]
ServerPort = 127.0.0.1:{sql_port}
DisableUnixSocket = 1
DirsAllowed = .
CaseMode = 2
[HTTPServer]
ServerPort = 127.0.0.1:{http_port}
ServerThreads = 2
MaxKeepAlives = 2
[SPARQL]
MaxQueryExecutionTime = 10
"""


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


class Virtuoso:
    def __init__(self, folder: Path, turtle: str) -> None:
        self.folder, self.turtle = folder, turtle
        self.process: subprocess.Popen[bytes] | None = None
        self.start()

    def start(self) -> None:
        self.sql_port, self.http_port = free_port(), free_port()
        (self.folder / "virtuoso.ini").write_text(
            SETTINGS.format(sql_port=self.sql_port, http_port=self.http_port))
        (self.folder / "data.ttl").write_text(self.turtle)
        (self.folder / "virtuoso.lck").unlink(missing_ok=True)
        self.process = subprocess.Popen(
            ["virtuoso-t", "+foreground", "+configfile", "virtuoso.ini"], cwd=self.folder,
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        load = f"exec=DB.DBA.TTLP(file_to_string_output('data.ttl'), '', '{GRAPH}', 255); checkpoint;"
        for _ in range(240):
            done = subprocess.run(["isql-vt", f"127.0.0.1:{self.sql_port}", "dba", "dba", load],
                                  capture_output=True, text=True)
            if done.returncode == 0 and "*** Error" not in done.stderr:
                return
            time.sleep(0.5)
        raise RuntimeError(f"Virtuoso did not take the data: {done.stderr}")

    def stop(self) -> None:
        assert self.process
        self.process.kill()
        self.process.wait()

    def rows(self, query: str) -> list[dict[str, Any]] | None:
        """Nothing where it refuses the whole query, or crashes on it."""
        form = urllib.parse.urlencode({"query": query, "default-graph-uri": GRAPH})
        headers = {"Content-Type": "application/x-www-form-urlencoded",
                   "Accept": "application/sparql-results+json"}
        try:
            with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.http_port, 30)) as line:
                line.request("POST", "/sparql", form, headers)
                reply = line.getresponse()
                body = reply.read()
        except (OSError, http.client.HTTPException):
            self.stop()
            self.start()
            return None
        if reply.status != 200:
            return None
        return list(json.loads(body.decode(errors="replace"), strict=False)["results"]["bindings"])


@contextlib.contextmanager
def serving(turtle: str) -> Iterator[Virtuoso]:
    with tempfile.TemporaryDirectory() as folder:
        server = Virtuoso(Path(folder), turtle)
        try:
            yield server
        finally:
            server.stop()
