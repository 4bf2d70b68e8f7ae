"""Opening a user's file, and saying why when that fails."""

from pathlib import Path

from seisbench.core.errors import InputError

_FOREIGN = {
    b"PK\x03\x04": "a zip archive or a spreadsheet, which cannot be read here; unpack it, or save it as CSV",
    b"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls); save it as .xlsx or CSV",
    b"\x1f\x8b\x08": "compressed with gzip, as a dinver .target is too; unpack it, or export it as text",
    b"%PDF": "a PDF document; give the data file itself",
    b"\x89HDF": "an HDF5 file; export the array as .npy",
    b"MATLAB 5": "a MATLAB file, which is read only as a grid; export the array as .npy or text",
    b"MATLAB 7.3": "a MATLAB 7.3 (HDF5) file; save it again with -v7",
    b"   1V1.00RECORD": "a DLIS file, which is read only as a well; export the curves as LAS",
    b"CDF\x01": "a NetCDF file; export the array as .npy",
    b"CDF\x02": "a NetCDF file; export the array as .npy",
    b"VBS\0": "an OpenZGY volume; export it as SEG-Y",
    b"DSAA": "a Surfer grid; export it as XYZ text",
    b"DSBB": "a Surfer grid; export it as XYZ text",
    b"DSRB": "a Surfer grid; export it as XYZ text",
    b"II*\0": "a TIFF image; export the array as .npy",
    b"MM\0*": "a TIFF image; export the array as .npy",
    b"\x89PNG": "a PNG image; give the data file itself",
    b"\xff\xd8\xff\xe0": "a JPEG image; give the data file itself",
    b"PAR1": "a Parquet table; save it as CSV",
    b"SQLite format": "an SQLite database; export the table as CSV",
    b"# vtk Data": "a VTK mesh; export it as XYZ text on a regular grid",
    b"BZh91AY": "compressed with bzip2; unpack it",
    b"\xfd7zXZ": "compressed with xz; unpack it",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it",
    b"Rar!": "a RAR archive; unpack it",
    b"version https://git-lfs": "a Git LFS pointer; fetch the data with `git lfs pull`",
}
_BY_SUFFIX = {
    (".segd", ".sgd", ".rg16", ".fcnt"): "SEG-D; convert it to SEG-Y",
    (".mseed", ".miniseed", ".msd", ".seed"): "miniSEED; convert it to SEG-Y, as ObsPy can",
    (".sac",): "SAC; convert it to SEG-Y, as ObsPy can",
    (".lis", ".lti"): "a LIS log; export the curves as LAS",
    (".zgy", ".vds"): "a ZGY or VDS volume; export it as SEG-Y",
    (".dzt", ".rd3", ".dt1"): "a radar record; convert it to SEG-Y",
    (".pkl", ".pickle", ".pt", ".pth"): "a Python pickle, which is never loaded; save the array as .npy",
}


def refuse_by_name(path: Path) -> None:
    """Name the format of a file that could not be read, if its suffix is that of a known one."""
    for suffixes, verdict in _BY_SUFFIX.items():
        if path.suffix.lower() in suffixes:
            raise InputError(f"{path}: by its name this is {verdict}.")


def read_bytes(path: Path, count: int = -1, allowed: tuple[bytes, ...] = ()) -> bytes:
    """The first `count` bytes of a file that is not empty, or all of them. Foreign formats must be `allowed`."""
    if path.is_dir():
        raise InputError(f"{path}: this is a directory; name a file in it.")
    try:
        with path.open("rb") as file:
            content = file.read(count)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file; check the path.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); check the path and access.") from None
    if not content:
        raise InputError(f"{path}: the file is empty; copy or export it again.")
    for signature, verdict in _FOREIGN.items():
        if content.startswith(signature) and signature not in allowed:
            raise InputError(f"{path}: this is {verdict}.")
    return content
