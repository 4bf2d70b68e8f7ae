title: How do μ and δ of the modified Cauchy prior trade off?
overrides: [problem=impedance, optimizer=irls, prior=modified_cauchy, problem.constraints=0, problem.frequency=35]
sizes:
  quick:
    overrides: [trials=8, instances=8]
    grid: {mu: ["10", "1000", automatic], delta: ["0.01", "0.1", "1"]}
  full: [trials=20, instances=20]
grid:
  - mu:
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
  As in the thesis: a 35 Hz Ricker wavelet, 1 % noise and no constraints below the top. The desired χ² is 1, not the
  lowest. An automatic μ is derived from an L1 solution that meets it, so its own χ² may differ. Here δ is a jump in
  ln(impedance), twice a reflection coefficient, and μ weighs the prior against χ², so neither has the thesis's scale.
claims:
  - claim: A larger μ raises the misfit.
    source: Youzwishen (2001), figure 4.14
    published: a figure of one trace
    score: chi2
    of: {mu: "10", delta: ["0.01", "0.1"]}
    better_than: {mu: "1000"}
  - claim: A smaller δ raises the misfit, where δ is as large as the jumps or larger.
    source: Youzwishen (2001), figure 4.14
    published: a figure of one trace
    score: chi2
    of: {mu: "1000", delta: "1"}
    better_than: {delta: "0.1"}
  - claim: A smaller δ also raises the misfit where δ is below the jumps.
    source: Youzwishen (2001), figure 4.14
    published: a figure of one trace
    score: chi2
    of: {mu: "1000", delta: "0.1"}
    better_than: {delta: "0.01"}
  - claim: Several pairs give the desired χ². For two values of δ, it is not yet reached at μ = 10.
    source: Youzwishen (2001), figures 4.14 and 4.15
    published: three pairs
    score: chi2
    of: {mu: "10", delta: ["0.01", "0.1"]}
    at_most: 1
  - claim: For the same two values of δ, the desired χ² is passed by μ = 1000.
    source: Youzwishen (2001), figures 4.14 and 4.15
    published: three pairs
    score: chi2
    of: {mu: "1000", delta: ["0.01", "0.1"]}
    at_least: 1
  - claim: A δ far above the jumps loses the sparseness and gives a worse reflectivity.
    source: Youzwishen (2001), figure 4.15
    published: a figure of one trace
    score: reflectivity_error
    of: {mu: automatic, delta: "0.01"}
    better_than: {delta: "1"}
