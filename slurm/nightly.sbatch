#!/usr/bin/env bash
# Records the newest commit's speed, publishes the history to .asv/html, and queues itself for the next night.
# Submit it once, from a checkout of its own in which `make test` has run:  sbatch slurm/nightly.sbatch
# Add your site's partition and account below. Timings compare only on one kind of node, so constrain that too.
#SBATCH --job-name=seisbench-nightly
#SBATCH --nodes=1
#SBATCH --exclusive
#SBATCH --time=02:00:00
set -euo pipefail
cd "$SLURM_SUBMIT_DIR"

sbatch --begin="$(date --date=tomorrow +%F)T02:00" slurm/nightly.sbatch  # first, so that a bad night is not the last
git pull --ff-only || echo "The remote cannot be reached: timing the checkout as it is."

# One machine name for all nodes, so that the history is one curve.
.venv/bin/asv machine --yes --machine nightly >/dev/null
make bench ASV="--machine nightly"
.venv/bin/asv publish
