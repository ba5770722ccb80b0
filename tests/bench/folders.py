"""Folders of source code without a query."""

from pathlib import Path

# Each has strings, comments and SQL, so that no quick look at a file can rule it out.
SAMPLES = {
    "py": 'def find{n}(db, key):\n    # Select a row.\n    return db.run("SELECT a FROM t WHERE b = ?", {{"k": key}})\n',
    "ts": "export const find{n} = (key: string) => /* where? */ run(`SELECT a FROM t WHERE b = ${{key}}`);\n",
    "java": 'class Row{n} {{ String text = "delete the row" + key + "?"; /* then ask again */ }}\n',
    "md": "## Step {n}\n\nSelect a row, and ask {{why}}?\n\n```sh\nmake step{n}\n```\n\n",
    "yaml": "step{n}:\n  name: describe the row\n  run: echo ${{{{ matrix.os }}}} $?\n",
}


def write_sources(folder: Path, files: int, size: int) -> Path:
    """So many files of about this many bytes, a hundred to a folder."""
    texts = [
        (extension, "".join(sample.format(n=n) for n in range(size // len(sample))))
        for extension, sample in SAMPLES.items()
    ]
    for number in range(files):
        extension, text = texts[number % len(texts)]
        path = folder / f"part{number // 100}" / f"file{number}.{extension}"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    return folder
