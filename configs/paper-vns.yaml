format: 1
name: paper-vns
description: The variable neighbourhood search of Karapetyan, Punnen and Parkes (2017), section 5.4
components: [OptY, FlpY, OptX, MutX16]
M_succ:
  # A success restarts the sequence. OptY cannot follow itself: it would fail and pass to FlpY.
  OptY: {FlpY: 1}
  FlpY: {OptY: 1}
  OptX: {OptY: 1}
  MutX16: {OptY: 1}
M_fail:
  OptY: {FlpY: 1}
  FlpY: {OptX: 1}
  OptX: {MutX16: 1}
  MutX16: {OptY: 1}
