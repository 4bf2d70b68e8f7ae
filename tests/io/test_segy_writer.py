import numpy as np
import pytest
import segyio

from seisbench.io.seismic.reader import read_seismic
from seisbench.io.seismic.writer import segy_writer


def doubled(like, path):
    with segy_writer(path, like, "Twice") as append:
        for start in range(0, like.shape[0], 7):
            append(2 * like.block(start, start + 7))
    return path


@pytest.mark.parametrize("name", ["f3", "f3-lsb", "Format1msb", "multi-text", "delay-scalar", "shot-gather"])
def test_segy_headers_are_kept(data, tmp_path, name):
    source = data / f"formats/segy/segyio_{name}.sgy"
    like = read_seismic(source, dt=0.004)
    options = {"ignore_geometry": True, "endian": "little" if "lsb" in name else "big"}
    with segyio.open(source, **options) as old, segyio.open(doubled(like, tmp_path / "new.sgy"), **options) as new:
        assert np.array_equal(new.trace.raw[:], 2 * like.samples)
        assert new.text[0] == old.text[0]
        stated = {segyio.su.ns: like.shape[1], segyio.su.dt: 4000}
        assert all(dict(new.header[n]) == dict(old.header[n]) | stated for n in range(old.tracecount))


@pytest.mark.parametrize("name", ["formats/segy/segyio_rotated-small-rev2.sgy", "seismic/gom_cdp_nmo.su"])
def test_revision_2_and_su_read_back(data, tmp_path, name):
    like = read_seismic(data / name)
    new = read_seismic(doubled(like, tmp_path / "new.sgy"))
    assert np.array_equal(new.samples, 2 * like.samples)
    assert np.array_equal(new.offset, like.offset)
    assert (new.dt, new.start_time) == (like.dt, like.start_time)


@pytest.mark.parametrize("name", ["a.npy", "a.txt"])
def test_made_up_headers_give_segyio_a_line(tmp_path, name):
    samples = np.random.default_rng(0).standard_normal((10, 30)).astype("f4")
    np.save("a.npy", samples)
    np.savetxt("a.txt", np.column_stack([np.full(10, 362), np.arange(300, 310), samples]))
    with segyio.open(doubled(read_seismic(name, dt=0.002), tmp_path / "new.sgy")) as new:
        assert np.array_equal(new.trace.raw[:], 2 * samples)
        assert segyio.dt(new) == 2000
        assert (new.ilines[0], new.xlines[-1]) == ((362, 309) if name == "a.txt" else (1, 10))
