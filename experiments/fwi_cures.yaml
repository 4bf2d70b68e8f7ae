title: Which cure for cycle skipping recovers the earth from a bad start?
overrides: [problem=fwi, problem.start=linear, problem.snr=100, problem.data_operator=acoustic,
            problem.data_operator.order=8, trials=1]
sizes:
  quick:
    overrides: [problem.spacing=25, problem.shots=4, problem.frequency=12, problem.low_cut=6, budget=80]
    grid: {earth: [disc 30 %]}
  full: []
grid:
  cure:
    rising_bands: [optimizer=multiscale, "optimizer.bands=[0.33,0.57,1]"]
    preconditioned_bands: [optimizer=waveform, optimizer.tomography=false]
    rising_offsets: [optimizer=waveform, optimizer.tomography=true, optimizer.early_misfit=least_squares]
    correlation: [optimizer=waveform, optimizer.tomography=true, optimizer.early_misfit=correlation]
    envelope: [optimizer=waveform, optimizer.tomography=true, optimizer.early_misfit=envelope]
    traveltime: [optimizer=waveform, optimizer.tomography=true, optimizer.early_misfit=traveltime]
    adaptive: [optimizer=waveform, optimizer.tomography=true, optimizer.early_misfit=adaptive]
    optimal_transport: [optimizer=waveform, optimizer.tomography=true]
    global_search: [optimizer=cmaes+waveform, optimizer.share=0.42, optimizer.first.step=0.05,
                    optimizer.then.tomography=false, representation=bspline, "representation.nodes=[4,4]"]
  earth:
    Marmousi2: ["problem.model=${data:models/marmousi2_denise_vp_20m_500x174.bin}", "problem.velocities=[1650,4100]"]
    faulted: [problem.earth=faulted, "problem.velocities=[1600,3300]"]
    disc 5 %: [problem.earth=camembert, problem.contrast=0.05, "problem.velocities=[2500,2500]"]
    disc 10 %: [problem.earth=camembert, problem.contrast=0.1, "problem.velocities=[2500,2500]"]
    disc 20 %: [problem.earth=camembert, problem.contrast=0.2, "problem.velocities=[2500,2500]"]
    disc 30 %: [problem.earth=camembert, problem.contrast=0.3, "problem.velocities=[2500,2500]"]
cases:
  - of: {earth: [Marmousi2, faulted]}
    size: full
    overrides: [problem.spacing=40, problem.shots=12, "problem.offset_range=[-6500,6500]", problem.frequency=5,
                problem.low_cut=2.5, budget=1500]
  - {of: {earth: faulted}, size: full, overrides: [trials=10, instances=10, seed=1]}
  - of: {earth: [disc 5 %, disc 10 %, disc 20 %, disc 30 %]}
    size: full
    overrides: [problem.frequency=25, problem.low_cut=12.5, budget=300]
scores: [interior_error]
notes: >-
  Every start is linear in depth, or uniform around the disc of Gauthier, Virieux and Tarantola (1986). The data come
  from differences of order 8, have a little noise, and hold nothing below half the wavelet's peak frequency.
  rising_bands is plain L-BFGS on least squares. All the others end with the bands of optimizer=waveform, and differ in
  what comes first: nothing; the early arrivals at rising offsets under one of six misfits, with the same windows,
  smoothing and budget; or CMA-ES on 16 B-spline coefficients, under least squares. Those windows and that smoothing
  were chosen with optimal transport, which favours it. Marmousi2 and each disc are one earth and one trial, so their
  tables describe and do not test. Marmousi2 is copyright 2004 Allied Geophysical Laboratory, University of Houston,
  under CC BY 4.0 (Martin, Wiley and Marfurt 2006); this copy was modified by D. Koehn.
