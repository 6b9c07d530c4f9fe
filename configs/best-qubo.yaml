# Made by: cmcs tune --problem qubo --portfolio 3 --budget 2h --name best-qubo
format: 2
name: best-qubo
description: "Tuned by cmcs with schema cmcs-2row, up to 3 chains, budget 2h, runs of up to 380ms and seed 1"
rule:
  - {when: variables > 3965.5 and variables < 4574, use: A}
  - {when: loss-ratio > 5, use: A}
  - {when: regions > 0.5, use: B}
  - {use: C}
chains:
  A:
    components:
      - Scramble
      - {use: FlipAnneal, hot: 0.36, cold: 0.13, shape: 0.92, spread: 1.2, sweeps: 978, longest: 2.1, selections: 0.88, merging: 0.72, parents: 5, span: 20}
      - {use: Recombine, parents: 6, span: 0.093}
      - Return
    M_succ:
      Scramble: {Return: 1.0}
      FlipAnneal: {Recombine: 1.0}
      Recombine: {Recombine: 1.0}
      Return: {Recombine: 1.0}
    M_fail:
      Scramble: {Scramble: 1.0}
      FlipAnneal: {Scramble: 1.0}
      Recombine: {Return: 1.0}
      Return: {FlipAnneal: 1.0}
  B:
    components:
      - {use: FlipAnneal, hot: 0.31, cold: 0.088, shape: 1.1, spread: 1.1, sweeps: 3528, longest: 1.7, selections: 0.91, merging: 0.44, parents: 6, span: 20}
      - Descend
      - {use: FlipGroup, size: 19}
      - {use: Recombine, parents: 4, span: 0.027}
      - {use: ShakeGroup, size: 5}
      - Return
    M_succ:
      FlipAnneal: {ShakeGroup: 1.0}
      Descend: {Return: 1.0}
      FlipGroup: {Descend: 1.0}
      Recombine: {FlipAnneal: 1.0}
      ShakeGroup: {Recombine: 1.0}
      Return: {Recombine: 1.0}
    M_fail:
      FlipAnneal: {ShakeGroup: 1.0}
      Descend: {FlipGroup: 0.053, Return: 0.947}
      FlipGroup: {FlipAnneal: 1.0}
      Recombine: {Return: 1.0}
      ShakeGroup: {Recombine: 1.0}
      Return: {Descend: 1.0}
  C:
    components:
      - {use: FlipAnneal, hot: 0.36, cold: 0.11, shape: 0.84, spread: 1.5, sweeps: 978, longest: 3.1, selections: 0.61, merging: 0.5, parents: 5, span: 20}
      - {use: Recombine, parents: 3, span: 0.027}
      - {use: ShakeGroup, size: 7}
      - Return
    M_succ:
      FlipAnneal: {Recombine: 0.74, ShakeGroup: 0.26}
      Recombine: {FlipAnneal: 1.0}
      ShakeGroup: {FlipAnneal: 1.0}
      Return: {FlipAnneal: 1.0}
    M_fail:
      FlipAnneal: {Recombine: 1.0}
      Recombine: {FlipAnneal: 0.42, Return: 0.58}
      ShakeGroup: {FlipAnneal: 1.0}
      Return: {FlipAnneal: 1.0}
