title: Does sparse-spike deconvolution restore the high frequencies?
overrides: [problem=impedance, problem._target_=seisbench.problems.impedance.deconvolution.SpikeDeconvolution,
            optimizer=irls]
sizes:
  quick:
    overrides: [trials=8, instances=8]
    grid: {traces: [layers, well]}
  full: [trials=20, instances=20]
grid:
  prior: [cauchy, flat]
  traces:
    penobscot: ["problem.data=${data:seismic/penobscot_xl1155.sgy}", trials=1]
    f3: ["problem.data=${data:seismic/f3_inline362.txt}", problem.dt=0.004, trials=1]
    layers: [problem.constraints=0]
    well: ["problem.well=${data:wells/force2020_16_5-3.las}"]
compare: prior
scores: [reflectivity_error, misfit]
notes: >-
  Misra deconvolves a recorded stack with a zero-phase wavelet from each trace and a Cauchy prior on the reflectivity,
  and shows that the band widens. Two public lines stand in for his survey, with one statistical wavelet for each line,
  and the scores are those of 8 traces spread along it. `flat` is damped least squares. A wider band need not be a right
  one, so we also score synthetic traces, whose reflectivity is known: random sparse layers, and the log of well 16/5-3,
  which is not sparse. F3 is licensed CC BY-SA by dGB Earth Sciences and TNO. Misra's time slice is not tested.
claims:
  - claim: Sparse-spike deconvolution with a Cauchy prior widens the band of a recorded stack, and honours the data.
    source: Misra (2008), section 4.1.2 and figures 4.3 and 4.4
    published: figures of one line and of its average spectrum
    setup: >-
      Two public lines stand in for Misra's. The traces have 1 % of their energy above their band, and we ask the
      reflectivity for 10 %. We take it to honour the data if the residual is below 30 % of them.
    score: beyond_band
    of: {prior: cauchy, traces: [penobscot, f3]}
    at_least: 0.1
    margin: 0.05
    provided: [{score: misfit, at_most: 0.3}]
  - claim: Where the reflectivity is sparse, as the prior assumes, it restores the high frequencies that the wavelet removed.
    kind: target
    source: our question, after Misra (2008), section 4.1.2
    published: stated of recorded data, where the truth is not known
    setup: >-
      The traces are synthetic, from random sparse layers, which is the prior's best case. The restriction to sparse
      reflectivity is ours, and we worded it after seeing the result on a real log, below. We ask for a more accurate
      reflectivity than damped least squares gives, each with a weight chosen from the data.
    score: reflectivity_error
    of: {prior: cauchy, traces: layers}
    better_than: {prior: flat}
    margin: 10 %
    stricter: [{reading: the same on the reflectivity of a real log, of: {traces: well}, better_than: {prior: flat}}]
