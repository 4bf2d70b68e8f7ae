# Graph-space optimal transport: the least cost of moving samples in time and amplitude
_target_: seisbench.misfits.OptimalTransport
shift: 4.0  # dominant periods: the longest shift that is expected
