# Deb and Goyal's polynomial steps
_target_: seisbench.optimizers.Polynomial
eta: 20.0  # larger: shorter steps
