title: Which prior recovers blocky impedance, with and without constraints?
overrides: [problem=impedance, optimizer=irls]
sizes:
  quick:
    overrides: [trials=8, instances=8]
    grid: {parameters: [automatic]}
  full: [trials=100, instances=100]
grid:
  - prior: [flat, l1, cauchy, modified_cauchy]
    constraints: &constraints
      none: [problem.constraints=0]
      four: [problem.constraints=4]
    parameters:
      automatic: []
  - prior: [cauchy, modified_cauchy]
    constraints: *constraints
    parameters:
      tuned: [optimizer.continuation=false]
      wide: [optimizer.continuation=false, prior.delta=0.03]
cases:
  - {of: {parameters: tuned, prior: cauchy}, overrides: [prior.weight=5, prior.delta=0.005]}
  - {of: {parameters: tuned, prior: modified_cauchy}, overrides: [prior.weight=50, prior.delta=0.01]}
  - {of: {parameters: wide, prior: cauchy}, overrides: [prior.weight=3]}
  - {of: {parameters: wide, prior: modified_cauchy}, overrides: [prior.weight=50]}
compare: prior
scores: [model_error, reflectivity_error]
notes: >-
  As in Youzwishen's section 4.3, there is a 30 Hz Ricker wavelet, 1 % noise and a known impedance at the top. Reflectivity
  is the jumps of the model, so `flat` is her damped least squares and `l1` her exponential prior. Each instance has other
  random layers, comparable to hers and not the same. With `automatic`, the parameters come from the data, and both Cauchy
  priors start from an L1 solution. `tuned` and `wide` run her own iteration from zero. Their parameters gave the lowest
  error on other layers (seed 100) without constraints, and `wide` holds δ at 0.03.
setup: >-
  We judge many sets of random layers by the RMS error, and Youzwishen judged one trace by eye. Every prior's parameters
  are chosen automatically, and both Cauchy priors start from an L1 solution, whereas hers start from zero.
claims:
  - claim: Every sparse prior recovers the reflectivity better than damped least squares.
    source: Youzwishen (2001), section 4.3.3 and figures 4.6 and 4.7
    published: a figure of one run each, with narrower peaks and a wider band
    score: reflectivity_error
    of: {prior: [l1, cauchy, modified_cauchy], constraints: none, parameters: automatic}
    better_than: {prior: flat}
    margin: 10 %
  - claim: Both Cauchy priors recover the reflectivity better than the exponential prior.
    source: Youzwishen (2001), section 4.3.3 and figures 4.6 and 4.7
    published: a figure of one run each
    score: reflectivity_error
    of: {prior: [cauchy, modified_cauchy], constraints: none, parameters: automatic}
    better_than: {prior: l1}
    margin: 10 %
  - claim: The modified Cauchy prior recovers the reflectivity as well as the Cauchy prior does.
    source: Youzwishen (2001), section 4.3.3 and chapter 6
    published: a figure of one run each
    setup: >-
      We run Youzwishen's own iteration from zero. Each prior has the best of about 45 pairs of weight and δ, found on other
      layers. We judge many sets of random layers by the RMS error, and she judged one trace by eye.
    score: reflectivity_error
    of: {prior: modified_cauchy, constraints: none, parameters: tuned}
    no_worse_than: {prior: cauchy}
    margin: 10 %
  - claim: The modified Cauchy prior gives a better impedance than the exponential prior.
    source: Youzwishen (2001), section 4.3.3 and figures 4.8 and 4.10
    published: a figure of one run each, judged by eye
    of: {prior: modified_cauchy, parameters: automatic}
    better_than: {prior: l1}
    margin: 10 %
  - claim: The modified Cauchy prior gives a better impedance than the Cauchy prior.
    source: Youzwishen (2001), sections 4.3.3 and 4.4, and figures 4.8 and 4.10
    published: a figure of one run each, judged by eye on sharp steps and flat layers; the parameters are not given
    setup: >-
      We run Youzwishen's own iteration from zero. Each prior has the best of about 45 pairs of weight and δ, found on other
      layers. This replaced a check with our automatic parameters, in which the two priors tied. We judge many sets of
      random layers by the RMS error. She judged one trace by eye, and our verdict says nothing against that figure.
    of: {prior: modified_cauchy, parameters: tuned}
    better_than: {prior: cauchy}
    margin: 10 %
    stricter:
      - {reading: it does with our automatic parameters, of: {parameters: automatic}, better_than: {prior: cauchy},
         margin: 10 %}
  - claim: When δ is larger than is best for either, the modified Cauchy prior gives a better impedance than the Cauchy prior.
    source: our question, after Youzwishen (2001), section 4.3.3
    kind: target
    published: not claimed
    setup: >-
      We run Youzwishen's own iteration with δ = 0.03, which is half of the smallest jump, and each prior's best weight.
      We asked this after we had seen the effect on other layers. She does not give her δ, so we do not know whether her
      example is such a case.
    of: {prior: modified_cauchy, parameters: wide}
    better_than: {prior: cauchy}
    margin: 10 %
  - claim: Four constraints bring the impedance closer to the truth.
    source: Youzwishen (2001), section 4.3.3 and figure 4.10
    published: a figure of one run each
    of: {prior: [l1, cauchy, modified_cauchy], constraints: four, parameters: automatic}
    better_than: {constraints: none}
    margin: 10 %
