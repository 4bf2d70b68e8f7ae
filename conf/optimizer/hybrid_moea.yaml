# ε-MOEA guided by residual moveout, dips and local semblance (Singh)
defaults:
  - /crossover@crossover: sbx
  - /mutation@mutation: polynomial
  - _self_

_target_: seisbench.optimizers.HybridMOEA
population: 20
epsilon: 0.005          # the archive's box, as a part of each cost's range; or one for each cost
batch: 4                # children bred at once; 1 is strictly steady-state
crossover_rate: 0.5     # per knot, for children that are not guided
mutation_rate: null     # likewise; null: once per child; 0 is Singh's

guided: 0.6             # the share of children that have a synthesized parent
donors: 4               # the models that such a parent is made from
layered_start: true     # the first models are smooth and depend mainly on depth; false: uniformly random
fixed_half: true        # half of the first population is never replaced
s_reference: true       # keep the columns with the best semblance so far
ds_reference: true      # and those with the best differential semblance
rmo: 1.0                # the part of the moveout correction that is applied; 0: none
dip_smoothing: true
vertical: true          # synthesize parents column by column
horizontal: true        # and row by row
guided_sbx: true        # cross the synthesized parent with an archive member; false: it is the child

smooth_variation: true  # draw crossover and mutation at knots; false: at every node, as Singh does
knots: 7                # the most knots in depth, for that and for correction=means
stiffness: 0.1          # how strongly the correction keeps the departure from the start smooth

correction: rays        # tomography along rays; a fit of means over triangles; or Singh's stencil
descent: 10             # corrections by rays, one after another, before the first population
direct: 0.25            # the share of children that are an archive member with a part of its correction
restraint: 600.0        # without a prior, models are ranked with this much of the tomography's roughness

# Early stages on cheaper migrations, one entry for each
bands: null             # the lowest part of the band, such as [0.4,0.7]
shot_steps: null        # every nth shot, such as [4,2]
depths: null            # the top part of the depth, such as [0.4,0.7], which strips the layers
stage_length: 12        # the most migrations in each
