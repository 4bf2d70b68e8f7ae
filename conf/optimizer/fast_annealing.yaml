# Cauchy moves and 1/k cooling (Szu and Hartley)
defaults:
  - /move@move: cauchy
  - /cooling@cooling: reciprocal
  - /preconditioner@preconditioner: none
  - _self_

_target_: seisbench.optimizers.SimulatedAnnealing
temperature: null  # the first one, in units of cost; null: from a few trial moves
start: given       # or random
uphill_from: current  # or best: the cost that an uphill move is measured from
refinement: null   # the last part of the budget, spent about the best model
shrink: 0.1        # multiplies the steps of the refinement
