#!/usr/bin/env python3
"""Publishes the bandwidth benchmark, with the machine that it ran on."""

from common import ROOT, publish, run

if __name__ == "__main__":
    figures = run("cargo", "bench", "--bench", "bandwidth", cwd=ROOT)
    publish("bandwidth", "The kernels against the load bandwidth", "scripts/bandwidth.py", figures.strip())
