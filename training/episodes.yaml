format: 1
name: episodes
description: The episodes in turn. Written by hand, as one of the starting points from which the tuner made `best`
components:
  - {use: FloatAnneal, span: 1}
  - {use: MultiStart, span: 0.3}
  - {use: Anneal, hot: 0.35, cold: 0.03, span: 5}
M_succ: &cycle
  FloatAnneal: {MultiStart: 1}
  MultiStart: {Anneal: 1}
  Anneal: {FloatAnneal: 1}
M_fail: *cycle
