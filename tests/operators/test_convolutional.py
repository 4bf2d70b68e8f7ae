import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq
from scipy.signal import hilbert

from seisbench.operators.layers import coefficients
from seisbench.operators.layers.convolutional import Convolutional
from seisbench.operators.layers.rays import incidence_sines
from seisbench.operators.layers.survey import LayerSurvey
from seisbench.operators.wavelets.wavelet import band_limited_noise, ricker, statistical

rocks = st.builds(
    lambda vp, ratio, density: [vp, vp / ratio, density],
    st.floats(1500, 6000),
    st.floats(1.45, 4),
    st.floats(1800, 2900),
)
interfaces = st.builds(lambda upper, lower: np.array([upper, lower]).T.copy(), rocks, rocks)


def coefficient(formula, degrees, layers):
    sines = np.sin(np.radians(np.atleast_2d(degrees)))
    real, imaginary, _ = coefficients.reflection(coefficients.FORMULAS.index(formula), sines, layers)
    return (real + 1j * imaginary)[0]


@given(interfaces, st.floats(0, 85))
def test_zoeppritz_conserves_energy(layers, degrees):
    (a1, a2), (b1, b2), (r1, r2) = layers
    sine = np.sin(np.radians(degrees))
    speeds = np.array([a1, b1, a2, b2])
    flux = np.array([r1, r1, r2, r2]) * speeds * np.emath.sqrt(1 - (sine * speeds / a1) ** 2).real
    waves = coefficients.scattering(sine, layers)
    assert flux @ np.abs(waves) ** 2 == pytest.approx(flux[0], rel=1e-9)
    assert coefficient("zoeppritz", degrees, layers)[0] == pytest.approx(waves[0], abs=1e-9)


@given(interfaces)
def test_zoeppritz_agrees_with_pylops_below_the_critical_angle(layers):
    from pylops.avo.avo import zoeppritz_scattering

    degrees = np.linspace(0, 0.98, 8) * np.degrees(np.arcsin(min(1, layers[0, 0] / layers[0, 1])))
    expected = zoeppritz_scattering(*layers[:, 0], *layers[:, 1], degrees)[0, 0]
    np.testing.assert_allclose(coefficient("zoeppritz", degrees, layers), expected, atol=1e-9)


def test_past_the_critical_angle_near_fluids_reflect_totally_with_a_lagging_phase():
    layers = np.array([[1500.0, 3000], [1, 1], [1000, 2000]])
    upper, lower = 2000 * np.cos(np.pi / 4) / 1500, 1000j * np.sqrt(0.5 / 1500**2 - 1 / 3000**2)
    assert coefficient("zoeppritz", 45, layers)[0] == pytest.approx((upper - lower) / (upper + lower), abs=1e-3)


@pytest.mark.parametrize("formula", ["aki_richards", "fatti", "bortfeld", "shuey"])
@pytest.mark.parametrize("contrast", [(1, -2, 0.5), (1, 0, 1), (-1, 1, 0)])
def test_approximations_converge_at_second_order(formula, contrast):
    degrees = np.linspace(0, 30, 7)

    def error(size):
        layers = np.array([[3000.0], [1500], [2300]]) * (1 + size * np.outer(contrast, [0, 1]))
        exact = coefficient("zoeppritz", degrees, layers)
        if formula == "shuey":  # two terms leave out the curvature, ½ ΔVp/Vp (tan²θ − sin²θ)
            exact -= size * contrast[0] / 2 * (np.tan(np.radians(degrees)) ** 2 - np.sin(np.radians(degrees)) ** 2)
        return np.abs(coefficient(formula, degrees, layers) - exact).max()

    assert error(0.01) < 2e-4
    assert error(0.001) < error(0.01) / 80


@given(st.lists(st.floats(1500, 6000), min_size=2, max_size=8), st.floats(0, 5000), st.sampled_from([0, 0.5]))
def test_rays_emerge_at_their_offset(velocities, offset, overburden):
    velocities = np.array(velocities)
    times = np.append(overburden, np.full(velocities.size - 1, 0.05))
    sines = incidence_sines(velocities, times, np.array([offset]))[:, 0]
    for layer, sine in enumerate(sines, 1):
        v, t = (values[0 if overburden else 1 : layer + 1] for values in (velocities, times))
        slowness = brentq(
            lambda p, v=v, t=t: np.sum(t * p * v**2 / np.sqrt(1 - (p * v) ** 2)) - offset,
            0,
            (1 - 1e-12) / v.max(),
            xtol=1e-18,
        )
        assert sine == pytest.approx(slowness * velocities[layer], abs=1e-9)


def survey(layers, gather, positions):
    return LayerSurvey(layers, 0.004, np.arange(-0.2, 0.25, 0.002), ricker(30), gather, np.array(positions), 0.2, 2500)


def test_a_trace_is_the_ricker_wavelet_scaled_and_rotated_by_the_coefficient():
    layers = np.array([[2000.0, 2000, 3500, 3500], [900, 900, 1900, 1900], [2000, 2000, 2400, 2400]])
    plan = survey(4, "angle", [0.0, 50.0])
    phase = (np.pi * 30 * (plan.times - 0.008)) ** 2
    analytic = hilbert((1 - 2 * phase) * np.exp(-phase))
    expected = np.outer(analytic.conj(), coefficient("zoeppritz", [0, 50], layers[:, 1:3].copy())).real
    np.testing.assert_allclose(Convolutional().bind(plan)(layers.ravel()).reshape(-1, 2), expected, atol=1e-4)


@pytest.mark.parametrize("formula", coefficients.FORMULAS)
@pytest.mark.parametrize(("gather", "positions"), [("angle", [0.0, 20, 75]), ("offset", [0.0, 300, 1500])])
def test_derivatives_match_finite_differences(formula, gather, positions):
    rng = np.random.default_rng(3)
    model = (np.array([[2600.0], [1300], [2200]]) * rng.uniform(0.85, 1.15, (3, 7))).ravel()
    forward = Convolutional(formula).bind(survey(7, gather, positions))
    steps = 1e-6 * np.diag(model)
    expected = np.array([(forward(model + step) - forward(model - step)) / (2 * step.sum()) for step in steps]).T
    jacobian = forward.jacobian(model)
    np.testing.assert_allclose(jacobian, expected, atol=1e-6 * np.abs(expected).max())
    data = rng.standard_normal(len(jacobian))
    np.testing.assert_allclose(forward.adjoint(model, data), jacobian.T @ data, atol=1e-12)


def test_noise_has_unit_deviation_and_stays_in_the_band():
    noise = band_limited_noise((200, 256), 0.004, ricker(30), np.random.default_rng(0))
    power = np.mean(np.abs(np.fft.rfft(noise * np.hanning(256))) ** 2, axis=0)
    assert noise.std() == pytest.approx(1)
    assert power[np.fft.rfftfreq(256, 0.004) > 75].max() < 1e-4 * power.max()


def test_the_statistical_wavelet_of_white_reflectivity_is_the_true_one():
    true = ricker(30)(0.004 * np.arange(-12, 13))
    traces = np.array([np.convolve(row, true, "same") for row in np.random.default_rng(0).normal(size=(50, 300))])
    assert np.corrcoef(statistical(traces, 0.004)(0.004 * np.arange(-12, 13)), true)[0, 1] > 0.98
