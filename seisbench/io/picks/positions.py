"""From the coordinates in a file of picks to positions along a line and elevations."""

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.picks.layouts import Layout
from seisbench.io.reading import option
from seisbench.io.stations import HIGHEST_GROUND

ENDS = ("source", "receiver")


def place(layout: Layout, metres: dict[str, Array], vertical: str | None) -> None:
    """Give the layout `source` and `receiver`, as (x, elevation), and their `distance`, from coordinates by role."""

    def both(axis: str) -> Array | None:
        found = [metres.get(f"{end} {axis}") for end in ENDS]
        present = [values for values in found if values is not None]
        if len(present) == 1 and axis != "depth":
            raise InputError(f"{layout.path}: only one of source and receiver has a {axis} column; give both.")
        return np.array([0 * present[0] if values is None else values for values in found]) if present else None

    if "offset" in metres:
        _from_offsets(layout, metres)
    x, y, z, height, depth = map(both, ("x", "y", "z", "elevation", "depth"))
    assert x is not None
    if y is not None and height is None and depth is None and (z is None or not z.any()):
        if _is_northing(layout, x, y, z is not None, vertical):
            layout.notes += ["The second coordinate was read as a northing, on flat ground."] * bool(y.any())
        else:
            y, z = None, y
    if y is not None and np.ptp(y) > 0:
        x = _along_line(layout, x, y)
    if height is None and z is not None:
        height = z if depth is not None or not z.any() else _upward(layout, x, z, vertical)
    if depth is not None and depth.min() < 0 and depth.max() <= 0:
        layout.notes.append("The depths are negative, and were read as below the ground.")
        depth = -depth
    elevation = np.zeros_like(x) + (0 if height is None else height) - (0 if depth is None else depth)
    if np.abs(elevation).max() > 1.5 * HIGHEST_GROUND:
        raise InputError(f"{layout.path}: elevations reach {np.abs(elevation).max():g} m; head map positions x and y.")
    if _hangs_in_air(x, elevation):
        layout.notes.append(
            f"WARNING: a borehole seems to rise {np.ptp(elevation):g} m into the air. If its coordinates are depths, "
            f"head them so, or give {option('vertical', 'depth')}."
        )
    source, receiver = np.stack([x, elevation], axis=-1)
    layout.values.update(source=source, receiver=receiver, distance=np.linalg.norm(source - receiver, axis=1))


def _from_offsets(layout: Layout, metres: dict[str, Array]) -> None:
    """Place the receivers at the source's x plus the offset, which must then have a sign."""
    offset, source = metres["offset"], metres["source x"]
    twice = len(np.unique(np.column_stack([source, offset]), axis=0)) < 0.9 * offset.size
    if np.ptp(metres.get("source y", source * 0)) or (offset.min() >= 0 and twice):
        raise InputError(f"{layout.path}: these offsets do not say on which side a receiver is; give receiver_x.")
    metres["receiver x"] = np.round(source + offset, 6)
    metres.pop("source y", None)
    layout.notes.append("Receivers were placed at the source's x plus the offset.")


def _is_northing(layout: Layout, x: Array, y: Array, third: bool, vertical: str | None) -> bool:
    """Whether a `y` without a vertical coordinate lies on the map. `third` tells that a z of zeros follows it."""
    if layout.on_map or np.abs(y).max() > HIGHEST_GROUND:
        return True
    if vertical or not np.ptp(x) or np.ptp(y) < 0.5 * np.ptp(x) or (_down_holes(x, y) and not _straight(x, y)):
        return False
    if _straight(x, y) and not third and not layout.z_is_up:
        raise InputError(
            f"{layout.path}: y could be a northing or a steep slope; head it source_northing and receiver_northing, "
            f"or give {option('vertical', 'elevation')}."
        )
    return third and _straight(x, y)


def _straight(x: Array, y: Array) -> bool:
    stations = np.column_stack([x.ravel() - x.mean(), y.ravel() - y.mean()])
    along, across = np.linalg.svd(stations, compute_uv=False)
    return bool(across < 0.02 * along)


def _along_line(layout: Layout, x: Array, y: Array) -> Array:
    """Distances along the straight line that fits the map positions best."""
    stations, index = np.unique(np.column_stack([x.ravel(), y.ravel()]), axis=0, return_inverse=True)
    stations -= stations.mean(axis=0)
    along, across = np.linalg.svd(stations, full_matrices=False)[2] @ stations.T
    if (aside := np.abs(across).max()) > 0.05 * np.ptp(along):
        raise InputError(f"{layout.path}: stations lie up to {aside:.3g} m off a straight line; give one 2-D line.")
    along *= np.sign(along[-1] - along[0]) or 1
    layout.notes.append(f"Map positions were projected on a straight line, by at most {aside:.3g} m.")
    return np.round(along - along.min(), 6)[index.reshape(x.shape)]


def _down_holes(x: Array, z: Array) -> bool:
    """Whether many stations lie one below another."""
    steps = np.abs(np.diff(np.unique(np.column_stack([x.ravel(), z.ravel()]), axis=0), axis=0))
    return bool(len(steps) and np.mean(steps[:, 1] > 2 * steps[:, 0]) > 0.3)


def _hangs_in_air(x: Array, elevation: Array) -> bool:
    """Whether boreholes begin near zero and go up, with no station on the ground at their top."""
    if not (_down_holes(x, elevation) and 0 <= elevation.min() <= np.ptp(elevation)):
        return False
    stations = np.unique(np.column_stack([x.ravel(), elevation.ravel()]), axis=0)
    _, first, counts = np.unique(stations[:, 0], return_index=True, return_counts=True)
    ground = stations[first[counts == 1], 1]
    return bool(not ground.size or np.median(ground) < np.median(stations[:, 1]))


def _upward(layout: Layout, x: Array, z: Array, vertical: str | None) -> Array:
    """Elevations from a vertical coordinate, which is depth if it runs down boreholes from near zero."""
    if vertical or layout.z_is_up:
        return -z if vertical == "depth" else z
    down = _down_holes(x, z) and z.min() >= 0
    stations = np.unique(np.column_stack([x.ravel(), z.ravel()]), axis=0)
    top = stations[stations[:, 1] >= z.max() - 0.1 * np.ptp(z), 0]
    if down and np.unique(top).size > 3:  # a line of stations across the highest values is the ground
        down = False
    elif down and z.min() > np.ptp(z):
        raise InputError(
            f"{layout.path}: the boreholes' coordinates, {z.min():g} to {z.max():g} m, could be depths or elevations; "
            f"head them source_depth and receiver_depth, or give {option('vertical', 'depth')} or elevation."
        )
    taken, other = ("depth", "elevation") if down else ("elevation", "depth")
    layout.notes.append(f"The vertical coordinate was read as {taken}; otherwise give {option('vertical', other)}.")
    return -z if down else z
