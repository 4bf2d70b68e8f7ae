#!/bin/bash{{ " -l" if site.modules or site.setup else "" }}
{# Every job starts with this. A login shell defines `module`. #}
#SBATCH --job-name={{ name }}
#SBATCH --output={{ site.logs }}/{{ name }}-{{ "%A_%a" if cells else "%j" }}.out
#SBATCH --open-mode=append
#SBATCH --time={{ site.time }}
{% if site.partition %}
#SBATCH --partition={{ site.partition }}
{% endif %}
{% if site.account %}
#SBATCH --account={{ site.account }}
{% endif %}
{% if site.qos %}
#SBATCH --qos={{ site.qos }}
{% endif %}
{% if site.memory %}
#SBATCH --mem-per-cpu={{ site.memory }}
{% endif %}
{% if site.constraint %}
#SBATCH --constraint={{ site.constraint }}
{% endif %}
{% block resources %}{% endblock %}
{% for directive in site.directives %}
#SBATCH {{ directive }}
{% endfor %}

set -e
{% for module in site.modules or () %}
module load {{ module }}
{% endfor %}
{% for line in site.setup or () %}
{{ line }}
{% endfor %}
cd {{ folder | quote }}

{% block work %}{% endblock %}
