title: What do six amplitudes fix at one interface, with and without noise?
overrides: [problem=avo_interface]
sizes:
  quick: [trials=12, instances=12, budget=5000]
  full: [trials=30, instances=30, budget=50000]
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
  The thesis's set-up (impedances) is handed the true Lp and Ls; reflectivities is not, and assumes Vs/Vp = 0.5.
  That problem is linear, and is solved by least squares: annealing stalls in its narrow valley, which would hide what
  the amplitudes can tell.
  The thesis runs 100 chains of 100,000 steps on one draw of the noise; here every trial has a draw of its own.
  Steps are a fixed part of the bounds, so the constraint also shortens those of Rd.
claims:
  - claim: Clean amplitudes fix the density contrast.
    source: Øvstegård (2012), section 5.2, Figure 6
    published: all 100 answers within a band of 0.006 about 0.174
    score: rd_error
    of: {amplitudes: clean}
    at_most: 0.003
  - claim: Clean amplitudes fix the ratio Zs/Zp (read here as within 1 %).
    source: Øvstegård (2012), section 5.2, Figure 5
    published: the answers lie on a line through the true impedances
    score: ratio_error
    of: {amplitudes: clean, unknowns: impedances}
    at_most: 0.01
  - claim: Errors of ±0.01 ruin the density contrast (read here as off by 0.1 or more).
    source: Øvstegård (2012), section 5.2.4
    published: 0.58 in place of 0.174, on one draw of the noise
    score: rd_error
    of: {amplitudes: noisy}
    at_least: 0.1
  - claim: Keeping Rd between 0 and 0.25 improves it.
    source: Øvstegård (2012), sections 5.2.4.1 and 6
    published: about 0.14 against 0.58
    score: rd_error
    of: {amplitudes: constrained}
    better_than: {amplitudes: noisy}
  - claim: Even so the noise biases Zs/Zp (read here as by more than 1 %).
    source: Øvstegård (2012), section 5.2.4.1, Figure 11
    published: the line of answers misses the true impedances
    score: ratio_error
    of: {amplitudes: constrained, unknowns: impedances}
    at_least: 0.01
