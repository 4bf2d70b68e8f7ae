import lasio
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from seisbench.core.errors import InputError
from seisbench.io.wells.logs import read_logs, read_well

LAS = """~V
VERS. 2.0 :
WRAP. {wrap} :
~W
STRT.F 1000 :
NULL. -1 :
~C
DEPT. :
DTCO.US/F :
RHOZ.G/C3 :
~A
{rows}
"""


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        path = tmp_path / "well.txt"
        path.write_text(text, encoding="utf-8")
        return read_well(path, **options)

    return read


@pytest.mark.parametrize(
    "text",
    [
        "Depth (m),Vp (m/s),Vs (m/s),Density (kg/m³)\n304.8,3048,1524,2300",
        "MD,DTCO,DTSM,RHOZ\nft,µs/ft,usec/ft,g/cc\n1000,100,200,2.3",
        "depth_ft\tvp_km_s\tvs_ft_per_s\trho_gcc\n1000\t3.048\t5000\t2.3",
        "TVD [m]  P-wave velocity  DT_S  Bulk density\n304.8 3048 200 2.3",
        "DEPT.M;AC;DTS_EDIT;DEN\n304,8;100;656,168;2300",
        "Глубина, м;DT, мкс/м;Vs, км/с;Плотность, г/см3\n304,8;328,084;1,524;2,3",
    ],
)
def test_names_and_units(read, text):
    well = read(text)
    assert_allclose(np.ravel([well.depth, well.vp, well.vs, well.density]), [304.8, 3048, 1524, 2300], 1e-6)


@pytest.mark.parametrize(
    ("wrap", "rows"),
    [
        ("NO", "1001 -1 2.4\n1000 100 2,3"),
        ("YES", "1000\n100 2.3\n1001\n-1\n2.4"),
        ("NO", "1000 100 2.3\n1001-1.0 2.4"),
    ],
)
def test_las(read, wrap, rows):
    well = read(LAS.format(wrap=wrap, rows=rows))
    assert_allclose([well.depth, well.vp, well.density], [[304.8, 305.1048], [3048, np.nan], [2300, 2400]])
    assert well.vs is None


def test_an_inferred_unit_is_reported(read):
    assert read("depth_m,DT\n1,100").notes == ("vp: DT has no unit; only us/ft is physical.",)


def test_overrides(read):
    curves = {"depth": "1", "vp": "2", "vs": None}
    well = read("10 150\n20 777\n", curves=curves, units={"depth": "ft", "vp": "us/ft"}, null=777)
    assert_allclose([well.depth, well.vp], [[3.048, 6.096], [2032, np.nan]])


def test_gaps_and_unphysical_samples_are_blanked_and_reported(read):
    well = read("depth_m,vp_m/s,vs_m/s\n1,3000,1500\n2,-999.25,1500\n3,0,1500\n4,3000,2900\n5,3000,1500")
    assert_array_equal(np.isnan([well.vp, well.vs]), [[0, 1, 1, 0, 0], [0, 0, 0, 1, 0]])
    notes = " ".join(well.notes)
    assert all(part in notes for part in ("on line 4", "Vp/Vs below 1.155", "the widest 1 to 4 m"))


def test_a_mostly_empty_curve_loses_to_a_full_one(read):
    well = read("depth_m,DTCO,DT\n1,90,100\n2,,100\n3,,100")
    assert_allclose(well.vp, 3048)
    assert "took DT, not DTCO" in well.notes[0]


def test_elevations_become_increasing_depths(read):
    well = read("z_m,vp\n-30,3300\n-20,3200\n-20,3200\n-10,3100")
    assert_array_equal([well.depth, well.vp], [[10, 20, 30], [3100, 3200, 3300]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("depth,vp\n1000,3000", "could be in m or ft.*problem.units.depth=m"),
        ("depth_m,dt\n1,150", "could be in us/ft or us/m.*--unit vp=us/ft"),
        ("depth_m,rhob (g/cc)\n1,2300", "unphysical in g/cc, but would fit kg/m3"),
        ("depth_m,vp (knots)\n1,3000", "the unit 'knots'"),
        ("depth (m),vp (m/s)\nft,m/s\n1,3000", "the unit 'm or ft'"),
        ("depth_m,gr\n1,80", "curves are depth_m, gr.*problem.curves.vp=NAME"),
        ("depth_m,vp\n1,3000\n2,3000\n1,3000\n2,3000", "line 4: depth turns back"),
        ("1 3000\n2 3000", "No header names its 2 columns"),
        (LAS.format(wrap="NO", rows="1 100\n2 100 2.3 2.3"), "line 12: 2 values for the 3 curves"),
        (LAS.format(wrap="YES", rows="1\n100 2.3\n2\n100"), "line 14: 2 values"),
        (LAS.format(wrap="NO", rows="1 100 2.3\n2 1OO 2.3"), "line 13: '1OO' in DTCO"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_las_values_agree_with_lasio(data):
    encodings = {"encodings_utf16lebom": "utf-16", "sample_cyrillic_depth_unit": "utf-8"}
    for path in [*data.glob("formats/las/*.las"), *data.glob("wells/*.las")]:
        if path.stem == "header_only":
            continue
        table = read_logs(path)
        curves = lasio.read(path, encoding=encodings.get(path.stem)).curves
        for column, curve in enumerate(curves):
            if curve.data.dtype.kind == "f":
                assert_array_equal(table.numbers(column), curve.data, err_msg=f"{path.name} {curve.mnemonic}")


@pytest.mark.parametrize(("name", "count", "top"), [("16_5-3", 3008, 1511.7), ("31_3-4", 5016, 1292.3)])
def test_field_wells(data, name, count, top):
    well = read_well(data / f"wells/force2020_{name}.las")
    complete = np.isfinite(well.vp + well.vs + well.density)
    assert (complete.sum(), well.depth[complete][0].round(1)) == (count, top)
