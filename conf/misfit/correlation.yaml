# One minus the correlation of each pair of normalized traces
_target_: seisbench.misfits.Correlation
