"""The wavelets side by side, and the window before and after dephasing."""

from pathlib import Path
from typing import Any

import numpy as np

from seisbench.operators.wavelets.phase import dephase
from seisbench.operators.wavelets.wavelet import Wavelet
from seisbench.plotting import BOUNDS, ESTIMATE, START, TRUTH, panels
from seisbench.problems.wavelet.estimates import Estimates
from seisbench.problems.wavelet.similarity import similarity


def draw_wavelets(estimates: Estimates, found: list[Wavelet], path: Path) -> None:
    """Draw the estimated wavelet and those that assume a phase, each beside any true one, and their spectra.

    Parameters
    ----------
    estimates
        The traces, and the wavelets to compare with.
    found
        The wavelet of each trial, the lowest cost first.
    path
        The file to write.
    """
    best, truth = found[0], estimates.truth
    shown = {
        "Cumulant matching": (best, ESTIMATE),
        "Minimum phase": (estimates.minimum_phase, START),
        "Zero phase": (estimates.zero_phase, BOUNDS),
    }
    with panels(path, 2, 2, (10, 6.5)) as axes:
        *traces, spectra = axes.flat
        for axis in traces[1:]:
            axis.sharey(traces[0])
        for other in found[1:10]:
            _draw_aligned(traces[0], other, truth or best, color=ESTIMATE, alpha=0.25, linewidth=0.8)
        for axis, (name, (wavelet, colour)) in zip(traces, shown.items(), strict=True):
            _draw_aligned(axis, wavelet, truth or wavelet, color=colour, marker=".", label="Estimate")
            _draw_spectrum(spectra, wavelet, color=colour, label=name)
            axis.set(title=name, xlabel="Time (s)", ylabel="Amplitude at unit energy", xlim=best.times[[0, -1]])
            if truth:
                _draw_aligned(axis, truth, truth, color=TRUTH, linestyle="--", linewidth=1, label="True")
                axis.set_title(f"{name}: correlation {similarity(wavelet.samples, truth.samples).correlation:.3f}")
                axis.legend()
        if truth:
            _draw_spectrum(spectra, truth, color=TRUTH, linestyle="--", linewidth=1, label="True")
        spectra.set(xlabel="Frequency (Hz)", ylabel="Amplitude (dB)", ylim=(-60, 3))
        spectra.legend()


def draw_window(estimates: Estimates, wavelet: Wavelet, path: Path) -> None:
    """Draw the window of traces before and after the wavelet's phase is taken out.

    Parameters
    ----------
    estimates
        The traces, and the wavelets to compare with.
    wavelet
        The estimated wavelet.
    path
        The file to write.
    """
    data = estimates.traces
    start, end = estimates.start_time + wavelet.dt * np.array([-0.5, data.shape[1] - 0.5])
    clip = np.percentile(np.abs(data), 99)
    style = {"cmap": "RdBu_r", "vmin": -clip, "vmax": clip, "aspect": "auto"}
    with panels(path, 1, 2, (10, 5.5), sharey=True) as axes:
        for axis, title, traces in zip(axes, ("Data", "Dephased"), (data, dephase(data, wavelet)), strict=True):
            image = axis.imshow(traces.T, extent=(0.5, len(data) + 0.5, end, start), **style)
            axis.set(title=title, xlabel="Trace of the window")
        axes[0].set_ylabel("Time (s)")
        axes[0].figure.colorbar(image, ax=axes, label="Amplitude")


def _draw_aligned(axis: Any, wavelet: Wavelet, reference: Wavelet, **line: Any) -> None:
    aligned = similarity(wavelet.samples, reference.samples)
    times = reference.start_time + wavelet.dt * (aligned.lag + np.arange(wavelet.samples.size))
    axis.plot(times, aligned.sign * wavelet.samples / np.linalg.norm(wavelet.samples), **line)


def _draw_spectrum(axis: Any, wavelet: Wavelet, **line: Any) -> None:
    size = 8 * wavelet.samples.size
    amplitude = np.abs(np.fft.rfft(wavelet.samples, size))
    axis.plot(np.fft.rfftfreq(size, wavelet.dt), 20 * np.log10(amplitude / amplitude.max() + 1e-9), **line)
