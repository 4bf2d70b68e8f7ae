# The problem's own, which for waveforms is least squares
