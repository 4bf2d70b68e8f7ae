# One trial at a time; each model's shots over all ranks
_target_: seisbench.Parallel
mode: shots
threads: null  # for shots, per rank; null: SLURM_CPUS_PER_TASK, or the rank's share of the cores
