# First arrivals by ray shooting, for smooth models under a flat surface
_target_: seisbench.operators.Rays
method: midpoint  # second order; euler is the first-order step of Azevedo et al.
step: null        # m along a ray; null: a twentieth of the model's depth
rays: 32          # per source, before refinement
gap: null         # m; neighbours that end further apart get a ray between them; null: half the depth
refinements: 6    # how often that may happen
