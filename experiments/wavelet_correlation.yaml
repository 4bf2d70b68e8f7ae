title: How well does cumulant matching recover a mixed-phase wavelet?
overrides: [problem=wavelet, optimizer=metropolis, budget=2000]
sizes:
  quick: [trials=8, instances=8]
  full: [trials=50, instances=50]
grid:
  data:
    window: []
    one_trace: [problem.traces=1, problem.samples=250]
  pulse:
    residual: []
    spike: [problem.residual=false, problem.damping=1e-4]
compare: pulse
scores: [correlation, minimum_phase_correlation, zero_phase_correlation]
notes: >-
  The wavelet is that of Table 3.1, without noise. The thesis shows one trace of 250 samples; the window is 100 traces
  of 500. The thesis takes the whitened wavelet for all-pass (spike); the default models what damped whitening leaves
  (residual). Assuming minimum or zero phase already gives about 0.95. The operator's order, 4, is the thesis's, and
  equals this wavelet's number of roots inside the unit circle.
claims:
  - claim: One trace of 250 samples gives a correlation of 0.99.
    source: Misra (2008), section 3.4
    published: 0.99, from one realization
    score: correlation
    of: {data: one_trace}
    at_least: 0.985
  - claim: The method reaches a correlation of 0.99, given a window of many traces.
    source: Misra (2008), sections 3.4 and 3.7
    published: 0.99, from one trace
    score: correlation
    of: {data: window}
    at_least: 0.985
