# Gaussian around the trend, correlated in time and between properties
_target_: seisbench.priors.Gaussian
scale: null                        # relative standard deviation; null: estimated from the data
correlation_length: 0.006          # s
relative_scales: [1.0, 1.4, 0.45]  # of Vp, Vs and density
correlations: [0.75, 0.3, 0.3]     # Vp with Vs, Vp with density, Vs with density
freedom: 0.5                       # how far that estimate may move the relative scales and the first correlation
