# Genetic algorithm on strings of bits (Misra)
defaults:
  - /selection@selection: tournament
  - /preconditioner@preconditioner: none
  - _self_

_target_: seisbench.optimizers.BinaryGA
population: 40
bits: 16  # per unknown
code: gray  # or plain, as in the thesis
cuts: multiple  # a crossover point in each unknown; or single
crossover_rate: 0.9
mutation_rate: null  # per bit; null: once per child
