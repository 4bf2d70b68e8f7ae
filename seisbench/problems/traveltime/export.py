"""The section as files that ParaView and a GIS open."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from seisbench.core.space import Array


def write_vtk(path: Path, x: Array, height: Array, fields: Mapping[str, Array]) -> None:
    """A legacy VTK grid in the x-y plane, with y upward. Fields are (nx, nz), and `height` falls along z.

    Parameters
    ----------
    path
        The file to write.
    x
        From the grid's first node, in m.
    height
        Elevations in m, shape (nz,).
    fields
        Values by name, each of shape (nx, nz).
    """
    with path.open("w", encoding="ascii") as file:
        file.write("# vtk DataFile Version 3.0\nseisbench traveltime tomography\nASCII\nDATASET RECTILINEAR_GRID\n")
        file.write(f"DIMENSIONS {x.size} {height.size} 1\n")
        for axis, values in zip("XYZ", (x, height[::-1], np.zeros(1)), strict=True):
            file.write(f"{axis}_COORDINATES {values.size} double\n")
            np.savetxt(file, values, "%.12g")
        file.write(f"POINT_DATA {x.size * height.size}\n")
        for name, values in fields.items():
            file.write(f"SCALARS {name} double 1\nLOOKUP_TABLE default\n")
            np.savetxt(file, values.T[::-1], "%.7g")


def write_points(path: Path, x: Array, height: Array, fields: Mapping[str, Array], kept: np.ndarray) -> None:
    """A table with one row for each node that is `kept`.

    Parameters
    ----------
    path
        The file to write.
    x
        From the grid's first node, in m.
    height
        Elevations in m, shape (nz,).
    fields
        Values by name, each of shape (nx, nz).
    kept
        Booleans, shape (nx, nz).
    """
    columns = np.stack([*np.meshgrid(x, height, indexing="ij"), *fields.values()], axis=-1)
    np.savetxt(path, columns[kept], "%.10g", ",", header=",".join(["x", "elevation", *fields]), comments="")
