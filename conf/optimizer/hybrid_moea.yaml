# ε-MOEA guided by residual moveout, dips and local semblance (Singh)
# needs: grid moveout objectives
defaults:
  - /crossover@crossover: sbx
  - /mutation@mutation: polynomial
  - _self_

_target_: seisbench.optimizers.evolution.hybrid.HybridMOEA
