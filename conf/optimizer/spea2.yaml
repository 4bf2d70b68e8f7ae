# SPEA2 multi-objective evolution, from pymoo
_target_: seisbench.optimizers.Generational
algorithm: spea2
population: 30
eta: 15.0  # of SBX; larger: nearer to the parents
