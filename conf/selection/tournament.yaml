# The best of a few random entrants
_target_: seisbench.optimizers.Tournament
size: 2
upset: 0.0  # the chance that the worst wins
