"""A user's operator of each kind inverts and makes data, and cannot harm the instance."""

from types import SimpleNamespace

import numpy as np
import pytest

from seisbench import Answer, InputError
from seisbench.core.errors import IncompatibleError
from seisbench.operators import Acoustic, Born, Convolutional, Eikonal, SplitStep
from seisbench.operators.acoustic.protocol import WaveSolver
from seisbench.problems import Avo, BornInversion, FoothillsVelocity, Fwi, Mva, Traveltime

SMALL_MVA = {"shots": 1, "frequency": 6, "spacing": 20}
SMALL_BORN = {"shots": 1, "receivers": 2, "spacing": 20, "frequency": 10}


def careless(function):
    """`function`, but it overwrites its arguments afterwards."""

    def call(*arrays):
        result = function(*(np.array(array) for array in arrays))
        for array in arrays:
            array[...] = 1
        return result

    return call


class Flat:
    """Has only `bind`, and declares nothing."""

    def __init__(self, inner):
        self.inner = inner

    def bind(self, survey):
        return careless(self.inner.bind(survey))


class Waves:
    free_surface = False

    def __init__(self, delay=0):
        self._delay = delay

    def bind(self, survey):
        record, delay = careless(Acoustic().bind(survey).record), self._delay

        class Solver(WaveSolver):
            def record(self, *properties):
                return [np.roll(gather, delay, axis=1) for gather in record(*properties)]

        return Solver()


class Scattering:
    def bind(self, survey, background):
        inner = careless(lambda values: Born().bind(survey, values))(background)
        return SimpleNamespace(shape=inner.shape, matvec=careless(inner.matvec), rmatvec=inner.rmatvec)


class Migration:
    def bind(self, survey, gathers):
        return SplitStep().bind(survey, gathers)


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SEISBENCH_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def build(problem, operator):
    return problem.build(operator, np.random.default_rng(0))


@pytest.mark.parametrize(
    ("kind", "settings", "ours", "theirs"),
    [
        (Avo, {}, [Convolutional()] * 2, [Flat(Convolutional())] * 2),
        (Traveltime, {}, [Eikonal()] * 2, [Flat(Eikonal())] * 2),
        (Fwi, {"shots": 1, "spacing": 50}, [Acoustic()] * 2, [Waves()] * 2),
        (BornInversion, SMALL_BORN, [Born()] * 2, [Scattering(), Scattering()]),
        (BornInversion, SMALL_BORN | {"earth": "profile"}, [Born(), Acoustic()], [Scattering(), Waves()]),
        (Mva, SMALL_MVA, [SplitStep(), Acoustic()], [Migration(), Waves()]),
    ],
)
def test_a_careless_operator_gives_the_instance_of_the_bundled_one(kind, settings, ours, theirs, tmp_path):
    expected, found = (build(kind(**settings, data_operator=maker), operator) for operator, maker in (ours, theirs))
    start = expected.task.start
    np.testing.assert_array_equal(found.truth, expected.truth)
    np.testing.assert_array_equal(found.task.start, start)
    assert found.task.misfit(start.copy()) == pytest.approx(expected.task.misfit(start), rel=1e-9)
    if kind in (Traveltime, BornInversion):  # whose figures use the operator
        answer = Answer(start.copy())
        found.present([answer], tmp_path)
        np.testing.assert_array_equal(answer.model, start)


@pytest.mark.parametrize(
    ("problem", "operator", "named"),
    [
        (Avo(), Eikonal(), "Eikonal declares physics='traveltime'"),
        (Avo(data_operator=Acoustic()), Convolutional(), "problem.data_operator=.*Acoustic"),
        (Traveltime(), Convolutional(), "Convolutional declares"),
        (Traveltime(data_operator=Acoustic()), Eikonal(), "Acoustic declares"),
        (Fwi(), None, "none was given"),
        (Fwi(), object(), "is no WaveOperator"),
        (Fwi(data_operator=Born()), Acoustic(), "Born declares"),
        (BornInversion(), SplitStep(), "SplitStep declares"),
        (BornInversion(data_operator=Eikonal(), **SMALL_BORN), Born(), "Eikonal declares"),
        (Mva(), Flat(None), r"Flat is no MigrationOperator.*bind\(survey, gathers\)"),
        (Mva(data_operator=Born()), SplitStep(), "Born declares"),
        (FoothillsVelocity(), Born(), "Born declares"),
    ],
)
def test_an_operator_of_another_kind_is_refused_by_name(problem, operator, named):
    with pytest.raises(IncompatibleError, match=named):
        build(problem, operator)


def test_gathers_of_the_wrong_shape_are_refused():
    solver = SimpleNamespace(record=lambda *properties: [np.ones((3, 4))])
    with pytest.raises(InputError, match=r"shape \(3, 4\)"):
        build(Fwi(shots=1, spacing=50), SimpleNamespace(bind=lambda survey: solver))


def test_a_users_gathers_are_never_cached(cache):
    early, late = (build(Mva(**SMALL_MVA, data_operator=Waves(delay)), SplitStep()) for delay in (0, 5))
    assert early.task.misfit.reference != pytest.approx(late.task.misfit.reference, rel=1e-3)
    assert not list(cache.rglob("*.npz"))
