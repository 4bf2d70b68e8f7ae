# Simulated binary crossover
_target_: seisbench.optimizers.evolution.crossover.SimulatedBinary
eta: 2.0  # larger: nearer to the parents
