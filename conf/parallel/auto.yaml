# Trials side by side; ranks to spare share the work within a trial
_target_: seisbench.Parallel
mode: auto
threads: null  # for shots, per rank; null: SLURM_CPUS_PER_TASK, or the rank's share of the cores
