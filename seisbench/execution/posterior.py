"""What a run says of its trials' samples: whether the chains have mixed, and their credible bands."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from seisbench.core.chains import BAND_LABEL, chains_of, credible_band, effective_size, split_rhat
from seisbench.core.problem import Instance
from seisbench.core.space import Array
from seisbench.execution.trial import Trial
from seisbench.plotting import ESTIMATE, START, TRUTH, panels

HIGHEST_RHAT, LOWEST_SIZE = 1.05, 100
STUCK = 1e6
"""Stands for an infinite R-hat, which JSON cannot hold."""


def summarize(trials: list[Trial]) -> tuple[dict[str, float], dict[int, Array]]:
    """Diagnostics over all unknowns and instances, and each instance's band. Both are empty without samples."""
    extras = defaultdict(list)
    for trial in trials:
        if trial.entry["status"] == "done":
            extras[trial.entry["instance"]].append(trial.extras)
    groups = {instance: chains for instance in extras if (chains := chains_of(extras[instance])) is not None}
    if not groups:
        return {}, {}
    rhat = np.minimum(np.concatenate([split_rhat(chains) for chains in groups.values()]), STUCK)
    size = np.concatenate([effective_size(chains) for chains in groups.values()])
    diagnostics = {
        "chains": min(map(len, groups.values())),
        "rhat_max": float(rhat.max()),
        "rhat_median": float(np.median(rhat)),
        "ess_min": float(size.min()),
        "ess_median": float(np.median(size)),
    }
    reported = [extra for group in extras.values() for extra in group]
    for name in ("acceptance", "noise_scale", "prior_scale"):
        if values := [np.median(extra[name]) for extra in reported if name in extra]:
            diagnostics[name] = float(np.median(values))
    return diagnostics, {instance: credible_band(chains) for instance, chains in groups.items()}


def verdict(diagnostics: Mapping[str, float]) -> str:
    """The diagnostics in words."""
    lines = [
        "{chains} chain(s) per instance: R-hat at most {rhat_max:.3f} (median {rhat_median:.3f}), "
        "effective sample size at least {ess_min:.0f} (median {ess_median:.0f})".format_map(diagnostics)
    ]
    for term in ("noise", "prior"):
        if scale := diagnostics.get(f"{term}_scale"):
            lines.append(f"The {term}'s standard deviation is {scale:.3g} times the given one.")
    if diagnostics["rhat_max"] > HIGHEST_RHAT or diagnostics["ess_min"] < LOWEST_SIZE:
        lines.append(
            f"warning: the chains have not mixed (that takes R-hat up to {HIGHEST_RHAT} and {LOWEST_SIZE} effective "
            "samples), so do not trust the means or the credible bands. Raise budget=."
        )
    elif diagnostics["chains"] == 1:
        lines.append("note: one chain cannot show that it missed a mode; use more trials than instances.")
    return "\n".join(lines)


def draw_band(band: Array, instance: Instance, path: Path) -> None:
    """Each unknown's median and credible interval. The bounds give unknowns of any unit one axis."""
    bounds = instance.task.bounds
    low, middle, high = bounds.to_unit(band)
    unknowns = np.arange(bounds.size)
    with panels(path, 1, 1, (8, 4)) as axis:
        axis.vlines(unknowns, low, high, color=ESTIMATE, alpha=0.4, linewidth=3, label=BAND_LABEL)
        axis.plot(unknowns, middle, ".", color=ESTIMATE, label="Posterior median")
        axis.plot(unknowns, bounds.to_unit(instance.task.start), "_", color=START, label="Start")
        if instance.truth is not None:
            axis.plot(unknowns, bounds.to_unit(np.ravel(instance.truth)), "x", color=TRUTH, markersize=4, label="True")
        axis.set(xlabel="Unknown", ylabel="Position between the bounds (0 to 1)")
        axis.locator_params(axis="x", integer=True)
        axis.figure.legend(loc="outside upper center", ncols=4)
