"""Statistics and reports. They read run directories and nothing else."""
