# Samples the posterior, one chain per trial; the answer is the mean
_target_: seisbench.optimizers.AdaptiveMetropolis
likelihood: l2        # Gaussian noise; l1: Laplace noise, for data with outliers
unknown_noise: false  # also infer a factor on the noise's standard deviation
unknown_prior: false  # likewise for prior=gaussian
burn_in: 0.25         # the part of the budget in which the proposal adapts
kept: 1000            # samples stored per chain, at most
