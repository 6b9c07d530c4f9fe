#!/usr/bin/env python3
"""Builds and runs the plain implementation in benches/yardstick, whose README has its commands. It needs g++."""

import json
import platform
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path
from typing import Any

from common import ROOT, run


@cache
def program() -> Path:
    source, binary = ROOT / "benches/yardstick/yardstick.cpp", ROOT / "target/yardstick"
    if not binary.exists() or binary.stat().st_mtime < source.stat().st_mtime:
        if not shutil.which("g++"):
            raise SystemExit("the yardstick is built with g++: install that")
        binary.parent.mkdir(exist_ok=True)
        of_processor = ["-mpopcnt"] if platform.machine() == "x86_64" else []
        run("g++", "-std=c++17", "-O2", "-fno-tree-vectorize", *of_processor, "-o", binary, source)
    return binary


def search(instance: Path, seconds: float) -> Any:
    """One run of the published CMCS[2-row], with its `objective` and `steps`."""
    return json.loads(run(program(), "cmcs", instance, seconds, 1))


if __name__ == "__main__":
    sys.exit(subprocess.run([program(), *sys.argv[1:]], check=False).returncode)
