title: What do the wrong weight and scale do to edge-preserving regularization?
overrides: [problem=born, problem.earth=dipping_layer, problem.spacing=20, problem.frequency=10, problem.shots=4,
            problem.receivers=15, problem.snr=20, budget=2000]
sizes:
  quick: [trials=6, instances=6]
  full: [trials=16, instances=16]
grid:
  choice:  # the first pass smooths with the weight μ / δ², and jumps well above δ are then kept as edges
    best: [prior.weight=3, prior.delta=0.01, optimizer.continuation=false, optimizer.passes=5, optimizer.steps=100]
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
setup: >-
  Youzwishen's iteration, five passes from zero. She does not give her wrong values of μ and δ, so ours follow her
  description. We picked them from 16 pairs, whose errors we saw on two other draws of noise.
claims:
  - claim: Too small a weight and scale keep the noise as edges.
    source: Youzwishen (2001), section 5.3.2
    published: figures 5.15 and 5.17, of one run
    score: roughness
    progress: model_error
    of: {choice: best}
    better_than: {choice: noisy}
    margin: 10 %
  - claim: A scale that marks only some edges leaves the boundaries less sharp.
    source: Youzwishen (2001), section 5.3.2
    published: figures 5.16 and 5.17, of one run
    score: edge_height
    of: {choice: best}
    better_than: {choice: under_marked}
    margin: 5 %
  - claim: The χ² test passes both the best and the under-marked solution, so it cannot choose between them.
    source: Youzwishen (2001), section 5.3.2
    published: that several pairs give the same misfit
    setup: The limits are two standard deviations of χ² / N for the 3,480 data.
    score: chi2
    of: {choice: [best, under_marked]}
    at_least: 0.952
    at_most: 1.048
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
  - claim: A wrong pair can be recognized by eye, from the solutions and the weights of each iteration.
    source: Youzwishen (2001), sections 5.3.2 and 5.4
    published: figures of one run each
    untestable: It is a judgement by eye. Each run draws those weights in figures/edge_weights.png.
  - claim: The weight and scale that irls chooses from the data do better than the under-marked pair.
    kind: target
    source: our own question
    score: model_error
    of: {choice: automatic}
    better_than: {choice: under_marked}
    margin: 10 %
