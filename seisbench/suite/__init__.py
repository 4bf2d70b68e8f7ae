"""The benchmark suite: what admits a problem, the shipped baselines, and the two rankings."""
