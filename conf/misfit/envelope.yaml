# The squared difference of the envelopes
_target_: seisbench.misfits.Envelope
floor: 0.01  # of the observed gather's RMS amplitude
