# Michalewicz's steps, which vanish as the budget ends
_target_: seisbench.optimizers.NonUniform
decay: 5.0
