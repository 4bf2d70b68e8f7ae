# First arrivals by factored fast marching, with topography and an exact sparse Jacobian
_target_: seisbench.operators.Eikonal
cutoff: 1.0e-5  # the Jacobian omits nodes that carry a smaller share of a pick's ray
