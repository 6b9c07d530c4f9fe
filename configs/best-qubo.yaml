# Made by: cmcs tune --problem qubo --budget 2h --name best-qubo
format: 1
name: best-qubo
description: "Tuned by cmcs with schema cmcs-2row, budget 2h, runs of up to 380ms and seed 1"
components:
  - {use: FlipAnneal, hot: 0.37, cold: 0.081, shape: 0.86, spread: 1.3, sweeps: 186, longest: 1.3, selections: 1.4, merging: 0.38, parents: 5, span: 20}
  - {use: Recombine, parents: 4, span: 0.053}
  - Return
M_succ:
  FlipAnneal: {Recombine: 1.0}
  Recombine: {Recombine: 1.0}
  Return: {Recombine: 1.0}
M_fail:
  FlipAnneal: {FlipAnneal: 1.0}
  Recombine: {Recombine: 0.902, Return: 0.098}
  Return: {FlipAnneal: 1.0}
