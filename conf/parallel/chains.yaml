# One chain per rank
_target_: seisbench.Parallel
mode: chains
threads: null  # for shots, per rank; null: SLURM_CPUS_PER_TASK, or the rank's share of the cores
