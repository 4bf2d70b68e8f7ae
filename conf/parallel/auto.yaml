# Trials side by side; ranks to spare share the work within a trial
_target_: seisbench.Parallel
mode: auto
