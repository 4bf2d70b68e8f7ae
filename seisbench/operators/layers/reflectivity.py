"""The reflectivity method (Fuchs and Müller 1971; Misra 2008, sections 5.3.3 and 6.4.1)."""

from dataclasses import dataclass, replace
from typing import Annotated, ClassVar, Literal

import numpy as np

from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.settings import Rule, Settings
from seisbench.core.space import Array
from seisbench.operators.layers.plane_waves import angle_path, bands, frequency_sum, slowness_sum, spectral_limits
from seisbench.operators.layers.recursion import stack_response, vertical_slownesses
from seisbench.operators.layers.survey import LayerSurvey

Quality = Annotated[float, Rule(lambda q: q >= 5, "a quality factor, 5 or more")]

LARGEST_SUM = 3e7
"""Frequencies × slownesses × traces; about 2 GB while the weights are made."""


@dataclass(frozen=True)
class Reflectivity(Settings):
    """The upgoing P waves that a source of P waves in the overburden draws from the layers. It is a `LayerOperator`.

    Offset gathers are in time and offset. Angle gathers are in intercept time, from the top of the layers, and
    slowness, sin(angle) / the overburden's Vp. Kennett's recursion gives the response to each plane wave.

    Parameters
    ----------
    source
        `point` or `line`, for offset gathers. An angle gather has plane waves.
    multiples
        With False there are only primaries, with their transmission losses and conversions.
    free_surface
        Whether the surface reflects. Its multiples come after the overburden's time, so lengthen `coda` to see them.
    quality
        A constant Q for P and S waves, with velocities that hold at the wavelet's peak frequency. None is elastic.
    coda
        The seconds that are recorded after the last primary.
    """

    physics: ClassVar[str] = "layers"

    source: Literal["point", "line"] = "point"
    multiples: bool = True
    free_surface: bool = False
    quality: Quality | None = None
    coda: Annotated[float, Rule(lambda x: 0 <= x <= 100, "a time from 0 to 100 s")] = 0.05

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.free_surface and not self.multiples:
            raise InputError("a free surface adds only multiples; set multiples=true or free_surface=false")

    def raw_survey(self, survey: LayerSurvey, vs: float, density: float) -> LayerSurvey:
        """The survey with its moveout left in, and a record long enough for it.

        Parameters
        ----------
        survey
            The survey of the gather that is corrected for moveout.
        vs, density
            Of the overburden, in m/s and kg/m³.
        """
        later = self.coda
        if survey.gather == "offset":
            base = survey.overburden_time + survey.layers * survey.layer_time
            later += np.hypot(base, survey.positions.max() / survey.overburden_velocity) - base
        dt = survey.times[1] - survey.times[0]
        times = survey.times[0] + dt * np.arange(survey.times.size + round(later / dt))
        return replace(survey, times=times, raw_overburden=(vs, density))

    def bind(self, survey: LayerSurvey) -> "ReflectivityGather":
        """The forward function of one survey. Its derivatives are left to finite differences.

        Parameters
        ----------
        survey
            The layers and the traces. Offset gathers and a free surface need one from `raw_survey`.
        """
        if survey.raw_overburden is None and (survey.gather == "offset" or self.free_surface):
            what = "free-surface multiples" if self.free_surface else "offset gathers"
            raise IncompatibleError(
                f"reflectivity models {what} with their moveout, but problem.data and the convolutional operators "
                "are NMO-corrected. Use an angle gather with no free surface, or reflectivity on both sides of a "
                "synthetic gather."
            )
        period = 1 / spectral_limits(survey.wavelet)[0]
        if (survey.gather == "offset" or self.free_surface) and survey.overburden_time < period:
            raise InputError(
                f"reflectivity needs the surface to be clear of the layers: set problem.overburden_time to at least "
                f"the wavelet's period, {period:.3g} s, not {survey.overburden_time:g}"
            )
        return ReflectivityGather(self, survey)


@dataclass(frozen=True, eq=False)
class Band:
    """Frequencies that share their plane waves.

    Parameters
    ----------
    omega
        Complex angular frequencies in rad/s, shape (frequencies,).
    sines
        Complex sines of incidence, shape (waves,).
    weights
        Shape (frequencies, waves), or (frequencies, waves, traces) where the waves are summed into traces.
    surface
        U (PP, PS and SS) of the free surface, shape (3, frequencies, waves), or None.
    """

    omega: np.ndarray
    sines: np.ndarray
    weights: np.ndarray
    surface: np.ndarray | None

    def spectra(self, response: np.ndarray) -> np.ndarray:
        """Frequencies × traces, from the stack's S. Each plane wave is a trace, unless `weights` has a third axis.

        Parameters
        ----------
        response
            S (PP, PS and SS), shape (3, frequencies, waves).
        """
        pp, ps, ss = response
        if self.surface is not None:
            u0, u1, u2 = self.surface
            det = pp * ss - ps * ps
            pp = (pp - det * u2) / (1 - u0 * pp - 2 * u1 * ps - u2 * ss + (u0 * u2 - u1 * u1) * det)
        return pp * self.weights if self.weights.ndim == 2 else (pp[:, None] @ self.weights)[:, 0]


class ReflectivityGather:
    """g(m) = Re Σ_ω synthesis(t, ω) Σ_θ weights(ω, θ, x) S(ω, θ; m). Only S depends on the model.

    In a gather that is corrected for moveout the overburden is like the first layer, as for convolution.

    Parameters
    ----------
    settings
        The source, and which waves are modelled.
    survey
        The layers and the traces.
    """

    relative_step = 3e-4
    """For finite differences: about the square root of single precision."""

    def __init__(self, settings: Reflectivity, survey: LayerSurvey) -> None:
        self.settings, self.survey = settings, survey
        self._peak = spectral_limits(survey.wavelet)[0]
        shortest = 0.0
        if survey.gather == "offset":  # plane waves arrive long before the record, where damping magnifies rounding
            shortest = 0.2 * survey.overburden_time + 0.8 * survey.positions.max() / survey.overburden_velocity
        recorded, self.synthesis = frequency_sum(survey.wavelet, survey.times, shortest)
        omega = _attenuated(recorded, settings.quality, self._peak)
        self.bands = (self._plane_waves if survey.gather == "angle" else self._curved_waves)(recorded, omega)

    def __call__(self, model: Array) -> Array:
        stack, options = self.stack(model), (self.settings.multiples, self.survey.raw_overburden is None)
        spectra = [band.spectra(stack_response(*stack, band.sines, band.omega, *options)) for band in self.bands]
        return (self.synthesis @ np.concatenate(spectra)).real.ravel()

    def stack(self, model: Array) -> tuple[Array, Array]:
        """The overburden and the layers in units of the overburden, and their thicknesses over its Vp.

        Parameters
        ----------
        model
            Vp and Vs in m/s and density in kg/m³, flattened from (3, layers).
        """
        survey, layers = self.survey, self.survey.unfold(model)
        rocks = np.empty((3, survey.layers + 1))
        rocks[:, 0] = (survey.overburden_velocity, *survey.raw_overburden) if survey.raw_overburden else layers[:, 0]
        rocks[:, 1:] = layers
        rocks /= rocks[[0, 0, 2], :1]
        return rocks, rocks[0] * (survey.layer_time / 2)

    def _plane_waves(self, recorded: np.ndarray, omega: np.ndarray) -> list[Band]:
        angles = np.radians(self.survey.positions) + 0j
        delay = self.survey.overburden_time * np.cos(angles if self.survey.raw_overburden else 0 * angles)
        weights = np.exp(-1j * np.outer(omega - recorded, delay)) / np.cos(angles)
        return [Band(omega, np.sin(angles), weights, self._surface(omega, np.sin(angles)))]

    def _curved_waves(self, recorded: np.ndarray, omega: np.ndarray) -> list[Band]:
        survey, result = self.survey, []
        vertical, horizontal = survey.overburden_time, survey.positions / survey.overburden_velocity
        gain = np.abs(self.synthesis[-1]) / np.abs(survey.wavelet.samples).max()
        for run in bands(omega, vertical, horizontal.max()):
            angles, steps = angle_path(omega[run], gain[run], vertical, horizontal.max(), vertical + survey.times[-1])
            if omega.size * angles.size * horizontal.size > LARGEST_SUM:
                raise InputError(
                    f"{omega.size} frequencies × {angles.size} slownesses × {horizontal.size} traces are too many "
                    "for reflectivity; use fewer traces, shorter offsets (in metres) or a shorter coda"
                )
            weights = slowness_sum(omega[run], angles, vertical, horizontal, self.settings.source == "line", self._peak)
            weights *= (np.exp(1j * recorded[run, None] * vertical) * steps / np.cos(angles))[..., None]
            weights = np.where(np.abs(weights) > 1e-15, weights, 0).astype(np.complex64)  # subnormals are slow
            result.append(Band(omega[run], np.sin(angles), weights, self._surface(omega[run], np.sin(angles))))
        return result

    def _surface(self, omega: np.ndarray, p: np.ndarray) -> np.ndarray | None:
        """U of the traction-free surface, seen from the base of the overburden."""
        if not self.settings.free_surface:
            return None
        assert self.survey.raw_overburden
        vs = self.survey.raw_overburden[0] / self.survey.overburden_velocity
        a, b = np.array([vertical_slownesses(1.0, vs, sine) for sine in p]).T
        normal, shear = 1 - 2 * (vs * p) ** 2, 2 * vs**2 * p
        rayleigh = normal**2 + shear**2 * a * b
        direct = (shear**2 * a * b - normal**2) / rayleigh
        by_p, by_s = (np.exp(-0.5j * self.survey.overburden_time * np.outer(omega, q)) for q in (a, b))
        return np.array([direct / a * by_p**2, 2 * normal * shear / rayleigh * by_p * by_s, -direct / b * by_s**2])


def _attenuated(omega: np.ndarray, quality: float | None, reference: float) -> np.ndarray:
    """Constant Q (Kjartansson 1979) scales all slownesses by one factor, which is the same as scaling ω."""
    if quality is None:
        return omega
    exponent = np.arctan(1 / quality) / np.pi
    return omega * (1j * omega / (2 * np.pi * reference)) ** -exponent / np.cos(np.pi * exponent / 2)
