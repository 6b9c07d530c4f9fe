format: 1
name: best
description: "Tuned by cmcs with schema cmcs-2row, budget 10m, runs of 1ms and seed 1"
components:
  - {use: ShakeY, share: 0.17}
  - OptX
  - FlpX
  - MutY4
  - {use: Anneal, hot: 0.39, cold: 0.022, span: 6.5}
  - {use: Restart, share: 0.01}
  - {use: MultiStart, share: 0.0023, span: 0.21}
  - {use: Blend, share: 0.44}
  - {name: Restart-2, use: Restart, share: 0.027}
M_succ:
  ShakeY: {OptX: 1.0}
  OptX: {Blend: 1.0}
  FlpX: {OptX: 1.0}
  MutY4: {Anneal: 0.988, MultiStart: 0.012}
  Anneal: {OptX: 1.0}
  Restart: {FlpX: 1.0}
  MultiStart: {ShakeY: 0.052, Restart-2: 0.948}
  Blend: {ShakeY: 1.0}
  Restart-2: {FlpX: 1.0}
M_fail:
  ShakeY: {OptX: 0.16, MutY4: 0.84}
  OptX: {Restart: 0.948, MultiStart: 0.052}
  FlpX: {OptX: 1.0}
  MutY4: {MutY4: 0.43, Restart: 0.57}
  Anneal: {Blend: 1.0}
  Restart: {FlpX: 1.0}
  MultiStart: {ShakeY: 0.939, Restart-2: 0.061}
  Blend: {ShakeY: 1.0}
  Restart-2: {FlpX: 1.0}
