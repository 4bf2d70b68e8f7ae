# Adaptive particle swarm (pymoo)
_target_: seisbench.optimizers.ParticleSwarm
population: 25
inertia: 0.9
cognitive: 2.0
social: 2.0
adaptive: true  # the three weights follow the swarm's spread
