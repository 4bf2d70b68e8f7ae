import struct

import numpy as np
import pytest

from seisbench.io.seismic.segy import FIELDS


def segy_bytes(samples, *, binary=(), text="", **words):
    """IEEE SEG-Y at 4 ms. `binary` holds (byte, type, value), and `words` the trace headers by name."""
    head = bytearray(text.ljust(3200).encode("cp037") + bytes(400))
    for byte, kind, value in [(3217, "H", 4000), (3221, "H", samples.shape[1]), (3225, "H", 5), *binary]:
        struct.pack_into(">" + kind, head, byte - 1, value)
    headers = np.zeros((len(samples), 240), np.uint8)
    for name, values in ({"length": samples.shape[1]} | words).items():
        byte, kind = FIELDS[name]
        headers[:, byte - 1 : byte - 1 + int(kind[1])].view(">" + kind)[:, 0] = values
    return bytes(head) + np.hstack([headers, samples.astype(">f4").view(np.uint8)]).tobytes()


def seg2_bytes(samples, *general, **strings):
    """SEG-2 with 32-bit floats at 1 ms. `strings` have a value for each trace, or one for all."""

    def block(texts):
        return b"".join(struct.pack("<H", len(text) + 3) + text.encode() + b"\0" for text in texts) + bytes(2)

    traces = []
    for index, row in enumerate(samples):
        stated = {"SAMPLE_INTERVAL": 0.001} | strings
        own = block(f"{key} {np.broadcast_to(value, len(samples))[index]}" for key, value in stated.items())
        header = struct.pack("<HHIIB19x", 0x4422, 32 + len(own), 4 * row.size, row.size, 4)
        traces.append(header + own + row.astype("<f4").tobytes())
    count = len(traces)
    pointers = 32 + 4 * count + len(block(general)) + np.cumsum([0, *map(len, traces[:-1])])
    return struct.pack(f"<4H24x{count}I", 0x3A55, 1, 4 * count, count, *pointers) + block(general) + b"".join(traces)


@pytest.fixture
def make_segy():
    return segy_bytes


@pytest.fixture
def make_seg2():
    return seg2_bytes


@pytest.fixture
def save(tmp_path):
    def save(content, name="file.txt"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return save
