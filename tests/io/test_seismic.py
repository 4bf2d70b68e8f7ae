import struct
import tracemalloc

import numpy as np
import pytest
import segyio
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from seisbench.core.errors import InputError
from seisbench.io.seismic.reader import read_seismic

SAMPLES = np.arange(-6, 6).reshape(3, 4) * 0.75


def write(path, samples=SAMPLES, order=">", binary=None, trace=None, kind="f4"):
    """A SEG-Y or SU file. Header words are {byte position: (struct code, value)}."""

    def header(size, words):
        content = bytearray(size)
        for byte, (code, value) in words.items():
            struct.pack_into(order + code, content, byte - 1, value)
        return bytes(content)

    length = ("H", samples.shape[1])
    head = header(3600, {3217: ("H", 2000), 3221: length, 3225: ("h", 5), **(binary or {})})
    lead = header(240, {115: length, 117: ("H", 2000), **(trace or {})})
    body = b"".join(lead + row.astype(order + kind).tobytes() for row in samples)
    path.write_bytes(body if path.suffix == ".su" else head + body)
    return path


@given(
    shape=st.tuples(st.integers(1, 5), st.sampled_from([1, 7, 257, 514, 1024])),  # 257 reads alike both ways
    order=st.sampled_from("<>"),
    suffix=st.sampled_from([".sgy", ".su"]),
    window=st.tuples(st.integers(-6, 6), st.integers(-6, 6)),
)
def test_round_trip(tmp_path_factory, shape, order, suffix, window):
    samples = np.random.default_rng(0).normal(size=shape).astype(np.float32)
    traces = read_seismic(write(tmp_path_factory.getbasetemp() / f"line{suffix}", samples, order))
    assert (traces.shape, traces.dt) == (shape, 0.002)
    assert_array_equal(traces.samples, samples, strict=True)
    assert_array_equal(traces.block(*window), samples[slice(*window)])


def test_ibm_floats_need_not_be_normalised(tmp_path):
    words = np.array([[0xC276A000, 0x41100000, 0x42010000, 0x40000000]])
    path = write(tmp_path / "ibm.sgy", words, binary={3225: ("h", 1)}, kind="u4")
    assert read_seismic(path).samples.tolist() == [[-118.625, 1, 1, 0]]


def test_scalars_feet_and_delay(tmp_path):
    words = {37: ("i", -100), 41: ("i", -2), 49: ("i", 3), 69: ("h", 10), 71: ("h", -100), 73: ("i", 5000)}
    words |= {109: ("h", 1000), 215: ("h", -10)}
    traces = read_seismic(write(tmp_path / "feet.sgy", binary={3255: ("h", 2)}, trace=words))
    lengths = [traces.offset[0], traces.receiver_depth[0], traces.source_depth[0], traces.source_x[0]]
    assert_allclose(lengths, np.array([-100, 20, 30, 50]) * 0.3048)
    assert (traces.start_time, traces.length_unit_stated) == (0.1, True)
    su = read_seismic(write(tmp_path / "unstated.su", trace=words))
    assert (su.offset[0], su.start_time, su.length_unit_stated, su.inline) == (-100, 1, False, None)


def test_sample_intervals(tmp_path):
    path = write(tmp_path / "line.sgy", trace={117: ("H", 4000)})
    with pytest.raises(InputError, match=r"4 ms in trace 1, 2 ms in the binary header.*problem.dt="):
        read_seismic(path)
    assert read_seismic(path, dt=0.004).dt == 0.004
    with pytest.raises(InputError, match=r"4 ms is 0.004"):
        read_seismic(path, dt=4)
    traces = read_seismic(write(tmp_path / "line.su", trace={117: ("H", 0)}))
    assert traces.dt is None and "--dt" in traces.notes[-1]


@pytest.mark.parametrize("name", ["line.sgy", "line.su"])
def test_truncated(tmp_path, name):
    path = write(tmp_path / name)
    path.write_bytes(path.read_bytes()[:-5])
    with pytest.raises(InputError, match="ends inside trace 3"):
        read_seismic(path)


def test_blocks_leave_the_rest_of_the_file_alone(tmp_path):
    samples = np.ones((2000, 1000))
    samples[-1, 2] = np.nan
    path = write(tmp_path / "line.sgy", samples)
    tracemalloc.start()
    traces = read_seismic(path)
    traces.block(100, 110)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < path.stat().st_size / 4
    with pytest.raises(InputError, match="trace 2000, sample 3"):
        traces.block(1990, 2000)


def test_npy(tmp_path):
    path = tmp_path / "line.npy"
    np.save(path, np.asfortranarray(SAMPLES))
    assert_array_equal(read_seismic(path).block(1, 3), SAMPLES[1:])
    for array in (np.array([{}]), np.ones((2, 2, 2)), SAMPLES * 1j, np.empty((0, 3))):
        np.save(path, array)
        with pytest.raises(InputError, match="save"):
            read_seismic(path)


def test_text(tmp_path):
    path = tmp_path / "line.txt"
    muted = np.column_stack([np.zeros((3, 2)), SAMPLES])
    np.savetxt(path, muted)
    assert_array_equal(read_seismic(path).samples, muted)
    np.savetxt(path, np.column_stack([[7, 7, 7], [10, 12, 14], muted]))
    traces = read_seismic(path)
    assert_array_equal(traces.samples, muted)
    assert (traces.inline.tolist(), traces.crossline.tolist()) == ([7, 7, 7], [10, 12, 14])
    np.savetxt(path, np.column_stack([[0, 0.004, 0.008], SAMPLES]))
    with pytest.raises(InputError, match="looks like time"):
        read_seismic(path)


def test_samples_and_headers_agree_with_segyio(data):
    for path in [*data.glob("formats/segy/segyio_*"), *data.glob("seismic/*.s*")]:
        if "rev2" in path.name:  # segyio cannot open it
            continue
        opener = segyio.su.open if path.suffix == ".su" else segyio.open
        traces = read_seismic(path)
        with opener(path, ignore_geometry=True, endian="little" if "lsb" in path.name else "big") as file:
            assert_array_equal(traces.samples, file.trace.raw[:], err_msg=path.name)
            assert_array_equal(traces.offset, file.attributes(segyio.su.offset)[:])
            assert_array_equal(traces.cdp, file.attributes(segyio.su.cdp)[:])
            assert traces.start_time == pytest.approx(file.samples[0] / 1000)


def test_samples_agree_with_obspy(data):
    for path in data.glob("formats/segy/obspy_*"):
        expected = np.load(path.with_name(path.name.split(".")[0] + ".expected.npy"))
        assert_array_equal(read_seismic(path).samples.ravel(), expected.ravel(), err_msg=path.name)


def test_extra_trace_headers_are_skipped(data):
    extended, plain = (data / f"formats/segy/segyio_{name}.sgy" for name in ("rotated-small-rev2", "small"))
    assert_array_equal(read_seismic(extended).samples, read_seismic(plain).samples)
