import ctypes.util
import tracemalloc
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.ndimage import correlate1d, gaussian_filter
from scipy.special import hankel2

from seisbench.core.errors import InputError
from seisbench.core.team import ALONE, sharing_shots
from seisbench.operators.acoustic.padding import PaddedGrid
from seisbench.operators.acoustic.propagator import Acoustic, Shot, WaveSurvey
from seisbench.operators.acoustic.protocol import Illuminates, SelectsShots
from seisbench.operators.acoustic.signals import Resampling, chunked
from seisbench.operators.wavelets.wavelet import ricker

SHAPE = (61, 45)


def survey(source, receivers, shape=SHAPE, frequency=12, samples=200, spacing=10, **changes):
    shots = (Shot(np.array(source, float), np.array(receivers, float)),)
    plain = WaveSurvey(shape, spacing, shots, 0.004, samples, ricker(frequency), 1800, 3000, frequency)
    return replace(plain, **changes)


def green(setup, velocity=2000, source=None):
    """The wavelet through −(i/4) H₀⁽²⁾(ωr/v)."""
    (shot,), length = setup.shots, 4096
    distance = np.linalg.norm(shot.receivers - (shot.source if source is None else source), axis=1)[:, None]
    spectrum = np.fft.rfft(setup.wavelet(np.fft.fftfreq(length) * length * setup.dt))
    omega = 2 * np.pi * np.fft.rfftfreq(length, setup.dt)
    omega[0] = 1e-9
    return np.fft.irfft(spectrum * -0.25j * hankel2(0, omega * distance / velocity))[:, : setup.samples]


def uniform(setup, **options):
    return Acoustic(**options).bind(setup).record(np.full(setup.shape, 2000.0))[0]


def error(traces, reference):
    """The worst over traces, as a share of each one's peak."""
    return (np.abs(traces - reference).max(axis=1) / np.abs(reference).max(axis=1)).max()


def rough(seed, shape=SHAPE):
    rng = np.random.default_rng(seed)
    return rng.uniform(1800, 3000, shape), rng.uniform(1600, 2600, shape)


def misfit(observed):
    return lambda shot, gather: (0.5 * np.sum((gather - observed[shot]) ** 2), gather - observed[shot])


@pytest.mark.parametrize("order", [4, 8])
def test_green_function_between_nodes(order):
    setup = survey([203, 187], [[400, 200], [555.5, 31], [12, 436], [600, 440]])
    assert error(uniform(setup, order=order, courant=0.4), green(setup)) < 0.01


def test_free_surface_adds_a_negative_image():
    setup = survey([203, 17], [[400, 200], [255.5, 5], [12, 436], [500, 10]])
    expected = green(setup) - green(setup, source=[203, -17])
    assert error(uniform(setup, free_surface=True, courant=0.4), expected) < 0.015


def test_a_density_step_reflects_alike_at_every_angle():
    setup = survey([200, 100], [[220, 50], [400, 100], [600, 0]])
    density = np.where(np.arange(SHAPE[1]) < 30, 1800.0, 2400) * np.ones(SHAPE)
    reflected = Acoustic().bind(setup).record(np.full(SHAPE, 2000.0), density)[0] - uniform(setup)
    assert error(reflected, 600 / 4200 * green(setup, source=[200, 490])) < 0.06


@pytest.mark.parametrize(
    ("order", "spacings", "courant"), [(2, (10, 5), 0.1), (4, (20, 10), 0.05), (8, (30, 20), 0.03)]
)
def test_convergence_at_the_spatial_order(order, spacings, courant):
    errors = []
    for spacing in spacings:
        shape = (720 // spacing + 1, 480 // spacing + 1)
        setup = survey([180, 240], [[540, 240]], shape, frequency=10, samples=75, spacing=spacing)
        errors.append(error(uniform(setup, order=order, courant=courant), green(setup)))
    assert np.log(errors[0] / errors[1]) / np.log(spacings[0] / spacings[1]) == pytest.approx(order, rel=0.2)


@pytest.mark.parametrize(("order", "frequency"), [(2, 10), (4, 25), (8, 25), (4, 4)])
def test_edges_reflect_less_than_one_percent_even_at_grazing_incidence(order, frequency):
    receivers = np.array([[200, 0], [700, 0], [1200, 0], [1200, 400], [0, 400], [600, 200]])
    small = survey([100, 0], receivers, (121, 41), frequency, samples=250, fastest=2000)
    large = survey([1200, 1100], receivers + 1100, (341, 261), frequency, samples=250, fastest=2000)
    assert error(uniform(small, order=order), uniform(large, order=order)) < 0.01


positions = st.tuples(st.floats(0, 600), st.floats(5, 440))


@settings(max_examples=15)
@given(positions, positions, st.booleans(), st.integers(0, 99))
def test_reciprocity(a, b, free_surface, seed):
    velocity, _ = rough(seed)
    there, back = (
        Acoustic(free_surface=free_surface).bind(survey(source, [receiver])).record(velocity)[0]
        for source, receiver in ((a, b), (b, a))
    )
    assert error(there, back) < 1e-3


def test_reciprocity_with_density():
    velocity, density = rough(0)
    there = Acoustic().bind(survey([50, 0], [[500, 300]])).record(velocity, density)[0]
    back = Acoustic().bind(survey([500, 300], [[50, 0]])).record(velocity, density)[0]
    assert error(there * density[5, 0], back * density[50, 30]) < 1e-4


@settings(max_examples=15)
@given(positions, st.floats(0, 1500), st.integers(0, 99))
def test_skipping_changes_nothing(source, trend, seed):
    shape = (121, 101)
    velocity = 1500 + trend * np.linspace(0, 1, 101) + np.random.default_rng(seed).uniform(-50, 0, shape)
    setup = survey(source, [[300, 20], [650, 20]], shape)
    skipped, plain = (Acoustic(skip=skip).bind(setup).record(velocity)[0] for skip in (True, False))
    assert error(skipped, plain) < 1e-4


@pytest.mark.parametrize("dip", [0, 0.41, 1])
def test_skipping_keeps_an_abrupt_wave_along_a_thin_fast_layer(dip):
    x, z = np.mgrid[:150, :130]
    velocity, time = np.where(np.abs(dip * x + 2 - z) < 3, 5000, 1500.0), 0.002 * np.arange(150)
    abrupt = replace(ricker(10), samples=np.sin(60 * time) * time * np.exp(-35 * time), dt=0.002, start_time=0.0)
    setup = survey([20, 20], [[1200, 1200 * dip + 20]], x.shape, samples=110, wavelet=abrupt, fastest=5000)
    skipped, plain = (Acoustic(skip=skip).bind(setup).record(velocity)[0] for skip in (True, False))
    assert error(skipped, plain) < 1e-4


def plain_field(propagator, velocity, source, receiver):
    """The scheme of the manual on whole arrays, in double precision: the field at one node from a source at another."""
    grid, (_, slope, decay_x, decay_z, *_) = propagator.grid, propagator.stepping.scheme
    radius, courant = grid.radius, grid.extend((velocity * propagator.time_step / 10) ** 2)
    courant[:radius] = courant[-radius:] = 0
    forward = np.r_[np.zeros(radius), slope]
    old, q, *memories = np.zeros((6, *grid.shape))
    source, receiver, trace = tuple(np.add(grid.origin, source)), tuple(np.add(grid.origin, receiver)), []
    for pulse in propagator.stepping.signature:
        force = np.zeros_like(q)
        for axis, decay in enumerate((decay_x[:, :, None], decay_z[:, None, :])):
            psi, zeta = memories[2 * axis : 2 * axis + 2]
            psi[:] = decay[1] * psi + (decay[1] - 1) * correlate1d(q, forward, axis, mode="constant")
            psi[:radius] = 0  # the outermost rows stay at rest
            odd = np.hstack([-q[:, radius:0:-1] * grid.free_surface, q])
            curvature = correlate1d(odd, grid.stencil, axis, mode="constant")[:, radius:]
            curvature -= correlate1d(psi, forward[::-1], axis, mode="constant")
            zeta[:] = decay[0] * zeta + (decay[0] - 1) * curvature
            force += curvature + zeta
        force[source] += pulse
        old, q = q, 2 * q - old + courant * force
        trace.append(q[receiver])
    return np.array([trace])


@settings(max_examples=20)
@given(st.tuples(st.integers(2, 40), st.integers(2, 40)), st.sampled_from([2, 4, 8]), st.integers(2, 17), st.booleans())
def test_the_kernel_is_the_plain_scheme_on_any_grid(shape, order, edge, free_surface):
    corner, velocity = np.subtract(shape, 1), rough(0, shape)[0]
    setup = survey([0, 10], [10 * corner], shape, frequency=18, samples=90)
    propagator = Acoustic(order, free_surface, edge, skip=False).bind(setup)
    stepping, field = propagator.stepping, plain_field(propagator, velocity, (0, 1), corner)
    assert error(propagator.record(velocity)[0], stepping.resampling.gather(chunked(field), stepping.amplitude)) < 2e-4


@settings(max_examples=15)
@given(st.integers(1, 70), st.integers(1, 70), st.floats(0.2, 9), st.floats(-5, 50))
def test_resampling_has_its_transpose(receivers, samples, interval, first):
    resampling, rng = Resampling(first + interval * np.arange(samples), 0.1, 4), np.random.default_rng(0)
    signals, gather = chunked(rng.normal(size=(receivers, resampling.steps))), rng.normal(size=(receivers, samples))
    there, back = resampling.gather(signals, 1), resampling.signals(gather)[:, :receivers]
    assert np.vdot(there, gather) == pytest.approx(np.sum(signals * back, dtype=float), abs=1e-4)


def test_a_long_record_dies_away():
    gather = Acoustic().bind(survey([300, 0], [[0, 0], [400, 440]], samples=8000)).record(*rough(1))[0]
    assert np.abs(gather[:, -500:]).max() < 1e-4 * np.abs(gather).max()


@pytest.mark.parametrize("free_surface", [False, True])
@pytest.mark.parametrize("varied", ["velocity alone", "velocity", "density"])
def test_taylor_remainder_is_second_order(varied, free_surface):
    propagator = Acoustic(free_surface=free_surface).bind(survey([103, 12], [[x, 7] for x in range(0, 601, 75)]))
    rng = np.random.default_rng(0)
    velocity, density = (gaussian_filter(model, 1) for model in rough(2))
    density = None if varied == "velocity alone" else density
    observed = propagator.record(*rough(3))[0]
    compare = misfit([observed + 0.003 * rng.standard_normal(observed.shape)])  # white noise must not alias
    cost, *gradients = propagator.gradient(velocity, density, compare)
    direction = rng.standard_normal(SHAPE) + 0.3
    slope = np.sum(gradients[varied == "density"] * direction)

    def change(step):
        moved = step * direction
        model = (velocity, density + moved) if varied == "density" else (velocity + moved, density)
        return compare(0, propagator.record(*model)[0])[0] - cost

    remainders = np.abs([change(step) - step * slope for step in (32, 16, 8, 4)])
    assert change(0) == 0
    assert remainders[:-1] / remainders[1:] == pytest.approx(4, rel=0.15)
    assert (change(4) - change(-4)) / 8 == pytest.approx(slope, rel=3e-3)


def test_gradient_at_the_edges_includes_the_absorbing_layer():
    propagator = Acoustic().bind(survey([30, 0], [[0, 200], [600, 0], [300, 440]]))
    model, compare = np.array(rough(4)), misfit(propagator.record(*rough(5)))
    gradients = propagator.gradient(*model, compare)[1:]
    for index in np.s_[0, 0, :], np.s_[0, :, 0], np.s_[1, 0, :], np.s_[1, :, 0]:
        step = np.zeros_like(model)
        step[index] = 5 * np.sign(np.array(gradients)[index])
        up, down = (compare(0, propagator.record(*model + sign * step)[0])[0] for sign in (1, -1))
        assert (up - down) / 2 == pytest.approx(np.sum(gradients * step), rel=3e-3)


@pytest.mark.parametrize("memory", [0.8, 1.5, 4])
def test_a_memory_cap_holds_and_changes_no_bit(memory):
    setup, model, compare = survey([300, 0], [[100, 0]], samples=600), rough(6), misfit([0])
    expected = Acoustic().bind(setup).gradient(*model, compare)
    capped = Acoustic(memory=memory).bind(setup)
    tracemalloc.start()
    found = capped.gradient(*model, compare)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert all(map(np.array_equal, found, expected))
    assert peak < 1e6 * (memory + 2)  # the model and traces are extra; all snapshots would take 14 MB


def test_threads_change_no_bit():
    shots = tuple(Shot(np.array([x, 0.0]), np.array([[300.0, 10]])) for x in (0, 150, 420, 600))
    propagator, compare = Acoustic().bind(survey([0, 0], [[0, 0]], shots=shots)), misfit([0] * 4)
    alone = propagator.gradient(*rough(7), compare)
    with sharing_shots(ALONE, threads=3):
        assert all(map(np.array_equal, propagator.gradient(*rough(7), compare), alone))


def test_a_subset_is_the_survey_of_those_shots_under_their_old_indices():
    shots = tuple(Shot(np.array([x, 0.0]), np.array([[300.0, 10]])) for x in (0, 150, 420, 600))
    whole, bound = (Acoustic().bind(survey([0, 0], [[0, 0]], shots=some)) for some in (shots, shots[::-2]))
    part, model = whole.subset(np.array([3, 1])), rough(7)
    assert isinstance(whole, SelectsShots)
    assert np.array_equal(part.record(*model), bound.record(*model))
    assert np.array_equal(part.illumination(*model), bound.illumination(*model))
    found, expected = part.gradient(*model, misfit([0, 1, 2, 3])), bound.gradient(*model, misfit([3, 1]))
    assert all(map(np.array_equal, found, expected))
    assert len(whole.record(*model)) == 4
    for bad in ([], [4], [-1], [0.5]):
        with pytest.raises(InputError, match="from 0 to 3"):
            whole.subset(bad)


@pytest.mark.parametrize("density", [None, np.full(SHAPE, 2000.0)])
def test_illumination_is_the_energy_of_the_analytic_wave(density):
    nodes = np.array([[40, 20], [55, 3], [2, 43]])
    setup = survey([203, 187], 10 * nodes, dt=0.001, samples=800)
    propagator = Acoustic(courant=0.5).bind(setup)
    expected = setup.dt * np.sum((2 * np.diff(green(setup), 2) / setup.dt**2 / 2000**3) ** 2, axis=1)
    assert isinstance(propagator, Illuminates)
    found = propagator.illumination(np.full(SHAPE, 2000.0), density)[tuple(nodes.T)]
    assert found / expected == pytest.approx(1, abs=0.02)


@pytest.fixture
def floating_point_state():
    """Devito's kernels leave denormals flushed to zero, after which Hypothesis refuses to draw floats."""
    library, state = ctypes.CDLL(ctypes.util.find_library("m")), ctypes.create_string_buffer(256)
    library.fegetenv(state)
    yield
    library.fesetenv(state)


@pytest.mark.usefixtures("floating_point_state")
@pytest.mark.parametrize(
    ("peer", "order", "options"), [("deepwave", 4, {}), ("devito", 4, {}), ("devito", 8, {"transposed": True})]
)
def test_agrees_with_the_peers_as_the_benchmark_runs_them(peer, order, options, monkeypatch):
    if peer == "deepwave":  # Devito is in the `dev` extra, so its absence is a failure
        pytest.importorskip(peer)
    monkeypatch.syspath_prepend(Path(__file__).parents[2])
    prepare = getattr(import_module("benchmarks.ratios.acoustic"), f"{peer}_calls")
    # The record ends before the edges, which differ, can echo.
    setup = survey([800, 800], [[850, 780], [600, 830], [800, 1000]], (161, 181), frequency=20, samples=120)
    velocity = np.where(np.arange(181) < 90, 2000.0, 2800) + np.arange(161)[:, None]
    ours = Acoustic(order, courant=0.6).bind(setup)
    theirs = prepare(ours, velocity, **options)[0]()
    lags = (setup.dt * np.arange(setup.samples) - setup.wavelet.start_time) / ours.time_step
    assert error(ours.record(velocity)[0], theirs @ np.sinc(np.arange(ours.steps)[:, None] - lags)) < 0.005


def test_a_coarse_grid_is_reported_with_the_spacing_that_would_do():
    assert not Acoustic().bind(survey([0, 0], [[9, 9]])).notes
    assert "spacing of 6.8 m" in Acoustic().bind(survey([0, 0], [[9, 9]], highest_frequency=60)).notes[0]
    with pytest.raises(InputError, match="spacing of 4 m"):
        Acoustic().bind(survey([0, 0], [[9, 9]], highest_frequency=100))


def test_bad_input_is_named():
    setup, (velocity, density) = survey([0, 0], [[9, 9]]), rough(8)
    propagator = Acoustic().bind(setup)
    for message, call in {
        "receiver at x = 601 m": lambda: survey([0, 0], [[601, 0]]),
        "free surface": lambda: Acoustic(free_surface=True).bind(setup),
        "unstable": lambda: propagator.record(2 * velocity),
        "shape": lambda: propagator.record(velocity.T),
        "positive and finite": lambda: propagator.record(velocity, density * np.nan),
        "too sharply": lambda: propagator.record(velocity, np.where(density > 2500, 1, density)),
        "memory to at least 1": lambda: Acoustic(memory=0.1).bind(setup).gradient(velocity, None, misfit([0])),
    }.items():
        with pytest.raises(InputError, match=message):
            call()


@pytest.mark.parametrize("order", [2, 4, 8])
def test_the_padding_and_the_laplacian_match_numpy_and_scipy(order):
    grid, model = PaddedGrid((11, 13), order, 2, order == 4), np.random.default_rng(0).random((11, 13))
    widths = [(before, size - before - n) for before, size, n in zip(grid.origin, grid.shape, model.shape, strict=True)]
    assert np.array_equal(grid.extend(model), np.pad(model, widths, mode="edge"))
    values = np.random.default_rng(1).random(grid.shape)
    expected = sum(correlate1d(values, grid.stencil, axis, mode="mirror") for axis in (0, 1))
    assert grid.laplacian(values) == pytest.approx(expected, abs=1e-13)
