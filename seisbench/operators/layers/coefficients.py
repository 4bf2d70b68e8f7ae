"""Kernels for the PP reflection coefficient of a welded interface, and its derivatives.

The formulas take the sine `s` of the incidence angle and ratios to the upper medium: b1 = Vs₁/Vp₁,
a2 = Vp₂/Vp₁, b2 = Vs₂/Vp₁, r2 = ρ₂/ρ₁. Contrasts are lower minus upper. They use only analytic functions of
their arguments (no `abs`, no `min`), because the derivatives are taken by a complex step.
Time dependence is exp(−iωt).
"""

from typing import Any

import numpy as np
from numba import njit

from seisbench.core.space import Array

FORMULAS = ("aki_richards", "fatti", "shuey", "bortfeld", "zoeppritz")
AKI_RICHARDS, FATTI, SHUEY, BORTFELD, ZOEPPRITZ = range(5)

STEEPEST = 0.99
"""The approximations have no value past the critical angle; their transmitted sine stops here."""

kernel = njit(cache=True, error_model="numpy")
inlined = njit(cache=True, error_model="numpy", inline="always")


@inlined
def _contrast(upper: Any, lower: Any) -> Any:
    return 2 * (lower - upper) / (lower + upper)


@inlined
def _transmitted_sine(s: Any, a2: Any) -> Any:
    t = s * a2
    return t if t.real < STEEPEST else 0 * t + STEEPEST


@inlined
def _mean_angle(s: Any, a2: Any) -> Any:
    """sin² of the mean of the incidence and transmission angles."""
    t = _transmitted_sine(s, a2)
    return 0.5 * (1 - np.sqrt((1 - s * s) * (1 - t * t)) + s * t)


@inlined
def _aki_richards(s: Any, b1: Any, a2: Any, b2: Any, r2: Any) -> Any:
    """Misra (2008) eq. 5.22: ½ sec²θ ΔVp/Vp − 4γ² sin²θ ΔVs/Vs + (½ − 2γ² sin²θ) Δρ/ρ, with γ = Vs/Vp."""
    sin2 = _mean_angle(s, a2)
    gamma = (b1 + b2) / (1 + a2)
    shear = gamma * gamma * sin2
    return 0.5 * _contrast(1, a2) / (1 - sin2) - 4 * shear * _contrast(b1, b2) + (0.5 - 2 * shear) * _contrast(1, r2)


@inlined
def _fatti(s: Any, b1: Any, a2: Any, b2: Any, r2: Any) -> Any:
    """Fatti et al. (1994): sec²θ Rp − 8γ² sin²θ Rs − (½ tan²θ − 2γ² sin²θ) Δρ/ρ."""
    sin2 = _mean_angle(s, a2)
    gamma = (b1 + b2) / (1 + a2)
    shear = gamma * gamma * sin2
    impedances = 0.5 * _contrast(1, a2 * r2) / (1 - sin2) - 4 * shear * _contrast(b1, b2 * r2)
    return impedances - (0.5 * sin2 / (1 - sin2) - 2 * shear) * _contrast(1, r2)


@inlined
def _shuey(s: Any, b1: Any, a2: Any, b2: Any, r2: Any) -> Any:
    """Shuey (1985), two terms: intercept + gradient × sin²θ."""
    gamma = (b1 + b2) / (1 + a2)
    vp, density = _contrast(1, a2), _contrast(1, r2)
    gradient = 0.5 * vp - 2 * gamma * gamma * (density + 2 * _contrast(b1, b2))
    return 0.5 * (vp + density) + gradient * _mean_angle(s, a2)


@inlined
def _bortfeld(s: Any, b1: Any, a2: Any, b2: Any, r2: Any) -> Any:
    """Bortfeld (1961): ½ ln(Z₂ cos θ₁ / Z₁ cos θ₂) + p² (Vs₁² − Vs₂²) (2 + ln(ρ₂/ρ₁) / ln(Vs₂/Vs₁))."""
    t = _transmitted_sine(s, a2)
    x = np.log(b2 / b1)
    # (Vs₁² − Vs₂²) / ln(Vs₂/Vs₁) is 0/0 without a contrast in Vs, so its series serves there.
    quotient = (b1 * b1 - b2 * b2) / x if x.real**2 > 1e-6 else -2 * b1 * b2 * (1 + x * x / 6)
    fluid = 0.5 * np.log(a2 * r2 * np.sqrt((1 - s * s) / (1 - t * t)))
    return fluid + s * s * quotient * (2 * x + np.log(r2))


@inlined
def _scattering(s: Any, b1: Any, a2: Any, b2: Any, r2: Any) -> Any:
    """Zoeppritz's equations solved: displacements PP and PS reflected, PP and PS transmitted."""
    p2 = s * s
    qa1, qa2 = np.sqrt(1 - p2), np.sqrt(1 / (a2 * a2) - p2)
    qb1, qb2 = np.sqrt(1 / (b1 * b1) - p2), np.sqrt(1 / (b2 * b2) - p2)
    d = 2 * (r2 * b2 * b2 - b1 * b1)
    a, b, c = r2 - 1 - d * p2, r2 - d * p2, 1 + d * p2
    e, f = b * qa1 + c * qa2, b * qb1 + c * qb2
    g, h = a - d * qa1 * qb2, a - d * qa2 * qb1
    determinant = e * f + g * h * p2
    reflected = ((b * qa1 - c * qa2) * f - (a + d * qa1 * qb2) * h * p2) / determinant
    shared = 2 * qa1 / determinant
    return reflected, -shared * (a * b + c * d * qa2 * qb2) * s / b1, shared * f / a2, shared * h * s / b2


@inlined
def _formula(formula: int, s: Any, b1: Any, a2: Any, b2: Any, r2: Any) -> Any:
    if formula == AKI_RICHARDS:
        return _aki_richards(s, b1, a2, b2, r2)
    if formula == FATTI:
        return _fatti(s, b1, a2, b2, r2)
    if formula == SHUEY:
        return _shuey(s, b1, a2, b2, r2)
    if formula == BORTFELD:
        return _bortfeld(s, b1, a2, b2, r2)
    return _scattering(s, b1, a2, b2, r2)[0]


@kernel
def _complex_formula(formula: int, s: complex, b1: complex, a2: complex, b2: complex, r2: complex) -> complex:
    return _formula(formula, s, b1, a2, b2, r2)


@inlined
def _ratios(layers: Array, i: int) -> tuple[float, float, float, float]:
    slowness = 1 / layers[0, i]
    b1, a2, b2 = layers[1, i] * slowness, layers[0, i + 1] * slowness, layers[1, i + 1] * slowness
    return b1, a2, b2, layers[2, i + 1] / layers[2, i]


@kernel
def scattering(sine: float, layers: Array) -> tuple[complex, complex, complex, complex]:
    """The four waves that a P wave sends from an interface: PP and PS reflected, and PP and PS transmitted.

    Parameters
    ----------
    sine
        Of the angle of incidence.
    layers
        Vp, Vs and density, shape (3, layers). The first interface is the one that is used.
    """
    b1, a2, b2, r2 = _ratios(layers, 0)
    return _scattering(complex(sine), b1, a2, b2, r2)


@kernel
def reflection(formula: int, sines: Array, layers: Array) -> tuple[Array, Array, bool]:
    """Real and imaginary coefficients, shaped like `sines` (interfaces × traces); and whether any is complex.

    Parameters
    ----------
    formula
        An index into `FORMULAS`.
    sines
        Of incidence, shape (layers − 1, traces).
    layers
        Vp, Vs and density, shape (3, layers).
    """
    real, imaginary, any_complex = np.empty(sines.shape), np.zeros(sines.shape), False
    for i in range(sines.shape[0]):
        b1, a2, b2, r2 = _ratios(layers, i)
        # Real arithmetic is several times faster. It gives NaN exactly where a wave is evanescent.
        for j in range(sines.shape[1]):
            real[i, j] = _formula(formula, sines[i, j], b1, a2, b2, r2)
        for j in range(sines.shape[1]):
            if np.isnan(real[i, j]):
                value = _complex_formula(formula, sines[i, j] + 0j, b1 + 0j, a2 + 0j, b2 + 0j, r2 + 0j)
                real[i, j], imaginary[i, j], any_complex = value.real, value.imag, True
    return real, imaginary, any_complex


@kernel
def partials(formula: int, sines: Array, layers: Array, by_sine: bool) -> np.ndarray:
    """Complex derivatives, 7 × interfaces × traces: by upper Vp, Vs, ρ; by lower Vp, Vs, ρ; by the sine.

    A complex step makes them exact to rounding. Past the critical angle the coefficient is itself complex,
    and a central difference (good to about 1e-9) takes over.

    Parameters
    ----------
    formula
        An index into `FORMULAS`.
    sines
        Of incidence, shape (layers − 1, traces).
    layers
        Vp, Vs and density, shape (3, layers).
    by_sine
        With False, the derivative by the sine is left at zero.
    """
    result = np.empty((7, sines.shape[0], sines.shape[1]), np.complex128)
    x, slope = np.empty(5, np.complex128), np.zeros(5, np.complex128)
    for i in range(sines.shape[0]):
        b1, a2, b2, r2 = _ratios(layers, i)
        for j in range(sines.shape[1]):
            evanescent = formula == ZOEPPRITZ and sines[i, j] * max(b1, a2, b2) >= 1
            for k in range(0 if by_sine else 1, 5):
                x[0], x[1], x[2], x[3], x[4] = sines[i, j], b1, a2, b2, r2
                x[k] += 1e-6 if evanescent else 1e-30j
                value = _complex_formula(formula, x[0], x[1], x[2], x[3], x[4])
                if evanescent:
                    x[k] -= 2e-6
                    slope[k] = (value - _complex_formula(formula, x[0], x[1], x[2], x[3], x[4])) / 2e-6
                else:
                    slope[k] = value.imag * 1e30
            slowness, volume = 1 / layers[0, i], 1 / layers[2, i]
            result[0, i, j] = -(slope[1] * b1 + slope[2] * a2 + slope[3] * b2) * slowness
            result[1, i, j] = slope[1] * slowness
            result[2, i, j] = -slope[4] * r2 * volume
            result[3, i, j] = slope[2] * slowness
            result[4, i, j] = slope[3] * slowness
            result[5, i, j] = slope[4] * volume
            result[6, i, j] = slope[0]
    return result
