from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import hankel2

from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.objective import Objective
from seisbench.operators.acoustic.propagator import Acoustic, Shot, WaveSurvey
from seisbench.operators.layers.convolutional import Convolutional
from seisbench.operators.layers.recursion import stack_response
from seisbench.operators.layers.reflectivity import Reflectivity
from seisbench.operators.layers.survey import LayerSurvey
from seisbench.operators.wavelets.wavelet import ricker
from seisbench.priors.gaussian import Gaussian
from seisbench.problems.avo import Avo

WAVELET = ricker(30.0)
SHALE, SAND, LIME = (2700.0, 1250.0, 2300.0), (2350.0, 1500.0, 2080.0), (4200.0, 2300.0, 2600.0)


def shot(rocks, gather, positions, *, layer_time=0.04, above=0.5, end=0.3, **options):
    """The times and traces of `rocks` under an overburden like the first of them."""
    times, positions = np.arange(-0.05, end, 0.002), np.array(positions, dtype=float)
    survey = LayerSurvey(len(rocks), layer_time, times, WAVELET, gather, positions, above, rocks[0][0], rocks[0][1:])
    return times, Reflectivity(**options).bind(survey)(np.array(rocks).T.ravel()).reshape(times.size, -1)


def error(found, expected):
    return np.abs(found - expected).max() / np.abs(expected).max()


def normal_coefficient(upper, lower):
    return (lower[0] * lower[2] - upper[0] * upper[2]) / (lower[0] * lower[2] + upper[0] * upper[2])


def filtered(response, times):
    """The wavelet through `response(ω)`, by a long sum over real frequencies."""
    omega = 2 * np.pi * (np.arange(1200) + 0.5) / 10
    spectrum = WAVELET.dt * np.exp(-1j * np.outer(omega, WAVELET.times)) @ WAVELET.samples
    return (np.exp(1j * np.outer(times, omega)) @ (spectrum * response(omega))).real / 5


def global_matrix(rocks, thickness, p, omega, free_surface=False):
    """Upgoing P at the top of layer 0 per downgoing P, from all boundary conditions in one linear system."""

    def waves(layer, z):
        """Displacement and traction of down P, down S, up P and up S at depth z in the layer."""
        vp, vs, density = rocks[layer]
        mu, lame, columns = density * vs**2, density * (vp**2 - 2 * vs**2), []
        for sign in 1, -1:
            for v in vp, vs:
                q = -1j * sign * np.sqrt(p**2 - v**-2 + 0j)
                ux, uz = (v * p, v * q) if v == vp else (v * q, -v * p)
                traction = np.array([mu * (q * ux + p * uz), lame * (p * ux + q * uz) + 2 * mu * q * uz]) / 5e6
                start = thickness[layer] if sign < 0 and layer else 0
                columns.append(np.array([ux, uz, *traction]) * np.exp(-1j * omega * q * (z - start)))
        return np.array(columns).T

    size = 4 * len(rocks)
    matrix, right = np.zeros((size, size), complex), np.zeros(size, complex)
    for i in range(len(rocks) - 1):
        matrix[4 * i : 4 * i + 4, 4 * i : 4 * i + 8] = np.hstack([waves(i, thickness[i]), -waves(i + 1, 0)])
    matrix[-4:-2, :4] = waves(0, 0)[2:] if free_surface else np.eye(2, 4)
    right[-4:-2] = matrix[-4:-2, 0]
    matrix[-2:, -2:] = np.eye(2)
    return np.linalg.solve(matrix, right)[2]


@pytest.mark.parametrize("lower, widest, tolerance", [(SAND, 60, 1e-3), (LIME, 35, 1e-3), (LIME, 60, 1e-2)])
def test_one_interface_is_zoeppritz(lower, widest, tolerance):
    """Lime is past its critical angle at 40°."""
    survey = LayerSurvey(2, 0.04, np.arange(-0.05, 0.2, 0.002), WAVELET, "angle", np.linspace(0, widest, 6), 0.5, 2700)
    model = np.array([SHALE, lower]).T.ravel()
    assert error(Reflectivity().bind(survey)(model), Convolutional().bind(survey)(model)) < tolerance


@pytest.mark.parametrize("multiples", [True, False])
def test_one_layer_reverberates_as_a_geometric_series(multiples):
    slow = (1500.0, 600.0, 1700.0)
    times, traces = shot([LIME, slow, LIME], "angle", [0], end=0.15, multiples=multiples)
    r = normal_coefficient(LIME, slow)
    echoes = [
        (1 - r * r) * (-r) ** (2 * n + 1) * WAVELET(times - 0.04 * (n + 2)) for n in range(20 if multiples else 1)
    ]
    assert error(traces[:, 0], r * WAVELET(times - 0.04) + sum(echoes)) < 2e-3


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.integers(0, 10**6), st.floats(0, 1.3), st.floats(0, 0.2))
def test_the_kernel_solves_the_boundary_conditions(seed, real, imaginary):
    rng = np.random.default_rng(seed)
    rocks = np.array(SHALE) * rng.uniform([0.75, 0.4, 0.85], [1.25, 1.6, 1.15], (8, 3))
    thickness, sine = np.append(0, rng.uniform(2, 15, 7)), complex(real, imaginary + 1e-3)
    omega = np.linspace(5, 600, 270) - 8j  # more than one pass, and no multiple of the lanes
    scaled = np.ascontiguousarray((rocks / rocks[0, [0, 0, 2]]).T)
    found = stack_response(scaled, thickness / rocks[0, 0], np.array([sine]), omega, True, False)[0, 5::33, 0]
    expected = [global_matrix(rocks, thickness, sine / rocks[0, 0], w) for w in omega[5::33]]
    assert error(found / (-1j * np.sqrt(sine**2 - 1)), np.array(expected)) < 1e-4


def test_the_free_surface_adds_its_multiples_and_conversions():
    times, traces = shot([SHALE, LIME], "angle", [30], above=0.06, end=0.5, free_surface=True)
    depth, delay = SHALE[0] * 0.1 / 2, 0.06 * np.cos(np.radians(30))

    def response(omega):
        return np.array([global_matrix([SHALE, LIME], [depth, 0], 0.5 / SHALE[0], w, True) for w in omega])

    assert error(traces[:, 0], filtered(response, times + delay)) < 1e-3
    assert error(traces, shot([SHALE, LIME], "angle", [30], above=0.06, end=0.5)[1]) > 0.05


def test_constant_q_damps_each_frequency_by_its_cycles():
    elastic, lossy = (shot([SHALE, LIME], "angle", [0], quality=q)[1][:, 0] for q in (None, 80))
    frequencies = np.fft.rfftfreq(elastic.size, 0.002)[5:18]
    ratio = (np.fft.rfft(lossy) / np.fft.rfft(elastic))[5:18]
    assert np.abs(ratio) == pytest.approx(np.exp(-np.pi * frequencies * 0.54 / 80), rel=0.01)
    assert np.angle(ratio) == pytest.approx(2 * frequencies * 0.54 * np.log(frequencies / 30) / 80, abs=0.01)


@pytest.mark.parametrize("source", ["point", "line"])
@pytest.mark.parametrize("above, farthest", [(0.5, 1200), (0.05, 500), (2.0, 3000)])
def test_a_density_step_in_a_fluid_is_a_mirror(source, above, farthest):
    """Its coefficient is 1/3 at every angle. The whole record is compared, so any artefact counts."""
    offsets = np.linspace(0, farthest, 4)
    arrivals = np.hypot(above + 0.04, offsets / 2500)
    fluids = [(2500.0, 1.0, 1000.0), (2500.0, 1.0, 2000.0)]
    times, traces = shot(fluids, "offset", offsets, above=above, end=arrivals[-1] - above + 0.1, source=source)
    if source == "point":
        expected = above / arrivals * WAVELET(above + times[:, None] - arrivals)
    else:
        waves = [filtered(lambda omega, t=t: -0.25j * hankel2(0, omega * t), above + times) for t in arrivals]
        expected = 4 * np.pi * np.sqrt(30 * above) * np.array(waves).T
    assert error(traces, expected / 3) < 3e-3


@pytest.mark.parametrize("max_angle", [36, 60])
def test_a_longer_record_with_finer_sums_changes_nothing(max_angle):
    instance = Avo(gather="offset", traces=3, max_angle=max_angle).build(Reflectivity(), np.random.default_rng(0))
    gather = instance.task.misfit.forward
    times = gather.survey.times[0] + 0.004 * np.arange(3 * gather.survey.times.size)
    longer = Reflectivity().bind(replace(gather.survey, times=times))
    for model in instance.truth, instance.task.bounds.sample(np.random.default_rng(1)):
        assert error(gather(model), longer(model)[: gather(model).size]) < 3e-3


def test_a_line_source_over_fluids_agrees_with_finite_differences():
    fluids, spacing, offsets = [(2000.0, 1.0, 2000.0), (2500.0, 1.0, 2200.0), (2100.0, 1.0, 2000.0)], 2.0, [0, 150, 300]
    times, traces = shot(fluids, "offset", offsets, above=0.1, end=0.25, source="line")
    top = 41.0  # interfaces lie midway between nodes, 140 and 190 m below it
    layer = np.searchsorted([top + 140, top + 190], spacing * np.arange(150))
    velocity, density = (np.tile(np.array(fluids)[layer, k], (200, 1)) for k in (0, 2))
    geometry = Shot(np.array([50, top]), np.array([[50 + x, top] for x in offsets]))
    survey = WaveSurvey(velocity.shape, spacing, (geometry,), 0.002, 25 + times.size, WAVELET, 2000, 2500, 90)
    waves = Acoustic(edge=40, courant=0.5).bind(survey)
    direct = waves.record(np.full_like(velocity, 2000), np.full_like(density, 2000))[0]
    reflected = (waves.record(velocity, density)[0] - direct)[:, 25:].T
    assert error(traces, 4 * np.pi * np.sqrt(30 * 0.1) * reflected) < 0.03


def test_corrected_primaries_differ_from_convolution_only_at_second_order():
    survey = Avo().build(Convolutional(), np.random.default_rng(0)).task.misfit.forward.survey
    noise = np.random.default_rng(0).standard_normal((3, 30))
    for contrast in 1e-2, 1e-3:
        model = (np.array(SHALE)[:, None] * (1 + contrast * noise)).ravel()
        assert error(Reflectivity().bind(survey)(model), Convolutional().bind(survey)(model)) < 1e-3 + 5 * contrast


def test_operators_mix_on_angle_gathers_only():
    rng = np.random.default_rng(0)
    for maker, inverter in (Reflectivity(), Convolutional()), (Convolutional(), Reflectivity()):
        instance = Avo(data_operator=maker, snr=None).build(inverter, rng)
        assert 1e-3 < instance.scores(instance.truth)["misfit"] < 0.2
        with pytest.raises(IncompatibleError, match="NMO-corrected"):
            Avo(data_operator=maker, gather="offset").build(inverter, rng)
    with pytest.raises(InputError, match="overburden_time"):
        Avo(gather="offset", overburden_time=0).build(Reflectivity(), rng)
    with pytest.raises(InputError, match="only multiples"):
        Reflectivity(free_surface=True, multiples=False)


@pytest.mark.parametrize("gather", ["angle", "offset"])
def test_finite_differences_take_a_step_that_suits_single_precision(gather):
    task = Avo(gather=gather, layers=12).build(Reflectivity(), np.random.default_rng(0)).task
    steps = np.diag(5e-3 * task.bounds.width)
    central = np.array([task.misfit(task.start + step) - task.misfit(task.start - step) for step in steps]) / 1e-2
    objective = Objective(task, 1000)
    for gradient in objective.gradient(task.start)[1], objective.linearize(task.start).gradient:
        assert error(gradient * task.bounds.width, central) < 0.02
    assert Gaussian().bind(task)(task.bounds.lower) > 1
