# One chain per rank
_target_: seisbench.Parallel
mode: chains
