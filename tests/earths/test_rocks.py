import numpy as np
import pytest

from seisbench.earths import rocks


def usual(kind, burial=2000.0):
    return rocks.rock_properties(np.array([kind]), np.array([burial]), np.zeros((3, 1)))[:, 0]


def test_gas_lowers_vp_and_density_but_keeps_the_shear_modulus():
    wet, gas = usual(rocks.SAND), usual(rocks.GAS_SAND)
    assert gas[2] * gas[1] ** 2 == pytest.approx(wet[2] * wet[1] ** 2)
    assert 0.85 < gas[0] / wet[0] < 0.95
    assert 0.9 < gas[2] / wet[2] < 0.95
    ratios = [np.divide(*usual(kind)[:2]) for kind in (rocks.GAS_SAND, rocks.SAND, rocks.SHALE)]
    assert 1.5 < ratios[0] < 1.7 < ratios[1] < ratios[2] < 2.3


@pytest.mark.parametrize("kind", range(4))
def test_burial_compacts(kind):
    assert np.all(usual(kind, 3000.0) > usual(kind, 1500.0))


def test_beds_are_real_rock_of_the_stated_thickness():
    rng = np.random.default_rng(100)
    vp, vs, density = np.hstack([rocks.bedded_column(1000, 0.001, 0.02, rng) for _ in range(40)])
    assert np.all((vp > 1.3 * vs) & (vs > 500) & (vp < 6500) & (density > 1750) & (density < 2950))
    assert np.median(density / (310 * vp**0.25)) == pytest.approx(1, abs=0.03)  # Gardner's rule
    assert np.median(vs / ((vp - 1360) / 1.16)) == pytest.approx(1, abs=0.1)  # the mudrock line
    assert 0.8 < np.corrcoef(vp, vs)[0, 1] < 0.97
    assert 0.001 / np.mean(np.abs(np.diff(np.log(vs))) > 1e-3) == pytest.approx(0.02, rel=0.1)


def test_the_mean_of_the_formations_is_the_stated_one():
    rng = np.random.default_rng(100)
    mean = np.exp(np.mean([np.log(rocks.formations(3, 0.1, 1, rng)) for _ in range(1500)], axis=0))
    np.testing.assert_allclose(mean, rocks.mean_formations(3, 0.1), rtol=0.02)


def test_averaging_keeps_thickness_shear_time_and_mass():
    def totals(layers, time):
        thickness = layers[0] * time / 2
        return thickness.sum(), (thickness / layers[1]).sum(), thickness @ layers[2]

    fine = rocks.bedded_column(80, 0.001, 0.005, np.random.default_rng(100))
    assert totals(rocks.averaged(fine, 8), 0.008) == pytest.approx(totals(fine, 0.001))


def test_a_trend_holds_no_detail_and_has_the_stated_error():
    def trend(logs, seed):
        return rocks.estimated_trend(logs, 0.004, 7.0, np.full(len(logs), 0.02), np.random.default_rng(seed))

    times = 0.004 * (np.arange(100) + 0.5)
    slow, fast = (np.tile(np.cos(2 * np.pi * frequency * times), (400, 1)) for frequency in (6.25, 7.5))
    np.testing.assert_allclose(trend(slow + fast, 1), trend(slow, 1), atol=1e-12)
    assert np.sqrt(np.mean((trend(slow, 2) - slow) ** 2)) == pytest.approx(0.02, rel=0.05)
