# Chances in proportion to fitness
_target_: seisbench.optimizers.Proportional
