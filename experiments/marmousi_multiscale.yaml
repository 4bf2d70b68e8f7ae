title: Does multiscale L-BFGS recover Marmousi2 from a smoothed start?
overrides: [problem=fwi, "problem.model=${data:models/marmousi2_vp_20m_176x851.bin}", trials=1]
sizes:
  quick: [problem.spacing=100, problem.shots=4, budget=75]
  full: [problem.spacing=30, problem.shots=10, budget=180]
grid:
  optimizer: [multiscale]
scores: [misfit, model_error]
notes: >-
  The whole model with constant density and known water, from a Gaussian smoothing of 1/16 of its depth. The
  full size has cells of 30 m and a 5 Hz wavelet; the quick one has 100 m and 1.5 Hz. The data are free of noise
  and made by the operator that inverts them, which flatters the result. The search is deterministic, so there is
  one trial. The report gives the start's misfit and model error beside the final ones. Marmousi2 is copyright 2004
  Allied Geophysical Laboratory, University of Houston, under CC BY 4.0 (Martin, Wiley and Marfurt 2006).
claims:
  - claim: Frequency continuation leaves less than a tenth of the data's norm unexplained.
    kind: target
    source: our target, for the method of Bunks et al. (1995)
    published: no figure for this survey
    score: misfit
    of: {optimizer: multiscale}
    at_most: 0.1
