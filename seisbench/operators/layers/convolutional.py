"""Convolutional modelling of angle gathers and NMO-corrected offset gathers (Misra 2008, section 5.3.2)."""

from dataclasses import dataclass
from typing import ClassVar, Literal

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.settings import Settings
from seisbench.core.space import Array
from seisbench.operators.layers import coefficients, rays
from seisbench.operators.layers.survey import LayerSurvey
from seisbench.operators.shapes import unflattened

Formula = Literal["aki_richards", "fatti", "shuey", "bortfeld", "zoeppritz"]


@dataclass(frozen=True)
class Convolutional(Settings):
    """Primaries only: each interface's PP coefficient times the wavelet, at its vertical two-way time.

    It is a `LayerOperator`: d(t, θ) = Σₖ Rₖ(θ) w(t − tₖ). A complex Rₖ turns the wavelet's phase.

    Parameters
    ----------
    formula
        For R: the exact `zoeppritz`, or the approximation `aki_richards`, `fatti`, `shuey` or `bortfeld`.
    """

    physics: ClassVar[str] = "layers"

    formula: Formula = "zoeppritz"

    def bind(self, survey: LayerSurvey) -> "ConvolutionalGather":
        """The forward function of one survey, with exact derivatives.

        Parameters
        ----------
        survey
            The layers, the time axis, the wavelet, and the traces' angles or offsets.
        """
        return ConvolutionalGather(survey, coefficients.FORMULAS.index(self.formula))


class ConvolutionalGather:
    """g(m) = W Re R(m) + H Im R(m), where W holds the wavelet and H its Hilbert transform.

    Calling it with a model, flattened from (3, layers), gives the gather, flattened from (samples, traces).

    Parameters
    ----------
    survey
        The layers and the traces.
    formula
        An index into `coefficients.FORMULAS`.
    """

    def __init__(self, survey: LayerSurvey, formula: int) -> None:
        if formula not in range(len(coefficients.FORMULAS)):
            raise InputError(f"formula must be an index into {coefficients.FORMULAS}, not {formula!r}")
        self.survey, self._flat = survey, (3 * survey.layers,)
        self._formula = formula
        # Rounded from timings of 50 layers; benchmarks/history/avo.py tracks the ratios. Rays make g itself dearer.
        self.gradient_work, self.jacobian_work = (15, 40) if survey.gather == "angle" else (5, 10)
        lags = survey.times[:, None] - survey.layer_time * np.arange(1, survey.layers)
        self._wavelet, self._quadrature = survey.wavelet(lags), survey.wavelet.quadrature(lags)
        self._fixed_sines = survey.sines(np.empty(0)) if survey.gather == "angle" else None

    def __call__(self, model: Array) -> Array:
        # The usual shape is tested here, to spare the annealing loop two calls.
        layers = model.reshape(3, -1) if getattr(model, "shape", None) == self._flat else self.survey.unfold(model)
        real, imaginary, any_complex = coefficients.reflection(self._formula, self._sines(layers), layers)
        data = self._wavelet.dot(real)
        if any_complex:
            data += self._quadrature.dot(imaginary)
        return data.ravel()

    def adjoint(self, model: Array, data: Array) -> Array:
        """Jᵀ d, shape (3 × layers,), where J = ∂g/∂m.

        Parameters
        ----------
        model
            Vp and Vs in m/s and density in kg/m³, flattened from (3, layers).
        data
            d, flattened from (samples, traces).
        """
        partials, bending = self._derivatives(model)
        gather = unflattened(
            "the gather", data, (self.survey.times.size, self.survey.positions.size), "(samples, traces)"
        )
        by_real, by_imaginary = self._wavelet.T @ gather, self._quadrature.T @ gather
        pulled = partials.real * by_real + partials.imag * by_imaginary
        result = np.zeros((3, self.survey.layers))
        result[:, :-1] += pulled[:3].sum(axis=2)
        result[:, 1:] += pulled[3:6].sum(axis=2)
        if bending is not None:
            result[0, :-1] += np.tensordot(pulled[6], bending, 2)
        return result.ravel()

    def jacobian(self, model: Array) -> Array:
        """∂g/∂m as a dense matrix, shape (samples × traces, 3 × layers).

        Parameters
        ----------
        model
            Vp and Vs in m/s and density in kg/m³, flattened from (3, layers).
        """
        partials, bending = self._derivatives(model)
        samples, traces = self.survey.times.size, self.survey.positions.size
        result = np.zeros((samples, traces, 3, self.survey.layers))
        for wavelet, part in (self._wavelet, partials.real), (self._quadrature, partials.imag):
            if part.any():
                pulses, by_trace = wavelet[:, None, None, :], np.ascontiguousarray(part.transpose(2, 0, 1))
                result[..., :-1] += pulses * by_trace[:, :3]
                result[..., 1:] += pulses * by_trace[:, 3:6]
                if bending is not None:
                    result[:, :, 0, :-1] += np.tensordot(wavelet, part[6, :, :, None] * bending, 1)
        return result.reshape(samples * traces, -1)

    def _sines(self, layers: Array) -> Array:
        return self.survey.sines(layers[0]) if self._fixed_sines is None else self._fixed_sines

    def _derivatives(self, model: Array) -> tuple[np.ndarray, Array | None]:
        """The coefficients' partial derivatives and, for offsets, how Vp bends the rays."""
        layers = self.survey.unfold(model)
        sines, traced = self._sines(layers), self._fixed_sines is None
        partials = coefficients.partials(self._formula, sines, layers, traced)
        if not traced:
            return partials, None
        return partials, rays.sine_derivatives(*self.survey.with_overburden(layers[0]), sines)
