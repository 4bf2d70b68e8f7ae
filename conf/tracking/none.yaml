# Write the run directory only
_target_: null
uri: null
