# A scrambled Halton sequence
_target_: seisbench.optimizers.QuasiMonteCarlo
sequence: halton
q: 1.0  # the part of the models that come from the sequence; the rest are random
