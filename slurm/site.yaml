# What a cluster needs to know. Copy this file, and pass it as `seisbench submit --site FILE`.
# The values below are the defaults. Each key is also an option, such as `--time 4:00:00`, which wins over the file.

partition:       # empty: the cluster's default, as for the next four
account:
qos:
constraint:      # features of nodes, such as zen3; [zen3|zen4] takes either kind, but only one of them
memory:          # per CPU, such as 2G
time: 1:00:00    # MINUTES, HOURS:MINUTES:SECONDS or DAYS-HOURS:MINUTES:SECONDS
nodes:           # empty: as many as the ranks need
ranks: 1         # MPI ranks in all; with --array, for each cell
threads: 1       # CPUs for each rank
mpi: auto        # srun's --mpi. auto: the job chooses from `srun --mpi=list` what suits its MPI library
throttle:        # the most array tasks that run at once; empty: no limit
array_size:      # the most tasks in one array, beyond which it is split; empty: the cluster's MaxArraySize
grace: 120       # seconds before the time limit at which the job stops and requeues; at most a quarter of `time`
requeues: 20     # how often it may do so
logs: .          # the folder for Slurm's output files
modules: []      # loaded in this order, such as [gcc/13, openmpi/5.0]
setup: []        # shell lines that run after the modules, as written, such as [ulimit -s unlimited]
options: []      # more options of sbatch, such as [--exclusive, --reservation=course]
