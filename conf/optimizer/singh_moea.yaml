# The hybrid ε-MOEA as Singh published it, for two costs: semblance, and then a differential semblance
defaults:
  - hybrid_moea
  - _self_

population: 24           # he gives 20 to 30
epsilon: [0.002, 0.01]   # fine for semblance and coarse for the other; he gives no values
batch: 1
mutation_rate: 0.0
smooth_variation: false
correction: stencil
