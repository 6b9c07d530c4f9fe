format: 1
name: annealing
description: "For QUBO: FlipAnneal with its default parameters, again and again. It is not tuned, and is what a tuned winner is compared with."
components: [FlipAnneal]
M_succ:
  FlipAnneal: {FlipAnneal: 1}
M_fail:
  FlipAnneal: {FlipAnneal: 1}
