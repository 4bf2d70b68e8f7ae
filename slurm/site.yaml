# What a cluster needs to know. Copy this file, and pass it as `seisbench submit --site FILE`.
# The values below are the defaults. Each key is also an option, such as `--time 4:00:00`, which wins over the file.

partition:       # empty: the cluster's default, as for the next three
account:
qos:
memory:          # per CPU, such as 2G
time: 1:00:00    # MINUTES, HOURS:MINUTES:SECONDS or DAYS-HOURS:MINUTES:SECONDS
nodes:           # empty: as many as the ranks need
ranks: 1         # MPI ranks in all; with --array, for each cell
threads: 1       # CPUs for each rank
mpi: pmi2        # srun's --mpi: pmi2 for MPICH and Intel MPI, pmix for Open MPI; see `srun --mpi=list`
throttle:        # the most array tasks that run at once; empty: no limit
grace: 120       # seconds before the time limit at which the job stops and requeues; at most a quarter of `time`
requeues: 20     # how often it may do so
logs: .          # the folder for Slurm's output files
modules: []      # loaded in this order, such as [gcc/13, openmpi/5.0]
setup: []        # shell lines that run after the modules, as written, such as [ulimit -s unlimited]
