# Deb and Goyal's polynomial steps
_target_: seisbench.optimizers.evolution.mutation.Polynomial
eta: 20.0  # larger: shorter steps
