import numpy as np
import pytest

from seisbench.core.errors import InputError
from seisbench.io.describe import describe
from seisbench.io.picks.reader import read_picks

SENSORS = "3 # sensors\n# x z\n0 5\n10 5\n20 5\n"


@pytest.mark.parametrize(
    "text",
    [
        SENSORS + "2\n# s g t\n1 2 0.01\n1 3 0.02\n0\n",
        SENSORS + "2\n# g s t/ms valid\n1 0 10 1\n2 0 20 1\n",
        "3\n# x y z\n0 5 0\n10 5 0\n20 5 0\n2\n1 2 0.01\n1 3 0.02\n",
        "sx,sz,rx,rz,t\n0,5,10,5,10\n0,5,20,5,20\n",
        "Shot;Time (ms);x_shot (km);Shot elev (m);Rec X (km);Rec elev (m)\nA;10,0;0;5;0,01;5\nA;20,0;0;5;0,02;5\n",
        "sx sy sz gx gy gz tt\n100 50 5 106 58 5 0.01\n100 50 5 112 66 5 0.02\n",
        "0 5 10 5 0.01\n0 5 20 5 0.02\n",
    ],
)
def test_every_layout_gives_the_same_picks(save, text):
    picks = read_picks(save(text))
    np.testing.assert_allclose(picks.sources[picks.pairs[:, 0]], [[0, 5], [0, 5]], atol=1e-9)
    np.testing.assert_allclose(picks.receivers[picks.pairs[:, 1]], [[10, 5], [20, 5]])
    np.testing.assert_allclose(picks.times, [0.01, 0.02])
    assert picks.errors is None


@pytest.mark.parametrize("axis", ["z", "depth"])
def test_boreholes_run_downward(save, axis):
    picks = read_picks(save(f"sx s{axis} rx r{axis} t err\n0 5 20 5 10 0.5\n0 5 20 10 11 0.5\n"))
    np.testing.assert_array_equal(picks.receivers[picks.pairs[:, 1]], [[20, -5], [20, -10]])
    np.testing.assert_allclose(picks.errors, 0.0005)


def test_unusable_picks_are_dropped_and_named(save):
    rows = "1 1 0 1\n1 2 0.01 1\n1 2 0.012 1\n1 9 0.03 1\n2 3 0.01 0\n3 1 -1 1\n3 2 nan 1\n"
    picks = read_picks(save(SENSORS + "7\n# s g t valid\n" + rows))
    np.testing.assert_allclose(picks.times, [0.011])
    for cause in ("zero offset", "averaged", "outside 1 to 3", "invalid", "zero or less", "missing"):
        assert cause in " ".join(picks.notes)


def test_stated_units_win(save):
    picks = read_picks(save("sx,rx,t\n0,10,4\n0,20,7\n"), length_unit="km")
    assert picks.receivers[-1, 0] == 20000 and picks.times[-1] == 7


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SENSORS + "3\n# s g t\n1 2 0.01\n1 3 0.02\n", "announced"),
        ("source,receiver,time\n1,2,0.01\n1,3,0.02\n", "station numbers"),
        ("sx,rx,time (s)\n0,10,4\n0,20,7\n", "problem.length_unit="),
        ("sx,rx,time (weeks)\n0,10,4\n0,20,7\n", "problem.time_unit="),
        ("sx,rx,t,time\n0,10,4,5\n0,20,7,8\n", "both t and time"),
    ],
)
def test_doubtful_files_are_refused(save, text, cause):
    with pytest.raises(InputError, match=cause):
        read_picks(save(text))


@pytest.mark.parametrize(("name", "count"), [("refrapy_field_01", 120), ("refrapy_field_02", 207)])
def test_field_lines_are_described(data, name, count):
    found = describe(data / "picks" / f"{name}.sgt")
    assert (found["kind"], found["picks"]) == ("picks", count)
