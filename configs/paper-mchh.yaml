format: 1
name: paper-mchh
description: The static Markov chain hyper-heuristic of Karapetyan, Punnen and Parkes (2017), Figure 3
components: [OptX, OptY, FlpX, MutY4, MutX16]
# One matrix for both outcomes. FlpX after a failed FlpX is prohibited, and dropped on loading.
M_succ: &matrix
  OptX: {OptY: 78.2, FlpX: 5.4, MutY4: 12.9, MutX16: 3.5}
  OptY: {OptX: 86.9, MutY4: 13.1}
  FlpX: {OptX: 16.2, OptY: 30.1, FlpX: 19.4, MutY4: 5.0, MutX16: 29.3}
  MutY4: {OptX: 35.6, OptY: 24.7, FlpX: 22.9, MutY4: 4.1, MutX16: 12.8}
  MutX16: {OptX: 1.4, OptY: 84.6, MutY4: 14.0}
M_fail: *matrix
