# One trial at a time; its populations and finite differences in slices over all ranks
_target_: seisbench.Parallel
mode: population
threads: null  # for shots, per rank; null: SLURM_CPUS_PER_TASK, or the rank's share of the cores
