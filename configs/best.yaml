# Made by: cmcs tune --portfolio 6 --components extended --train varied --run-time 1ms --clock work --budget 600000runs --reference best-release-1 --name best
format: 2
name: best
description: "Tuned by cmcs with schema cmcs-2row, up to 6 chains, budget 600000runs, runs of 1ms and seed 1"
rule:
  - {when: density > 0.1 and bias > 2, use: A}
  - {when: density > 0.1 and bias < 0.3, use: B}
  - {when: bias < 0.3, use: C}
  - {when: density > 0.1 and penalty < 40, use: D}
  - {when: penalty > 40, use: C}
  - {use: E}
chains:
  A:
    components:
      - {use: Blend, share: 0.16}
      - OptX
      - OptY
      - FlpX
      - {use: FloatAnneal, hot: 0.35, cold: 0.069, span: 0.32}
      - {use: ShakeY, share: 0.027}
      - {use: Restart, share: 0.014}
    M_succ:
      Blend: {OptX: 1.0}
      OptX: {ShakeY: 0.16, Restart: 0.84}
      OptY: {Restart: 1.0}
      FlpX: {FloatAnneal: 1.0}
      FloatAnneal: {FlpX: 0.14, ShakeY: 0.86}
      ShakeY: {OptY: 1.0}
      Restart: {Blend: 1.0}
    M_fail:
      Blend: {OptX: 1.0}
      OptX: {Restart: 1.0}
      OptY: {Restart: 1.0}
      FlpX: {Restart: 1.0}
      FloatAnneal: {ShakeY: 1.0}
      ShakeY: {FloatAnneal: 1.0}
      Restart: {OptX: 1.0}
  B:
    components:
      - {use: Relink, share: 0.5, elite: 8}
      - OptX
      - {use: BifurcateXY, hot: 0.71, cold: 0.22, force: 2.5, memory: 0.26, span: 1.5}
    M_succ:
      Relink: {BifurcateXY: 1.0}
      OptX: {BifurcateXY: 1.0}
      BifurcateXY: {BifurcateXY: 1.0}
    M_fail:
      Relink: {BifurcateXY: 1.0}
      OptX: {Relink: 1.0}
      BifurcateXY: {OptX: 1.0}
  C:
    components:
      - OptX
      - MutX4
      - MutY16
      - {use: Anneal, hot: 0.29, cold: 0.052, span: 0.83}
      - {use: MultiStart, share: 0.000037, span: 0.06}
      - {use: BifurcateXY, hot: 0.37, cold: 0.12, force: 1.7, memory: 0.067, span: 0.38}
    M_succ:
      OptX: {Anneal: 1.0}
      MutX4: {OptX: 1.0}
      MutY16: {BifurcateXY: 1.0}
      Anneal: {MutX4: 1.0}
      MultiStart: {OptX: 1.0}
      BifurcateXY: {OptX: 1.0}
    M_fail:
      OptX: {MultiStart: 1.0}
      MutX4: {MutY16: 1.0}
      MutY16: {Anneal: 1.0}
      Anneal: {OptX: 1.0}
      MultiStart: {OptX: 1.0}
      BifurcateXY: {OptX: 1.0}
  D:
    components:
      - FlpY
      - FlpX
      - MutX16
      - {use: Anneal, hot: 0.13, cold: 0.0078, span: 0.085}
    M_succ:
      FlpY: {FlpY: 1.0}
      FlpX: {MutX16: 1.0}
      MutX16: {Anneal: 1.0}
      Anneal: {FlpX: 1.0}
    M_fail:
      FlpY: {Anneal: 1.0}
      FlpX: {FlpY: 1.0}
      MutX16: {Anneal: 1.0}
      Anneal: {FlpX: 1.0}
  E:
    components:
      - {use: FloatAnneal, hot: 0.15, cold: 0.016, span: 20}
      - OptY
    M_succ:
      FloatAnneal: {FloatAnneal: 1.0}
      OptY: {FloatAnneal: 1.0}
    M_fail:
      FloatAnneal: {OptY: 1.0}
      OptY: {FloatAnneal: 1.0}
