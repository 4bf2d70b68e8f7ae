"""Opening a user's file, and saying why when that fails."""

from pathlib import Path

from seisbench.core.errors import InputError

_FOREIGN = {
    b"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or save it as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook; save it as CSV",
    b"\x1f\x8b\x08": "compressed with gzip; unpack it",
    b"%PDF": "a PDF document; give the data file itself",
    b"\x89HDF": "an HDF5 file; export the array as .npy",
    b"MATLAB 5": "a MATLAB file; export the array as .npy or text",
    b"   1V1.00RECORD": "a DLIS file; export the curves as LAS",
    b"version https://git-lfs": "a Git LFS pointer; fetch the data with `git lfs pull`",
}


def read_bytes(path: Path, count: int = -1) -> bytes:
    """The first `count` bytes of a file that is not empty, or all of them."""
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
        if content.startswith(signature):
            raise InputError(f"{path}: this is {verdict}.")
    return content
