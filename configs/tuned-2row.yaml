format: 1
name: tuned-cmcs-2row
description: "Tuned by cmcs with schema cmcs-2row, budget 4h, runs of up to 300ms and seed 1"
components: [OptY, OptX, FlpX, FlpY, Repair, MutX4, MutY4, MutX16, MutY16]
M_succ:
  OptY: {OptX: 0.915, MutY16: 0.085}
  OptX: {OptY: 0.63, MutY4: 0.37}
  FlpX: {FlpX: 1.0}
  FlpY: {OptY: 1.0}
  Repair: {OptY: 1.0}
  MutX4: {MutX16: 1.0}
  MutY4: {MutX4: 1.0}
  MutX16: {FlpY: 1.0}
  MutY16: {FlpX: 1.0}
M_fail:
  OptY: {FlpY: 1.0}
  OptX: {FlpX: 0.19, MutX16: 0.81}
  FlpX: {Repair: 1.0}
  FlpY: {MutX4: 1.0}
  Repair: {OptY: 1.0}
  MutX4: {OptY: 1.0}
  MutY4: {MutX4: 1.0}
  MutX16: {MutX4: 1.0}
  MutY16: {OptX: 0.14, MutY16: 0.86}
