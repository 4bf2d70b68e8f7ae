import json

import numpy as np
import pytest
import segyio
from hypothesis import given
from hypothesis import strategies as st

from seisbench.core.errors import InputError
from seisbench.io.grids.reader import GridFile, read_grid
from seisbench.io.grids.section import Section


def earth(nx=50, nz=30):
    x, z = np.ogrid[:nx, :nz]
    return (1500.0 + 2 * x + 200 * ((z + x // 15) // 4)).astype(np.float32)


@pytest.mark.parametrize("name", ["vp_12.5m_50x30.bin", "vp_30x50_12p5m.dat"])
@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize(("kind", "unit"), [("<f4", 1), (">f4", 1000), ("<f4", 0.3048)])
def test_raw_layouts(name, order, kind, unit):
    (earth() / unit).astype(kind).ravel(order).tofile(name)
    section = read_grid(name)
    assert section.spacing == (12.5, 12.5)
    np.testing.assert_allclose(section.values, earth(), rtol=1e-6)


@pytest.mark.parametrize("values", [earth(), earth().T])
def test_npy_either_way_round(values, cli):
    np.save("a.npy", values)
    assert np.array_equal(read_grid("a.npy", GridFile(spacing=(10, 5))).values, earth())
    found = json.loads(cli("inspect", "a.npy", "--json"))
    assert (found["kind"], found["nx"], found["nz"], found["dx"]) == ("grid", 50, 30, None)


def test_a_guessed_axis_is_told_with_the_setting_that_overrules_it():
    sideways = earth().T  # its velocity rises mainly along x
    np.save("vp_10m.npy", sideways)
    assert "problem.model_fastest=z" in " ".join(read_grid("vp_10m.npy").notes)
    overruled = read_grid("vp_10m.npy", GridFile(fastest="z"))
    assert np.array_equal(overruled.values, sideways) and "model_fastest" not in " ".join(overruled.notes)


def test_segy_spacing_needs_coordinates_that_agree():
    segyio.tools.from_array2D("a.sgy", earth(), dt=5000, format=5)
    with pytest.raises(InputError, match="model_spacing"):
        read_grid("a.sgy")
    with segyio.open("a.sgy", "r+", ignore_geometry=True) as file:
        for trace in range(50):
            file.header[trace][segyio.su.sx] = 5 * trace
    section = read_grid("a.sgy")
    assert section.spacing == (5, 5)
    assert np.array_equal(section.values, earth())


@pytest.mark.parametrize(
    ("name", "values", "message"),
    [
        ("vp_10m.bin", earth(), "model_shape"),
        ("vp_10m_50x31.bin", earth(), "6200 bytes"),
        ("vp_10m_50x30.bin", 0 * earth() + 2000, "which axis is depth"),
        ("vp_10m_50x30.bin", earth() + 4000, "m/s or ft/s"),
        ("vp_10m_50x30.bin", earth() - 2000, "are no vp"),
        ("vp_10m_50x30.bin", earth() * np.nan, "NaN"),
        ("rho_10m_50x30.bin", earth(), "name says density"),
    ],
)
def test_doubt_is_refused(name, values, message):
    values.tofile(name)
    with pytest.raises(InputError, match=message):
        read_grid(name, quantity="vp")


def test_exchanged_counts_are_pointed_out():
    earth().tofile("a.bin")
    assert "torn" in " ".join(read_grid("a.bin", GridFile((30, 50), 10, "z")).notes)


def test_marmousi(data):
    for path in (data / "models").iterdir():
        shape = (500, 174) if "denise" in path.name else (851, 176)
        assert np.array_equal(read_grid(path).values, np.fromfile(path, "<f4").reshape(shape))


def test_crop_and_resample():
    section = Section(earth().astype(float), (10.0, 10.0))
    assert np.array_equal(section.cropped(100, 200, 0, 55).values, earth()[10:21, :6])
    assert section.resampled(30.0).values[1, 1] == pytest.approx(1 / np.mean(1 / section.values[2:5, 2:5]))
    with pytest.raises(InputError, match="490"):
        section.cropped(600, 700, 0, 100)


@given(st.floats(3, 100))
def test_resampling_makes_no_new_extremes(spacing):
    values = Section(earth().astype(float), (10.0, 5.0)).resampled(spacing).values
    assert earth().min() - 1e-3 <= values.min() <= values.max() <= earth().max() + 1e-3
