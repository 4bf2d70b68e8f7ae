import numpy as np
import pytest
import segyio

from seisbench.core.errors import InputError
from seisbench.io.seismic.shots import read_shots


def write(headers, dead=()):
    samples = np.arange(1, len(headers) + 1, dtype=np.float32)[:, None] * np.ones(20, np.float32)
    samples[list(dead)] = 0
    segyio.tools.from_array2D("a.sgy", samples, dt=4000, format=5)
    with segyio.open("a.sgy", "r+", ignore_geometry=True) as file:
        for trace, header in enumerate(headers):
            file.header[trace] = {getattr(segyio.su, key): value for key, value in header.items()}
    return "a.sgy"


def test_an_oblique_line_in_any_order():
    pairs = [(source, receiver) for receiver in (40, 20, 30) for source in (10, 0)]
    headers = [{"sx": 9000 + 3 * s, "sy": 4 * s, "gx": 9000 + 3 * r, "gy": 4 * r, "gelev": -7} for s, r in pairs]
    first, second = read_shots(write(headers, dead=[0])).gathers
    assert (first.source, second.source) == ((0, 0), (50, 0))
    assert first.receivers.tolist() == [[100, 7], [150, 7], [200, 7]]
    assert (first.samples[:, 0].tolist(), second.samples[:, 0].tolist()) == ([4, 6, 2], [3, 5])


def test_offsets_in_feet():
    (gather,) = read_shots(write([{"sx": 1000, "offset": x} for x in (100, -100)]), unit="ft").gathers
    np.testing.assert_allclose(gather.receivers[:, 0], [274.32, 335.28])


@pytest.mark.parametrize(
    ("headers", "message"),
    [
        ([{"offset": 0}] * 3, "no source and receiver positions"),
        ([{"gx": 100, "gy": y} for y in (-100, 0, 100)], "straight line"),
        ([{"sx": x, "gx": x + 5} for x in (1, 2, 3)], "as in a stack"),
    ],
)
def test_what_is_no_line_of_shots(headers, message):
    with pytest.raises(InputError, match=message):
        read_shots(write(headers))
