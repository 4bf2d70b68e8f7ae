# Edge-preserving: a Cauchy density on the jumps between neighbours
# needs: grid
_target_: seisbench.priors.cauchy.Cauchy
weight: 2.0
delta: 0.01  # jumps above this part of a property's mean count as edges
