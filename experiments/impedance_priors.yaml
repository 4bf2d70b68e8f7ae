title: Which prior recovers blocky impedance, with and without constraints?
overrides: [problem=impedance, optimizer=irls]
sizes:
  quick: [trials=8, instances=8]
  full: [trials=30, instances=30]
grid:
  prior: [flat, l1, cauchy, modified_cauchy]
  constraints:
    none: [problem.constraints=0]
    four: [problem.constraints=4]
compare: prior
scores: [model_error, reflectivity_error]
notes: >-
  As in Youzwishen's section 4.3: a 30 Hz Ricker wavelet, 1 % noise and a known impedance at the top. Reflectivity is
  the jumps of the model, so `flat` is her damped least squares and `l1` her exponential prior. Each instance has other
  random layers, comparable to hers and not the same.
setup: >-
  Random layers, judged by the RMS error. Every prior's weight and δ are chosen automatically; Youzwishen chose them by
  hand, for one trace.
claims:
  - claim: Every sparse prior recovers the reflectivity better than damped least squares.
    source: Youzwishen (2001), section 4.3.3 and figures 4.6 and 4.7
    published: a figure of one run each
    score: reflectivity_error
    of: {prior: [l1, cauchy, modified_cauchy], constraints: none}
    better_than: {prior: flat}
    margin: 10 %
  - claim: Both Cauchy priors recover the reflectivity better than the exponential prior.
    source: Youzwishen (2001), section 4.3.3 and figures 4.6 and 4.7
    published: a figure of one run each
    score: reflectivity_error
    of: {prior: [cauchy, modified_cauchy], constraints: none}
    better_than: {prior: l1}
    margin: 10 %
  - claim: The modified Cauchy prior gives a better impedance than the exponential prior.
    source: Youzwishen (2001), section 4.3.3 and figures 4.8 and 4.10
    published: a figure of one run each, judged by eye
    of: {prior: modified_cauchy}
    better_than: {prior: l1}
    margin: 10 %
  - claim: The modified Cauchy prior gives a better impedance than the Cauchy prior.
    source: Youzwishen (2001), section 4.3.3 and figures 4.8 and 4.10
    published: a figure of one run each, judged by eye on sharp steps and flat layers
    of: {prior: modified_cauchy}
    better_than: {prior: cauchy}
    margin: 10 %
  - claim: Four constraints bring the impedance closer to the truth.
    source: Youzwishen (2001), section 4.3.3 and figure 4.10
    published: a figure of one run each
    of: {prior: [l1, cauchy, modified_cauchy], constraints: four}
    better_than: {constraints: none}
    margin: 10 %
