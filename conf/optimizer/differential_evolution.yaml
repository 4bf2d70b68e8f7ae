# Differential evolution (SciPy)
_target_: seisbench.optimizers.DifferentialEvolution
population: 40
strategy: best1bin  # or rand1bin, currenttobest1bin, randtobest1bin
recombination: 0.7
