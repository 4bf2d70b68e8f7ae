# Real-coded genetic algorithm (Singh)
defaults:
  - /crossover@crossover: sbx
  - /mutation@mutation: polynomial
  - /selection@selection: tournament
  - /preconditioner@preconditioner: none
  - _self_

_target_: seisbench.optimizers.RealGA
population: 40
crossover_rate: 0.9
mutation_rate: null  # per unknown; null: once per child
