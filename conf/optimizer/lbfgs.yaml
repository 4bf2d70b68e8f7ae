# Limited-memory quasi-Newton within the bounds (SciPy's L-BFGS-B)
_target_: seisbench.optimizers.LBFGS
memory: 10  # steps
first_step: 0.03  # of the bounds' width
tolerance: 1.0e-9  # stop when a step gains less than this part of the cost
