"""What each source did, and how our tests differ from it. The page adds the verdicts to these sentences."""

OTHERS = "Other studies"

SOURCES = {
    "Misra (2008)": (
        "Misra estimates a mixed-phase wavelet by annealing an all-pass operator, and speeds up annealing for blocky "
        "models with an edge-preserving filter (MP-VFSA), on AVO gathers and on 2-D waveforms. He calls his examples "
        "simple, and most are one run each. He states that his bounds are centred on the true model, so we run those "
        "cases both that way and with bounds about a smooth trend. His true models and most temperatures are not given "
        "as numbers, so ours are our own."
    ),
    "Youzwishen (2001)": (
        "Youzwishen compares sparse priors for impedance, and applies the modified Cauchy prior to Born inversion as "
        "edge-preserving regularization (EPR). She chooses the parameters by the χ² test and by eye, on synthetic "
        "data, and recommends tests on finite-difference and recorded data. We choose them automatically for every "
        "method. She makes no claim about recorded data, so those tests are our own targets."
    ),
    "Øvstegård (2012)": (
        "Øvstegård counts how often annealing finds the minimum of a quartic, and inverts six amplitudes at one "
        "interface to show how little they fix once there is noise. He prints his programs and his models, so these "
        "are the closest repeats on this page. His interface problem is handed two true contrasts, which counts here "
        "as a leak. He reviews fractal starting models and does not test them."
    ),
    "Singh (2006)": (
        "Singh fits balanced thrust belts to surface geology with a multi-objective evolutionary algorithm, and builds "
        "a hybrid of it for migration velocity analysis. He judges models from figures, so the thresholds are ours. "
        "His targets are known only from those figures, and his North Sea data are not public."
    ),
    "Azevedo et al. (2016)": (
        "Azevedo et al. set Sobol's sequence against random models in traveltime tomography, in one run of each. They "
        "find the convergence very similar, with Sobol's ahead from 100 to 1,000 models. We repeat the comparison with "
        "many seeds and scrambles, which tests whether that lead is typical, and not whether their run had it."
    ),
}
