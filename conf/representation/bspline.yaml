# Coarse, smooth B-splines
_target_: seisbench.priors.BSpline
nodes: [6, 8]    # along x and depth
degree: 3
hand_over: true  # in optimizer=A+B, B works on the full grid
