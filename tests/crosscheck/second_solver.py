#!/usr/bin/python3
"""Has cvc5 refute again each problem that Z3 refutes on the cases and the real queries.

usage: ./dev crosscheck second_solver [QUERIES.jsonl...]
"""

import os
import re
import subprocess
import sys
from pathlib import Path

SHARED = Path(__file__).resolve().parents[3] / "shared"
LISTER = Path(os.environ["SPARQLENS"]).parent / "tests" / "crosscheck" / "smt_problems"
# Problems that have a model show that cvc5 does not refute whatever it is given.
CONTROLS = 25


def problems(paths):
    """Each (query, Z3's answer, script)."""
    listing = subprocess.run([LISTER, *paths], check=True, stdout=subprocess.PIPE).stdout
    parts = re.split(r"(?m)^; query (.*)\n", listing.decode(errors="replace"))
    for query, scripts in zip(parts[1::2], parts[2::2]):
        for script in scripts.split("(reset)\n")[:-1]:
            if status := re.search(r"\(set-info :status (\w+)\)\n", script):
                # Names come from the query, and cvc5 takes only ASCII in them.
                script = script.replace(status[0], "").encode("ascii", "xmlcharrefreplace").decode()
                # Z3 does not quote a name that starts with a digit.
                for name in re.findall(r"\(declare-fun (\d\S*)", script):
                    script = re.sub(rf"(?<=[\s(]){re.escape(name)}(?=[\s)])", f"|{name}|", script)
                yield query, status[1], script


def answers(scripts):
    text = "".join(f"(set-logic ALL)\n{script}(reset)\n" for script in scripts)
    done = subprocess.run(["cvc5", "--lang=smt2"], input=text, stdout=subprocess.PIPE, text=True)
    return done.stdout.splitlines()


def main(paths):
    paths = paths or sorted([*SHARED.glob("cases/*.jsonl"), *SHARED.glob("data/queries/*.jsonl")])
    posed = list(problems(paths))
    refuted = [problem for problem in posed if problem[1] == "unsat"]
    held = refuted + [problem for problem in posed if problem[1] == "sat"][:CONTROLS]
    given = answers(script for _, _, script in held)
    given += ["no answer"] * (len(held) - len(given))
    wrong = [(query, ours, theirs) for (query, ours, _), theirs in zip(held, given) if ours != theirs]
    for query, ours, theirs in wrong[:20]:
        print(f"{query}: Z3 says {ours}, cvc5 says {theirs}")
    print(f"cvc5 on {len(refuted)} problems that Z3 refuted, and {len(held) - len(refuted)} that it"
          f" did not: {len(wrong)} other answers")
    return 1 if wrong or not refuted else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
