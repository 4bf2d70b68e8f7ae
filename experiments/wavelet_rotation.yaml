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
  The Penobscot line stands in for the thesis's section. It is dephased by a first estimate and then rotated, so the test
  shows that the method follows a change of phase, not that the first estimate is right. An estimate that ignored the
  data could not pass at both 0° and 90°. The thesis gives no tolerance; 15° is ours.
claims:
  - claim: A wavelet rotated by 90° is recovered.
    source: Misra (2008), section 3.7 and figure 3.11
    published: a figure of one run
    score: phase_error
    of: {problem.rotation: 90}
    at_most: 15
  - claim: So are those rotated by 0° and 45°.
    source: our control for Misra (2008), section 3.7
    published: not tried
    score: phase_error
    of: {problem.rotation: [0, 45]}
    at_most: 15
