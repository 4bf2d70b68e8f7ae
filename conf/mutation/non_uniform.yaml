# Michalewicz's steps, which vanish as the budget ends
_target_: seisbench.optimizers.evolution.mutation.NonUniform
decay: 5.0
