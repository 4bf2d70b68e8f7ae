{# The report of an array. It is submitted with --dependency=afterany, so a failed cell is listed as unfinished. #}
{% extends "header.sbatch" %}

{% block resources %}
#SBATCH --ntasks=1
{% endblock %}

{% block work %}
{% for command in commands %}
{{ command }}
{% endfor %}
{% endblock %}
