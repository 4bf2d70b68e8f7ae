# Chooses and chains methods by what the problem offers, its size and the budget
_target_: seisbench.optimizers.Auto
choose_weight: true  # choose a prior's open weight from the data; false: minimize the cost at the nominal weight
