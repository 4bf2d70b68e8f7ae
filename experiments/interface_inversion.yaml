title: What do six amplitudes fix at one interface, with and without noise?
overrides: [problem=avo_interface]
sizes:
  quick: [trials=12, instances=12, budget=5000]
  full: [trials=100, instances=100, budget=100000]
grid:
  amplitudes:
    clean: []
    noisy: [problem.noise_half_width=0.01]
    constrained: [problem.noise_half_width=0.01, "problem.rd_bounds=[0,0.25]"]
  unknowns:
    impedances:
      - problem.unknowns=impedances
      - problem.norm=l1
      - optimizer=ovstegard
      - optimizer.temperature=0.01
      - optimizer.move.step=0.0142857  # 50,000 in impedance and 0.01 in Rd
      - optimizer.shrink=0.01
    reflectivities: [problem.unknowns=reflectivities, optimizer=gauss_newton]
compare: amplitudes
scores: [rd_error, model_error]
notes: >-
  Zp and Zs are the P and S impedances. Lp and Ls are their contrasts in logarithmic form, Rp and Rs are the same
  contrasts in linear form, and Rd is the density contrast. Øvstegård's set-up (impedances) is handed the true Lp and
  Ls; reflectivities is not, and assumes Vs/Vp = 0.5. That problem is linear, and is solved by least squares: annealing
  stalls in its narrow valley, which would hide what the amplitudes can tell. Øvstegård runs 100 chains of 100,000 steps
  on one draw of the noise; here every trial has a draw of its own. Steps are a fixed part of the bounds, so the
  constraint also shortens those of Rd. He also shows that the amplitudes cannot fix Zp and Zs apart. That follows from
  his equation 2.6, so only their ratio is scored.
setup: >-
  We use Øvstegård's interface and angles. Each trial has a new draw of the noise, whereas all his runs share one. The
  leaking cell is his annealing, which is handed the true Lp and Ls. The other is our least-squares fit of Rp, Rs and Rd.
claims:
  - claim: Clean amplitudes fix the density contrast.
    source: Øvstegård (2012), section 5.2.3 and figure 6
    published: all 100 answers within a band of 0.006
    setup: >-
      We use Øvstegård's interface and angles, with exact amplitudes where his have five digits. The threshold is half of
      his band. The leaking cell is his annealing, which is handed the true Lp and Ls. The other is our least-squares fit
      of Rp, Rs and Rd.
    score: rd_error
    of: {amplitudes: clean}
    at_most: 0.003
  - claim: Clean amplitudes fix the ratio Zs/Zp (taken here as within 1 %).
    source: Øvstegård (2012), section 5.2.3 and figure 5
    published: the answers lie on a line through the true impedances
    setup: &ratio >-
      This is Øvstegård's own set-up, the only one with this ratio as an unknown. It is handed the true Lp and Ls, as he
      states in section 5.2.2, and his claim is about that set-up.
    score: ratio_error
    of: {amplitudes: clean, unknowns: impedances}
    at_most: 0.01
    margin: 0.01
  - claim: Errors of ±0.01 in the amplitudes ruin the density contrast (taken here as off by 0.1 or more).
    source: Øvstegård (2012), section 5.2.4
    published: 0.58 in place of 0.174, on one draw of the noise
    score: rd_error
    of: {amplitudes: noisy}
    at_least: 0.1
    margin: 0.05
  - claim: With that noise, keeping Rd between 0 and 0.25 gives a better density contrast.
    source: Øvstegård (2012), sections 5.2.4.1 and 6
    published: about 0.14 against 0.58
    setup: >-
      We use Øvstegård's interface and angles, with a new draw of the noise in each trial. Our gain comes from the
      bounds and not from the data: an error of 0.076 is that of an answer on the upper bound, whereas his answer lay
      inside the bounds. He too credits the constraint, so the search has to beat its start only on the cost.
    score: rd_error
    of: {amplitudes: constrained}
    better_than: {amplitudes: noisy}
    margin: 10 %
    progress: cost
  - claim: Even with that constraint, the noise biases Zs/Zp (taken here as by more than 1 %).
    source: Øvstegård (2012), section 5.2.4.1 and figure 11
    published: the line of answers misses the true impedances
    setup: *ratio
    score: ratio_error
    of: {amplitudes: constrained, unknowns: impedances}
    at_least: 0.01
    margin: 0.005
