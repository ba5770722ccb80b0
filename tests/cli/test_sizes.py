"""Large queries get an answer within a cap on memory, and absurd ones are refused."""

import resource
import unittest

from harness import SANITIZED, CommandTest, json_lines
from large_queries import PREFIX, SHAPES


def cap_address_space():
    # AddressSanitizer reserves terabytes of it.
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))


class Sizes(CommandTest):
    def report(self, query):
        arguments = ("check", "--format=jsonl", "--fail-on=never", self.write("large.rq", query))
        return json_lines(self.sparqlens(*arguments, preexec_fn=cap_address_space).stdout)[0]

    def test_ordinary_sizes_are_classified(self):
        for shape in SHAPES:
            with self.subTest(shape.__name__):
                report = self.report(PREFIX + shape(1))
                self.assertEqual(report["status"], "ok")
                expected = "no" if shape.__name__ in ("values", "optionals") else "yes"
                self.assertEqual(report["monotonic"]["verdict"], expected)
                if shape.__name__ == "backtracking":
                    self.assertEqual(report["satisfiable"]["reason"], "budget")
                else:
                    self.assertEqual(report["satisfiable"]["verdict"], "yes")

    def test_the_deepest_accepted_queries_fit_the_stack(self):
        chain = " ".join(f"BIND(?v{i} AS ?v{i + 1})" for i in range(9000))
        nested = "FILTER NOT EXISTS { ?s :p ?o " * 900 + "}" * 900
        for pattern in (chain, nested):
            with self.subTest(pattern[:20]):
                self.assertEqual(self.report(f"{PREFIX} ASK {{ ?s :p ?v0 {pattern} }}")["status"], "ok")

    def test_absurd_nesting_is_over_the_limit(self):
        self.assertEqual(self.report("ASK " + "{" * 100_000 + "}" * 100_000)["status"], "over-limit")


if __name__ == "__main__":
    unittest.main()
