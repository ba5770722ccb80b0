#!/usr/bin/env python3
"""Packs a finished Ninja build with the libraries that it needs, all but glibc.

usage: archive.py BUILD_FOLDER [OUTPUT_FOLDER]
"""

import platform
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

# The system's own: a copy of glibc works only with the loader that it was built with.
GLIBC = re.compile(r"(libc|libm|libdl|librt|libpthread|libresolv|ld-linux[\w-]*|ld64)\.so")
NOT_BUNDLED = {"glibc", "linux"}


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def shared_libraries(program: Path) -> dict[str, Path]:
    """By the name under which each is loaded."""
    listing = output_of("ldd", program)
    if "not found" in listing:
        sys.exit(f"archive: {program} lacks a library:\n{listing}")
    found = re.findall(r"(?m)^\s*(\S+) => (/\S+)", listing)
    return {name: Path(path).resolve() for name, path in found if not GLIBC.match(name)}


def late_libraries() -> dict[str, Path]:
    """Raptor, which the program loads only to read RDF/XML, and those that it needs."""
    raptor = Path(output_of("pkg-config", "--variable=libdir", "raptor2").strip(), "libraptor2.so.0")
    return {raptor.name: raptor.resolve(), **shared_libraries(raptor)}


def system_headers(build: Path) -> set[Path]:
    """Those that the program was compiled from, which shows the libraries that are built in."""
    headers: set[str] = set()
    for record in output_of("ninja", "-C", build, "-t", "deps").split("\n\n"):
        if not record.startswith("tests/"):
            headers.update(re.findall(r"(?m)^ +(/usr/include/\S+)$", record))
    return {Path(header).resolve() for header in headers}


def packages_of(files: Iterable[Path]) -> list[str]:
    # dpkg may know a file of /usr/lib as one of /lib.
    spellings = {str(file): str(file).removeprefix("/usr") for file in files}
    search = ["dpkg-query", "--search", *spellings, *spellings.values()]
    listing = subprocess.run(search, capture_output=True, text=True).stdout
    owners = {path: package for package, path in re.findall(r"(?m)^([^\s,]+).*: (/.*)$", listing)}
    packages = {file: owners.get(file) or owners.get(short, "") for file, short in spellings.items()}
    if strays := [file for file, package in packages.items() if not package]:
        sys.exit(f"archive: no package owns {strays[0]}, so its licence is unknown")
    return sorted(set(packages.values()))


def write_notices(folder: Path, packages: list[str]) -> None:
    """Debian's copyright file of each source package, and the licences that these refer to."""
    folder.mkdir()
    versions: dict[str, str] = {}
    fields = "--showformat=${Package} ${source:Package} ${source:Version}\n"
    for line in output_of("dpkg-query", "--show", fields, *packages).splitlines():
        package, source, version = line.split()
        if source in NOT_BUNDLED:
            continue
        versions[source] = version
        notice = Path("/usr/share/doc", package, "copyright").read_bytes()
        (folder / f"{source}.txt").write_bytes(notice)
    shutil.copytree("/usr/share/common-licenses", folder / "common-licenses")
    (folder / "README.txt").write_text(
        "sparqlens holds or bundles these libraries, as Debian builds them. Each has its notice\n"
        "here, and the licences that a notice refers to are in common-licenses/.\n"
        "`apt-get source NAME=VERSION` on Debian gives a library's source.\n\n"
        + "".join(f"{source}={version}\n" for source, version in sorted(versions.items()))
    )


def pack(build: Path, output: Path) -> Path:
    name = "-".join(output_of(build / "sparqlens", "--version").split()[:2])
    archive = output / f"{name}-linux-{platform.machine()}.tar.gz"
    with tempfile.TemporaryDirectory() as scratch:
        top = Path(scratch, name)
        output_of("cmake", "--install", build, "--prefix", top, "--strip")
        program = top / "bin" / "sparqlens"
        libraries = shared_libraries(program) | late_libraries()
        (top / "lib").mkdir()
        for soname, path in libraries.items():
            shutil.copyfile(path, top / "lib" / soname)
        # Unlike RUNPATH, RPATH also serves the libraries' own needs, and beats LD_LIBRARY_PATH.
        output_of("patchelf", "--force-rpath", "--set-rpath", "$ORIGIN/../lib", program)
        write_notices(top / "notices", packages_of({*libraries.values(), *system_headers(build)}))
        output_of("tar", "--create", "--gzip", "--sort=name", "--owner=0", "--group=0",
                  "--mode=a+rX", "--file", archive, "--directory", scratch, name)
    return archive


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    print(pack(Path(sys.argv[1]).resolve(), Path(sys.argv[-1]).resolve()))
