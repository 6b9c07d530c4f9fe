format: 1
name: paper-2row
description: CMCS[2-row], the best configuration of Karapetyan, Punnen and Parkes (2017), Figure 5
components: [OptX, OptY, FlpX, Repair, MutY4, MutY16]
M_succ:
  OptX: {OptY: 66, MutY16: 34}
  OptY: {OptX: 41, MutY4: 59}
  FlpX: {OptY: 29, FlpX: 71}
  Repair: {OptX: 41, MutY16: 59}
  MutY4: {FlpX: 40, Repair: 60}
  MutY16: {Repair: 55, MutY4: 45}
M_fail:
  OptX: {MutY4: 100}
  OptY: {OptX: 25, Repair: 75}
  FlpX: {OptX: 45, OptY: 55}
  Repair: {OptX: 2, MutY16: 98}
  MutY4: {OptX: 87, Repair: 13}
  MutY16: {MutY4: 82, MutY16: 18}
