"""What holds for every operator: wrong shapes and words are refused, and no caller can change another's arrays."""

from dataclasses import replace

import numpy as np
import pytest

from seisbench import InputError, dot_test
from seisbench import operators as ops
from seisbench.operators.wavelets.cumulants import lags, multiplicity

LAYERS = ops.LayerSurvey(4, 0.004, 0.004 * np.arange(10), ops.ricker(30), "angle", [0, 20], 0.5, 2500)
ROCKS = np.outer([2500, 1200, 2200], [1, 1.1, 0.95, 1.05])
PICKS = ops.TraveltimeSurvey((21, 11), (10, 10), [[0, 0]], [[100, 0], [200, 0]], [[0, 0], [0, 1]])
SHOT = ops.Shot([100, 10], [[50, 10], [150, 10]])
WAVES = ops.WaveSurvey((21, 11), 10, (SHOT,), 0.004, 30, ops.ricker(20), 2000, 2500, 40)
VELOCITY = np.tile(np.linspace(2000, 2500, 11), (21, 1))
THRUSTS = ops.Thrusts(1000, [[0, 100, 45]])


def misshapen(array):
    return array.T, array.ravel()[:-1], array[:, :-1].ravel(), np.tile(array.ravel(), 2), array.reshape(-1, 1, 1)


def refuses(call, right):
    for wrong in misshapen(right):
        with pytest.raises(InputError) as refusal:
            call(wrong)
        assert str(wrong.shape) in str(refusal.value)


@pytest.fixture(scope="module")
def migration():
    return ops.SplitStep().bind(WAVES, [np.random.default_rng(0).standard_normal((2, 30)).tolist()])


def migrated(migration):
    return migration(np.full((migration.x.size, migration.z.size), 2200).tolist())


@pytest.mark.parametrize(
    ("operator", "survey", "model"),
    [
        (ops.Convolutional(), LAYERS, ROCKS),
        (ops.Convolutional(), replace(LAYERS, gather="offset"), ROCKS),
        (ops.Eikonal(), PICKS, VELOCITY),
        (ops.Rays(), PICKS, VELOCITY),
    ],
)
def test_a_forward_function_and_its_derivatives_check_shapes_and_keep_nothing(operator, survey, model):
    forward = operator.bind(survey)
    data = forward(model.ravel())
    for call in forward, forward.jacobian, lambda wrong: forward.adjoint(wrong, data):
        refuses(call, model)
    for wrong in data[:-1], np.tile(data, 2), data[:, None]:
        with pytest.raises(InputError, match=str(data.size)):
            forward.adjoint(model, wrong)
    kept = data.copy()
    data[:] = np.nan
    np.testing.assert_array_equal(forward(model.tolist()), kept)


def test_the_other_operators_check_shapes(migration):
    solver, born = ops.Acoustic().bind(WAVES), ops.Born().bind(WAVES, VELOCITY)
    refuses(ops.Reflectivity().bind(LAYERS), ROCKS)
    refuses(migration, np.full((migration.x.size, migration.z.size), 2200.0))
    for call in (
        solver.record,
        lambda density: solver.record(VELOCITY, density),
        lambda velocity: solver.gradient(velocity, None, None),
        lambda background: ops.Born().bind(WAVES, background),
        born.matvec,
        born.dot,
        born.T.rmatvec,
        ops.Eikonal().bind(PICKS).fields,
        ops.Rays().bind(PICKS).paths,
    ):
        refuses(call, VELOCITY)
    for call in (
        born.rmatvec,
        born.T.dot,
        born.H.matvec,
        born.gathers,
        lambda gather: ops.SplitStep().bind(WAVES, [gather]),
        lambda slope: solver.gradient(VELOCITY, None, lambda shot, gather: (0.0, slope)),
    ):
        refuses(call, np.ones((2, 30)))
    assert dot_test(born.T) < 1e-5


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: replace(LAYERS, gather="angles"), "one of angle, offset, not 'angles'"),
        (lambda: replace(LAYERS, positions=[0, 500]), "500"),
        (lambda: replace(LAYERS, gather="offset", positions=[-100, 100]), "-100"),
        (lambda: replace(LAYERS, positions=[]), "positions"),
        (lambda: replace(LAYERS, times=[0.2, 0.1]), "0.1 s follows 0.2 s"),
        (lambda: replace(LAYERS, layers=1), "layers"),
        (lambda: replace(LAYERS, layer_time=0), "layer_time"),
        (lambda: replace(LAYERS, raw_overburden=(1200,)), "raw_overburden"),
        (lambda: replace(PICKS, shape=(21.5, 11)), "21.5"),
        (lambda: replace(PICKS, receivers=[[100, 0], [200]]), "equal length"),
        (lambda: replace(SHOT, source=[0, 0, 0]), r"\(3,\)"),
        (lambda: replace(SHOT, receivers=[[np.nan, 0]]), "finite"),
        (lambda: ops.Wavelet([[0, 1, 0]], 0.004, 0), r"\(1, 3\)"),
        (lambda: ops.Wavelet([0, 1, 0], -0.004, 0), "dt"),
        (lambda: ops.ricker(0), "frequency"),
        (lambda: WAVES.dispersion_notes(6), "not 6"),
        (lambda: ops.Thrusts(1000, [[np.nan, 100, 45]]), "finite"),
        (lambda: ops.Thrusts.of(np.ones(8), 2), "2 rows"),
        (lambda: THRUSTS.deform(np.ones((2, 3))), r"\(2, 3\)"),
        (lambda: THRUSTS.trace(1, [0]), "no fault 1"),
        (lambda: THRUSTS.crossings([0.5], [100]), "number the faults"),
    ],
)
def test_surveys_and_values_refuse_what_makes_no_sense(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_the_measures_of_gathers_refuse_unknown_words_and_shapes(migration):
    gathers = migrated(migration)
    for call, message in [
        (lambda: ops.scan_moveout(gathers, "angles"), "'angles'"),
        (lambda: ops.measure_focusing("Semblance", gathers), "'Semblance'"),
        (lambda: ops.pick_moveout(ops.scan_moveout(gathers), gathers.z), "one gather"),
        (lambda: replace(gathers, angle=gathers.angle[:, 1:]), "positions, angles, z"),
    ]:
        with pytest.raises(InputError, match=message):
            call()
    doubled = replace(gathers, angle=gathers.angle.astype(float))
    np.testing.assert_array_equal(ops.scan_moveout(doubled), ops.scan_moveout(gathers))


def test_shared_arrays_are_read_only(migration):
    owners = LAYERS, LAYERS.wavelet, replace(PICKS, surface=np.zeros(21)), SHOT, THRUSTS, migration
    arrays = [value for owner in owners for name, value in vars(owner).items() if name[0] != "_"]
    arrays = [value for value in [*arrays, lags(2), multiplicity(2)] if isinstance(value, np.ndarray)]
    assert len(arrays) > 15 and not any(array.flags.writeable for array in arrays)


def test_a_survey_does_not_follow_the_arrays_that_it_was_given():
    values = np.array([10.0, 20.0])
    held = (
        replace(LAYERS, positions=values).positions,
        ops.Wavelet(values, 1, 0).samples,
        replace(SHOT, source=values).source,
    )
    values *= 2
    np.testing.assert_array_equal(held, [[10, 20]] * 3)


def test_two_migrations_share_no_array(migration):
    first, second = vars(migrated(migration)), vars(migrated(migration))
    assert not [name for name in first if np.shares_memory(first[name], second[name])]
