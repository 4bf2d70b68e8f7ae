# A polynomial fitted to the values of a few blocks (Azevedo et al.)
_target_: seisbench.priors.Polynomial
blocks: [8, 4]    # along x and depth
degree: 3
hand_over: false  # true: in optimizer=A+B, B works on the full grid
