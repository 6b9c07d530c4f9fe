# Made by: cmcs tune --portfolio 6 --components extended --train varied --run-time 1ms --clock work --budget 700000runs --reference best-release-1 --name best
format: 2
name: best
description: "Tuned by cmcs with schema cmcs-2row, up to 6 chains, budget 700000runs, runs of 1ms and seed 1"
rule:
  - {when: density > 0.1 and bias > 2, use: A}
  - {when: density > 0.1 and bias < 0.3, use: B}
  - {when: density > 0.1 and penalty < 40, use: C}
  - {when: penalty > 40, use: D}
  - {use: E}
chains:
  A:
    components:
      - OptX
      - FlpX
      - FlpY
      - {use: FloatAnneal, hot: 0.35, cold: 0.074, span: 0.19}
    M_succ:
      OptX: {FlpX: 1.0}
      FlpX: {OptX: 1.0}
      FlpY: {OptX: 1.0}
      FloatAnneal: {FlpY: 1.0}
    M_fail:
      OptX: {FlpX: 1.0}
      FlpX: {FloatAnneal: 1.0}
      FlpY: {OptX: 1.0}
      FloatAnneal: {OptX: 1.0}
  B:
    components:
      - FlpX
      - FlpY
      - {use: BifurcateXY, hot: 0.88, cold: 0.22, force: 1.7, memory: 0.087, span: 1.5}
    M_succ:
      FlpX: {FlpY: 1.0}
      FlpY: {FlpX: 1.0}
      BifurcateXY: {BifurcateXY: 1.0}
    M_fail:
      FlpX: {FlpY: 1.0}
      FlpY: {BifurcateXY: 1.0}
      BifurcateXY: {FlpX: 1.0}
  C:
    components:
      - OptX
      - OptY
      - FlpX
      - MutX16
      - {use: Anneal, hot: 0.099, cold: 0.024, span: 0.034}
    M_succ:
      OptX: {Anneal: 1.0}
      OptY: {FlpX: 1.0}
      FlpX: {FlpX: 1.0}
      MutX16: {OptY: 1.0}
      Anneal: {FlpX: 1.0}
    M_fail:
      OptX: {OptY: 0.7, MutX16: 0.3}
      OptY: {OptX: 1.0}
      FlpX: {MutX16: 0.31, Anneal: 0.69}
      MutX16: {OptY: 1.0}
      Anneal: {OptY: 1.0}
  D:
    components:
      - {use: MultiStart, share: 0.00001, span: 0.85}
      - OptX
      - OptY
      - MutX4
      - {use: Anneal, hot: 0.35, cold: 0.016, span: 1.4}
      - {use: FloatAnneal, hot: 0.24, cold: 0.033, span: 0.18}
      - {use: ShakeY, share: 0.11}
      - Star
    M_succ:
      MultiStart: {ShakeY: 1.0}
      OptX: {OptY: 1.0}
      OptY: {Anneal: 1.0}
      MutX4: {ShakeY: 1.0}
      Anneal: {FloatAnneal: 1.0}
      FloatAnneal: {FloatAnneal: 1.0}
      ShakeY: {OptX: 1.0}
      Star: {OptX: 1.0}
    M_fail:
      MultiStart: {MultiStart: 1.0}
      OptX: {MultiStart: 1.0}
      OptY: {Star: 1.0}
      MutX4: {Anneal: 1.0}
      Anneal: {OptX: 1.0}
      FloatAnneal: {MutX4: 0.7, ShakeY: 0.3}
      ShakeY: {OptX: 1.0}
      Star: {OptX: 1.0}
  E:
    components:
      - MutY4
      - FlpX
      - {use: Anneal, hot: 0.37, cold: 0.085, span: 17}
      - {use: FloatAnneal, hot: 0.15, cold: 0.029, span: 1.8}
      - {use: Restart, share: 0.0018}
      - Return
    M_succ:
      MutY4: {Restart: 1.0}
      FlpX: {FloatAnneal: 1.0}
      Anneal: {FlpX: 1.0}
      FloatAnneal: {FlpX: 1.0}
      Restart: {Restart: 1.0}
      Return: {Restart: 1.0}
    M_fail:
      MutY4: {Restart: 1.0}
      FlpX: {Return: 1.0}
      Anneal: {FlpX: 1.0}
      FloatAnneal: {Restart: 1.0}
      Restart: {Anneal: 1.0}
      Return: {MutY4: 1.0}
