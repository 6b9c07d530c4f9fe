#!/usr/bin/env python3
"""Fuzzes each parser, two at a time. It needs nightly Rust, cargo-fuzz and zstd.

    scripts/fuzz.py [SECONDS]     # for each target; 600 by default

Turn what it leaves in fuzz/artifacts into a test.
"""

import bz2
import io
import re
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor

from common import ROOT, run

# The parsers are safe Rust, so a sanitizer would only slow them.
OPTIONS = ["--sanitizer", "none", "--dev", "--codegen-units", "16"]
NPY = b"\x93NUMPY\x01\x00\x3a\x00{'descr': '<i2', 'fortran_order': False, 'shape': (2, 2)}\n12345678"


def array(kind: str, shape: str, items: bytes) -> bytes:
    header = f"{{'descr': '{kind}', 'fortran_order': False, 'shape': ({shape})}}\n".encode()
    return b"\x93NUMPY\x01\x00" + bytes([len(header), 0]) + header + items


def sparse(layout: bytes) -> bytes:
    """The arrays of a 2×2 matrix, in the order in which `cmcs::fuzzing::npz` names them."""
    data = array("|i1", {b"bsr": "2, 1, 1", b"dia": "1, 2"}.get(layout, "2,"), bytes([5, 7]))
    shape, *indices = (array("|i1", f"{len(items)},", bytes(items)) for items in [[2, 2], [0, 1, 2], *[[0, 1]] * 4])
    return b"|||".join([array("|S3", "", layout), shape, data, *indices])


def samples(target: str) -> list[bytes]:
    """The manual's examples, behind the two bytes that choose the options."""
    manual = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
    blocks = [block.encode() for block in re.findall(r"```(?:text|yaml)\n(.*?)```", manual, re.DOTALL)]
    if target == "yaml":
        return blocks + [path.read_bytes() for path in (ROOT / "configs").glob("*.yaml")]
    if target == "best_known":
        return [b"instance,size,best_known\na,9,12\nb,9,-2.5\n", b'File  Optimal value\na : 12\n"b c" 3e4\n']
    if target == "npz":
        return [sparse(layout) for layout in (b"csr", b"csc", b"coo", b"bsr", b"dia")]
    if target == "packed":
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as npz:
            npz.writestr("arr_0.npy", NPY)
        zstd = subprocess.run(["zstd"], input=blocks[0] * 9, capture_output=True, check=True).stdout
        return [bytes(2) + packed for packed in (archive.getvalue(), zstd, bz2.compress(blocks[0]))]
    return [bytes([choice, 0]) + block for block in [*blocks, NPY, NPY.replace(b"<i2", b"<f2")] for choice in range(50)]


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
