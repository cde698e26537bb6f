"""Builds the static binary into a wheel. SEEDCUT_TARGET, such as darwin/arm64, names another platform than this one."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# A static binary needs no C library, so one wheel serves glibc and musl. Go 1.26 needs macOS 12.
PLATFORM_TAGS = {
    "linux/amd64": "manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


def target() -> str:
    host = subprocess.check_output(["go", "env", "GOHOSTOS", "GOHOSTARCH"], text=True)
    chosen = os.environ.get("SEEDCUT_TARGET") or "/".join(host.split())
    if chosen not in PLATFORM_TAGS:
        known = ", ".join(PLATFORM_TAGS)
        raise ValueError(f"seedcut has no wheel for {chosen}; set SEEDCUT_TARGET to one of {known}")
    return chosen


class BinaryHook(BuildHookInterface):  # type: ignore[type-arg]
    """Adds the binary as a script, which puts it on the PATH with no Python to start before it."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        platform = target()
        self.folder = Path(tempfile.mkdtemp(prefix="seedcut-wheel-"))
        notices = self.folder / "NOTICES"
        try:
            binary = self.compile(platform)
            notices.write_bytes(subprocess.check_output([sys.executable, Path(self.root, "packaging", "notices.py")]))
        except BaseException:
            shutil.rmtree(self.folder)
            raise
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{PLATFORM_TAGS[platform]}"
        build_data["shared_scripts"][str(binary)] = binary.name
        # Tools that gather licences look in this folder.
        build_data["force_include"][str(notices)] = f"seedcut-{self.metadata.version}.dist-info/licenses/NOTICES"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self.folder)

    def compile(self, platform: str) -> Path:
        system, architecture = platform.split("/")
        binary = self.folder / ("seedcut.exe" if system == "windows" else "seedcut")
        link_flags = f"-s -w -X main.version=v{self.metadata.version}"
        subprocess.run(
            ["go", "build", "-trimpath", "-buildvcs=false", "-ldflags", link_flags, "-o", binary, "./cmd/seedcut"],
            cwd=self.root,
            env={**os.environ, "CGO_ENABLED": "0", "GOOS": system, "GOARCH": architecture, "GOWORK": "off"},
            check=True,
        )
        return binary
