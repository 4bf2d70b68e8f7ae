import numpy as np
import pytest

from seisbench.core.errors import InputError
from seisbench.io import read_dispersion

F, C = np.array([5.0, 10, 20, 40]), np.array([400.0, 320, 250, 200])


def table(tmp_path, heading, *columns, separator=","):
    np.savetxt(path := tmp_path / "curve.txt", np.transpose(columns), "%.10g", separator, header=heading, comments="")
    return path


@pytest.mark.parametrize(
    ("heading", "columns", "separator"),
    [
        ("#rayleigh 0,,\n#Frequency (Hz),Velocity (m/s),Velocity Standard Deviation (m/s)", (F, C, C / 20), ","),
        ("Phase velocity (km/s);Period (ms);Error (%)", (C / 1e3, 1e3 / F, 0 * F + 5), ";"),
        ("# Frequency (Hz) | Slowness (s/m) | Stddev | Weight", (F, 1 / C, 0.05 / C, 0 * F + 1), " "),
        ("wavelength [m]\tc_mean [m/s]\tc_low [m/s]\tc_up [m/s]", (C / F, C, 0.95 * C, 1.05 * C), "\t"),
        ("freq_hz vr_ft/s cov", (F, C / 0.3048, 0 * F + 0.05), " "),
        ("", (F, 1 / C, 0.05 / C), "\t"),
        ("", (F, C, C / 20), " "),
    ],
)
def test_every_layout_gives_the_same_curve(tmp_path, heading, columns, separator):
    curve = read_dispersion(table(tmp_path, heading, *columns, separator=separator))
    np.testing.assert_allclose([curve.frequencies, curve.velocities, curve.errors], [F, C, C / 20], rtol=1e-6)


def test_comments_give_modes_and_the_wave(tmp_path):
    text = "# 2 Love dispersion mode(s)\n# f slowness\n# Mode 0\n5 0.004\n9 0.005\n# Mode 1\n9 0.003\n"
    (path := tmp_path / "curve.txt").write_text(text)
    curve = read_dispersion(path)
    assert (curve.modes.tolist(), curve.wave) == ([0, 0, 1], "love")


def test_two_meanings_are_refused_until_the_columns_are_named(tmp_path):
    path = table(tmp_path, "", [2, 3, 4], [200, 250, 300])
    with pytest.raises(InputError, match=r"period.* or wavelength.*problem\.columns"):
        read_dispersion(path)
    np.testing.assert_allclose(read_dispersion(path, columns=["wavelength_m", "velocity"]).frequencies[0], 75)


def test_a_field_curve(data):
    curve = read_dispersion(data / "dispersion/Oysand_dc.txt")
    assert curve.frequencies[-1] == pytest.approx(109.622 / 1.8869) and curve.lower[-1] == 108.756


@pytest.mark.parametrize("heading", ["Log std", "LogStd", "ln sigma"])
@pytest.mark.parametrize("spread", [1.05, 0.0488])
def test_a_logarithmic_spread_is_a_relative_error(tmp_path, heading, spread):
    rows = [f"{frequency}\t{slowness}\t{spread}" for frequency, slowness in ((1, 1.0), (4, 2.5), (20, 5.0))]
    (tmp_path / "curve.txt").write_text("\n".join([f"# Frequency (Hz)\tSlowness (s/km)\t{heading}", *rows]))
    curve = read_dispersion(tmp_path / "curve.txt")
    np.testing.assert_allclose(curve.errors / curve.velocities, 0.0488, rtol=1e-3)
