{# The report of an array. It is submitted with --dependency=afterany, so a failed cell is listed as unfinished. #}
{% extends "header.sbatch" %}

{% block resources %}
#SBATCH --ntasks=1
{% endblock %}

{% block work %}
unset SLURM_STEP_NUM_TASKS  # that of an interactive step, if the job was submitted from one
{% for command in commands %}
{{ command }}
{% endfor %}
{% endblock %}
