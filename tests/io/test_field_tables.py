"""Tables and logs as they come from the field."""

import struct

import numpy as np
import openpyxl
import pytest

from seisbench.acquisition.wavelet import given_wavelet
from seisbench.core.errors import InputError
from seisbench.io import Reading, read_deviation, read_dispersion, read_picks, read_time_depth, read_well
from seisbench.problems.foothills.table import read_measurements
from seisbench.problems.interface.picks import read_picks as read_amplitudes

LAS = "~V\nVERS. 2.0 :\nWRAP. NO :\n~W\nWELL. {} :\nEKB.FT 100 : kelly\n~C\nDEPT.M :\n{}DT.US/M :\n~A\n{}\n"
NUMBERED = [(shot, geophone, abs(10 * shot - 13 - 2 * geophone) / 500) for shot in (1, 2) for geophone in range(1, 7)]


def rows(records):
    return "".join(" ".join(map(str, record)) + "\n" for record in records)


@pytest.mark.parametrize(
    "text",
    [
        "Depth (m),OWT (ms)\n0,0\n1000,500\n",
        "TWT (ms),Depth (m)\n0,0\n1000,1000\n",
        "Depth (ft KB),Time (s)\n0,0\n3280.84,1\n",
        "depth_ft_kb,time (one-way ms)\n0,0\n3280.84,500\n",
        "Depth (m),TWT (ms)\n-10,-999.25\n0,0\n1000,1000\n",
        "One-way time [s];TVDSS [m];MD [m]\n0;30;0\n0,5;-970;1000\n",
        "Laufzeit (ms),Tiefe (km)\n0,0\n1000,1\n",
        "~V\nVERS. 2.0 :\n~C\nMD.M :\nTIME.MS : one way time\n~A\n0 0\n1000 500\n",
    ],
)
def test_time_depth_by_heading(save, text):
    assert read_time_depth(save(text)).times_at(np.array([500.0])) == pytest.approx(0.5)


@pytest.mark.parametrize("text", ["0 0\n1000 1", "0 0\n1000 1000", "depth (ft),twt (ms)\n0,0\n3280.84,1000"])
def test_time_depth_units(save, text):
    times = read_time_depth(save(text)).times_at(np.array([500.0, 1100]))
    assert times == pytest.approx([0.5, np.nan], nan_ok=True, rel=1e-5)


@pytest.mark.parametrize("text", ["0 0\n1 1000", "0 1\n1000 0.5", "0 0 0\n1000 1 1"])
def test_impossible_time_depth_tables_are_refused(save, text):
    with pytest.raises(InputError, match="and then two-way time"):
        read_time_depth(save(text))


def test_every_depth_column_is_kept(save):
    table = read_time_depth(save("MD,TVD,TVDSS,TWT\n25,25,0,0\n1125,1025,-1000,1000\n"))
    assert (table.kind, table.datum_elevation, table.against("tvdss").depths.tolist()) == ("md", 25, [0, 1000])
    chosen = read_time_depth(save("7 0 0\n8 500 1000\n"), reading=Reading(columns={"owt_ms": 2, "tvd": 3}))
    assert (chosen.kind, chosen.times[-1]) == ("tvd", 1)


def test_minimum_curvature_follows_a_circle(save):
    angles = np.array([0, 20, 55, 90])
    path = read_deviation(save("# KB: 25 m\n" + rows(zip(500 * np.radians(angles), angles, [40] * 4, strict=True))))
    md = np.linspace(0, 780, 9)
    np.testing.assert_allclose(path.tvd_at(md), 500 * np.sin(md / 500), atol=1e-6)
    assert path.datum_elevation == 25 and np.isnan(path.tvd_at(np.array([800.0])))


def test_field_ties(data):
    table = read_time_depth(data / "ties/poseidon/Torosa1_TZV_DEPTH_CS_CALIBRATED_LOGS.LAS")
    path = read_deviation(data / "ties/poseidon/Torosa1_dev.txt")
    np.testing.assert_allclose(path.tvd_at(table.depths) - table.depths[0], table.by_kind["tvdss"], atol=1)
    assert read_time_depth(data / "ties/volve/volve_checkshot_15_9_19A.txt").datum_elevation == 25


@pytest.mark.parametrize(
    ("curve", "body"),
    [
        ("", "1,400\n2,500"),
        ("", "1.0, 400.0,\n2.0, 500.0,"),
        ("", "DEPT DT\nM US/M\n1 400\n2 500"),
        ("STAMP. :\n", "1 2021-03-04 10:11:12 400\n2 04/03/2021 1:11:12 PM 500"),
        ("ROCK. :\n", "1.0 SHALY SAND 400.0\n2.0 ZONE 2 500.0"),
        ("", "1 400\n" + LAS.format("A", "GR.API :\n", "2 80 500")),
    ],
)
def test_las_rows(save, curve, body):
    well = read_well(save(LAS.format("A", curve, body)))
    np.testing.assert_allclose([well.depth, well.vp], [[1, 2], [2500, 2000]])
    assert well.datum_elevation == pytest.approx(30.48)


@pytest.mark.parametrize(
    ("text", "choice"),
    [
        ("WELL,DEPTH (m),VP (m/s)\nA,1,2500\nB,2,2000\nB,3,2000\n", {"well": "b"}),
        (LAS.format("A", "", "1 400") + LAS.format("B", "", "2 500\n3 500"), {"well": "B"}),
        (LAS.format("A", "", "1 400\n4 400") + LAS.format("A", "", "2 500\n3 500"), {"run": 2}),
        ("Run,DEPTH (m),VP (m/s)\n1,1,2500\n1,4,2500\n2,2,2000\n2,3,2000\n", {"run": 2}),
    ],
)
def test_several_wells_or_runs_need_a_choice(save, text, choice):
    with pytest.raises(InputError, match=f"problem.reading.{min(choice)}="):
        read_well(save(text))
    assert read_well(save(text), reading=Reading(**choice)).depth.tolist() == [2, 3]


def test_dlis(save):
    pytest.importorskip("dlisio")

    def text(word):
        return bytes([len(word)]) + word.encode()

    def record(kind, body, explicit=True):
        padding = 12 + len(body) % 2
        body += bytes([padding]) * padding
        return struct.pack(">HBBHBB", len(body) + 8, 255, 1, len(body) + 4, 128 * explicit + 1, kind) + body

    def name(word):
        return b"\0\0" + text(word)

    channels = b"\xf0" + text("CHANNEL") + b"\x34" + text("REPRESENTATION-CODE") + b"\x0f"
    channels += b"\x34" + text("UNITS") + b"\x1b\x34" + text("DIMENSION") + b"\x12"
    for curve, unit in ("TDEP", "0.1 in"), ("DTCO", "us/ft"):
        channels += b"\x70" + name(curve) + b"\x21\x02\x21" + text(unit) + b"\x21\x01"
    frame = b"\xf0" + text("FRAME") + b"\x34" + text("CHANNELS") + b"\x17\x70" + name("F")
    content = b"   1V1.00RECORD 8192".ljust(80) + record(3, channels)
    content += record(4, frame + b"\x29\x02" + name("TDEP") + name("DTCO"))
    for number in 1, 2:
        content += record(0, name("F") + struct.pack(">Bff", number, 12000 * number, 100), explicit=False)
    well = read_well(save(content, "well.dlis"))
    np.testing.assert_allclose([well.depth, well.vp], [[30.48, 60.96], [3048, 3048]])


@pytest.mark.parametrize(
    "text",
    [
        "source_easting,source_northing,receiver_easting,receiver_northing,t\n0,0,6,8,10\n0,0,12,16,20\n",
        "SourceX,SourceY,GroupX,GroupY,FirstBreak\n5e5,6e6,500006,6000008,10\n5e5,6e6,500012,6000016,20\n5e5,6e6,0,0,9\n",
        "FFID,CHAN,SOU_X,REC_X,FB_PICK\n1,1,0,10,10\n1,2,0,20,20\n",
        "shot_x,offset,time (µs)\n0,10,10000\n0,20,20000\n",
        "Shot X (m),Shot Elev. (m asl),Geophone X (m),Geophone Elev. (m a.s.l.),Time\n0,0,10,0,10\n0,0,20,0,20\n",
        "3\n# x y z\n5e5 6e6 0\n500006 6000008 0\n500012 6000016 0\n2\n1 2 0.01\n1 3 0.02\n",
        "1 2\n10 10\n10 10 1\n20 20 1\n/ 0\n",
    ],
)
def test_pick_layouts(save, text):
    picks = read_picks(save(text))
    np.testing.assert_allclose(np.c_[picks.receivers, picks.times], [[10, 0, 0.01], [20, 0, 0.02]], atol=1e-6)


@pytest.mark.parametrize(
    "text",
    [rows(NUMBERED), rows((*row, row[2] - 5e-4, row[2] + 5e-4) for row in NUMBERED), "FFID chan t\n" + rows(NUMBERED)],
)
def test_station_numbers_need_geometry_files(save, text):
    with pytest.raises(InputError, match=r"station numbers.*problem\.reading\.sources"):
        read_picks(save(text))
    sources = save("2 7 0 0\n1 -3 0 0\n", "s.txt")
    receivers = save(rows((number, 2 * number, 0, 0) for number in range(1, 7)), "r.txt")
    picks = read_picks(save(text), reading=Reading(sources=sources, receivers=receivers))
    np.testing.assert_allclose(picks.distances / picks.times, 500)


def test_up_and_down_in_boreholes(save):
    path = save("sx sz rx rz t\n" + rows((0, 100, 20, z, 14) for z in (100, 104, 108)))
    with pytest.raises(InputError, match=r"problem\.reading\.vertical"):
        read_picks(path)
    assert read_picks(path, reading=Reading(vertical="depth")).sources.tolist() == [[0, -100]]
    notes = read_picks(save("4\n# x z\n9 0\n0 2\n0 4\n0 6\n3\n1 2 .01\n1 3 .011\n1 4 .012\n")).notes
    assert "into the air" in " ".join(notes)


@pytest.mark.parametrize(
    ("text", "choice"),
    [
        ("x,elevation (m asl),dip,fault\n600,1500,-42,\n1200,1500,20,\n1900,1400,,A\n", {}),
        ("x,depth,dip,dip direction,fault\n600,0,42,W,\n1200,0,20,east,\n1900,100,,,A\n", {}),
        ("x,depth,dip,dip azimuth,fault\n600,0,42,225,\n1200,0,36.0524,105,\n1900,100,,,A\n", {"azimuth": 45}),
        ("x;depth;dip;fault\n600;0;-42;\n1.200;0;20;\n1.900;100;;A\n", {"decimal": "comma"}),
        ("x,z,dip,fault\n600,900,-42,\n1200,900,20,\n1900,800,,A\n", {"vertical": "elevation"}),
    ],
)
def test_dips(save, text, choice):
    if choice:
        with pytest.raises(InputError, match=f"problem.reading.{min(choice)}="):
            read_measurements(save(text))
    measured, _ = read_measurements(save(text), Reading(**choice))
    np.testing.assert_allclose(np.c_[measured.stations, measured.dips], [[600, 0, -42], [1200, 0, 20]], atol=1e-3)
    assert measured.picks.tolist() == [[1900, 100]]


@pytest.mark.parametrize("heading", ["Offset (m),Amplitude", "offset,amp", "angle (ft),amp", "angle,Rps"])
def test_other_quantities_are_no_angles_or_amplitudes(save, heading):
    with pytest.raises(InputError, match="is no"):
        read_amplitudes(save(f"{heading}\n2,.1\n12,.09\n22,.08\n"), None, None, 1)


def wavelet(path):
    found = given_wavelet(str(path), 30, 0.002)
    return found(np.array([-0.004, 0, 0.004]))


TABLES = {
    "time-depth": ("OWT (ms),MD (m)|0,0|250.5,500|500.5,1000", lambda p: read_time_depth(p).times, [0, 0.501, 1.001]),
    "deviation": ("MD (m),Incl (°),Azim (°)|0,0,0|10.5,0,0|20.5,0,0", lambda p: read_deviation(p).tvd, [0, 10.5, 20.5]),
    "picks": ("sx (m),rx (m),t (ms)|0,10,10.5|0,20,20.5", lambda p: read_picks(p).times, [0.0105, 0.0205]),
    "well": ("Depth (m),Vp (km/s)|1,2.5|2,2.25", lambda p: read_well(p).vp, [2500, 2250]),
    "dispersion": ("f (Hz),c (m/s)|5,300.5|9,200.5", lambda p: read_dispersion(p).velocities, [300.5, 200.5]),
    "wavelet": ("Time (ms),Amplitude|-4,-0.5|0,1|4,-0.25", wavelet, [-0.5, 1, -0.25]),
    "dips": ("x,dip,fault|0,1.5,|90,2.5,|99,3.5,A", lambda p: read_measurements(p)[0].dips, [1.5, 2.5, 3.5]),
    "amplitudes": (
        "Angle (deg),Rpp (%)|0,0.8|9,0.7|20,0.5",
        lambda p: read_amplitudes(p, None, None, 1)[1],
        [0.008, 0.007, 0.005],
    ),
}


@pytest.mark.parametrize("kind", TABLES)
def test_every_table_survives_being_saved_another_way(save, tmp_path, kind):
    text, read, expected = TABLES[kind]
    text = text.replace("|", "\n") + "\n"
    contents = [text, text.encode("utf-16"), text.encode("utf-8-sig"), text.encode("cp1252"), text.upper()]
    contents += [text.replace(",", ";").replace(".", ","), text.replace(",", "\t"), text.replace("\n", "\r\n,,\r\n")]
    for content in [*contents, "Survey of 3 May, north field\n\n" + text]:
        np.testing.assert_allclose(read(save(content)), expected, atol=1e-9)
    book = openpyxl.Workbook()
    book.active.append(["About this file"])
    sheet = book.create_sheet("Data")
    for line in text.splitlines():
        sheet.append([None, *(float(cell) if cell[-1:].isdigit() else cell or None for cell in line.split(","))])
    book.save(tmp_path / "book.xlsx")
    np.testing.assert_allclose(read(tmp_path / "book.xlsx"), expected, atol=1e-9)
