"""The names under which wells hold depth, velocities and density."""

import re
from collections.abc import Sequence

from seisbench.io.tables.headings import plain
from seisbench.io.tables.table import Column

# In order of preference, in lower case and without punctuation.
_DEPTH = """dept depth md measureddepth depthmd mddepth mdepth dep dpth tdep mdkb mdrkb tvd tvdkb tvdrkb tvdss
    depthtvd depthtvdss trueverticaldepth sstvd z tiefe teufe profondeur profundidad profundidade dyp
    глубина"""
_P_SLOWNESS = """dtco dtc dt dtp dt4p dtcomp ac actc dt24 dtl dtln dtlf dtcr dtct dtrp dttp dtbc bhcdt cdt
    sonic son psonic sonicp dtsonic slowness pslowness pwaveslowness compressionalslowness deltat
    deltatcompressional compressionalsonic sonictransittime intervaltransittime"""
_P_VELOCITY = """vp pvel velp pwave pvelocity velocityp pwavevel pwavevelocity compressionalvelocity
    compressionalwavevelocity vcomp vpwave"""
_S_SLOWNESS = """dtsm dts dtsh dt4s dtshear acs dtsd dtsr dtst dtrs dtts dtsfast dtsmfast dtsf dtsslow
    dtsmslow dtss dtsx dtsy dtxx dtyy dt1 dt2 dt1r dt2r sdt ssonic sonics shearsonic sslowness
    swaveslowness shearslowness deltatshear sheartransittime"""
_S_VELOCITY = """vs svel vels swave svelocity velocitys swavevel swavevelocity shearvelocity shearwavevelocity
    vshear vswave"""
_DENSITY = """rhob rhoz rho den dens density bulkdensity zden zdnc denb rhom rho8 rhobulk densitybulk bden
    hden dldn robb sbd2 sbdc bdcm alcdlc ρ ρb dichte densité densite densidad
    densidade плотность"""

_NAMES = {
    "depth": _DEPTH.split(),
    "vp": [*_P_VELOCITY.split(), *_P_SLOWNESS.split(), "vel", "velocity"],
    "vs": _S_VELOCITY.split() + _S_SLOWNESS.split(),
    "density": _DENSITY.split(),
}
_RANKS = {name: (log, rank) for log, names in _NAMES.items() for rank, name in enumerate(names)}
_SLOWNESS = {*_P_SLOWNESS.split(), *_S_SLOWNESS.split()}
_EDITION = re.compile(r"(\d|raw|log|ed|edit|edited|final|fin|corr?|merged?|spliced|despiked|insitu|qc)+$")


def _mnemonic(column: Column) -> tuple[int, str] | None:
    """The known name that a column goes by, after a count of how indirect the match is."""
    name = column.name.partition(":")[0]  # lasio tells duplicates apart as DT:1 and DT:2
    description = re.sub(r"^[\s\d]+|[({].*", "", column.description)
    label = name if column.label == column.name else column.label  # DT_S is shear, not DT in seconds
    keys = (plain(label), plain(name), _EDITION.sub("", plain(name)), plain(description))
    return next(((max(step, 1), key) for step, key in enumerate(keys) if key in _RANKS), None)


def candidates(columns: Sequence[Column], log: str) -> list[int]:
    """The columns named as `log` (depth, vp, vs or density), the likeliest first."""
    found = [(match, index) for index, column in enumerate(columns) if (match := _mnemonic(column))]
    ranked = [(step, _RANKS[key][1], index) for (step, key), index in found if _RANKS[key][0] == log]
    return [index for *_, index in sorted(ranked)]


def is_slowness(column: Column) -> bool | None:
    """Whether a column's name says slowness or velocity; None if the name is unknown."""
    match = _mnemonic(column)
    return match[1] in _SLOWNESS if match else None


def stated_unit(column: Column) -> str:
    """The column's unit, unless what looked like one is the end of a mnemonic."""
    return "" if plain(column.label) == plain(column.name + column.unit) in _RANKS else column.unit
