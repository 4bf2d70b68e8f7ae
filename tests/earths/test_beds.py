import numpy as np
import pytest

from seisbench.core.errors import InputError
from seisbench.earths.beds import BedFamily

X, Z = np.linspace(0, 1580, 5), np.linspace(0, 780, 391)


def earths(family, count):
    return np.array([family.draw(np.random.default_rng(seed), X, Z) for seed in range(count)])


def test_the_beds_have_the_stated_statistics():
    family, middles = BedFamily(), slice(20, None, 50)
    velocity = earths(family, 400)[..., middles]
    departures = np.log(velocity / family.trend(Z[middles]))
    assert np.abs(departures.mean(axis=(0, 1))).max() < 0.02
    assert departures.std(axis=(0, 1)) == pytest.approx(family.contrast, rel=0.12)
    assert departures.mean(axis=(1, 2)).std() < 0.01  # no earth is fast or slow as a whole
    lower, upper = family.limits(Z[middles])
    assert np.all((lower * (1 - 1e-12) <= velocity) & (velocity <= upper * (1 + 1e-12)))


def test_a_top_lies_about_its_expected_depth():
    velocity = earths(BedFamily(tops=(400.0,), contrast=0, heterogeneity=0, relief=20), 300)
    depths = Z[np.argmax(velocity > 3000, axis=2)]
    assert depths.mean() == pytest.approx(400, abs=4)
    assert np.sqrt(np.trapezoid(depths.var(axis=0), dx=0.25)) == pytest.approx(20, rel=0.15)


def test_an_earth_does_not_depend_on_its_sampling():
    fine, coarse = (BedFamily().draw(np.random.default_rng(1), X[::step], Z[::step]) for step in (1, 2))
    assert np.array_equal(fine[::2, ::2], coarse)


def test_tops_must_rise():
    with pytest.raises(InputError, match="rising"):
        BedFamily(tops=(200.0, 100.0))
