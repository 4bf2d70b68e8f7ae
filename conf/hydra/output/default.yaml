# @package hydra
# Takes the place of Hydra's outputs/DATE/TIME: a run is named after what it is, so that the same command resumes it.
run:
  dir: ''     # the same as out
sweep:
  dir: ''     # the same as out, with -m
  subdir: ''  # each run's directory within that; empty: PROBLEM-OPTIMIZER-IDENTITY
