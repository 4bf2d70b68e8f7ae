import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seisbench import Objective, search
from seisbench.core.errors import InputError
from seisbench.operators.layers.coefficients import ZOEPPRITZ, reflection
from seisbench.optimizers.local.gauss_newton import GaussNewton
from seisbench.problems.interface import AvoInterface
from seisbench.problems.interface.fatti import Interface, weights

ANGLES = np.array([2.0, 10, 15, 17, 20, 30])
UPPER, LOWER = np.array([2800.0, 1500, 2100]), np.array([3200.0, 1800, 2500])
CONTRASTS = np.array([-0.08, 0.05, -0.1])


def build(**options):
    return AvoInterface(**options).build(None, np.random.default_rng(0))


def solve(instance):
    return search(GaussNewton(), Objective(instance.task, 2000), np.random.default_rng(0))


def test_table_4():
    interface = Interface(UPPER, LOWER)
    printed = [0.15331, 0.14585, 0.13653, 0.13194, 0.12425, 0.09419]
    np.testing.assert_allclose(weights(ANGLES, interface.ratio) @ interface.linear, printed, atol=2e-5, rtol=0)


def test_the_data_are_those_of_appendix_d():
    printed = [0.15362, 0.14614, 0.1368, 0.13219, 0.12448, 0.09434]
    np.testing.assert_allclose(build().task.misfit.observed, printed, atol=5e-6, rtol=0)


def test_weak_contrasts_agree_with_zoeppritz():
    interface = Interface(UPPER, UPPER * [1.001, 1.002, 0.9995])
    layers = np.column_stack([interface.upper, interface.lower])
    exact = reflection(ZOEPPRITZ, np.sin(np.radians(ANGLES))[None], layers)[0][0]
    np.testing.assert_allclose(weights(ANGLES, interface.ratio) @ interface.linear, exact, atol=2e-6)


@settings(derandomize=True, deadline=None, max_examples=20)
@given(st.floats(0.5, 2))
def test_a_common_factor_of_the_impedances_is_neither_seen_nor_scored(factor):
    instance = build(unknowns="impedances", norm="l1")
    model = instance.truth * [factor, factor, 1]
    assert instance.task.misfit(model) < 1e-12
    assert max(instance.scores(model).values()) < 1e-12


def test_clean_data_fix_the_ratio_and_the_density_contrast():
    instance = build(unknowns="impedances")
    assert instance.scores(solve(instance).model)["model_error"] < 1e-4


def test_only_the_set_up_with_true_reflectivities_is_flagged():
    assert build(unknowns="impedances").facts["leaks_truth"]
    assert not build().facts["leaks_truth"]


def test_noise_and_constraint():
    noisy = build(unknowns="impedances", noise=0.01, rd_bounds=(0, 0.25))
    assert 0.002 < np.abs(noisy.task.misfit.observed - build().task.misfit.observed).max() <= 0.01
    assert 0 <= solve(noisy).model[2] <= 0.25
    cost = build(unknowns="impedances", noise=0.01, norm="l1").task.misfit(noisy.truth)
    assert cost == pytest.approx(np.abs(noisy.task.misfit.observed - build().task.misfit.observed).sum())


@pytest.mark.parametrize(
    ("header", "row", "options"),
    [
        ("", "{degrees} {amplitude}", {}),
        ("Amplitude;Angle (deg)", "{amplitude};{degrees}", {}),
        ("cdp,theta (rad),Rpp", "7,{radians},{amplitude}", {}),
        ("a,b,c", "{counts},1,{degrees}", {"angle_column": "c", "amplitude_column": 1, "scale": -1e-3}),
    ],
)
def test_a_table_gives_back_its_reflectivities(tmp_path, header, row, options):
    amplitudes = weights(ANGLES, 0.45) @ CONTRASTS
    picks = [*zip(ANGLES, amplitudes, strict=True), (35.0, np.nan)]
    rows = [row.format(degrees=a, radians=np.radians(a), amplitude=r, counts=-1000 * r) for a, r in picks]
    (tmp_path / "picks.txt").write_text("\n".join([header, *rows]))
    instance = build(data=tmp_path / "picks.txt", vs_vp=0.45, **options)
    instance.present([solve(instance)], tmp_path)
    np.testing.assert_allclose(np.loadtxt(tmp_path / "interface.csv", delimiter=",", skiprows=1), CONTRASTS, atol=1e-4)
    assert instance.truth is None
    assert any("1 of 7 rows" in note for note in instance.notes)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("5 0.1\n10 0.1\n10 0.2", "3 different angles"),
        ("5 120\n10 110\n20 90", "problem.scale"),
        ("100 0.1\n200 0.1\n300 0.2", "not offsets"),
        ("0.1 0.1\n0.2 0.1\n0.3 0.2", "radians"),
        ("1 5 0.1\n1 10 0.1\n1 20 0.2", "problem.angle_column"),
    ],
)
def test_a_bad_table_is_refused_with_a_remedy(tmp_path, text, message):
    (tmp_path / "picks.txt").write_text(text)
    with pytest.raises(InputError, match=message):
        build(data=tmp_path / "picks.txt")
