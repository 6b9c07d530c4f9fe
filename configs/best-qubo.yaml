# Made by: cmcs tune --problem qubo --portfolio 4 --budget 2h --name best-qubo
format: 2
name: best-qubo
description: "Tuned by cmcs with schema cmcs-2row, up to 4 chains, budget 2h, runs of up to 380ms and seed 1"
rule:
  - {when: loss-ratio > 20, use: A}
  - {when: degree > 100, use: B}
  - {when: variables < 8000, use: C}
  - {use: D}
chains:
  A:
    components:
      - {use: Recombine, parents: 2, span: 0.095}
      - {use: FlipAnneal, hot: 0.25, cold: 0.19, shape: 1.3, spread: 1.3, sweeps: 2247, longest: 1, selections: 0.28, merging: 0.38, parents: 3, span: 1.2}
    M_succ:
      Recombine: {Recombine: 1.0}
      FlipAnneal: {Recombine: 1.0}
    M_fail:
      Recombine: {FlipAnneal: 1.0}
      FlipAnneal: {FlipAnneal: 1.0}
  B:
    components:
      - {use: FlipGroup, size: 18}
      - Descend
      - {use: FlipAnneal, hot: 0.34, cold: 0.11, shape: 0.95, spread: 1.5, sweeps: 3927, longest: 7.9, selections: 0.34, merging: 0.26, parents: 3, span: 0.26}
      - {use: Bifurcate, step: 1.1, spring: 0.74, sweeps: 450, longest: 32, selections: 0.23, span: 9.6}
      - {use: ShakeGroup, size: 16}
    M_succ:
      FlipGroup: {Descend: 1.0}
      Descend: {FlipGroup: 1.0}
      FlipAnneal: {Bifurcate: 1.0}
      Bifurcate: {FlipGroup: 1.0}
      ShakeGroup: {FlipAnneal: 1.0}
    M_fail:
      FlipGroup: {FlipAnneal: 1.0}
      Descend: {Bifurcate: 1.0}
      FlipAnneal: {Bifurcate: 1.0}
      Bifurcate: {FlipGroup: 0.924, ShakeGroup: 0.076}
      ShakeGroup: {ShakeGroup: 1.0}
  C:
    components:
      - {use: FlipAnneal, hot: 0.32, cold: 0.049, shape: 1.8, spread: 1.6, sweeps: 1118, longest: 8, selections: 1.1, merging: 0.5, parents: 5, span: 18}
      - {use: FlipGroup, size: 11}
      - {use: Recombine, parents: 2, span: 0.064}
      - {use: Shake, share: 0.17}
      - {use: ShakeGroup, size: 5}
      - {name: FlipGroup-2, use: FlipGroup, size: 3}
    M_succ:
      FlipAnneal: {Recombine: 1.0}
      FlipGroup: {FlipGroup-2: 1.0}
      Recombine: {FlipGroup: 1.0}
      Shake: {FlipGroup: 1.0}
      ShakeGroup: {FlipAnneal: 0.14, ShakeGroup: 0.86}
      FlipGroup-2: {ShakeGroup: 1.0}
    M_fail:
      FlipAnneal: {Recombine: 1.0}
      FlipGroup: {Shake: 1.0}
      Recombine: {FlipGroup-2: 1.0}
      Shake: {FlipGroup: 1.0}
      ShakeGroup: {ShakeGroup: 1.0}
      FlipGroup-2: {Shake: 1.0}
  D:
    components:
      - {use: Recombine, parents: 2, span: 0.041}
      - {use: FlipAnneal, hot: 0.35, cold: 0.039, shape: 2, spread: 1.5, sweeps: 1118, longest: 15, selections: 1.1, merging: 0.5, parents: 6, span: 18}
      - {use: ShakeGroup, size: 6}
    M_succ:
      Recombine: {ShakeGroup: 1.0}
      FlipAnneal: {Recombine: 1.0}
      ShakeGroup: {FlipAnneal: 1.0}
    M_fail:
      Recombine: {Recombine: 0.987, ShakeGroup: 0.013}
      FlipAnneal: {Recombine: 1.0}
      ShakeGroup: {ShakeGroup: 1.0}
