format: 1
name: best-release-1
description: "The `best` of release 1, which grew from a hand-written start. Tuned by cmcs with schema cmcs-2row, budget 70000runs, runs of 1.5ms and seed 1"
components:
  - FlpY
  - FlpX
  - {use: Anneal, hot: 0.31, cold: 0.017, span: 3.1}
  - {use: MultiStart, share: 0.000042, span: 0.73}
M_succ:
  FlpY: {FlpX: 1.0}
  FlpX: {FlpY: 0.913, FlpX: 0.087}
  Anneal: {FlpY: 0.12, FlpX: 0.88}
  MultiStart: {FlpY: 1.0}
M_fail:
  FlpY: {Anneal: 1.0}
  FlpX: {MultiStart: 1.0}
  Anneal: {FlpX: 1.0}
  MultiStart: {FlpY: 1.0}
