# One trial at a time; its populations and finite differences in slices over all ranks
_target_: seisbench.Parallel
mode: population
