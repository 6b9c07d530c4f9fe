# Made by: cmcs tune --portfolio 7 --components extended --train varied --run-time 1ms --clock work --budget 800000runs --reference best-release-1 --name best
format: 2
name: best
description: "Tuned by cmcs with schema cmcs-2row, up to 7 chains, budget 800000runs, runs of 1ms and seed 1"
rule:
  - {when: density > 0.1 and bias < 0.3, use: A}
  - {when: bias < 0.3, use: B}
  - {when: density > 0.1 and penalty < 40, use: C}
  - {when: density > 0.1 and penalty > 40, use: D}
  - {when: penalty > 40, use: E}
  - {use: F}
chains:
  A:
    components:
      - {use: BifurcateXY, hot: 0.89, cold: 0.27, force: 1.4, memory: 0.72, span: 1.6}
      - FlpX
      - FlpY
      - MutY4
    M_succ:
      BifurcateXY: {FlpY: 1.0}
      FlpX: {BifurcateXY: 1.0}
      FlpY: {FlpX: 1.0}
      MutY4: {FlpY: 1.0}
    M_fail:
      BifurcateXY: {FlpX: 1.0}
      FlpX: {MutY4: 1.0}
      FlpY: {BifurcateXY: 1.0}
      MutY4: {FlpY: 1.0}
  B:
    components:
      - OptY
      - FlpX
      - {use: Anneal, hot: 0.3, cold: 0.075, span: 15}
      - {use: Restart, share: 0.000089}
    M_succ:
      OptY: {Restart: 1.0}
      FlpX: {FlpX: 1.0}
      Anneal: {OptY: 1.0}
      Restart: {FlpX: 1.0}
    M_fail:
      OptY: {FlpX: 1.0}
      FlpX: {Anneal: 1.0}
      Anneal: {OptY: 1.0}
      Restart: {Restart: 1.0}
  C:
    components:
      - OptX
      - OptY
      - FlpX
      - {use: ShakeX, share: 0.056}
      - {use: BifurcateXY, hot: 0.43, cold: 0.12, force: 1.9, memory: 0.1, span: 0.17}
    M_succ:
      OptX: {OptY: 1.0}
      OptY: {OptX: 0.986, BifurcateXY: 0.014}
      FlpX: {ShakeX: 1.0}
      ShakeX: {OptY: 1.0}
      BifurcateXY: {FlpX: 1.0}
    M_fail:
      OptX: {FlpX: 1.0}
      OptY: {FlpX: 1.0}
      FlpX: {ShakeX: 1.0}
      ShakeX: {OptY: 1.0}
      BifurcateXY: {OptX: 1.0}
  D:
    components:
      - OptX
      - OptY
      - FlpY
      - {use: FloatAnneal, hot: 0.38, cold: 0.028, span: 0.1}
    M_succ:
      OptX: {FloatAnneal: 1.0}
      OptY: {FlpY: 1.0}
      FlpY: {FlpY: 1.0}
      FloatAnneal: {OptX: 1.0}
    M_fail:
      OptX: {OptY: 0.049, FlpY: 0.951}
      OptY: {FlpY: 1.0}
      FlpY: {FloatAnneal: 1.0}
      FloatAnneal: {FloatAnneal: 1.0}
  E:
    components:
      - OptY
      - MutX16
      - {use: FloatAnneal, hot: 0.28, cold: 0.15, span: 0.075}
      - {use: MultiStart, share: 0.000032, span: 0.99}
      - Star
    M_succ:
      OptY: {Star: 1.0}
      MutX16: {FloatAnneal: 1.0}
      FloatAnneal: {MutX16: 0.48, Star: 0.52}
      MultiStart: {OptY: 1.0}
      Star: {Star: 1.0}
    M_fail:
      OptY: {FloatAnneal: 1.0}
      MutX16: {Star: 1.0}
      FloatAnneal: {MultiStart: 1.0}
      MultiStart: {OptY: 1.0}
      Star: {MultiStart: 1.0}
  F:
    components:
      - OptY
      - MutY4
      - {use: FloatAnneal, hot: 0.15, cold: 0.025, span: 20}
      - {use: MultiStart, share: 0.00018, span: 0.65}
    M_succ:
      OptY: {MultiStart: 1.0}
      MutY4: {FloatAnneal: 1.0}
      FloatAnneal: {FloatAnneal: 1.0}
      MultiStart: {MutY4: 1.0}
    M_fail:
      OptY: {MutY4: 1.0}
      MutY4: {FloatAnneal: 1.0}
      FloatAnneal: {OptY: 1.0}
      MultiStart: {MutY4: 1.0}
