# A uniform mixture of Sobol and random models
_target_: seisbench.optimizers.QuasiMonteCarlo
sequence: sobol  # or halton
q: 0.5  # the part of the models that come from the sequence; the rest are random
