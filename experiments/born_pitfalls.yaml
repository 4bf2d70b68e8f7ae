title: What do the wrong weight and scale do to edge-preserving regularization?
overrides: [problem=born, problem.earth=dipping_layer, problem.spacing=20, problem.frequency=10, problem.shots=4,
            problem.receivers=15, problem.snr=20, budget=6000]
sizes:
  quick: [trials=6, instances=6]
  full: [trials=16, instances=16]
grid:
  choice:  # the first pass smooths with the weight μ / δ², and jumps well above δ are then kept as edges
    best: [prior.weight=3, prior.delta=0.01, optimizer.continuation=false, optimizer.passes=5, optimizer.steps=100]
    converged: [prior.weight=3, prior.delta=0.01, optimizer.continuation=false, optimizer.passes=25, optimizer.steps=100,
                optimizer.tolerance=1e-5]
    noisy: [prior.weight=0.09, prior.delta=0.003, optimizer.continuation=false, optimizer.passes=5, optimizer.steps=100]
    noisier: [prior.weight=0.009, prior.delta=0.003, optimizer.continuation=false, optimizer.passes=5, optimizer.steps=100]
    under_marked: [prior.weight=27, prior.delta=0.03, optimizer.continuation=false, optimizer.passes=5, optimizer.steps=100]
    automatic: [optimizer=irls, prior=modified_cauchy]
    damped: [optimizer=least_squares, prior=damped]
compare: choice
scores: [model_error, chi2, edge_height, roughness]
notes: >-
  The dipping layer's potential jumps by 0.093, and the instances differ only in their noise. One operator makes and
  inverts the data, as in Youzwishen's examples. The noisy choice has too small a δ, and a third of the best first
  smoothing; the noisier one has a thirtieth. The under-marked choice has the best first smoothing and three times the δ.
  The converged choice is the best one with up to 25 passes.
setup: >-
  We run Youzwishen's own iteration, for five passes from zero. She does not give her wrong values of μ and δ, so ours
  follow her description. We picked them and the best pair from 16 pairs, whose true errors we saw on two other draws of
  noise. Damped least squares takes its weight from the χ² test.
claims:
  - claim: Too small a weight and scale keep the noise as edges.
    source: Youzwishen (2001), section 5.3.2
    published: figures 5.15 and 5.17, of one run
    setup: >-
      We run Youzwishen's own iteration, for five passes from zero. She does not give her wrong values of μ and δ, so
      ours follow her description. We picked them and the best pair from 16 pairs, whose true errors we saw on two other
      draws of noise. Damped least squares takes its weight from the χ² test. The best pair is set against the noisy
      one. `roughness` measures false jumps, so the blank start has none and cannot be beaten on it.
    score: roughness
    progress: model_error
    of: {choice: best}
    better_than: {choice: noisy}
    margin: 10 %
  - claim: A scale that marks only some edges leaves the boundaries less sharp.
    source: Youzwishen (2001), section 5.3.2
    published: figures 5.16 and 5.17, of one run
    setup: >-
      We run Youzwishen's own iteration, for five passes from zero. She does not give her wrong values of μ and δ, so
      ours follow her description. We picked them and the best pair from 16 pairs, whose true errors we saw on two other
      draws of noise. Damped least squares takes its weight from the χ² test. The best pair is set against the
      under-marked one. `edge_height` is the share of the true jumps that is recovered, so 1 is sharp.
    score: edge_height
    of: {choice: best}
    better_than: {choice: under_marked}
    margin: 5 %
  - claim: Different pairs of weight and scale fit the data equally well, so the χ² test alone cannot choose between them.
    source: Youzwishen (2001), sections 5.2.3 and 5.3.2
    published: figure 5.3, for a profile
    setup: >-
      Youzwishen picks pairs that share one χ². We try the best and the under-marked pair on the dipping layer, and
      tuned neither to a value of χ², so a miss says nothing against her. `impedance_mu_delta` tests the same statement
      for impedance. Our limits are two standard deviations of χ² / N for the 3,480 data. Hers, N ± √N in section 3.3.4,
      are about a third as wide.
    score: chi2
    of: {choice: [best, under_marked]}
    at_least: 0.952
    at_most: 1.048
    stricter:
      - {reading: both lie within her own limits of N ± √N, at_least: 0.983, at_most: 1.017}
  - claim: The under-marked solution is still better than damped least squares.
    source: Youzwishen (2001), section 5.3.2
    published: figure 5.17, of one run
    score: model_error
    of: {choice: under_marked}
    better_than: {choice: damped}
    margin: 10 %
  - claim: Even the noisy solution is comparable to damped least squares, or better.
    source: Youzwishen (2001), section 5.3.2
    published: figure 5.17, of one run
    score: model_error
    of: {choice: noisy}
    no_worse_than: {choice: damped}
    margin: 20 %
    stricter:
      - {reading: it still is with a tenth of that weight, of: {choice: noisier}, no_worse_than: {choice: damped}, margin: 20 %}
  - claim: >-
      Even with a wrong pair, the image has a higher resolution than that of damped least squares (taken here as sharper
      true edges).
    source: Youzwishen (2001), section 5.4 and chapter 6
    published: figure 5.17, of one run
    score: edge_height
    of: {choice: [noisy, under_marked]}
    better_than: {choice: damped}
    margin: 10 %
  - claim: EPR converges within five passes (taken here as an error within 10 % of that after up to 25).
    source: Youzwishen (2001), section 5.3.1
    published: five iterations or fewer on each 2-D model, and two to six in chapter 6
    setup: >-
      We run Youzwishen's own iteration from zero, on the dipping layer only. Its μ and δ are the best of 16 pairs,
      whose true errors we saw on two other draws of noise.
    score: model_error
    of: {choice: best}
    no_worse_than: {choice: converged}
    margin: 10 %
  - claim: A wrong pair can be recognized by eye, from the solutions and the weights of each iteration.
    source: Youzwishen (2001), sections 5.3.2 and 5.4
    published: figures of one run each
    untestable: It is a judgement by eye. Each run draws those weights in figures/edge_weights.png.
  - claim: The weight and scale can be chosen automatically, with a result as good as that of a well-chosen pair.
    kind: proposal
    source: Youzwishen (2001), chapter 6
    published: automatic selection is recommended for further study, and no rule is given
    setup: >-
      The rule is ours, and it also starts from an L1 solution and takes more passes. Its rival is her iteration with
      the pair that we picked from 16, whose true errors we saw on two other draws of noise. Our rule has the lower
      median error, but is clearly worse in about a third of the trials, which leaves the check open.
    score: model_error
    of: {choice: automatic}
    no_worse_than: {choice: best}
    margin: 20 %
