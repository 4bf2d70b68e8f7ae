"""Other spellings of the same field files give the same result, or a refusal that says what decides."""

import json

import numpy as np
import pytest
from scipy.io import savemat

from seisbench.cli.main import main
from seisbench.core.errors import InputError
from seisbench.io import read_dispersion, read_grid, read_picks, read_time_depth, read_well
from seisbench.io.grids.names import spacing_in_name
from seisbench.problems.interface.picks import read_picks as read_amplitudes

FOOT = 0.3048
DEPTH = np.arange(0, 2001, 200.0)  # at 2000 m/s, this is also the two-way time in ms
SOURCE, RECEIVER = np.repeat([0, 24, 48.0], 12), np.tile(np.arange(2, 48, 4.0), 3)
TIME = np.abs(SOURCE - RECEIVER) / 0.8  # ms
ANGLE = np.arange(0, 41, 10)
PETREL = "# Unit in depth: ft\nVERSION 1\nBEGIN HEADER\nX\nZ\nTWT picked\nWell\nEND HEADER"


@pytest.fixture
def table(tmp_path):
    def write(heading, *columns, gap=",", name="table.txt"):
        rows = zip(*np.broadcast_arrays(*columns), strict=True)
        (tmp_path / name).write_text("\n".join([heading, *(gap.join(map(str, row)) for row in rows)]), "utf-8")
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("heading", "columns"),
    [
        *[
            (f"Depth (m),{time}", (DEPTH, DEPTH / 2))
            for time in ("1WT [ms]", "Single time ms", "Einweglaufzeit", "One-way travel time", "Time (ms) [OWT]")
        ],
        *[
            (f"{depth},TWT", (DEPTH / FOOT, DEPTH))
            for depth in ("Depth (')", "DepthFt", "DEPTHFT", "ft KB", "Depth (ft) from rig", "Depth_ft (MD)", "Feet")
        ],
        ("Depth (MD),Traveltime (ms)", (DEPTH, DEPTH)),
        ("ms,ft", (DEPTH, DEPTH / FOOT)),
        ("Level MD OWT\n      ft ms", (1, DEPTH / FOOT, DEPTH / 2)),
        (PETREL, (5e5, -DEPTH / FOOT, -DEPTH, '"A 1"')),
        ("# NULL = 5555\nDepth,TWT", (np.r_[DEPTH, 2200], np.r_[DEPTH, 5555])),
        ("Depth,TWT", (np.r_[DEPTH, 2200], np.r_[DEPTH, 9999])),
        ("Depth,TWT", (np.r_[-999.98999, DEPTH], np.r_[0, DEPTH])),
    ],
)
def test_checkshots(table, heading, columns):
    found = read_time_depth(table(heading, *columns, gap="," if "," in heading else " "))
    np.testing.assert_allclose([found.depths, found.times], [DEPTH, DEPTH / 1000])


@pytest.mark.parametrize(
    ("heading", "columns", "elevation"),
    [
        ("SP_X,RP_X,FBP", (SOURCE, RECEIVER, TIME), 0),
        ("# Distances in feet\nsx,rx,t", (SOURCE / FOOT, RECEIVER / FOOT, TIME), 0),
        ("", (5e5 + 0.6 * SOURCE, 6e6 + 0.8 * SOURCE, 5e5 + 0.6 * RECEIVER, 6e6 + 0.8 * RECEIVER, TIME), 0),
        ("sx,rx,t", (np.r_[SOURCE, 0], np.r_[RECEIVER, 60], np.r_[TIME, 9999]), 0),
        ("sx,sz (m bgl),rx,rz (m below ground),t", (SOURCE, 9, RECEIVER, 9, TIME), -9),
        ("sx,Source MD,rx,Receiver hole depth,t", (SOURCE, 9, RECEIVER, 9, TIME), -9),
        ("sx,Shot ground level,rx,rz (m asl),t", (SOURCE, 9, RECEIVER, 9, TIME), 9),
    ],
)
def test_picks(table, heading, columns, elevation):
    picks = read_picks(table(heading, *columns))
    np.testing.assert_allclose(picks.sources, [[x, elevation] for x in (0, 24, 48)], atol=1e-5)
    np.testing.assert_allclose(picks.times, TIME / 1000)


def amplitudes(path):
    return read_amplitudes(str(path), None, None, 1.0)


@pytest.mark.parametrize(("heading", "cell"), [("Angle,Rpp", "0.8%"), ("Angle,RppPercent", 0.8)])
def test_per_cent(table, heading, cell):
    np.testing.assert_allclose(amplitudes(table(heading, ANGLE, cell))[1], 0.008)


@pytest.mark.parametrize(
    ("read", "heading", "columns", "words"),
    [
        (read_time_depth, "Depth,First break (ms)", (DEPTH, DEPTH / 2), "columns={owt"),
        (read_picks, "", (SOURCE / 24 + 1, RECEIVER / 2 + 100, TIME), "reading.sources"),
        (read_picks, "", (TIME, 1, SOURCE, 0, RECEIVER, 0), "reading.columns"),
        (amplitudes, "Angle,Rpp x100", (ANGLE, 0.8), "problem.scale"),
        (amplitudes, "m,R", (ANGLE, 0.1), "problem.angle_column"),
        (read_dispersion, "Site,f,c", (list("AABB"), [5, 10, 15, 20], [400, 300, 250, 200]), "Site takes 2"),
        (read_well, "BHID,Depth (m),Vp (m/s)", (list("AB"), [1, 2], 3000), "reading.well"),
        (read_well, "API,Depth (m),Vp (m/s)", ([4200100001, 4200100002], [1, 2], 3000), "reading.well"),
        (read_well, "~V\n~C\nDEPT.M :\nGR. :\nDT.US/F :\n~A DEPT DT GR", ([1, 2], 100, 70), "another order"),
    ],
)
def test_refusals(table, read, heading, columns, words):
    with pytest.raises(InputError, match=words):
        read(table(heading, *columns))


@pytest.mark.parametrize(("name", "spacing"), [("12_5m", None), ("12,5m", (12.5, 12.5)), ("30x20_5m", (5, 5))])
def test_decimals_in_names(tmp_path, name, spacing):
    assert spacing_in_name(tmp_path / f"vp_{name}.bin") == spacing


@pytest.mark.parametrize(("z", "step"), [([0, 10, 20], 1), ([0, -10, -20], 1), ([20, 10, 0], -1), ([-20, -10, 0], -1)])
def test_a_struct_runs_as_its_z_says(tmp_path, z, step):
    vp = np.tile([1500.0, 2000, 2500], (4, 1))
    savemat(tmp_path / "a.mat", {"model": {"vp": vp[:, ::step].T, "x": [0, 25, 50, 75], "z": z}})
    section = read_grid(tmp_path / "a.mat")
    np.testing.assert_array_equal(section.values, vp)
    assert section.spacing == (25, 10)


@pytest.mark.parametrize(
    ("heading", "columns", "key", "least"),
    [
        ("x,elev,dip,dip direction,fault", ([0, 600], 900, ["42°", "20°"], "W", ["", "F"]), "dip", -42),
        ("Angle,Rpp (%)", (ANGLE, 0.8), "amplitude", 0.008),
    ],
)
def test_inspect_shows_the_tables_of_problems(table, tmp_path, capsys, heading, columns, key, least):
    main(["inspect", str(table(heading, *columns)), "--json", "--plot", str(tmp_path / "a.png")])
    assert json.loads(capsys.readouterr().out)[key]["min"] == pytest.approx(least)
    assert (tmp_path / "a.png").exists()
