format: 1
name: paper-2row-reduced
description: CMCS[2-row reduced], tuned without Repair, of Karapetyan, Punnen and Parkes (2017), Figure 4
components: [OptX, OptY, FlpX, MutX4, MutY4, MutY16]
M_succ:
  OptX: {OptY: 100}
  OptY: {OptX: 8, MutY4: 92}
  FlpX: {OptX: 38, OptY: 62}
  MutX4: {MutX4: 100}
  MutY4: {OptX: 45, MutY16: 55}
  MutY16: {MutX4: 54, MutY16: 46}
M_fail:
  OptX: {MutY4: 100}
  OptY: {FlpX: 80, MutX4: 20}
  FlpX: {MutY16: 100}
  MutX4: {OptX: 28, FlpX: 72}
  MutY4: {OptX: 68, MutY16: 32}
  MutY16: {OptX: 51, MutY16: 49}
