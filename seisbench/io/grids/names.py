"""What the name of a grid file says of its shape and spacing."""

import re
from pathlib import Path

from seisbench.io.tables.units import FOOT

_NUMBER, _UNIT = r"(\d+(?:[.p]\d+)?)", r"(km|m|ft)"
_END = r"(?![a-z\d]|[_-]s(?![a-z]))"  # not `1500m_s`
_METRES = {"km": 1e3, "m": 1.0, "ft": FOOT, None: 1.0}
_SPACING_WORDS = "|d|h|dx|dh|dxz|dxdz|grid|cell|cells|spacing|step|res|vp|vs|vel|rho|model|marmousi|marm|overthrust"
_OTHER_LENGTHS = (
    r"smooth\w*|smth|sm|sig(ma)?|gauss\w*|blur\w*|filt\w*|radius|window|win|corr\w*|depth|deep|water|wd|top|base"
    r"|bottom|below|above|offset|shift\w*|pad\w*|crop\w*|cut|datum|elev\w*|length|long|width|wide|thick\w*|[xz]?max"
    r"|[xz]?min|to|from|at|lambda|wavelength|taper\w*|layer|anomaly|dz|dy"
)


def shape_in_name(path: Path) -> tuple[int, int] | None:
    """The counts in `500x174` or `nx500_nz174`."""
    name = path.name.lower()
    counts = [re.search(rf"(?<![a-z])n{axis}[_=-]?(\d+)", name) for axis in "xz"]
    if counts[0] and counts[1]:
        return int(counts[0][1]), int(counts[1][1])
    pair = re.search(r"(?<!\d)(\d+)x(\d+)(?!\d|([.p]\d+)?(km|m|ft)(?![a-z]))", name)
    return (int(pair[1]), int(pair[2])) if pair else None


def spacing_in_name(path: Path) -> tuple[float, float] | None:
    """(dx, dz) in metres from `dx25m_dz10m`, `25x10m` or a lone `20m`; None if the name leaves any doubt."""
    name = re.sub(r"(?<=\d),(?=\d{1,2}(m|ft))", ".", path.name.lower())
    if re.search(r"(?<![\dx])(\d\d?_5|\d_25)m", name):  # 12_5m could be 12.5 m
        return None

    def metres(number: str, unit: str | None) -> float:
        return float(number.replace("p", ".")) * _METRES[unit]

    dx, dz = (re.search(rf"(?:(?<![a-z])|(?<=\dm))d{axis}[_=-]?{_NUMBER}{_UNIT}?", name) for axis in "xz")
    after = [re.search(rf"(?<![a-z\d.]){_NUMBER}{_UNIT}[_-]?d{axis}(?![a-z])", name) for axis in "xz"]
    if after[0] and after[1]:
        dx, dz = after
    if dx and dz:
        found = {(metres(dx[1], dx[2] or dz[2]), metres(dz[1], dz[2] or dx[2]))}
    else:
        found = set()
        pattern = (
            rf"([a-z]*)([_=-]?)(?<![\d.]){_NUMBER}(?:{_UNIT}?(?:x|_?by_?){_NUMBER})?{_UNIT}{_END}(?=[_-]?([a-z]*))"
        )
        for match in re.finditer(pattern, name):
            before, gap, first, own, second, unit, following = match.groups()
            pair = metres(first, own or unit), metres(second or first, unit)
            foreign = re.fullmatch(_OTHER_LENGTHS, before) or not (gap or re.fullmatch(_SPACING_WORDS, before))
            if not (foreign or max(pair) > (50 if re.fullmatch(_OTHER_LENGTHS, following) else 500)):
                found.add(pair)
    return found.pop() if len(found) == 1 and min(min(found)) > 0 else None
