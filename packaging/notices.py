"""Prints the notices of the works inside the binary, whose licences ask that they go with it."""

import itertools
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LINKED = "{{if and .Module (not .Module.Main)}}{{.Module.Path}}\t{{.Module.Dir}}\t{{.Dir}}{{end}}"
NOTICE_NAMES = ("license", "licence", "notice", "copying", "copyright", "patents")


def go(*args: str, **environment: str) -> str:
    environment = {**os.environ, "CGO_ENABLED": "0", "GOWORK": "off", **environment}
    return subprocess.check_output(["go", *args], cwd=ROOT, env=environment, encoding="utf-8").strip()


def notices_in(folder: Path) -> list[Path]:
    files = (file for file in folder.iterdir() if file.is_file() and file.suffix != ".go")
    return sorted(file for file in files if file.name.lower().startswith(NOTICE_NAMES))


def linked_folders() -> list[tuple[str, Path]]:
    """Returns the folders from each package that any binary holds up to its module's root. Any may have a licence."""
    folders = set()
    for system, architecture in itertools.product(("linux", "darwin", "windows"), ("amd64", "arm64")):
        listing = go("list", "-deps", "-f", LINKED, "./cmd/seedcut", GOOS=system, GOARCH=architecture)
        for line in filter(None, listing.splitlines()):
            module, root, package = line.split("\t")
            if not notices_in(Path(root)):
                sys.exit(f"{module} has no licence file in {root}; find its terms before shipping it")
            within = Path(package).relative_to(root)
            for step in (within, *within.parents):
                folders.add((Path(module, step).as_posix(), Path(root, step)))
    return sorted(folders)


def notice_files() -> list[tuple[str, Path]]:
    # Listing the packages downloads their modules, so it comes before asking where the fonts are.
    folders = linked_folders()
    fonts = Path(go("list", "-m", "-f", "{{.Dir}}", "golang.org/x/image"), "font/gofont/ttfs")
    # Not every build of Go has the licence at its root, but each has this copy.
    go_licence = Path(go("env", "GOROOT"), "src/vendor/golang.org/x/net/LICENSE")
    files = [
        ("The Go runtime and standard library", go_licence),
        ("The Go fonts", fonts / "README"),
    ]
    return files + [(name, file) for name, folder in folders for file in notices_in(folder)]


def main() -> None:
    out = sys.stdout.buffer
    out.write(b"Seedcut's binary includes the following works, under these terms.\n")
    for name, file in notice_files():
        out.write(f"\n======== {name}\n\n".encode())
        out.write(file.read_bytes())


if __name__ == "__main__":
    main()
