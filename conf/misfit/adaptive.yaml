# Adaptive waveform inversion: how far each matching filter is from a spike
_target_: seisbench.misfits.AdaptiveWaveform
damping: 0.01  # of the peak of each observed power spectrum
