"""Copies of the program in which some of the tuner's constants have other values."""

import hashlib
import os
import re
import shutil
from pathlib import Path

from common import ROOT, run


def build(folder: Path, changes: str) -> Path:
    """The program with changes such as `NICHES=1.0 PROPOSALS=1`. It is kept in the folder, and built only once."""
    program = folder / f"cmcs-{hashlib.sha256(changes.encode()).hexdigest()[:8]}"
    if program.exists():
        return program
    copy = folder / "source"
    for name in run("git", "ls-files", cwd=ROOT).splitlines():
        (copy / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(ROOT / name, copy / name)
    sources = {path: path.read_text() for path in (copy / "src/tune").rglob("*.rs")}
    for name, value in (change.split("=") for change in changes.split()):
        definition = re.compile(rf"(const {name}: \w+ = )[^;]+")
        paths = [path for path, text in sources.items() if definition.search(text)]
        if len(paths) != 1:
            raise SystemExit(f"{len(paths)} files under src/tune define {name}; name a constant that one defines")
        sources[paths[0]] = definition.sub(rf"\g<1>{value}", sources[paths[0]])
    # Writing them all tells cargo of constants that are changed back, too.
    for path, text in sources.items():
        path.write_text(text)
    os.environ["CARGO_PROFILE_RELEASE_INCREMENTAL"] = "true"
    run("cargo", "build", "--release", "--locked", "--target-dir", "target", cwd=copy)
    return Path(shutil.copy(copy / "target/release/cmcs", program))
