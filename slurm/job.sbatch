{# One MPI job or, if `cells` is given, an array with one such job for each cell of a study. #}
{% extends "header.sbatch" %}

{% block resources %}
{% if site.nodes %}
#SBATCH --nodes={{ site.nodes }}
{% endif %}
#SBATCH --ntasks={{ site.ranks }}
#SBATCH --cpus-per-task={{ site.threads }}
{% if cells %}
#SBATCH --array=0-{{ cells - 1 }}{{ "%" ~ site.throttle if site.throttle }}
{% endif %}
#SBATCH --requeue
#SBATCH --signal=B:USR1@{{ site.warning }}
{% endblock %}

{% block work %}
# MPICH names its shared memory after the job and step, and cannot start on what killed ranks left under that name.
# A requeued job counts its steps from 0 again, so use up the numbers of the earlier attempts.
for ((attempt = 0; attempt < ${SLURM_RESTART_COUNT:-0}; attempt++)); do srun --nodes=1 --ntasks=1 true; done

{% if site.mpi != "auto" %}
{% set mpi = site.mpi %}
{% elif site.ranks == 1 %}
{% set mpi = "none" %}
{% else %}
{% set mpi = '"$mpi"' %}
# From `srun --mpi=list`, and the MPI library that the modules have put in place.
mpi=$({{ chooser }})

{% endif %}
# In the background, because the shell runs no trap while a command is in the foreground.
srun --mpi={{ mpi }} --cpus-per-task={{ site.threads }} --kill-on-bad-exit=1 \
    {{ command }}{{ ' --cell "$((%d + SLURM_ARRAY_TASK_ID))"' % first if first else ' --cell "$SLURM_ARRAY_TASK_ID"' if cells }} &
step=$!

# Slurm sends USR1 near the time limit. srun passes it on, and the ranks save their work and exit with 138.
warned=false
trap 'warned=true; woken=true; kill -USR1 "$step" 2>/dev/null || true' USR1
woken=true
while $woken; do  # a signal ends `wait` before the step has ended
    woken=false status=0
    wait "$step" || status=$?
done

# A failure has another status, and scancel ends this shell, so neither requeues.
if $warned && ((status == 138)); then
    if ((${SLURM_RESTART_COUNT:-0} < {{ site.requeues }})); then
        echo "Near the time limit: requeueing."
{% if cells %}
        # One task's SLURM_JOB_ID names the whole array.
        scontrol requeue "${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID}"
{% else %}
        scontrol requeue "$SLURM_JOB_ID"
{% endif %}
    else
        echo "Near the time limit, with no requeue left: submit the same command to continue."
    fi
fi
exit "$status"
{% endblock %}
