"""Runs queries on Jena or Oxigraph, over some Turtle, and gives the ?v of each one's first row."""

import json
import subprocess
import tempfile
import zipfile
from pathlib import Path

PARTS = Path(__file__).parent
JARS = (
    "jena-arq jena-base jena-core jena-iri commons-cli commons-codec commons-compress commons-csv "
    "commons-io commons-lang3 dexx.collection gson guava httpclient httpcore jackson-core "
    "jackson-databind jackson-annotations jsonld-java jakarta.json-api protobuf slf4j-api "
    "slf4j-nop thrift titanium-json-ld"
).split()

# A text with "iri", "blank", "triple", a datatype or @tag; None for an error.
Value = tuple[str, str] | None


def run_engine(command: list[str], queries: list[str], turtle: str) -> list[Value]:
    text = "".join(json.dumps(query) + "\n" for query in [turtle, *queries])
    output = subprocess.run(command, input=text, stdout=subprocess.PIPE, encoding="utf-8", check=True)
    values = [json.loads(line) for line in output.stdout.split("\n") if line]
    assert len(values) == len(queries), f"{command[0]} lost a query"
    return [value and (value[0], value[1]) for value in values]


def run_jena(queries: list[str], turtle: str = "") -> list[Value]:
    with tempfile.TemporaryDirectory() as folder:
        # Debian's Jena looks for these messages under xerces/, not where its jar keeps them.
        with zipfile.ZipFile("/usr/share/java/jena-core.jar") as jar:
            jar.extractall(folder, [name for name in jar.namelist() if name.endswith(".properties")])
        path = [f"{folder}/org/apache/jena/ext", *(f"/usr/share/java/{jar}.jar" for jar in JARS)]
        options = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Duser.timezone=UTC"]
        return run_engine(
            ["java", *options, "-cp", ":".join(path), str(PARTS / "JenaValues.java")], queries, turtle)


def run_oxigraph(queries: list[str], turtle: str = "") -> list[Value]:
    return run_engine(["node", str(PARTS / "oxigraph_values.js")], queries, turtle)
