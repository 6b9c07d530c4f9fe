# Made by: cmcs tune --portfolio 6 --components extended --train varied --run-time 1ms --clock work --budget 600000runs --reference best-release-1 --name best
format: 2
name: best
description: "Tuned by cmcs with schema cmcs-2row, up to 6 chains, budget 600000runs, runs of 1ms and seed 1"
rule:
  - {when: density < 0.1 and penalty < 40, use: A}
  - {when: bias < 2 and bias > 0.776, use: B}
  - {when: penalty < 40 and bias > 0.3, use: C}
  - {when: density > 0.1 and penalty > 40, use: D}
  - {when: penalty > 40, use: E}
  - {use: F}
chains:
  A:
    components:
      - OptX
      - OptY
      - FlpX
      - {use: Anneal, hot: 0.31, cold: 0.064, span: 14}
      - {use: FloatAnneal, hot: 0.19, cold: 0.031, span: 0.61}
      - {use: ShakeX, share: 0.21}
    M_succ:
      OptX: {OptY: 1.0}
      OptY: {Anneal: 1.0}
      FlpX: {OptX: 1.0}
      Anneal: {ShakeX: 1.0}
      FloatAnneal: {FlpX: 1.0}
      ShakeX: {FlpX: 1.0}
    M_fail:
      OptX: {ShakeX: 1.0}
      OptY: {FloatAnneal: 1.0}
      FlpX: {Anneal: 1.0}
      Anneal: {ShakeX: 1.0}
      FloatAnneal: {FlpX: 1.0}
      ShakeX: {FlpX: 0.31, ShakeX: 0.69}
  B:
    components:
      - OptX
      - OptY
      - {use: Anneal, hot: 0.11, cold: 0.011, span: 0.18}
      - {use: ShakeY, share: 0.041}
    M_succ:
      OptX: {OptY: 1.0}
      OptY: {OptX: 1.0}
      Anneal: {OptX: 1.0}
      ShakeY: {OptX: 1.0}
    M_fail:
      OptX: {ShakeY: 1.0}
      OptY: {OptX: 0.958, Anneal: 0.042}
      Anneal: {OptX: 1.0}
      ShakeY: {OptX: 1.0}
  C:
    components:
      - FlpX
      - FlpY
      - {use: Anneal, hot: 0.092, cold: 0.015, span: 0.075}
      - {use: FloatAnneal, hot: 0.13, cold: 0.071, span: 0.041}
      - {use: ShakeY, share: 0.099}
      - {use: Restart, share: 0.000087}
    M_succ:
      FlpX: {Anneal: 1.0}
      FlpY: {FloatAnneal: 1.0}
      Anneal: {FlpX: 1.0}
      FloatAnneal: {FlpY: 1.0}
      ShakeY: {Anneal: 1.0}
      Restart: {ShakeY: 1.0}
    M_fail:
      FlpX: {Restart: 1.0}
      FlpY: {Anneal: 0.965, FloatAnneal: 0.035}
      Anneal: {FlpY: 1.0}
      FloatAnneal: {FloatAnneal: 1.0}
      ShakeY: {Anneal: 1.0}
      Restart: {ShakeY: 1.0}
  D:
    components:
      - OptX
      - MutY4
      - {use: FloatAnneal, hot: 0.36, cold: 0.022, span: 0.14}
    M_succ:
      OptX: {FloatAnneal: 1.0}
      MutY4: {FloatAnneal: 1.0}
      FloatAnneal: {OptX: 1.0}
    M_fail:
      OptX: {MutY4: 1.0}
      MutY4: {MutY4: 0.981, FloatAnneal: 0.019}
      FloatAnneal: {OptX: 1.0}
  E:
    components:
      - OptY
      - FlpY
      - MutX4
      - {use: FloatAnneal, hot: 0.39, cold: 0.021, span: 0.054}
      - {use: ShakeX, share: 0.033}
      - {use: Restart, share: 0.00044}
      - {use: MultiStart, share: 0.000013, span: 0.29}
      - Star
    M_succ:
      OptY: {Star: 1.0}
      FlpY: {Star: 1.0}
      MutX4: {Star: 1.0}
      FloatAnneal: {Star: 1.0}
      ShakeX: {Star: 1.0}
      Restart: {Star: 1.0}
      MultiStart: {FloatAnneal: 0.9, Restart: 0.1}
      Star: {OptY: 0.89, FlpY: 0.11}
    M_fail:
      OptY: {ShakeX: 0.14, MultiStart: 0.86}
      FlpY: {OptY: 1.0}
      MutX4: {Star: 1.0}
      FloatAnneal: {OptY: 1.0}
      ShakeX: {Star: 1.0}
      Restart: {Star: 1.0}
      MultiStart: {MutX4: 1.0}
      Star: {OptY: 1.0}
  F:
    components:
      - FlpY
      - {use: BifurcateXY, hot: 0.84, cold: 0.19, force: 1.7, memory: 0.17, span: 2.9}
    M_succ:
      FlpY: {BifurcateXY: 1.0}
      BifurcateXY: {FlpY: 1.0}
    M_fail:
      FlpY: {BifurcateXY: 1.0}
      BifurcateXY: {FlpY: 1.0}
