format: 1
name: tuned-cmcs-2row
description: "Tuned by cmcs with schema cmcs-2row, budget 4h, runs of up to 300ms and seed 1"
components: [FlpX, OptX, OptY, FlpY, Repair, MutX4, MutY4, MutY16]
M_succ:
  FlpX: {FlpY: 1.0}
  OptX: {OptY: 1.0}
  OptY: {MutY4: 1.0}
  FlpY: {FlpY: 0.86, Repair: 0.14}
  Repair: {FlpY: 1.0}
  MutX4: {MutY16: 1.0}
  MutY4: {MutY16: 1.0}
  MutY16: {FlpX: 1.0}
M_fail:
  FlpX: {OptX: 1.0}
  OptX: {MutX4: 1.0}
  OptY: {OptX: 1.0}
  FlpY: {FlpX: 1.0}
  Repair: {FlpY: 1.0}
  MutX4: {MutY16: 1.0}
  MutY4: {OptX: 0.917, MutY16: 0.083}
  MutY16: {MutY4: 0.21, MutY16: 0.79}
