"""Each operator on each kind of term, and the queries that ask for what came of it."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass

from probes import CASTS, COMPARISONS, PROLOGUE, calls, quoted
from values import Value

TERMS = {
    "iri": ":a", "other_iri": ":b", "blank": "_:n", "string": '"a"', "digits": '"1"',
    "address": '"http://e.example/a"', "empty": '""', "tagged": '"a"@en', "integer": "1", "two": "2",
    "decimal": "1.5", "double": "2.5e0", "true": "true", "false": "false",
    "time": '"2020-01-31T00:00:00Z"^^xsd:dateTime', "date": '"2020-01-31"^^xsd:date',
    "duration": '"P1D"^^xsd:duration', "foreign": '"a"^^:t', "ill_typed": '"1.5"^^xsd:integer',
    "unbound": None,
}
TURTLE = ("@prefix : <http://e.example/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"
          + "".join(f":s :{kind} {term} .\n" for kind, term in TERMS.items() if term))

UNARY = (
    calls("STR LANG DATATYPE isIRI isBLANK isLITERAL isNUMERIC IRI STRLEN UCASE LCASE", 1)
    + calls("ENCODE_FOR_URI ABS ROUND CEIL FLOOR YEAR MONTH DAY HOURS MINUTES SECONDS TIMEZONE TZ", 1)
    + calls("MD5 SHA1 SHA256 SHA384 SHA512 BNODE CONCAT COALESCE", 1)
    + calls(" ".join(f"xsd:{name}" for name in CASTS[:8]), 1)
    + ["({})", "(! {})", "(- {})", "(+ {})", "IF({}, 1, 2)", "({} IN ())", "({} NOT IN ())"]
    + ['SUBSTR("abc", 1, {})', 'REGEX("a", "a", {})', 'REPLACE("a", "a", {})']
    + ['REPLACE({}, "a", "b")', 'REPLACE("a", {}, "b")', "(STR({}) = :a)", "(:a = STR({}))"]
    + [f"(({{0}} {first} {low}) && ({{0}} {second} {high}))"
       for first, second in ((">", "<"), (">=", "<="), ("=", "="))
       for low, high in (("2", "0"), ('"b"', '"A"'), (":b", ":a"), (TERMS["date"], '"1999-01-01"^^xsd:date'))]
)
BINARY = (
    COMPARISONS + ["({} + {})", "({} - {})", "({} * {})", "({} / {})", "({} && {})", "({} || {})"]
    + ["({} IN ({}))", "({} NOT IN ({}))"]
    + calls("sameTerm STRSTARTS STRENDS CONTAINS STRBEFORE STRAFTER CONCAT LANGMATCHES REGEX", 2)
    + calls("STRDT STRLANG SUBSTR", 2)
)
AGGREGATES = calls("SUM AVG MIN MAX SAMPLE COUNT GROUP_CONCAT", 1)


@dataclass(frozen=True)
class Call:
    form: str
    kinds: tuple[str, ...]
    # Whether each operand is written as a constant, or else matched in the data.
    written: tuple[bool, ...]

    def pattern(self, test: str, pinned: bool) -> str:
        """`@` in the test stands for the call. If pinned, the text says what the data holds."""
        data, operands = "", []
        for at, (kind, is_written) in enumerate(zip(self.kinds, self.written)):
            name = f"?x{at}"
            operands.append(TERMS[kind] if is_written else name)
            if is_written:
                continue
            if not pinned:
                data += f"OPTIONAL {{ :s :{kind} {name} }} " if kind == "unbound" else f":s :{kind} {name} . "
            elif kind == "blank":
                data += f"BIND(BNODE() AS {name}) "
            elif kind != "unbound":
                data += f"VALUES {name} {{ {TERMS[kind]} }} "
        call = self.form.format(*operands)
        if self.form in AGGREGATES:
            inner = f"{{ SELECT ({call} AS ?r) {{ :s :iri ?any . {data}}} }}"
            return f"{inner} {'BIND(?r AS ?v)' if not test else 'FILTER(' + test.replace('@', '?r') + ')'}"
        if not test or "?v" in test:
            return f":s :iri ?any . {data}BIND({call} AS ?v)" + (f" FILTER({test})" if test else "")
        return f":s :iri ?any . {data}FILTER({test.replace('@', call)})"

    def value_query(self) -> str:
        return f"{PROLOGUE} SELECT ?v {{ {self.pattern('', False)} }}"

    def tests(self, value: Value) -> list[str]:
        """What may hold of the call. An engine need not filter as it binds, so each is run."""
        found = ["@", "!@"]
        if self.form in AGGREGATES:
            return found + (["!BOUND(@)"] if value is None else ["BOUND(@)"])
        if value is None:
            return found + ["!BOUND(?v)"]
        found += ["BOUND(?v)", "isIRI(?v)" if value[1] == "iri" else "isLiteral(?v)"]
        if re.fullmatch(r"-?\d+(\.\d+)?", value[0]):
            found.append(f"?v = {value[0]}")
        # How a computed float is spelt is up to the engine.
        is_respelt = value[1].endswith(("blank", "float", "double"))
        return found + ([] if is_respelt else [f"STR(?v) = {quoted(value[0])}"])

    def test_query(self, test: str) -> str:
        inner = f"{{ SELECT ?any ?r {{ {self.pattern(test, False)} }} }}"
        return f"{PROLOGUE} SELECT (1 AS ?v) {{ {inner} }}"

    def claim_query(self, test: str) -> str:
        return f"{PROLOGUE} ASK {{ {self.pattern(test, True)} }}"


def all_calls() -> Iterator[Call]:
    for forms, ways in ((UNARY + AGGREGATES, [(False,), (True,)]),
                        (BINARY, [(False, False), (False, True), (True, True)])):
        for form, written in itertools.product(forms, ways):
            for kinds in itertools.product(TERMS, repeat=len(written)):
                if not any(is_written and kind in ("blank", "unbound")
                           for kind, is_written in zip(kinds, written)):
                    yield Call(form, kinds, written)
