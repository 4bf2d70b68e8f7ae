# Steady-state multi-objective evolution with an ε-archive (Deb; Singh)
defaults:
  - /crossover@crossover: sbx
  - /mutation@mutation: polynomial
  - _self_

_target_: seisbench.optimizers.EpsilonMOEA
population: 30
epsilon: 0.005       # the archive's box, as a part of each cost's range; or one for each cost
batch: 4             # children bred at once; 1 is strictly steady-state
crossover_rate: 0.5  # per unknown
mutation_rate: null  # per unknown; null: once per child
