title: Is a known phase rotation of a recorded section recovered?
overrides: [problem=wavelet, "problem.data=${data:seismic/penobscot_xl1155.sgy}", optimizer=metropolis,
            problem.order=4]
sizes:
  quick: [trials=4]
  full: [trials=20]
grid:
  problem.rotation: [0, 45, 90]
scores: [phase_error, correlation]
notes: >-
  The Penobscot line stands in for Misra's section. It is dephased by a first estimate and then rotated, so the test
  shows that the method follows a change of phase, not that the first estimate is right. The minimum-phase start happens
  to lie at about 90°, so that rotation alone would pass with no search. An estimate that ignored the data could not pass
  at 0° and 45° as well. Misra gives no tolerance.
setup: >-
  A public line stands in for Misra's. The start happens to lie near 90°, so we also ask for 0° and 45°, which he did
  not try.
claims:
  - claim: The phase of a recorded section that was rotated by 90° is recovered.
    source: Misra (2008), section 3.7 and figure 3.11
    published: a figure of one run
    score: phase_error
    of: {problem.rotation: 90}
    at_most: 15
    margin: 15
    progress: cost
    provided: [{of: {problem.rotation: [0, 45]}, at_most: 15}]
