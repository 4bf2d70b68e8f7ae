# Simulated binary crossover
_target_: seisbench.optimizers.SimulatedBinary
eta: 2.0  # larger: nearer to the parents
