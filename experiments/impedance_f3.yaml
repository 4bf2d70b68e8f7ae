title: Does inverting F3 inline 362 match well F02-1 better than the trend alone?
overrides: [problem=impedance, "problem.data=${data:seismic/f3_inline362.txt}", problem.dt=0.004,
            "problem.well=${data:wells/f3_F02-1.las}", problem.well_at=336]
sizes:
  quick:
    overrides: [trials=1]
    grid: {polarity: [tied], time_depth: [checkshots]}
  full: [trials=1]
grid:
  polarity:
    normal: [problem.tie=false]
    reversed: [problem.tie=false, problem.polarity=-1]
    tied: []
  time_depth:
    checkshots: ["problem.time_depth=${data:wells/f3_F02-1_checkshot.txt}"]
    dense: ["problem.time_depth=${data:wells/f3_F02-1_time_depth.txt}", problem.datum=30]
compare: polarity
scores: [well_correlation, detail_correlation, error_over_trend]
notes: >-
  The start is the trend alone: the well itself, smoothed over 50 ms. So well_correlation is no blind test, and
  detail_correlation, of the departures from the trend, shows what the traces add. With `normal` and `reversed` the statistical
  wavelet has that polarity, nothing is shifted, and the prior is the modified Cauchy. With `tied` the well is tied
  automatically, and gives the noise and a Gaussian prior. F3 is
  licensed CC BY-SA by dGB Earth Sciences and TNO.
setup: >-
  There is one recorded line and one well, whose smoothed log is the start. The tie gives a Gaussian prior, so this is no
  test of Youzwishen's method.
claims:
  - claim: The inversion correlates with the well better than the trend alone, which reaches 0.955.
    source: our question, for the method of Youzwishen (2001)
    kind: target
    published: no field example
    setup: >-
      There is one recorded line and one well, whose smoothed log is the start. The prior is the modified Cauchy, and the
      well is not tied. We judge the reversed polarity, because it did better than the normal one.
    score: well_correlation
    of: {polarity: reversed}
    at_least: 0.96
  - claim: With the automatic tie, the inversion's error is at least 5 % below the trend's.
    source: our question
    kind: target
    published: no field example
    score: error_over_trend
    of: {polarity: tied}
    at_most: 0.95
