# shot-profile one-way migration: split-step with reference velocities, giving offset and angle gathers
_target_: seisbench.operators.SplitStep
band: null
shot_step: 1
depth_step: null
gather_spacing: 100.0
references: 6
lateral_step: null
half_offset: null
angle: 50.0
aperture: 200.0
mix: null
mix_along: dip
reference_spacing: 0.2
