title: Which prior and method can be trusted on recorded data, with the tie made on the other half of the well?
overrides: [trials=1]
sizes:
  quick:
    overrides: [trials=1]
    grid: {well: [torosa], tied_on: [upper], method: [gaussian, modified_cauchy]}
  full: [trials=1]
grid:
  well:
    torosa: ["problem.data=${data:ties/poseidon/Torosa1_seismic_alongwell_0_0.sgy}",
             "problem.well=${data:ties/poseidon/Torosa1Decim.LAS}",
             "problem.time_depth=${data:ties/poseidon/Torosa1_TZV_DEPTH_CS_CALIBRATED_LOGS.LAS}"]
    volve: ["problem.data=${data:ties/volve/volve_15_9_19A_gather.sgy}", "problem.well=${data:ties/volve/15_9-19.csv}",
            "problem.time_depth=${data:ties/volve/volve_checkshot_15_9_19A.txt}",
            "problem.deviation=${data:ties/volve/volve_path_15_9-19_A.txt}"]
  tied_on:
    upper: [problem.tie_window=upper]
    lower: [problem.tie_window=lower]
  method:
    gaussian: [problem=impedance]
    flat: [problem=impedance, prior=flat]
    l1: [problem=impedance, prior=l1]
    modified_cauchy: [problem=impedance, prior=modified_cauchy]
    modified_cauchy_gcv: [problem=impedance, prior=modified_cauchy, optimizer.rule=gcv]
    no_prior: [problem=impedance, prior=none]
    avo_gaussian: [problem=avo, optimizer=gauss_newton]
    avo_cauchy: [problem=avo, optimizer=gauss_newton, prior=cauchy]
cases:
  - {of: {well: torosa, method: [avo_gaussian, avo_cauchy]}, skip: Torosa-1 has a stack and no gather}
compare: method
scores: [error_over_trend, detail_correlation]
notes: >-
  The shift, the wavelet, the noise and the prior's scale come from one half of each well, and the scores from the
  other. The trend is the whole log under a 50 ms Gaussian, so an error_over_trend below 1 is what the traces add.
  `gaussian` takes its weight from the log, `flat` and the sparse priors from the χ² test unless they say gcv, and
  `no_prior` has no prior beside the trend's term. Each cell is one answer for one half of one well, which is too
  little for a statistical test. Torosa-1 is licensed CC BY 4.0 by Geoscience Australia, ConocoPhillips and Occam
  Technology, and Volve by Equinor and its licence partners.
setup: Recorded traces at two wells, each tied on one half and scored on the other.
claims:
  - claim: With the well's Gaussian prior, the inversion beats the trend by 5 % on the half that the tie never saw.
    source: our question, for the linear Bayesian inversion of Buland and Omre (2003)
    kind: target
    published: not tried
    setup: >-
      The traces are recorded at two wells, each of which is tied on one half and scored on the other. Our defaults were
      chosen with these two wells in view.
    score: error_over_trend
    of: {method: [gaussian, avo_gaussian]}
    at_most: 0.95
  - claim: With the modified Cauchy prior, the inversion beats the trend by 5 % on the half that the tie never saw.
    source: our question, for the method of Youzwishen (2001)
    kind: target
    published: no field example
    setup: >-
      The traces are recorded at two wells, each of which is tied on one half and scored on the other. The iteration and
      the choice of μ and δ are ours. Youzwishen offers this prior for blocky profiles, and claims nothing about real
      logs.
    score: error_over_trend
    of: {method: modified_cauchy}
    at_most: 0.95
