# Normal steps that shrink exponentially
_target_: seisbench.optimizers.Exponential
initial: 0.3  # of the bounds' width
final: 0.001
