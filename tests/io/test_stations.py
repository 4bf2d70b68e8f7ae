"""Checkshots as they are copied from a well's report."""

from pathlib import Path

import numpy as np
import pytest

from seisbench.io import read_time_depth

SIDE_BY_SIDE = [
    "Depth\tTVDSS\tOWT(sec)\tDepth\tTVDSS\tOWT(sec)",
    "500\t480\t0.3\t1000\t980\t0.5",
    "1500\t1480\t0.7\t2000\t1980\t0.85",
    "2500\t2480\t1.0",
]
UNITS_ROW = ["MD  TVDSS  OWT", "(m RT)  (m MSL)  (s)", "500  480  0.3", "1000  980  0.5", "2500  2480  1.0"]


@pytest.mark.parametrize(
    "lines",
    [
        SIDE_BY_SIDE,
        [line.replace("\t", "  ") for line in SIDE_BY_SIDE],
        ["#VELOCITY SURVEY:\t(VSP)", *(f"#\t{line}" for line in SIDE_BY_SIDE)],
        ["#VELOCITY SURVEY:\t(VSP)", f"#\t{SIDE_BY_SIDE[0]}", *SIDE_BY_SIDE[1:]],
        UNITS_ROW,
    ],
)
def test_layouts_of_reports(lines):
    Path("shots.txt").write_text("\n".join(lines))
    table = read_time_depth("shots.txt")
    np.testing.assert_allclose(table.times_at([500, 1000, 2500]), [0.6, 1.0, 2.0])
    np.testing.assert_allclose(table.by_kind["tvdss"], table.depths - 20)
