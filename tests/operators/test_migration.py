from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.ndimage import gaussian_filter1d
from scipy.signal import hilbert, resample
from scipy.special import hankel2

from seisbench.core.errors import InputError
from seisbench.core.pareto import MOVEOUT
from seisbench.core.team import ALONE, Alone, sharing_shots
from seisbench.operators.acoustic.propagator import Acoustic, Shot, WaveSurvey
from seisbench.operators.migration.focusing import NAMES, measure
from seisbench.operators.migration.kernel import LANES, plan, transform, wavenumber_order
from seisbench.operators.migration.moveout import diagnose, dips, pick, scan
from seisbench.operators.migration.spectra import Spectra
from seisbench.operators.migration.split_step import SplitStep
from seisbench.operators.wavelets.wavelet import ricker

SPEED, DEPTH = 2000.0, 600.0
X, Z = np.arange(161) * 20.0, np.arange(51) * 20.0
SHOTS = tuple(
    Shot(np.array([x, 20.0]), np.array([[r, 20.0] for r in X[::2] if abs(r - x) <= 1400]))
    for x in np.linspace(130, 3070, 14)
)
SURVEY = WaveSurvey((X.size, Z.size), 20.0, SHOTS, 0.008, 180, ricker(10), 1700, 2800, 22)
FINE = SplitStep(depth_step=16, lateral_step=32, half_offset=480, angle=40)
NODES = np.arange(800, 2401, 400.0), np.arange(0, 1001, 200.0)


@cache
def mirror_data(slope=0.0):
    """The exact field of each source's mirror image in a plane through (1600, DEPTH)."""
    normal = np.array([-slope, 1]) / np.hypot(slope, 1)
    frequencies = np.fft.rfftfreq(512, SURVEY.dt)[1:140]
    spectrum = np.exp(-2j * np.pi * np.outer(frequencies, SURVEY.wavelet.times)) @ SURVEY.wavelet.samples
    gathers = []
    for shot in SHOTS:
        mirrored = shot.source - 2 * normal * ((shot.source - [1600, DEPTH]) @ normal)
        distances = np.linalg.norm(shot.receivers - mirrored, axis=1)
        field = -0.25j * hankel2(0, 2 * np.pi * np.outer(distances, frequencies) / SPEED) * spectrum
        above = (np.vstack([shot.source, shot.receivers]) - [1600, DEPTH]) @ normal < 0
        field *= above[0] * above[1:, None]
        gathers.append(np.fft.irfft(np.pad(field, ((0, 0), (1, 0))), 512)[:, : SURVEY.samples])
    return gathers


@cache
def migrated(ratio, slope=0.0):
    migration = FINE.bind(SURVEY, mirror_data(slope))
    return migration(np.full((migration.x.size, migration.z.size), ratio * SPEED))


def peak_depths(traces, z, envelope=False):
    fine = resample(traces, 16 * z.size, axis=-1)
    return (np.abs(hilbert(fine)) if envelope else fine).argmax(axis=-1) * z[1] / 16


def middle(gathers):
    return gathers.positions.size // 2


def reflections(velocity, background, density=None):
    propagator = Acoustic().bind(SURVEY)
    return [a - b for a, b in zip(propagator.record(velocity, density), propagator.record(background), strict=True)]


@settings(max_examples=30)
@given(st.integers(2, 600))
def test_the_transform_is_numpys_in_another_order(least):
    radices, roots = plan(least)
    waves = np.random.default_rng(least).normal(size=(roots.size, 2 * LANES)).astype("f4").view("c8")
    ours = waves.copy()
    transform(ours, 0, radices, roots, False)
    assert roots.size >= least
    np.testing.assert_allclose(ours, np.fft.fft(waves, axis=0)[wavenumber_order(radices)], atol=1e-4)
    transform(ours, 0, radices, roots, True)
    np.testing.assert_allclose(ours / roots.size, waves, atol=1e-5)


@pytest.mark.parametrize("slope", [0.0, 0.15])
def test_a_reflector_images_with_its_depth_polarity_and_dip(slope):
    gathers = migrated(1.0, slope)
    lit = np.abs(gathers.x - 1600) < 900
    expected = DEPTH + slope * (gathers.x[lit] - 1600)
    np.testing.assert_allclose(peak_depths(gathers.image[lit], gathers.z), expected, atol=4)
    np.testing.assert_allclose(dips(gathers, *NODES)[1:-1, 3], slope, atol=0.03)


def test_the_true_velocity_focuses_offset_gathers_and_flattens_angle_gathers():
    gathers = migrated(1.0)
    energy = np.square(gathers.offset[middle(gathers)]).sum(axis=1)
    assert energy[np.abs(gathers.half_offsets) <= 64].sum() > 0.9 * energy.sum()
    np.testing.assert_allclose(peak_depths(gathers.angle[middle(gathers)], gathers.z), DEPTH, atol=5)


@pytest.mark.parametrize("ratio", [0.8, 1.2])
def test_moveout_follows_the_closed_forms(ratio):
    gathers, height, c = migrated(ratio), DEPTH - 20, 1 - ratio**-2
    curve = 20 + ratio * height * np.sqrt(1 + c * np.tan(np.radians(gathers.angles)) ** 2)
    assert np.ptp(curve) > 60
    np.testing.assert_allclose(peak_depths(gathers.angle[middle(gathers)], gathers.z, True), curve, atol=8)
    near = np.abs(gathers.half_offsets) < 130  # farther out, the end of the spread diffracts into the curve
    curve = 20 + np.sqrt((ratio * height) ** 2 - gathers.half_offsets[near] ** 2 / c)
    np.testing.assert_allclose(peak_depths(gathers.offset[middle(gathers), near], gathers.z, True), curve, atol=10)


@pytest.mark.parametrize("ratio", [0.75, 0.85, 1.0, 1.15, 1.25])
def test_residual_moveout_recovers_the_ratio_within_three_per_cent(ratio):
    gathers = migrated(ratio)
    for domain in ("angle", "offset"):
        picks = pick(scan(gathers, domain)[middle(gathers)], gathers.z)
        assert picks.ratios == pytest.approx([ratio], rel=0.03)
        assert picks.depths == pytest.approx([ratio * DEPTH], abs=20)
    found = diagnose(gathers, *NODES)
    assert {name: array.shape for name, array in found.items()} == dict.fromkeys(MOVEOUT, (5, 6))
    row = round(ratio * DEPTH / 200)
    np.testing.assert_allclose(found["velocity_ratio"][1:-1, row], ratio, rtol=0.03)
    assert found["confidence"][1:-1, row].min() > 0.5 > 10 * found["confidence"][:, 0].max()


def ratio_at_the_middle(gathers):
    return Spectra(gathers).picks(*NODES)["velocity_ratio"][2, 3]


@pytest.mark.parametrize("dip", [20, -30])
def test_a_dipping_reflector_has_no_moveout_at_the_true_velocity(dip):
    data = mirror_data(np.tan(np.radians(dip)))
    ratios = []
    for along in "dip", "level":
        migration = SplitStep(mix_along=along).bind(SURVEY, data)
        ratios.append(ratio_at_the_middle(migration(np.full((migration.x.size, migration.z.size), SPEED))))
    assert abs(ratios[0] - 1) < 0.02 < abs(ratios[1] - 1)


@pytest.mark.parametrize("ratio", [0.85, 1.0, 1.15])
def test_spectra_give_the_ratio_and_the_depth_of_an_event(ratio):
    picks = Spectra(migrated(ratio)).picks(*NODES)
    assert picks["velocity_ratio"][2, 3] == pytest.approx(ratio, rel=0.02)
    assert picks["pick_depth"][2, 3] == pytest.approx(ratio * DEPTH, abs=25)


def test_noise_and_a_blurred_image_cannot_match_a_focused_one():
    sharp = migrated(1.15)
    blurred = replace(sharp, angle=gaussian_filter1d(sharp.angle, 4, axis=2))
    noise = replace(sharp, angle=np.random.default_rng(0).standard_normal(sharp.angle.shape))
    assert measure("mads", blurred).total < 0.5 * measure("mads", sharp).total
    for name in "coherence", "rmo":
        assert measure(name, blurred).total > 1.3 * measure(name, migrated(1.0)).total
        assert measure(name, noise).total > 0.8


@pytest.mark.parametrize("rows", [0, 30])
def test_depths_that_hold_nothing_give_no_pick(rows):
    gathers = migrated(1.0)
    empty = replace(gathers, angle=gathers.angle * (np.arange(gathers.z.size) < rows))
    confidence = Spectra(empty).picks(*NODES)["confidence"]
    assert np.isfinite(confidence).all() and not confidence[:, -1].any()
    assert 0 < measure("rmo", empty).total < 1.5


def test_a_lateral_gradient_leaves_the_best_focus_at_the_truth():
    def velocity(x, z):
        return 2300 + 0.4 * (x[:, None] - 1600) + 0 * z

    data = reflections(velocity(X, Z), velocity(X, Z), np.where(Z > 610, 1.3, 1) * np.ones((X.size, 1)))
    migration = SplitStep().bind(SURVEY, data)
    gathers = [migration(ratio * velocity(migration.x, migration.z)) for ratio in (0.96, 1, 1.04)]
    assert ratio_at_the_middle(gathers[1]) == pytest.approx(1, abs=0.02)
    assert np.argmax([measure("semblance", one).total for one in gathers]) == 1


def test_a_rank_sends_one_array_however_many_shots_it_has():
    class Counting(Alone):
        def combine(self, function, mine):
            mine = list(mine)
            sent.append([part.size for part in mine])
            return function(mine)

    sent = []
    for step in 1, 4:
        migration = SplitStep(shot_step=step, mix=0).bind(SURVEY, mirror_data(0.0))
        with sharing_shots(Counting()):
            migration(np.full((migration.x.size, migration.z.size), SPEED))
    assert sent[0] == sent[1] and len(sent[0]) == 1


def test_reference_velocities_handle_a_lateral_change():
    def velocity(x, z):
        return 2250 + 500 * np.tanh((x[:, None] - 1600) / 500) + 0 * z

    data = reflections(velocity(X, Z), velocity(X, Z), np.where(Z > 610, 1.3, 1) * np.ones((X.size, 1)))
    semblances = []
    for references in (1, 4):
        migration = replace(FINE, references=references).bind(SURVEY, data)
        gathers = migration(velocity(migration.x, migration.z))
        semblances.append(measure("semblance", gathers).total)
        if references > 1:
            np.testing.assert_allclose(peak_depths(gathers.image[20:-20], gathers.z), 610, atol=10)
    assert semblances[0] + 0.05 < min(semblances[1:])


@pytest.mark.parametrize("name", NAMES)
def test_objectives_are_best_at_the_truth(name):
    sign = -1 if name == "semblance" else 1
    costs = [sign * measure(name, migrated(ratio)).total for ratio in (0.75, 0.85, 1.0, 1.15, 1.25)]
    assert costs[0] > costs[1] > costs[2] < costs[3] < costs[4]


@pytest.mark.parametrize("name", ["semblance", "ods_sf", "mods", "ads_sf", "mads", "coherence", "rmo"])
def test_pushing_the_reflector_out_of_the_image_is_no_gain(name):
    sign, gone = -1 if name == "semblance" else 1, migrated(2.2)
    assert gone.kept.max() < 0.05 and migrated(1.0).kept.min() > 0.99
    assert sign * measure(name, gone).total > sign * measure(name, migrated(1.15)).total


def test_objectives_match_singhs_sums():
    gathers = replace(migrated(0.85), kept=np.ones(migrated(0.85).kept.size))
    offset, angle, z = gathers.offset[9].astype(float), gathers.angle[9].astype(float), gathers.z / gathers.z[-1]
    h = gathers.half_offsets[:, None] / gathers.half_offsets.std()
    change = np.diff(angle, axis=0) ** 2 / 2
    expected = {
        "semblance": np.sum(angle.sum(axis=0) ** 2) / len(angle) / np.sum(angle**2),
        "ods": np.sum((h * offset) ** 2),
        "ods_sf": np.sum((h * offset) ** 2) / np.sum(offset**2),
        "mods": np.sum((z * h * offset) ** 2) / np.sum((z * offset) ** 2),
        "ads": change.sum(),
        "ads_sf": change.sum() / np.sum(angle**2),
        "mads": np.sum(z * change) / np.sum(angle**2),
    }
    assert {name: measure(name, gathers).per_gather[9] for name in expected} == pytest.approx(expected, rel=0.01)


@settings(max_examples=10)
@given(st.lists(st.floats(1, 990), unique=True, max_size=4))
def test_depth_windows_share_out_the_whole(inner):
    found = measure("ods", migrated(0.85), [0, *sorted(inner), 1000])
    np.testing.assert_allclose(found.per_window.sum(axis=1), found.per_gather)


def test_neither_threads_nor_units_change_the_gathers():
    migration = FINE.bind(SURVEY, [2.0**-100 * gather for gather in mirror_data(0.0)])
    with sharing_shots(ALONE, threads=2):
        gathers = migration(np.full((migration.x.size, migration.z.size), SPEED))
    np.testing.assert_array_equal(gathers.offset, migrated(1.0).offset)


def test_bad_input_is_refused():
    data = mirror_data(0.0)
    migration = SplitStep(shot_step=4).bind(SURVEY, data)
    assert migration.shots == 4
    for message, call in {
        "lower frequency": lambda: SplitStep(band=(20, 5)),
        "must lie below": lambda: SplitStep(band=(5, 90)).bind(SURVEY, data),
        "depth_step": lambda: SplitStep(depth_step=500).bind(SURVEY, data),
        "one for each": lambda: FINE.bind(SURVEY, data[1:]),
        "finite samples": lambda: FINE.bind(SURVEY, [gather * np.nan for gather in data]),
        "every trace is zero": lambda: FINE.bind(SURVEY, [0 * gather for gather in data]),
        "has shape": lambda: migration(np.ones((3, 3))),
        "velocities run": lambda: migration(np.full((migration.x.size, migration.z.size), np.nan)),
        "no objective": lambda: measure("stack", migrated(1.0)),
        "increasing depths": lambda: measure("ods", migrated(1.0), [500, 100]),
    }.items():
        with pytest.raises(InputError, match=message):
            call()
