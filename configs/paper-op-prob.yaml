format: 1
name: paper-op-prob
description: The operator probabilities of Karapetyan, Punnen and Parkes (2017), section 5.4
components: [OptX, FlpX, Repair, MutX16]
# One distribution for every row. Prohibited transitions are dropped on loading.
M_succ: &matrix
  OptX: &row {OptX: 40, FlpX: 20, Repair: 20, MutX16: 20}
  FlpX: *row
  Repair: *row
  MutX16: *row
M_fail: *matrix
