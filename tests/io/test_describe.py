import io
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seisbench.core.errors import InputError
from seisbench.io.describe import describe
from seisbench.io.seismic.reader import read_seismic
from seisbench.io.wells.logs import read_well

CSV = b"Well 1\nDepth,Vp,DTS,RHOB\nm,m/s,us/ft,g/cc\n10,3000,200,2.3\n11,3100,,2.4\n12,3200,190,2.5\n"
LAS = b"~V\nWRAP. NO :\n~W\nSTRT.M 1 :\nSTOP.M 2 :\nNULL. -9 :\n~C\nDEPT.M :\nDT.US/F :\n~A\n1 100\n2 90\n"
SU = (bytes(114) + b"\0\2\x0f\xa0" + bytes(122) + b"\x3f\x80\0\0" * 2) * 2
SEGY = bytes(3216) + b"\x0f\xa0\0\0\0\2\0\0\0\1" + bytes(274) + b"\2\0" + bytes(98) + SU
np.save(NPY := io.BytesIO(), np.ones((2, 3)))


def test_well(tmp_path):
    (path := tmp_path / "well.dat").write_bytes(CSV)
    report = describe(path)
    assert (report["kind"], report["samples"], report["complete_samples"]) == ("well", 3, 2)
    assert report["density"] == {
        "unit": "kg/m3",
        "samples": 3,
        "min": 2300,
        "max": 2500,
        "top": 10,
        "base": 12,
    }


@pytest.mark.parametrize("reader", [describe, read_well, read_seismic])
@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "no such file"),
        ("folder", "is a directory"),
        (b"", "is empty"),
        (b"PK\x03\x04", "save it as CSV"),
        pytest.param(np.random.default_rng(0).bytes(9000), "binary data", id="junk"),
    ],
)
def test_unreadable_files(tmp_path, reader, content, message):
    path = tmp_path / "input"
    if content == "folder":
        path.mkdir()
    elif content is not None:
        path.write_bytes(content)
    with pytest.raises(InputError, match=f"input: .*{message}"):
        reader(path)


@settings(max_examples=300)
@given(
    content=st.sampled_from([CSV, LAS, SU, SEGY, NPY.getvalue()]),
    edits=st.lists(st.tuples(st.integers(1, 900), st.sampled_from(b'\0\2\xff\n ,.-:~"09e')), max_size=4),
    cut=st.just(0) | st.integers(0, 600),
)
def test_a_damaged_file_is_described_or_refused(tmp_path_factory, content, edits, cut):
    damaged = bytearray(content)
    for position, byte in edits:
        damaged[-position % len(damaged)] = byte
    (path := tmp_path_factory.getbasetemp() / "damaged").write_bytes(damaged[: -(cut % len(damaged)) or None])
    try:
        description = describe(path)
    except InputError as error:
        assert str(path) in str(error)
    else:
        assert json.loads(json.dumps(description, allow_nan=False)).keys() == description.keys()


def test_format_samples(data):
    no_logs = ("6038187_v1.2_short", "autodepthindex_FT", "data_characters", "null_policy_runon")
    refused = dict.fromkeys(no_logs, "no sonic") | {"header_only": "no data", "v3.0_good_file": "no depth"}
    for path in data.glob("formats/*/*"):
        if path.stem in refused:
            with pytest.raises(InputError, match=refused[path.stem]):
                describe(path)
        else:
            assert describe(path)["kind"] == ("well" if path.suffix == ".las" else "seismic")


def test_index_columns_of_a_text_section(data):
    report = describe(data / "seismic/f3_inline362.txt", dt=0.004)
    assert (report["traces"], report["samples"], report["end_time"]) == (951, 463, 1.848)
    assert report["crossline"] == {"min": 300, "max": 1250}
