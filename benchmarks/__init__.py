"""Speed and memory: `history` for asv, and `ratios` against yardsticks in one run."""
