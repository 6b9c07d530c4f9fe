#!/usr/bin/env python3
"""Raises a suite's best-known values: evaluates on it, and writes each new record into its manifest.

    scripts/best_known.py medium best --time 10s --runs 4

The words after the suite go to `cmcs evaluate`. Rebuild afterwards, since the manifests are built in.
"""

import sys

from suites import evaluate

if __name__ == "__main__":
    if len(sys.argv) < 3:
        raise SystemExit(__doc__)
    evaluate(*sys.argv[1:])
