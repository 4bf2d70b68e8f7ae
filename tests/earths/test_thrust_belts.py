import numpy as np
import pytest

from seisbench.core.errors import InputError
from seisbench.earths.thrust_belts import ThrustFamily


def test_belts_fill_their_bounds_evenly_and_no_slip_passes_the_next_foot():
    family, rng = ThrustFamily(faults=4), np.random.default_rng(0)
    belts = [family.draw(rng) for _ in range(1000)]
    assert not any(belt.overlap for belt in belts)
    assert all((belt.dips[:, 0] > belt.dips[:, 1]).all() for belt in belts)
    places = np.array([family.bounds.to_unit(belt.genotype) for belt in belts])
    assert places.shape[1] == 21 and places.min() >= 0 and places.max() <= 1
    np.testing.assert_allclose(places.mean(axis=0), 0.5, atol=0.04)
    np.testing.assert_allclose(12 * np.cov(places.T), np.eye(21), atol=0.13)


@pytest.mark.parametrize("settings", [{"slip": (100, 600)}, {"depth": (900, 800)}])
def test_an_impossible_family_is_refused(settings):
    with pytest.raises(InputError, match=next(iter(settings))):
        ThrustFamily(**settings)
