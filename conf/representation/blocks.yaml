# Rectangular blocks of constant value
_target_: seisbench.priors.BSpline
nodes: [8, 4]    # blocks along x and depth
degree: 0
hand_over: true  # in optimizer=A+B, B works on the full grid
