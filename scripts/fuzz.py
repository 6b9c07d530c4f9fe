#!/usr/bin/env python3
"""Fuzzes each parser, two at a time. It needs nightly Rust and cargo-fuzz.

    scripts/fuzz.py [SECONDS]     # for each target; 600 by default

Turn what it leaves in fuzz/artifacts into a test.
"""

import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from common import ROOT, run

# The parsers are safe Rust, so a sanitizer would only slow them.
OPTIONS = ["--sanitizer", "none", "--dev", "--codegen-units", "16"]
NPY = b"\x93NUMPY\x01\x00\x3a\x00{'descr': '<i2', 'fortran_order': False, 'shape': (2, 2)}\n12345678"


def samples(target: str) -> list[bytes]:
    """The manual's examples, behind the two bytes that choose the options."""
    manual = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
    blocks = [block.encode() for block in re.findall(r"```(?:text |yaml)[^\n]*\n(.*?)```", manual, re.DOTALL)]
    if target == "yaml":
        return blocks + [path.read_bytes() for path in (ROOT / "configs").glob("*.yaml")]
    if target == "best_known":
        return [b"instance,size,best_known\na,9,12\nb,9,-2.5\n", b'File  Optimal value\na : 12\n"b c" 3e4\n']
    return [bytes([choice, 0]) + block for block in [*blocks, NPY] for choice in range(50)]


def fuzz(target: str, seconds: str) -> bool:
    corpus = ROOT / "fuzz/corpus" / target
    corpus.mkdir(parents=True, exist_ok=True)
    for number, sample in enumerate(samples(target)):
        (corpus / f"sample-{number}").write_bytes(sample)
    limits = [f"-max_total_time={seconds}", "-max_len=2048", "-timeout=20"]
    command = ["cargo", "+nightly", "fuzz", "run", *OPTIONS, target, "--", *limits]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    print(f"{target}:", *done.stderr.splitlines()[-60 if done.returncode else -1 :], sep="\n", flush=True)
    return done.returncode == 0


def main(seconds: str = "600") -> None:
    run("cargo", "+nightly", "fuzz", "build", *OPTIONS, cwd=ROOT)
    targets = sorted(path.stem for path in (ROOT / "fuzz/targets").glob("*.rs"))
    with ThreadPoolExecutor(2) as pool:
        sys.exit(0 if all(list(pool.map(lambda target: fuzz(target, seconds), targets))) else 1)


if __name__ == "__main__":
    main(*sys.argv[1:])
