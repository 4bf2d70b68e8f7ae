# The elastic full-wave response of the layers, with multiples and conversions (Kennett)
_target_: seisbench.operators.Reflectivity
source: point        # or line; an angle gather has plane waves
multiples: true      # false: primaries only, with their transmission losses and conversions
free_surface: false  # its multiples follow after problem.overburden_time, so lengthen coda to see them
quality: null        # a constant Q for P and S, overburden included; null: elastic
coda: 0.05           # s, recorded after the last primary
