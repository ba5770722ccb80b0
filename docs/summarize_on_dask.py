#!/usr/bin/env python3
"""Classifies logs on a Dask cluster, and prints the summary that one run of `sparqlens log` gives.

Every worker needs the program, and must see the logs under the same paths.
"""

import argparse
import collections
import gzip
import shlex
import subprocess
import sys
from pathlib import Path
from typing import IO, Iterator, Optional, Sequence

from distributed import Client, Future

# Their records are lines, so they can be split at any line end.
LINE_FORMATS = ("access", "lines", "jsonl")
# The first bytes of compressed files and of UTF-16, which cannot.
UNSPLITTABLE = (b"\x1f\x8b", b"BZh", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd", b"P*M\x18", b"\xff\xfe", b"\xfe\xff")

# A path, a first byte and a size, which is None for the whole file.
Piece = tuple[Path, int, Optional[int]]


def pieces_of(path: Path, piece_bytes: int) -> Iterator[Piece]:
    total = path.stat().st_size
    with path.open("rb") as log:
        head = log.read(8)
        if head.startswith(UNSPLITTABLE) or b"\0" in head:
            yield path, 0, None
            return
        start = 0
        while start < total:
            log.seek(start + piece_bytes)
            end = min(start + piece_bytes + len(log.readline()), total)
            yield path, start, end - start
            start = end


def classify(piece: Piece, command: Sequence[str]) -> bytes:
    """Runs on a worker. It writes nothing, so Dask may run it again."""
    path, start, size = piece
    with path.open("rb") as log:
        log.seek(start)
        if size is None:
            done = subprocess.run(command, stdin=log, capture_output=True)
        else:
            done = subprocess.run(command, input=log.read(size), capture_output=True)
    if done.returncode != 0:
        raise RuntimeError(f"{path}, from byte {start}: {done.stderr.decode().strip()}")
    return gzip.compress(done.stdout, compresslevel=1)


def write_reports(client: Client, pieces: Sequence[Piece], command: Sequence[str], out: IO[bytes]) -> None:
    """In the order of the pieces, with only a few in memory at a time."""
    most_waiting = 4 * max(1, sum(client.nthreads().values()))
    waiting: collections.deque[Future] = collections.deque()
    for piece in pieces:
        waiting.append(client.submit(classify, piece, command, pure=False))
        if len(waiting) == most_waiting:
            out.write(waiting.popleft().result())
    for future in waiting:
        out.write(future.result())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scheduler", help="its address, such as tcp://127.0.0.1:8786")
    parser.add_argument("logs", nargs="+", type=Path)
    parser.add_argument("--input-format", default="auto", help=f"{', '.join(LINE_FORMATS)} are split")
    parser.add_argument("--piece-bytes", type=int, default=32 << 20)
    parser.add_argument("--options", default="", help="for `log`, as in --options='--structure'")
    parser.add_argument("--html", help="also write the page")
    parser.add_argument("--program", default="sparqlens")
    given = parser.parse_args()

    paths = [path.resolve() for path in given.logs]
    if given.input_format in LINE_FORMATS:
        pieces = [piece for path in paths for piece in pieces_of(path, given.piece_bytes)]
    else:
        pieces = [(path, 0, None) for path in paths]
    log = [given.program, "log", "--piece", "--quiet", "--jobs", "1", "--format", "jsonl"]
    log += ["--input-format", given.input_format, *shlex.split(given.options)]
    summarize = [given.program, "summarize", *(["--html", given.html] if given.html else [])]

    with Client(given.scheduler) as client, subprocess.Popen(summarize, stdin=subprocess.PIPE) as merge:
        assert merge.stdin is not None
        try:
            write_reports(client, pieces, log, merge.stdin)
        except BaseException:
            # A summary of some of the pieces would pass for the whole.
            merge.kill()
            raise
    return merge.returncode


if __name__ == "__main__":
    sys.exit(main())
