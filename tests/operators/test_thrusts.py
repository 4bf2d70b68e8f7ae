import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seisbench.core.errors import InputError
from seisbench.operators.thrusts.folding import Thrusts

DEPTH = 1000.0


@st.composite
def sections(draw):
    """One to four faults of one to four segments, under the constraints. Short segments make bisectors meet."""
    segments, foot, faults = draw(st.integers(1, 4)), 0.0, []
    for _ in range(draw(st.integers(1, 4))):
        slip = draw(st.floats(10, 600))
        dips = [draw(st.floats(5, 55)) for _ in range(segments)]
        faults.append([foot, slip, *dips, *(draw(st.floats(30, 800)) for _ in range(segments - 1))])
        foot += slip + draw(st.floats(0, 800))
    return Thrusts(DEPTH, faults)


def cloud(count=300):
    return np.random.default_rng(0).uniform([-2000, -500], [5000, DEPTH], (count, 2))


def area(ring):
    x, z = ring.T
    return abs(x @ np.roll(z, 1) - z @ np.roll(x, 1)) / 2


@given(sections(), st.floats(0.1, 0.9))
def test_a_layer_of_the_first_sheet_keeps_its_area(section, part):
    """The outline runs along the base, up the first fault, and back along a bed."""
    alone = Thrusts(DEPTH, section.faults[:1])
    edge = alone.trace(0, np.linspace(-3000, alone.crossings([0], [part * DEPTH])[0], 20000))
    bed = np.linspace(edge[-1], [-3000, edge[-1, 1]], 20000)
    ring = np.vstack([edge, bed, np.linspace(bed[-1], edge[0], 2000)])
    assert area(alone.deform(ring)) == pytest.approx(area(ring), rel=1e-5)


@given(sections())
def test_area_is_kept_everywhere_after_all_thrusts(section):
    triangles = cloud()[:, None] + 1e-4 * np.array([[0, 0], [1, 0], [0, 1]])
    moved = section.deform(triangles)
    np.testing.assert_allclose(np.linalg.det(moved[:, 1:] - moved[:, :1]), 1e-8, rtol=1e-4)


@given(sections())
def test_the_area_lifted_above_a_level_is_shortening_times_height(section):
    """What enters at the back leaves through the top. That rock began between the restored level and the fault."""
    alone, x = Thrusts(DEPTH, section.faults[:1]), np.linspace(-3000, 15000, 36001)
    ends = alone.restore(np.column_stack([x, np.zeros(x.size)]))
    ends = ends[ends[:, 0] < x]
    cut = alone.trace(0, np.linspace(ends[-1, 0], alone.crossings([0], [0.0])[0], 2000))
    assert area(np.vstack([ends, cut])) == pytest.approx(alone.slips[0] * DEPTH, rel=1e-3)


@given(sections())
def test_restoring_undoes_deforming(section):
    np.testing.assert_allclose(section.restore(section.deform(cloud())), cloud(), atol=1e-6)


@given(sections())
def test_zero_slip_changes_nothing(section):
    faults = section.faults.copy()
    faults[:, 1] = 0
    still = Thrusts(DEPTH, faults)
    np.testing.assert_allclose(still.deform(cloud()), cloud(), atol=1e-10, rtol=0)
    assert not still.bed_dips(cloud()).any()


@given(st.floats(5, 60), st.floats(300, 900), st.floats(0.1, 0.9))
def test_the_limbs_of_a_single_ramp(dip, height, part):
    theta = np.radians(dip)
    length = height / np.sin(theta)
    section = Thrusts(DEPTH, [[0, part * length, dip, 0, length]])
    bed = section.deform(np.column_stack([np.linspace(-12000, 12000, 9601), np.full(9601, DEPTH - height - 50)]))
    steps = np.diff(bed, axis=0)
    slopes = np.degrees(np.arctan2(steps[:, 1], steps[:, 0]))
    forelimb = np.degrees(np.arctan(np.sin(theta) / (2 - np.cos(theta))))
    for dips in slopes, section.bed_dips(bed):
        assert (dips.min(), dips.max()) == pytest.approx((-dip, forelimb), abs=1e-6)


@given(sections())
def test_dips_are_those_of_the_deformed_beds(section):
    here, there = section.deform(cloud()), section.deform(cloud() + np.array([1e-4, 0]))
    dx, dz = (there - here).T
    np.testing.assert_allclose(section.bed_dips(here), np.degrees(np.arctan(dz / dx)), atol=1e-3)


@given(sections())
def test_points_follow_the_nearest_segment_in_small_steps(section):
    """A plain version for a fault that only steepens: the nearest segment's line gives the direction."""
    foot, slip, dips, lengths = section.feet[0], section.slips[0], np.sort(section.dips[0]), section.lengths[0]
    along = np.column_stack([np.cos(np.radians([0, *dips])), -np.sin(np.radians([0, *dips]))])
    starts = np.array([foot, DEPTH]) + np.cumsum([[0, 0], [0, 0], *(lengths[:, None] * along[1:-1])], axis=0)
    points = cloud(40)
    for _ in range(400):
        heights = ((points[:, None] - starts) * along[:, ::-1] * [1, -1]).sum(axis=2)
        points += slip / 400 * along[heights.argmin(axis=1)] * (heights.min(axis=1) > 0)[:, None]
    np.testing.assert_allclose(Thrusts(DEPTH, [[foot, slip, *dips, *lengths]]).deform(cloud(40)), points, atol=3)


def test_a_later_thrust_carries_an_earlier_one():
    section = Thrusts(DEPTH, [[0, 100, 45], [5000, 300, 30]])
    expected = [1000 + 300, 500 + 300, 5000 + 1000 * np.sqrt(3)]
    np.testing.assert_allclose(section.crossings([0, 0, 1], [0, 500, 0]), expected, atol=0.01)
    assert section.overlap == 0
    assert Thrusts(DEPTH, [[0, 300, 45], [200, 300, 30]]).overlap == 100


@pytest.mark.parametrize("fault", [[0, 100], [0, 100, 30, 20], [0, -1, 30], [0, 100, 90], [0, 100, np.nan]])
def test_impossible_faults_are_refused(fault):
    with pytest.raises(InputError):
        Thrusts(DEPTH, [fault])
