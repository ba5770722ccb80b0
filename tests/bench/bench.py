"""Measures speed and memory, as ratios within one run. docs/performance.md gives the method."""

import argparse
import functools
import hashlib
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import dumps
import folders
import workloads

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "tests" / "cli"))
import large_queries  # noqa: E402

BUILD = ROOT / "build"
PROGRAM = ROOT / "build-release" / "sparqlens"
PLAIN_PROGRAM = BUILD / "sparqlens"
SHARED = ROOT.parent / "shared"


@dataclass
class Cost:
    seconds: float
    cpu_seconds: float
    peak_mib: float


def measure(*command, code=0, stderr=None):
    """Runs a command to its end, and throws its output away."""
    start = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=stderr)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != code:
        sys.exit(f"bench: exit code {process.returncode} from {' '.join(process.args)}")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def digest_of(*command):
    """Of its output, which is not kept: later children would inherit this script's peak memory."""
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        digest = hashlib.file_digest(process.stdout, "sha256").digest()
    if process.returncode != 0:
        sys.exit(f"bench: exit code {process.returncode} from {command[0]}")
    return digest


def log_command(program, jobs):
    return [program, "log", "--quiet", "--format", "jsonl", "--jobs", str(jobs)]


def percentile(values, share):
    return sorted(values)[min(len(values) - 1, int(share * len(values)))]


class Bench:
    """Holds what several parts need, so that it is made or measured once."""

    def __init__(self, folder, lines, rounds):
        self.folder, self.lines, self.rounds = folder, lines, rounds
        self.missed = []

    def show(self, what, figure):
        print(f"  {what:<54}{figure}", flush=True)

    def hold(self, what, value, unit, at_least=None, at_most=None):
        """Shows a figure beside its target."""
        met = value >= at_least if at_most is None else value <= at_most
        target = f"at least {at_least}" if at_most is None else f"at most {at_most}"
        self.show(what, f"{value:.2f} {unit} ({target}: {'met' if met else 'MISSED'})")
        if not met:
            self.missed.append(what)

    def log(self, path, *options, jobs=2, program=PROGRAM):
        return measure(*log_command(program, jobs), *options, path)

    @functools.cached_property
    def real(self):
        if not SHARED.is_dir():
            sys.exit("bench: this part needs the real queries in ../shared")
        return workloads.real_queries(SHARED / "data" / "queries")

    @functools.cached_property
    def real_log(self):
        return workloads.write_log(self.folder / "real.jsonl", self.real)

    @functools.cached_property
    def variants(self):
        return workloads.Variants(self.real)

    @functools.cache
    def real_cost(self, jobs, program=PROGRAM):
        runs = [self.log(self.real_log, "--cache", 0, jobs=jobs, program=program) for _ in range(self.rounds)]
        return min(runs, key=lambda cost: cost.seconds)

    def real_rate(self, jobs=2):
        return len(self.real) / self.real_cost(jobs).seconds

    def made_log(self, indices, distinct):
        """The cost of a log of variants, with the report, the summary and its page."""
        path = workloads.write_log(self.folder / "made.jsonl", (self.variants[i] for i in indices))
        page = self.folder / "page.html"
        cost = self.log(path, "--html", page)
        counted = re.search(r"Distinct queries</dt><dd>([\d,]+)", page.read_text(encoding="utf-8"))[1]
        if counted != f"{distinct:,}":
            sys.exit(f"bench: the log should hold {distinct:,} distinct queries, not {counted}")
        return cost


def rate(bench):
    """Full analysis of the real queries on two cores, against Jena parsing them on one"""
    ours = bench.real_rate()
    bench.show(f"sparqlens, {len(bench.real):,} distinct queries", f"{ours:,.0f} a second")
    jena = float(output_of(SHARED / "tools" / "crosscheck", "rate", bench.real_log))
    bench.show("Jena, parsing alone", f"{jena:,.0f} a second")
    bench.hold("sparqlens against Jena", ours / jena, "times", at_least=3.0)
    plain = len(bench.real) / bench.real_cost(2, PLAIN_PROGRAM).seconds
    bench.show("built without a profile and LTO", f"{plain:,.0f} a second, {plain / jena:.2f} times Jena")
    runs = ((PROGRAM, 1), (PROGRAM, 2), (PROGRAM, 5), (PLAIN_PROGRAM, 2))
    reports = {digest_of(*log_command(*run), "--witnesses", bench.real_log) for run in runs}
    bench.hold("reports, from both builds and 1, 2 and 5 workers", len(reports), "different", at_most=1)


def workers(bench):
    """Two workers against one"""
    for jobs in (1, 2):
        cpu = 1e6 * bench.real_cost(jobs).cpu_seconds / len(bench.real)
        figure = f"{bench.real_rate(jobs):,.0f} a second, {cpu:.0f} µs of CPU a query"
        bench.show(f"--jobs {jobs}", figure)
    bench.hold("two against one", bench.real_rate(2) / bench.real_rate(1), "times", at_least=1.7)


def repeats(bench):
    """A long log in which nine lines in ten repeat a query"""
    distinct_rate = bench.real_rate()
    cost = bench.made_log(workloads.with_repeats(bench.lines), bench.lines // 10)
    ours = bench.lines / cost.seconds
    bench.show(f"{bench.lines:,} lines", f"{ours:,.0f} a second, {cost.peak_mib:.0f} MiB")
    bench.hold("against the rate on distinct queries", ours / distinct_rate, "times", at_least=5)


def memory(bench):
    """Peak memory and time as the distinct queries grow tenfold"""
    costs = []
    for count in (bench.lines // 10, bench.lines):
        costs.append(bench.made_log(range(count), count))
        what = f"{count:,} distinct queries, in {costs[-1].seconds:.1f} s"
        bench.hold(what, costs[-1].peak_mib, "MiB", at_most=1024)
    growth = costs[1].seconds / costs[0].seconds
    bench.hold("time for ten times the queries", growth, "times", at_most=12)


def check(bench):
    """From start to exit of `check` on one typical query"""
    query = ROOT / "corpus" / "examples" / "3-books-and-translators.rq"
    times = [1000 * measure(PROGRAM, "check", query).seconds for _ in range(50)]
    bench.hold(f"median for {query.name}", statistics.median(times), "ms", at_most=30)


def many_queries(bench):
    """Peak memory of `check` on one file with many queries"""
    path = bench.folder / "queries.json"
    path.write_text(json.dumps([f"ASK {{ ?s <urn:p> {n} }}" for n in range(30_000)], indent=2))
    for form in ("text", "json"):
        cost = measure(PROGRAM, "check", "--format", form, path)
        bench.hold(f"30,000 queries in JSON, as {form}", cost.peak_mib, "MiB", at_most=150)


def latency(bench):
    """Time for each of the real queries, on one thread"""
    lines = output_of(BUILD / "tests" / "bench" / "bench_latency", bench.real_log).splitlines()
    times = [float(line.split("\t")[0]) for line in lines]
    bench.show("median", f"{statistics.median(times):.2f} ms")
    bench.hold("99th percentile", percentile(times, 0.99), "ms", at_most=50)
    bench.show("slowest", f"{max(times):.0f} ms")


def stream(bench):
    """Streaming over the Web of numbers as the documents grow tenfold"""
    query = bench.folder / "stream.rq"
    command = [PROGRAM, "eval", query, "--web", "numbers", "--format", "tsv"]
    command += ["--seed", "http://numbers.invalid/1", "--max-lookups"]

    def seconds(lookups):
        runs = [measure(*command, lookups, code=3, stderr=subprocess.DEVNULL) for _ in range(9)]
        return min(cost.cpu_seconds for cost in runs)

    for pattern in ("?x n:succ ?y", "?x n:succ ?y . ?y n:succ ?z"):
        query.write_text(f"PREFIX n: <http://numbers.invalid/> SELECT * {{ {pattern} }}")
        start = seconds(0)
        small, large = seconds(10_000) - start, seconds(100_000) - start
        bench.show(pattern, f"{1000 * small:.0f} ms for 10,000, {1000 * large:.0f} ms for 100,000")
        bench.hold("time for ten times the documents", large / small, "times", at_most=15)


def sizes(bench):
    """`check` on large queries, at the size that must simply work and at ten times that"""
    for shape in large_queries.SHAPES:
        costs = []
        for scale in (1, 10):
            query = bench.folder / "large.rq"
            query.write_text(large_queries.PREFIX + shape(scale))
            # A child of this script would inherit its peak memory.
            peak = bench.folder / "peak"
            command = ["/usr/bin/time", "-o", peak, "-f", "%M", PROGRAM, "check", query]
            costs.append(measure(*command, "--fail-on=never"))
            costs[-1].peak_mib = int(peak.read_text()) / 1024
        bench.hold(f"{shape.__name__}, in {costs[0].peak_mib:.0f} MiB", costs[0].seconds, "s", at_most=10)
        bench.show("  ten times the size", f"{costs[1].seconds:.2f} s, {costs[1].peak_mib:.0f} MiB")


def templates(bench):
    """A log of 100,000 distinct queries that programs made from 200 templates"""
    path = workloads.write_log(bench.folder / "templates.jsonl", workloads.from_templates(bench.real))
    cost = bench.log(path, "--html", bench.folder / "page.html")
    ours = 100_000 / cost.seconds
    bench.show("100,000 queries", f"{ours:,.0f} a second, {cost.peak_mib:.0f} MiB")
    bench.hold("against the rate on the real queries", ours / bench.real_rate(), "times", at_least=0.8)


def source_files(bench):
    """`check` under a preset on source code without a query"""

    def cost(files, size):
        folder = folders.write_sources(bench.folder / f"sources-{files}-{size}", files, size)
        command = [PROGRAM, "check", "--preset=recommended", folder]
        return min((measure(*command) for _ in range(3)), key=lambda each: each.cpu_seconds)

    few, many, large = cost(1_000, 4_000), cost(10_000, 4_000), cost(1_000, 40_000)
    bench.hold("10,000 files of 4 kB", many.seconds, "s", at_most=2)
    for what, more in (("files", many), ("size", large)):
        bench.hold(f"time for ten times the {what}", more.cpu_seconds / few.cpu_seconds, "times", at_most=12)


def compare(bench):
    """`compare` on Inria's benchmark, and on large queries"""
    command = [PROGRAM, "compare", "--pairs", SHARED / "data" / "containment" / "inria.jsonl"]
    bench.hold("76 pairs", min(measure(*command).seconds for _ in range(3)), "s", at_most=0.5)
    for name, pair in workloads.large_pairs(500).items():
        path, peak = bench.folder / "pair.jsonl", bench.folder / "peak"
        path.write_text(json.dumps(pair) + "\n")
        timed = ["/usr/bin/time", "-o", peak, "-f", "%M", PROGRAM, "compare", "--pairs", path]
        bench.hold(f"500 patterns: {name}", measure(*timed).seconds, "s", at_most=10)
        bench.hold("  memory", int(peak.read_text()) / 1024, "MiB", at_most=4096)


def profile(bench):
    """`profile` on a dump, against serdi copying it; and as the triples grow tenfold"""
    costs = []
    for triples in (2 * bench.lines, 20 * bench.lines):
        dump = dumps.write_dump(bench.folder / "dump.nt", triples)
        costs.append(measure(PROGRAM, "profile", "--quiet", dump))
        bench.hold(f"{triples:,} triples, in {costs[-1].seconds:.1f} s", costs[-1].peak_mib, "MiB", at_most=2048)
    serdi = measure("serdi", "-b", "-i", "ntriples", "-o", "ntriples", dump)
    dump.unlink()
    bench.show("serdi, copying them", f"{serdi.seconds:.1f} s")
    bench.hold("time against serdi's", costs[1].seconds / serdi.seconds, "times", at_most=1)
    bench.hold("time for ten times the triples", costs[1].seconds / costs[0].seconds, "times", at_most=12)


def on_data(bench):
    """With a profile of 5,000 classes: `check` on one query, and `log` against its usual rate"""
    dump = dumps.write_dump(bench.folder / "dump.nt", 200_000, classes=5000)
    summary, query = bench.folder / "profile.ttl", bench.folder / "one.rq"
    measure(PROGRAM, "profile", "--quiet", "--output", summary, dump)
    query.write_text(dumps.query(7), encoding="utf-8")
    runs = [measure(PROGRAM, "check", "--no-config", "--profile", summary, query) for _ in range(5)]
    bench.hold("check on one query", 1000 * min(run.seconds for run in runs), "ms", at_most=100)
    # The real queries use other terms, so as many again are made to fit the data.
    texts = [*bench.real, *map(dumps.query, range(len(bench.real)))]
    log = workloads.write_log(bench.folder / "mixed.jsonl", texts)
    without, with_profile = (min(bench.log(log, "--cache", 0, *flags).seconds for _ in range(bench.rounds))
                             for flags in ([], ["--profile", summary]))
    bench.hold("rate of log", without / with_profile, "times", at_least=0.7)


PARTS = {
    part.__name__: part
    for part in (rate, workers, repeats, templates, memory, check, many_queries, source_files, latency, stream, sizes,
                 compare, profile, on_data)
}


def parse_arguments():
    parser = argparse.ArgumentParser(
        prog="./dev bench",
        description=__doc__,
        epilog="parts:\n" + "\n".join(f"  {name:<14}{part.__doc__}" for name, part in PARTS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("parts", nargs="*", metavar="PART", help="default: all")
    parser.add_argument("--lines", type=int, default=1_000_000, help="of the long logs; the dump has 20 times as many")
    parser.add_argument("--rounds", type=int, default=3, help="for the real queries; the best counts")
    arguments = parser.parse_args()
    for name in set(arguments.parts) - set(PARTS):
        parser.error(f"no part is called {name}; choose from {', '.join(PARTS)}")
    if arguments.lines < 10 or arguments.lines % 10 or arguments.rounds < 1:
        parser.error("--lines takes a multiple of 10, and --rounds at least 1")
    return arguments


def main():
    arguments = parse_arguments()
    cores = sorted(os.sched_getaffinity(0))[:2]
    os.sched_setaffinity(0, cores)
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{len(cores)} cores of {processor[1] if processor else os.uname().machine}")
    with tempfile.TemporaryDirectory(prefix="bench-", dir=BUILD) as folder:
        bench = Bench(Path(folder), arguments.lines, arguments.rounds)
        for name in arguments.parts or PARTS:
            print(f"\n{name}: {PARTS[name].__doc__}", flush=True)
            PARTS[name](bench)
    if bench.missed:
        sys.exit(f"\nbench: missed: {'; '.join(bench.missed)}")


if __name__ == "__main__":
    main()
