"""Data of any size.

usage: dumps.py FILE TRIPLES
"""

import random
import sys
from pathlib import Path

TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>"
INTEGER = "<http://www.w3.org/2001/XMLSchema#integer>"


def write_dump(path, triples, classes=200):
    """N-Triples, five to a node. Each node links to any node of the next class and to one without
    a class, and gets its own class last."""
    chance = random.Random(1)
    nodes = triples // 5
    with path.open("w", encoding="utf-8") as dump:
        for number in range(nodes):
            kind = number % classes
            node = f"<http://example.org/resource/{number}>"
            other = chance.randrange(max(nodes // classes, 1)) * classes + (kind + 1) % classes
            dump.write(
                f'{node} {LABEL} "The thing with the number {number}"@en .\n'
                f'{node} <http://example.org/ontology/size{kind % 50}> "{number % 997}"^^{INTEGER} .\n'
                f"{node} <http://example.org/ontology/link{kind % 70}> "
                f"<http://example.org/resource/{other}> .\n"
                f"{node} <http://example.org/ontology/page> <http://example.org/page/{number}> .\n"
                f"{node} {TYPE} <http://example.org/ontology/Class{kind}> .\n"
            )
    return path


def query(kind):
    """One that fits such data, if it has 5,000 classes."""
    return (
        f"PREFIX o: <http://example.org/ontology/> SELECT ?label {{ ?node a o:Class{kind % 4999} ; "
        f"o:link{kind % 4999 % 70} ?next . ?next {LABEL} ?label OPTIONAL {{ ?next o:page ?page }} "
        f'FILTER(LANG(?label) = "en") }} LIMIT {kind + 1}'
    )


if __name__ == "__main__":
    write_dump(Path(sys.argv[1]), int(sys.argv[2]))
