"""Draws calls of every function, operator, cast and aggregate on awkward values."""

import json
import random
from dataclasses import dataclass

PROLOGUE = "PREFIX : <http://e.example/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> "


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def typed(datatype: str, *texts: str) -> list[str]:
    return [f"{quoted(text)}^^xsd:{datatype}" for text in texts]


def strings(*texts: str) -> list[str]:
    return [quoted(text) for text in texts]


COUNTS = ["0", "1", "2", "3", "-1", "7", "100", "1.5", "2e0"] + typed("int", "2")
NUMBERS = (
    COUNTS
    + "01 +5 16777217 9007199254740993 9223372036854775807 9223372036854775808".split()
    + "0.0 1.0 2.5 -2.5 -0.5 0.1 0.30 1234567.891 0.0000000001 0.0000000000000000001".split()
    + "0e0 -0e0 1e0 0.1e0 2.5e0 -2.5e0 -0.4e0 0.49999999999999994e0 1e7 1e-7 1e19 1e300".split()
    + typed("double", "NaN", "INF", "-INF", "+INF", "inf", "1.5", "1d", "x")
    + typed("float", "1.5", "0.1", "16777216", "NaN", "1e39")
    + typed("decimal", "3", "1e2", "5.")
    + typed("integer", "1.5", " 1", "", "x")
    + typed("byte", "300")
    + typed("nonNegativeInteger", "4", "-4")
)
BOOLEANS = ["true", "false"] + typed("boolean", "1", "0", "TRUE", "x")
DATES = (
    typed("dateTime", "2020-01-31T00:00:00Z", "2020-01-31T00:00:00+00:00", "2020-01-31T05:06:07")
    + typed("dateTime", "2020-11-12T13:14:15.50-05:30", "2019-12-31T24:00:00Z", "2020-01-31")
    + typed("dateTime", "2020-01-31T00:00:00.0000001Z", "0044-03-15T12:00:00Z")
    + typed("dateTime", "-0044-03-15T12:00:00Z", "0000-01-01T00:00:00Z", "2015-00-00T00:00:00Z")
    + typed("dateTime", "12020-10-10T10:10:10Z", "1000000000000-01-01T00:00:00Z")
    + typed("dateTime", "+2020-01-01T00:00:00Z", "2016-12-31T23:59:60Z", "1500-03-01T00:00:00Z")
    + typed("dateTimeStamp", "2020-01-31T00:00:00Z")
    + typed("date", "2020-01-31", "2020-02-29Z", "2020-01-31+14:00", "1999-12-10", "2021-02-29")
    + typed("date", "-13798000000-01-01", "-0500-01-01", "2020-1-1")
    + typed("gYear", "2020", "1999Z", "-0044", "20")
    + typed("gYearMonth", "2020-01", "1999-12")
    + typed("time", "12:00:00", "12:00:00+00:00")
)
DURATIONS = (
    typed("duration", "P1D", "PT24H", "P1M", "P1Y2M3DT4H", "-PT1.5S", "PT0S", "P", "x")
    + typed("dayTimeDuration", "PT36H", "P30D", "P1M")
    + typed("yearMonthDuration", "P1Y", "-P13M")
)
TEXTS = (
    strings("", "a", "b", "abc", "ABC", "a b", "a_b", "a.b", "a$", "aaa", "1", "x-1", "a\n", "a\nb")
    + strings("a\rb", "\t", "\u00a0", "\u0663", "é", "e\u0301", "É", "straße", "ΟΔΟΣ", "οδος", "İ")
    + strings("ı", "ﬁ", "ǅ", "ɤ", "Привет", "ა", "中文", "\uff5e", "😀a", "\u212a", "*~%/+")
    + ['"abc"@en', '"b"@en', '"b"@en-GB', '"abc"@de', '""@en', '"I"@tr']
)
SPELLINGS = strings(
    *"1 01 +1 -0 1.0 1.5 .5 1e2 INF NaN inf true false TRUE 0 300 9223372036854775808".split(),
    *"2020-01-31 2020-01-31Z 2020-01-31T00:00:00Z 2020-01-31T00:00:00+00:00 2020 2020-01".split(),
    *"2020-02-30 2019-12-31T24:00:00 P1D PT24H P1Y".split(),
    " 1", "", "x",
)
IRI_TEXTS = strings(
    *"http://e.example/a http://e.example/a/../b http://e.example:80 HTTP://E.example/".split(),
    *"http://e.example/%41 http://e.example/%4 http://e.example/é http://e.example/a#b#c".split(),
    *"http:// http:a http://a_b.example/ http://-.example/ http://e.example:/ urn:a:b".split(),
    *"urn:uuid:1 urn:x mailto:a@e.example file:a file:///a x:y a ../a #a :a 1:a".split(),
    "http://e.example/a b", "http://e.example/[a]", "http://u@e.example/?q=/", "",
)
TAGS = strings("en", "EN", "en-GB", "de", "en-", "", "*", "en-*", "e", "x-auto", "1", "a b", "en-a")
OTHERS = [":a", ":b", "<a>", "BNODE()", "?unbound", '"a"^^:t', '"b"^^:t']
OTHERS += typed("token", "a") + typed("anyURI", "a")
DATATYPES = ["xsd:integer", "xsd:string", "xsd:double", "xsd:date", "xsd:boolean", "xsd:int", ":t"]
EVERYTHING = [NUMBERS, BOOLEANS, DATES, DURATIONS, TEXTS, OTHERS]
FLAGS = strings("", "i", "i", "s", "m", "x", "q", "iq", "g")
REPLACEMENTS = strings("", "x", "$0", "[$1]", "$1a", "$2", "$10", "\\$", "\\\\", "$", "\\n")
REGEX_ATOMS = (
    "a a b B . . é σ ß k i \\. \\$ \\- \\n \\w \\W \\s \\S \\d \\D \\i \\c \\b \\/ \\x{61} \\u0061 \\1 - _ "
    "\\p{L} \\p{Lu} \\P{L} \\p{IsBasicLatin} [ab] [^a] [a-z] [^A-Z] [a-] [-a] [\\w.] [^\\s] [\\S] "
    "[\\w-.] [a-z-[b]] [a&&b] [[:alpha:]] [.$^] (a) (a|b) (a|) (?:ab) (a*) (?i)a (?=a) ] } { ("
).split() + [" ", "#"]
QUANTIFIERS = [""] * 8 + "? * + *? +? {2} {1,} {0,1} {,1} ++".split()

COMPARISONS = ["({} = {})", "({} != {})", "({} < {})", "({} <= {})", "({} > {})", "({} >= {})"]
CASTS = (
    "string boolean integer decimal float double dateTime date gYear gYearMonth duration "
    "dayTimeDuration yearMonthDuration int nonNegativeInteger dateTimeStamp"
).split()


def calls(names: str, count: int) -> list[str]:
    return [f"{name}({', '.join(['{}'] * count)})" for name in names.split()]


# Each form, with the pools that its arguments mostly come from. None stands for a pattern.
Family = tuple[list[str], list[list[str] | None]]
FAMILIES: list[Family] = [
    *[(COMPARISONS + ["sameTerm({}, {})", "({} IN ({}))"], [pool, pool]) for pool in EVERYTHING],
    *[(["({} + {})", "({} - {})", "({} * {})", "({} / {})"], pools)
      for pools in ([NUMBERS, NUMBERS], [NUMBERS, NUMBERS], [DATES, DATES], [DATES, DURATIONS],
                    [DURATIONS, DURATIONS], [DURATIONS, COUNTS])],
    (calls("ABS ROUND CEIL FLOOR", 1) + ["(- {})", "(+ {})"], [NUMBERS]),
    *[(calls("STR LANG DATATYPE isIRI isBLANK isLITERAL isNUMERIC", 1) + ["(! {})", "IF({}, 1, 2)"],
       [pool]) for pool in EVERYTHING],
    # Oxigraph simplifies `x && true` to x, so the result is read as a condition.
    (["(!({} && {}))", "(!({} || {}))", "COALESCE({}, {})"], [BOOLEANS + OTHERS] * 2),
    *[([f"xsd:{name}({{}})" for name in CASTS], [pool])
      for pool in (NUMBERS + BOOLEANS, NUMBERS, SPELLINGS, SPELLINGS, DATES, DURATIONS)],
    (calls("YEAR MONTH DAY HOURS MINUTES SECONDS TIMEZONE TZ", 1), [DATES]),
    (calls("STRLEN UCASE LCASE ENCODE_FOR_URI MD5 SHA1 SHA256 SHA384 SHA512 BNODE", 1), [TEXTS]),
    (calls("UCASE LCASE", 1), [TEXTS]),
    (calls("STRSTARTS STRENDS CONTAINS STRBEFORE STRAFTER CONCAT", 2), [TEXTS, TEXTS]),
    (calls("SUBSTR", 2), [TEXTS, COUNTS]),
    (calls("SUBSTR", 3), [TEXTS, COUNTS, COUNTS]),
    (calls("IRI", 1), [IRI_TEXTS]),
    (calls("STRDT", 2), [SPELLINGS, DATATYPES]),
    (calls("STRLANG", 2), [TEXTS, TAGS]),
    (calls("LANGMATCHES", 2), [TAGS, TAGS]),
    *[(calls("REGEX", 2), [TEXTS, None]), (calls("REGEX", 3), [TEXTS, None, FLAGS])] * 2,
    (calls("REPLACE", 3), [TEXTS, None, REPLACEMENTS]),
    (calls("REPLACE", 4), [TEXTS, None, REPLACEMENTS, FLAGS]),
]
AGGREGATES = "SUM AVG MIN MAX SAMPLE COUNT GROUP_CONCAT".split()
# What shows the spelling, the type or the last digits of a result.
READERS = calls("STR DATATYPE FLOOR xsd:string xsd:integer", 1) + ["({} * 3 = 1)", "({} > 0.1)"]

DIRECTED = ['"abc"@en--ltr', '"b"@en--ltr', '"b"@en--rtl', '"b"@en', '"b"']
TRIPLES = [f"<<( :a :p {o} )>>" for o in (":b", "1", "1.0", '"a"', '"a"^^:t', "<<( :a :p 2 )>>")]
FAMILIES_12: list[Family] = [
    (COMPARISONS + calls("sameTerm", 2), [TRIPLES, TRIPLES]),
    (COMPARISONS + calls("STRSTARTS CONTAINS STRBEFORE STRAFTER CONCAT", 2), [DIRECTED, DIRECTED]),
    (calls("SUBJECT PREDICATE OBJECT isTRIPLE isLITERAL STR DATATYPE hasLANG", 1), [TRIPLES]),
    (calls("LANG LANGDIR hasLANG hasLANGDIR DATATYPE STR UCASE STRLEN", 1) + ["(! {})"], [DIRECTED]),
    (["OBJECT(TRIPLE({}, {}, {}))"], [OTHERS + TRIPLES[:1], OTHERS, TRIPLES + DIRECTED]),
    (calls("STRLANGDIR", 3), [TEXTS, TAGS, strings("ltr", "rtl", "LTR", "")]),
]


@dataclass(frozen=True)
class Probe:
    """A pattern with one row, whose ?v is the value in question."""

    seed: int
    form: str
    operands: tuple[str, ...]
    is_aggregate: bool = False
    is_sparql12: bool = False

    def pattern(self, operands: tuple[str, ...] | None = None) -> str:
        if self.is_aggregate:
            # Oxigraph loses the one group of an empty VALUES.
            rows = f"VALUES ?x {{ {' '.join(self.operands) or 1} }}"
            rows += "" if self.operands else " MINUS { VALUES ?x { 1 } }"
            return f"{{ SELECT ({self.form} AS ?v) {{ {rows} }} }}"
        return f"BIND({self.form.format(*(operands or self.operands))} AS ?v)"

    def prologue(self) -> str:
        return ('VERSION "1.2" ' if self.is_sparql12 else "") + PROLOGUE


def draw_regex(chance: random.Random) -> str:
    pieces = [chance.choice(REGEX_ATOMS) + chance.choice(QUANTIFIERS)
              for _ in range(chance.choice([1, 1, 2, 3]))]
    return quoted(chance.choice(["", "", "^"]) + "".join(pieces) + chance.choice(["", "", "$"]))


def draw_operand(chance: random.Random, pool: list[str] | None) -> str:
    if chance.random() < 0.12:
        return chance.choice(chance.choice(EVERYTHING))
    return draw_regex(chance) if pool is None else chance.choice(pool)


def draw_aggregate(seed: int, chance: random.Random) -> Probe:
    pool = chance.choice([COUNTS, NUMBERS, NUMBERS, DATES, TEXTS, ["UNDEF", "1", '"a"', ":a"]])
    cells = [draw_operand(chance, pool) for _ in range(chance.choice([0, 1, 2, 2, 3]))]
    cells = ["UNDEF" if cell in ("BNODE()", "?unbound") else cell for cell in cells]
    name = chance.choice(AGGREGATES)
    call = f"{name}({chance.choice(['', '', 'DISTINCT '])}?x)"
    # The order within a GROUP_CONCAT is open, which shows only once something reads it.
    form = f"STR({call})" if name == "GROUP_CONCAT" or chance.random() < 0.2 else call
    return Probe(seed, form, tuple(cells), is_aggregate=True)


def draw(seed: int) -> Probe:
    chance = random.Random(seed)
    sort = chance.random()
    if sort < 0.07:
        return draw_aggregate(seed, chance)
    is_sparql12 = sort < 0.2
    forms, pools = chance.choice(FAMILIES_12 if sort < 0.14 else FAMILIES)
    form = chance.choice(forms)
    operands = tuple(draw_operand(chance, pool) for pool in pools)
    if chance.random() < 0.3:
        form = chance.choice(READERS).format(form)
    return Probe(seed, form, operands, is_sparql12=is_sparql12)
