"""Units as people spell them, and their conversion to SI."""

import re
import unicodedata
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

FOOT = 0.3048


@dataclass(frozen=True)
class Unit:
    """`factor` times a value is SI. A slowness is a `reciprocal` unit of velocity."""

    symbol: str
    factor: float
    spellings: str = ""  # besides the symbol, as `_squeeze` leaves them
    reciprocal: bool = False

    def to_si(self, values: NDArray[np.float64]) -> NDArray[np.float64]:
        """`values` of this unit in SI. A slowness becomes a velocity in m/s."""
        with np.errstate(divide="ignore", over="ignore"):
            return 1 / (values * self.factor) if self.reciprocal else values * self.factor


UNITS = {
    "length": (
        Unit("m", 1.0, "mmd mtvd mrkb mkb"),
        Unit("ft", FOOT, "f ftus usft ftmd ftkb"),
        Unit("km", 1e3),
        Unit("cm", 1e-2),
        Unit("0.1in", FOOT / 120, "1in"),
    ),
    "time": (Unit("s", 1.0), Unit("ms", 1e-3), Unit("us", 1e-6)),
    "frequency": (Unit("Hz", 1.0, "hertz 1s cps"), Unit("kHz", 1e3)),
    "angle": (Unit("deg", 1.0, "degree degrees degs dega"), Unit("rad", 180 / np.pi, "radian radians rads")),
    "ratio": (Unit("%", 1e-2),),
    "velocity": (
        Unit("m/s", 1.0, "ms1 mps"),
        Unit("km/s", 1e3, "kms1 kmps mms"),
        Unit("ft/s", FOOT, "fs fts1 fps ftps"),
        Unit("kft/s", 1e3 * FOOT),
        Unit("us/ft", 1e-6 / FOOT, "usf uspf uspft usft1", reciprocal=True),
        Unit("us/m", 1e-6, "uspm usm1", reciprocal=True),
        Unit("s/km", 1e-3, "msm", reciprocal=True),
        Unit("s/m", 1.0, reciprocal=True),
    ),
    "density": (
        Unit("kg/m3", 1.0, "km3 km"),  # LAS 1.2 cuts K/M3 to K/M
        Unit("g/cc", 1e3, "gcm3 gc3 gmcc gmcm3 gmc3 grcc grcm3 tm3 mgm3 kgl kgdm3 gml"),
        Unit("lb/ft3", 0.45359237 / FOOT**3),
    ),
}

_WORDS = {
    r"%|per ?cent(age)?": "pct",
    r"°": "deg",
    r"micro|μ|мк": "u",
    r"milli": "m",
    r"kilo|к": "k",
    r"met(er|re)s?|мете?ры?|м": "m",
    r"sec(ond)?s?|сек": "s",
    r"feet|foot|футы?|^['′’]$": "ft",
    r"grams?|г": "g",
    r"сm": "cm",
    r"с": "s",
    r"per|[\W_]": "",
}
# What may stand beside a unit without changing it, as in `ft KB`, `m a.s.l.` and `ms TWT`.
_QUALIFIERS = {
    "length": "(below|above|from)?(tvd(ss)?|md|r?kb|rt|df|ss|subsea|"
    "[ab]?msl|[ab]sl|(mean)?sealevel|[ab]?gl|bgs|ground(level)?|surface|datum|depth|elevation|srd|a?od|ahd|nn)",
    "time": "twtt?|owtt?|(two|one)way(time)?",
}


def _squeeze(text: str) -> str:
    """One spelling for `µsec/foot`, `[US/FT]` and `us_per_ft`."""
    text = unicodedata.normalize("NFKC", text).casefold()
    for pattern, short in _WORDS.items():
        text = re.sub(pattern, short, text)
    return text


_BY_SPELLING = {
    quantity: {key: unit for unit in units for key in (_squeeze(unit.symbol), *unit.spellings.split())}
    for quantity, units in UNITS.items()
}


def find_unit(text: str, quantity: str) -> Unit | None:
    """The unit of `quantity`, a key of `UNITS`, that `text` spells."""
    key, spellings = _squeeze(text), _BY_SPELLING[quantity]
    if key not in spellings and quantity in _QUALIFIERS:
        beside = f"(?:{_QUALIFIERS[quantity]}){{0,2}}"
        return next((unit for name, unit in spellings.items() if re.fullmatch(beside + name + beside, key)), None)
    return spellings.get(key)


def is_unit(text: str) -> bool:
    """Whether `text` spells a known unit of any quantity."""
    key = _squeeze(text)
    qualified = re.match(r"(?!md(?!f$)|msl)(m|ft|s(tw|o))", key) and any(find_unit(text, kind) for kind in _QUALIFIERS)
    return bool(qualified) or any(key in spellings for spellings in _BY_SPELLING.values())


def is_qualifier(text: str, quantity: str) -> bool:
    """Whether `text` says from where or how a `quantity` counts and gives no unit, as in `Depth (MD)`."""
    return quantity in _QUALIFIERS and bool(re.fullmatch(f"(?:{_QUALIFIERS[quantity]}){{1,2}}", _squeeze(text)))


def vertical_sense(unit: str) -> str | None:
    """`depth` for a unit such as `m bgl`, `elevation` for one such as `m asl`, and None for a plain one."""
    if re.search("below|depth|tvd|md|b(gl|gs|m?sl)", key := _squeeze(unit)):
        return "depth"
    return "elevation" if re.search("above|elevation|a(m?sl|od)", key) else None


def same_unit(one: str, other: str) -> bool:
    """Whether two texts spell the same known unit."""
    return any((unit := find_unit(one, quantity)) and unit == find_unit(other, quantity) for quantity in UNITS)


def is_placeholder(text: str) -> bool:
    """Whether `text` is a way of stating no unit."""
    return _squeeze(text) in ("", "none", "na", "unitless", "unknown", "unkn", "undefined")


def split_unit(label: str) -> tuple[str, str]:
    """Name and unit of a column headed `Vp (m/s)`, `DT [us/ft]`, `DEPT.M`, `depth_ft` or `DepthFt`."""
    if bracketed := re.fullmatch(r"(.+?)[\s_]*[(\[{<]([^(\[{<]*)[)\]}>]", label):
        return bracketed[1], bracketed[2].strip()
    for gap in re.finditer(r"(?<=.)( in |[\s_.,:/-]+)", label):
        if is_unit(label[gap.end() :]):
            return label[: gap.start()], label[gap.end() :]
    if joined := re.fullmatch(r"(.*(?:[a-z]|MD|TVD|SS|WT))(Ft|Feet|Km|Met(?:er|re)s|Ms|Msec|Sec|Hz|Deg|Rad)", label):
        return joined[1], joined[2]
    return label, ""
