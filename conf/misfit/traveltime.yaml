# The squared lag at which each cross-correlation peaks
_target_: seisbench.misfits.CorrelationTraveltime
reach: 4.0  # dominant periods: the greatest lag
