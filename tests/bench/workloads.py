"""Logs of any size, made from the real queries."""

import json
import random
import re

# Strings, IRIs and comments are matched so that nothing inside them is taken for a variable.
TOKEN = re.compile(
    r"""(?s)\"\"\".*?\"\"\"|'''.*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\#[^\n]*"""
    r"""|(?P<iri><[^<>"{}|^`\\\s]*)>|(?P<sigil>[?$])(?=\w)"""
)
DECLARATION = re.compile(r"(?i)(prefix\s+\S*|base)\s*$")
# An entity of Wikidata or DBpedia, unless it is a class.
ENTITY = re.compile(r"(?<!\sa )(?<!type )(?<!type> )(?<!Of\* )(\bwd:Q\d+|<http://dbpedia\.org/resource/\w+)")
DETAIL = re.compile(r"""\s+|\d+|\?\w+|<[^<>\s]*>|'.*?'|".*?\"""")


def real_queries(folder):
    """The distinct texts, in the order of their files."""
    texts = {}
    for path in sorted(folder.glob("*.jsonl")):
        with path.open(encoding="utf-8") as lines:
            texts.update((json.loads(line)["query"], None) for line in lines)
    return list(texts)


def template(text):
    """The text, cut where a copy puts its mark: before the name of each variable, or if it has
    none, at the end of each IRI. Its shape, and so the work of analysing it, stays the same."""
    tokens = list(TOKEN.finditer(text))
    cuts = [token.end("sigil") for token in tokens if token["sigil"]] or [
        token.end("iri")
        for token in tokens
        if token["iri"] and not DECLARATION.search(text, max(0, token.start() - 40), token.start())
    ]
    return [text[start:end] for start, end in zip([0, *cuts], [*cuts, len(text)])]


class Variants:
    """An endless sequence of distinct queries: all the real ones, shuffled, again and again."""

    def __init__(self, texts):
        self.templates = [pieces for pieces in map(template, texts) if len(pieces) > 1]
        random.Random(1).shuffle(self.templates)

    def __getitem__(self, index):
        copy, place = divmod(index, len(self.templates))
        return f"c{copy}_".join(self.templates[place])


def with_repeats(lines):
    """Indices of which every tenth is new. The others repeat any earlier one with equal chance,
    which is harder on a cache than real logs are, where a few queries make most repeats."""
    chance = random.Random(1)
    for line in range(lines):
        yield line // 10 if line % 10 == 0 else chance.randrange(line // 10 + 1)


def from_templates(texts, count=100_000, templates=200):
    """Distinct queries as programs send them: real ones, each with ever new entities. The template
    of rank n is drawn with a weight of 1/n."""
    chance = random.Random(1)
    by_shape = {DETAIL.sub("", ENTITY.sub("", text)): text for text in texts if ENTITY.search(text)}
    chosen = chance.sample(list(by_shape.values()), templates)
    weights = [1 / rank for rank in range(1, templates + 1)]
    for number, text in enumerate(chance.choices(chosen, weights, k=count)):
        yield ENTITY.sub(rf"\g<1>{number:06}", text)


def large_pairs(size):
    """Pairs of queries of so many patterns, by name. The second lacks one, and is shuffled."""
    chance = random.Random(1)
    nodes = range(size // 10)
    shapes = {
        "a chain": [f"?x{at} :p ?x{at + 1} ." for at in range(size)],
        "a dense graph": [f"?x{chance.choice(nodes)} :p ?x{chance.choice(nodes)} ." for _ in range(size)],
        "OPTIONALs": [f"OPTIONAL {{ ?x0 :p{at} ?x{at % 50 + 1} }}" for at in range(size)],
        "unions": [f"{{ ?x0 :p{at} ?y }} UNION {{ ?x0 :q{at} ?y }}" for at in range(size // 2)],
        "paths": [f"?x{at} :p{at % 3}+ ?x{at + 1} ." for at in range(size)],
    }
    query = "PREFIX : <http://example.org/> SELECT ?x0 ?x1 {{ ?x0 a :T . {} }}".format
    return {
        name: {"first": query(" ".join(parts)), "second": query(" ".join(chance.sample(parts, len(parts) - 1)))}
        for name, parts in shapes.items()
    }


def write_log(path, texts):
    with path.open("w", encoding="utf-8") as log:
        for number, text in enumerate(texts, 1):
            log.write(json.dumps({"id": str(number), "query": text}) + "\n")
    return path
