# epsilon_moea with a large population, for cheap costs that have many plateaus
# needs: objectives
defaults:
  - epsilon_moea
  - _self_

population: 400
