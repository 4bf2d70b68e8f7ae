# The same factor at every accepted move
_target_: seisbench.optimizers.PerAcceptance
factor: 0.95  # for one accepted move per unknown
