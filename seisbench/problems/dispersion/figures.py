"""The fit, the fitting profiles and Vs30, as a figure and as tables."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from seisbench.core.problem import Answer
from seisbench.core.space import Array
from seisbench.operators.surface_waves.profile import Profile
from seisbench.plotting import BOUNDS, ESTIMATE, START, TRUTH, panels
from seisbench.problems.dispersion.curve import Curve
from seisbench.problems.dispersion.ensemble import refitted, vs30_draws
from seisbench.problems.dispersion.misfit import CurveMisfit

FAINT = {"color": ESTIMATE, "alpha": 0.15, "linewidth": 0.7}

FEWEST = 10
"""An ensemble with fewer members gives no percentiles."""


def presenter(
    misfit: CurveMisfit, earth: Profile | None, ensemble: int, seed: int
) -> Callable[[list[Answer], Path], None]:
    """The function that draws figures/model.png, and writes profile.csv, fit.csv, ensemble.csv and vs30.csv.

    Parameters
    ----------
    misfit
        The curve and the layering.
    earth
        The true layers, or None for recorded data.
    ensemble
        How many more profiles to fit.
    seed
        Fixes their noise.
    """
    curve, layering = misfit.curve, misfit.layering

    def present(answers: list[Answer], directory: Path) -> None:
        rng = np.random.default_rng(seed)
        models = refitted(misfit, np.array([answer.model for answer in answers]), ensemble, rng)
        profiles, start = [layering.profile(model) for model in models], layering.profile(misfit.start)
        vs30 = vs30_draws(profiles, curve.depth_seen, rng)
        interval = np.percentile(vs30, [5, 50, 95], method="weibull") if len(vs30) >= FEWEST else np.full(3, np.nan)
        _export(directory, curve, profiles, vs30, interval)
        with panels(directory / "figures" / "model.png", 1, 3, (12, 4.6), width_ratios=[3, 2.4, 2]) as axes:
            _draw_fit(axes[0], curve, profiles, start)
            _draw_profiles(axes[1], curve, profiles, start, earth)
            _draw_vs30(axes[2], curve, profiles[0].average_vs(), vs30, interval, earth)

    return present


def _draw_fit(axis: Any, curve: Curve, profiles: list[Profile], start: Profile) -> None:
    lines = [(profile, FAINT | {"label": "Ensemble"}) for profile in profiles[1:]]
    lines += [(start, {"color": START, "linestyle": "--", "label": "Start"})]
    lines += [(profiles[0], {"color": ESTIMATE, "label": "Lowest cost"})]
    for profile, style in lines:
        roots = curve.roots(profile)
        for mode in np.unique(curve.modes):
            axis.plot(curve.frequencies[curve.modes == mode], roots[curve.modes == mode], **style)
    bars = np.abs(np.array(curve.limits) - curve.velocities) if curve.limits else None
    axis.errorbar(curve.frequencies, curve.velocities, bars, fmt=".", color=TRUTH, linewidth=0.7, label="Observed")
    axis.set(title=f"{curve.wave.title()} waves", xlabel="Frequency (Hz)", ylabel="Phase velocity (m/s)", xscale="log")
    _plain_ticks(axis.xaxis)
    _legend(axis)


def _draw_profiles(axis: Any, curve: Curve, profiles: list[Profile], start: Profile, earth: Profile | None) -> None:
    top, bottom = curve.wavelengths.min() / 5, 1.5 * curve.depth_seen
    lines = [(profile, FAINT | {"label": "Ensemble"}) for profile in profiles[1:]]
    lines += [(start, {"color": START, "linestyle": "--", "label": "Start"})]
    lines += [(earth, {"color": TRUTH, "label": "True"})] if earth else []
    for profile, style in [*lines, (profiles[0], {"color": ESTIMATE, "linewidth": 2, "label": "Lowest cost"})]:
        edges = np.clip(np.append(profile.tops, np.inf), top / 2, 2 * bottom)
        axis.plot(profile.vs.repeat(2), edges.repeat(2)[1:-1], **style)
    axis.axhspan(curve.depth_seen, bottom, color=BOUNDS, alpha=0.2, linewidth=0, label="Not seen")
    axis.set(title="Profiles that fit", xlabel="Vs (m/s)", ylabel="Depth (m)", yscale="log", ylim=(bottom, top))
    _plain_ticks(axis.yaxis)
    _legend(axis)


def _draw_vs30(axis: Any, curve: Curve, best: float, vs30: Array, interval: Array, earth: Profile | None) -> None:
    title = f"Vs30 = {best:.0f} m/s"
    if np.isfinite(interval).all():
        axis.hist(vs30, "sqrt", color=ESTIMATE, alpha=0.35)
        title += f" (90 %: {interval[0]:.0f} to {interval[2]:.0f})"
    if curve.depth_seen < 30:
        title += f"\nextrapolated below {curve.depth_seen:.3g} m"
    axis.axvline(best, ymax=0.85, color=ESTIMATE, linewidth=2, label="Lowest cost")
    if earth:
        axis.axvline(earth.average_vs(), ymax=0.85, color=TRUTH, label="True")
    axis.set(title=title, xlabel="Vs30 (m/s)", ylabel="Profiles")
    axis.locator_params("y", integer=True)
    axis.margins(y=0.2)
    _legend(axis)


def _plain_ticks(axis: Any) -> None:
    axis.set_major_formatter("{x:g}")
    axis.set_minor_formatter(lambda value, _: f"{value:g}" if f"{value:e}"[0] in "25" else "")


def _legend(axis: Any) -> None:
    named = dict(zip(*axis.get_legend_handles_labels()[::-1], strict=True))
    axis.legend(named.values(), named, loc="upper right")


def _export(directory: Path, curve: Curve, profiles: list[Profile], vs30: Array, interval: Array) -> None:
    def write(name: str, header: str, rows: Any) -> None:
        np.savetxt(directory / name, rows, "%.7g", ",", header=header, comments="")

    layers = [np.c_[one.tops, np.diff(one.tops, append=np.inf), one.vs, one.vp, one.density] for one in profiles]
    headings = "top_m,thickness_m,vs_m_s,vp_m_s,density_kg_m3"
    write("profile.csv", headings, layers[0])
    members = [np.c_[np.tile([index, vs30[index]], (len(rows), 1)), rows] for index, rows in enumerate(layers)]
    write("ensemble.csv", f"member,vs30_m_s,{headings}", np.vstack(members))
    fit = np.c_[curve.modes, curve.frequencies, curve.velocities, curve.errors, curve.roots(profiles[0])]
    write("fit.csv", "mode,frequency_hz,velocity_m_s,error_m_s,predicted_m_s", fit)
    summary = [[profiles[0].average_vs(), *interval, len(profiles), curve.depth_seen]]
    write("vs30.csv", "vs30_m_s,p05_m_s,p50_m_s,p95_m_s,members,depth_seen_m", summary)
