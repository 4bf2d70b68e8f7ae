import numpy as np
import pytest

from seisbench.earths.bodies import blocky_section

X, Z = np.arange(0, 600.0, 10)[:, None], np.arange(0, 400.0, 10)


def test_sections_are_blocky_bounded_and_unbiased_below_a_known_cover():
    sections = np.array([blocky_section(np.random.default_rng(seed), 600, 400).departure(X, Z) for seed in range(200)])
    assert np.abs(sections).max() <= 1 and not sections[..., Z < 50].any()
    assert np.abs(sections.mean(axis=0)).max() < 4.5 * sections.std(axis=0).max() / np.sqrt(200)
    assert sections[..., Z >= 50].std() == pytest.approx(0.43, abs=0.05)
    assert max(np.unique(section).size for section in sections) < 20
    assert len({section.tobytes() for section in sections}) == 200
