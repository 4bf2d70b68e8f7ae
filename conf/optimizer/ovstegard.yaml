# Annealing that measures uphill moves from the best cost, then refines (Øvstegård)
defaults:
  - /move@move: uniform
  - /cooling@cooling: base_ten
  - /preconditioner@preconditioner: none
  - _self_

_target_: seisbench.optimizers.SimulatedAnnealing
move:
  moved: null
temperature: null  # the first one, in units of cost; null: from a few trial moves
start: given       # or random
uphill_from: best  # or current: the cost that an uphill move is measured from
refinement: 0.1    # the last part of the budget, spent about the best model
shrink: 0.1        # multiplies the steps of the refinement
