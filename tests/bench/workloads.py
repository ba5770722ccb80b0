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


def write_log(path, texts):
    with path.open("w", encoding="utf-8") as log:
        for number, text in enumerate(texts, 1):
            log.write(json.dumps({"id": str(number), "query": text}) + "\n")
    return path
