"""The frames of a DLIS file as tables, through dlisio."""

from pathlib import Path

from seisbench.core.errors import InputError
from seisbench.io.tables.table import Column, Row, Table
from seisbench.io.wells.mnemonics import candidates


def is_dlis(path: Path) -> bool:
    """Whether a file begins with a DLIS storage unit label."""
    try:
        with path.open("rb") as file:
            return b"V1.00RECORD" in file.read(32)
    except OSError:
        return False


def read_frames(path: Path) -> list[tuple[str, Table]]:
    """The well's name and the curves of each frame that has a sonic or density log, or of all if none has."""
    try:
        from dlisio import dlis
    except ImportError:
        raise InputError(
            f"{path}: DLIS needs dlisio; run `pip install 'seisbench-inversion[dlis]'`, or export the curves as LAS."
        ) from None
    frames = []
    try:
        with dlis.load(str(path)) as files:
            for file in files:
                well = next((str(origin.well_name) for origin in file.origins if origin.well_name), "")
                for frame in file.frames:
                    curves = frame.curves(strict=False)
                    named = zip(frame.channels, curves.dtype.names[1:], strict=True)  # the first counts the rows
                    kept = [(channel, curves[name]) for channel, name in named if curves[name].ndim == 1]
                    columns = [Column(str(one.name), str(one.name), str(one.units or "")) for one, _ in kept]
                    cells = zip(*(values.astype(str).tolist() for _, values in kept), strict=True)
                    if rows := [Row(number, list(row)) for number, row in enumerate(cells, 1)]:
                        frames.append((well, Table(path, columns, rows, decimal=".")))
    except Exception as error:  # dlisio raises many kinds
        reason = " ".join(str(error).split())[:200]
        raise InputError(f"{path}: the DLIS file cannot be read ({reason}); export the curves as LAS.") from None
    if not frames:
        raise InputError(f"{path}: the DLIS file holds no curves; export it again.")
    logged = [one for one in frames if any(candidates(one[1].columns, log) for log in ("vp", "vs", "density"))]
    return logged or frames
