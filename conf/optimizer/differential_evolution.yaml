# Differential evolution (SciPy)
_target_: seisbench.optimizers.evolution.libraries.DifferentialEvolution
population: 40
strategy: best1bin  # or rand1bin, currenttobest1bin, randtobest1bin
recombination: 0.7
