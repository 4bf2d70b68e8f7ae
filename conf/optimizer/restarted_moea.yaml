# Four independent searches by epsilon_moea with a large population, for cheap costs that have many plateaus
defaults:
  - /optimizer@local: epsilon_moea
  - _self_

_target_: seisbench.optimizers.Multistart
starts: 4
local:
  population: 200
