"""What each source did, and how our tests differ from it. The page adds the verdicts to these sentences."""

OTHERS = "Other studies"

SOURCES = {
    "Misra (2008)": (
        "Misra estimates a mixed-phase wavelet by annealing an all-pass operator, and speeds up annealing for blocky "
        "models with an edge-preserving filter (MP-VFSA), on AVO gathers and on 2-D waveforms. He also shows sparse "
        "deconvolution, and where conjugate gradients succeed and fail. He calls his MP-VFSA examples simple. Most are "
        "one run each, judged from figures, so most thresholds are ours. He states openly that his bounds are centred "
        "on the true model. We run those cases both that way and with bounds about a smooth trend, which he did not "
        "try. So “only with a leak” means that a claim holds as he made it, and that we could not show it beyond that. "
        "His layered models and most temperatures are not given as numbers, so ours are our own. On AVO gathers our "
        "MP-VFSA also moves a few unknowns in a step, where his moves all. In 2-D it recovers the model within "
        "his bounds. Within bounds about a trend it ends no nearer than that trend. His wavelet claims are about "
        "single examples and trends. From one trace, our median correlation with the true wavelet lies within 0.05 of "
        "the minimum-phase estimate's, and is sometimes below it. We marked three of the set-ups as short of his only "
        "after seeing their results, which keeps those claims from reading “not reproduced”."
    ),
    "Youzwishen (2001)": (
        "Youzwishen compares sparse priors for impedance, and applies the modified Cauchy prior to Born inversion as "
        "edge-preserving regularization (EPR). She judges single synthetic examples by eye, and chooses the parameters "
        "by the χ² test and by eye. We score errors over many instances. Some checks run her own iteration, and "
        "others run ours, which chooses its parameters from the data; each says which. Like her examples, they have "
        "blocky models and invert with the operator that made the data. There EPR and the sparse priors clearly beat "
        "damped least squares. That the modified Cauchy prior also gives a better impedance than the plain one is "
        "shown only when four impedances are known. She recommends tests on finite-difference and recorded data and "
        "makes no claim about them, so those are counted apart."
    ),
    "Øvstegård (2012)": (
        "Øvstegård counts how often annealing finds the minimum of a quartic, and inverts six amplitudes at one "
        "interface to show how little they fix once there is noise. He prints his programs and his models, so these "
        "are the closest repeats on this page. For two of his tables we chose the base of a logarithm to match his "
        "counts. He states that his interface problem is handed two true contrasts. That counts here as a leak, so the "
        "claims that only this set-up can test carry that label although they hold as he made them. He reviews fractal "
        "starting models and does not test them."
    ),
    "Singh (2006)": (
        "Singh fits balanced thrust belts to surface geology with a multi-objective evolutionary algorithm, and builds "
        "a hybrid of it for migration velocity analysis. His claims are judged on his methods as we rebuilt them from "
        "his text. Our own hybrid, which adds tomography, answers only for our targets. He judges models from figures "
        "and gives no error of the velocity, so the thresholds are ours. Most of what is reproduced concerns his "
        "ingredients, such as the measures of focus and the picking of moveout. We did not obtain his two main "
        "results. Our rebuilt search fits three thrusts only when we add mutation, which he found no need for. At his "
        "scale, his hybrid as we rebuilt it lowers its costs but ends further from the true velocities than it starts. "
        "The cause may lie with us, since we have neither his thrust belts nor all his settings, and Marmousi2 stands "
        "in for his Marmousi. So such a miss cannot refute him, and is shown as inconclusive. His North Sea data are "
        "not public."
    ),
    "Azevedo et al. (2016)": (
        "Azevedo et al. set Sobol's sequence against random models in traveltime tomography, in one run of each. They "
        "find the convergence very similar, with Sobol's ahead from 100 to 1,000 models. Their true model exists only "
        "as a figure, so we cannot repeat that run. We try the plain sequence on a comparable model, ask as our own "
        "question whether its lead is typical of many scrambles, and test the weighted average that they propose. We "
        "eased one rule after seeing results: the samplers must beat a uniform velocity, and no longer a gradient "
        "fitted to the times. They do not beat that gradient, and the paper does not claim that they do."
    ),
}
