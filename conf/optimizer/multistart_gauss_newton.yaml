# Short Gauss-Newton searches from the start, then from random models
_target_: seisbench.optimizers.Multistart
starts: 5  # at least; more if the searches converge early
local:
  _target_: seisbench.optimizers.GaussNewton
  damping: 0.01
  tolerance: 1.0e-3
