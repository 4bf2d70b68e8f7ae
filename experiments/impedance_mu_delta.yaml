title: How do μ and δ of the modified Cauchy prior trade off?
overrides: [problem=impedance, optimizer=irls, prior=modified_cauchy, problem.constraints=0, problem.frequency=35]
sizes:
  quick:
    overrides: [trials=8, instances=8]
    grid: {mu: ["10", "1000", automatic], delta: ["0.01", "0.1", "1"]}
  full: [trials=20, instances=20]
grid:
  - iteration:
      hers: [optimizer.continuation=false]
    mu:
      "10": [prior.weight=10]
      "100": [prior.weight=100]
      "1000": [prior.weight=1000]
    delta:
      "0.003": [prior.delta=0.003]
      "0.01": [prior.delta=0.01]
      "0.1": [prior.delta=0.1]
      "1": [prior.delta=1]
  - iteration:
      ours: []
    mu:
      "10": [prior.weight=10]
      "100": [prior.weight=100]
      "1000": [prior.weight=1000]
      automatic: []
    delta:
      "0.003": [prior.delta=0.003]
      "0.01": [prior.delta=0.01]
      "0.1": [prior.delta=0.1]
      "1": [prior.delta=1]
      automatic: []
compare: mu
scores: [chi2, reflectivity_error, model_error]
notes: >-
  As in Youzwishen's section 4.3.4, there is a 35 Hz Ricker wavelet, 1 % noise and no constraint below the top. Our χ²
  is divided by the number of data, so the desired value is 1, not the lowest. Her iteration reweights from zero, and
  ours starts from an L1 solution. An automatic μ is derived from an L1 solution that meets the desired χ², so its own
  χ² may differ. Here δ is a jump in ln(impedance), twice a reflection coefficient, and μ weighs the prior against χ²,
  so neither has her scale.
setup: >-
  We run Youzwishen's own iteration on random layers, under a 35 Hz wavelet with 1 % noise. Our μ and δ do not have her
  scale, so the values are ours.
claims:
  - claim: A larger μ raises the misfit.
    source: Youzwishen (2001), section 4.3.4 and figure 4.14
    published: a figure of one trace
    setup: >-
      We run Youzwishen's own iteration on random layers, under a 35 Hz wavelet with 1 % noise. Our μ and δ do not have
      her scale, so the values are ours. The first figure is χ² at μ = 10, and the check asks that it is lower than at μ
      = 1000.
    score: chi2
    of: {iteration: hers, mu: "10", delta: ["0.01", "0.1"]}
    better_than: {mu: "1000"}
    margin: 10 %
  - claim: A smaller δ raises the misfit.
    source: Youzwishen (2001), section 4.3.4 and figure 4.14
    published: a figure of one trace
    setup: >-
      We run Youzwishen's own iteration on random layers, with our own values of μ and δ. At μ = 1000, the check asks
      that χ² is lower at each δ than at a tenth of it. We first made this check with our iteration, which starts from
      an L1 solution, and that left it open.
    score: chi2
    of: {iteration: hers, mu: "1000"}
    margin: 10 %
    table:
      - {of: {delta: "1"}, better_than: {delta: "0.1"}}
      - {of: {delta: "0.1"}, better_than: {delta: "0.01"}}
    stricter:
      - {reading: it also holds with our iteration, of: {iteration: ours, delta: "0.1"}, better_than: {delta: "0.01"},
         margin: 10 %}
  - claim: Several pairs of μ and δ give the desired χ².
    source: Youzwishen (2001), section 4.3.4 and figures 4.14 and 4.15
    published: three pairs
    setup: >-
      With Youzwishen's own iteration, χ² must cross 1 between μ = 10 and 1000 for each of two values of δ. This check
      replaced an earlier one after that had failed. The earlier one asked whether our automatic μ gives χ² within 15 % of 1,
      which tests our rule and not her statement.
    score: chi2
    of: {iteration: hers, delta: ["0.01", "0.1"]}
    threshold_from: source
    table:
      - {of: {mu: "10"}, at_most: 1}
      - {of: {mu: "1000"}, at_least: 1}
    stricter:
      - reading: the earlier check, that the automatic μ gives χ² within 15 % of 1
        of: {iteration: ours, mu: automatic, delta: ["0.01", "0.1", "1"]}
        at_least: 0.85
        at_most: 1.15
  - claim: A δ far above the jumps loses the sparseness, and gives a less accurate reflectivity.
    source: Youzwishen (2001), section 4.3.4 and figures 4.13 and 4.15
    published: figures of one trace
    setup: >-
      We run Youzwishen's own iteration on random layers, under a 35 Hz wavelet with 1 % noise. Our μ and δ do not have
      her scale, so the values are ours. At μ = 100, δ = 0.01 is set against δ = 1. Only the error is checked, and not
      the sparseness.
    score: reflectivity_error
    of: {iteration: hers, mu: "100", delta: "0.01"}
    better_than: {delta: "1"}
    margin: 10 %
