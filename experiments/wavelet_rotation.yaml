title: Is a known phase rotation of a recorded section recovered?
overrides: [problem=wavelet, "problem.data=${data:seismic/penobscot_xl1155.sgy}", optimizer=metropolis,
            problem.order=4]
sizes:
  quick: {overrides: [trials=4], grid: {window: [large]}}
  full: [trials=20]
grid:
  problem.rotation: [0, 45, 90]
  pulse:
    spike: [problem.residual=false, problem.damping=0.01]
    residual: []
  window:
    published: [problem.traces=77, problem.samples=200]
    large: []
scores: [phase_error, correlation]
notes: >-
  The Penobscot line is dephased by a first estimate and then rotated, so the test shows that a method follows a change
  of phase, not that the first estimate is right. An estimate that ignored the data could pass at one rotation, but not
  at all three. `spike` is Misra's method, which takes the whitened wavelet for all-pass. `residual` is our default,
  which also models the pulse that damped whitening leaves. His window has 77 traces of 200 samples, and the large one
  has 100 of 500. He gives no tolerance.
setup: >-
  The method and the window's size are Misra's. He does not give the whitening filter's damping, and none of four values
  from 0.000001 to 0.05 passed with the large window on seed 100. We rotate the dephased section, where he convolves it
  with a rotated wavelet. At 90°, the only rotation that he tried, the phase is recovered. But our start lies near 90°
  by chance, so we also ask for 0° and 45°, and there the method misses by 74° and 50°.
claims:
  - claim: The phase of a recorded section that was rotated by 90° is recovered.
    source: Misra (2008), section 3.7 and figure 3.11
    published: a figure of one run
    smaller: a public line stands in for Misra's section, and the method depends on the statistics of the reflectivity
    score: phase_error
    of: {problem.rotation: 90, pulse: spike, window: published}
    at_most: 15
    margin: 15
    progress: cost
    provided: [{of: {problem.rotation: [0, 45], pulse: spike, window: published}, at_most: 15}]
  - claim: With a larger window, and a model of the pulse that whitening leaves, that rotation is recovered.
    source: our question, after Misra (2008), section 3.7
    kind: target
    published: not claimed
    setup: >-
      This is our variant of Misra's method. The start lies near 90° by chance, so we also ask for 0° and 45°. With his
      smaller window, our variant misses all three.
    score: phase_error
    of: {problem.rotation: 90, pulse: residual, window: large}
    at_most: 15
    margin: 15
    progress: cost
    provided: [{of: {problem.rotation: [0, 45], pulse: residual, window: large}, at_most: 15}]
