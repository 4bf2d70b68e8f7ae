# The problem comes last, so that it can choose the operator, prior, optimizer and budget that suit it.
# What is given on the command line still wins.
defaults:
  - _self_
  - parallel: auto
  - tracking: mlflow
  - operator: none
  - misfit: none
  - prior: none
  - representation: grid
  - optimizer: vfsa
  - problem: avo

trials: 4             # independent searches
budget: 1000          # forward-solve equivalents per trial
instances: 1          # the trials are dealt over this many instances (noise, random models)
seed: 0               # fixes the instances
optimizer_seed: null  # fixes the searches; null: the same as seed
initial_scale: null   # the width that searches try first, as a part of the bounds'; null: the whole box
gradient_work: null   # the solves that an exact gradient is charged; null: what the operator states
jacobian_work: null   # the same for a Jacobian
follow: null          # a score to record against work, such as model_error
audit: false          # true: count the solves that your own parts make without the objective
figures: true         # false: no figures or exports, which saves a second per run
force: false          # true: discard what the directory holds of an earlier run, and compute again
out: null             # the run directory; null: runs/PROBLEM-OPTIMIZER-IDENTITY
