"""Fails unless each given wheel has the licences of Go, of the fonts, and of every module that its binary lists."""

import subprocess
import sys
import tempfile
import zipfile


def missing_notices(path: str) -> list[str]:
    with zipfile.ZipFile(path) as wheel, tempfile.TemporaryDirectory() as folder:
        (binary,) = (name for name in wheel.namelist() if ".data/scripts/" in name)
        (notices,) = (name for name in wheel.namelist() if name.endswith(".dist-info/licenses/NOTICES"))
        text = wheel.read(notices).decode()
        build = subprocess.check_output(["go", "version", "-m", wheel.extract(binary, folder)], text=True)
    modules = [line.split()[1] for line in build.splitlines() if line.startswith("\tdep\t")]
    if not modules:
        sys.exit(f"the binary in {path} lists no modules")
    works = ["The Go runtime and standard library", "The Go fonts", *modules]
    return [work for work in works if f"\n======== {work}\n" not in text]


if __name__ == "__main__":
    for path in sys.argv[1:]:
        if missing := missing_notices(path):
            sys.exit(f"{path} lacks the licence of {', '.join(missing)}")
