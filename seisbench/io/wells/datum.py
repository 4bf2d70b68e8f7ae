"""What the header of a well's file says about its depths."""

import re

from seisbench.io.tables.table import Column
from seisbench.io.tables.units import FOOT, find_unit, is_unit

_LENGTH = r"(m|met(?:er|re)s?|f|ft|feet)\b"
_ELEVATIONS = (  # the depth reference itself first
    r"eref|(?:depth |well |log )?(?:datum|reference) elev(?:ation)?|well datum",
    r"e?r?kb|kelly bushing",
    r"edf|e?rte?|df|(?:drill|derrick) floor|rotary table",
)


def stated_elevation(lines: list[str]) -> float | None:
    """The height above sea level, in metres, from which depths are measured, as in `EKB.M 25 :` or `# KB: 82 ft`."""
    for names in _ELEVATIONS:
        pattern = (
            rf"(?:^\W*|[,;] *|elevation (?:of )?)(?:{names})(?:[ _](?:elev(?:ation)?|height))?\b *"
            r"(?:\.(\w*)|[(\[]([^)\]]*)[)\]])?"
            rf"[\s:=,;]+(-?\d+(?:\.\d+)?)(?![\d,]\d)[\s(\[,;]*(?:{_LENGTH})?"
        )
        for line in lines[:300]:
            if (match := re.search(pattern, line[:200].lower())) and float(match[3]) > -900:
                feet = {match[1], match[2], match[4]} & {"f", "ft", "feet"}
                return float(match[3]) * (FOOT if feet else 1)
    return None


def titled_feet(lines: list[str]) -> bool:
    """Whether a title or comment says that depths or other lengths are in feet."""
    lengths = "(depth|length|distance|position|coordinate|elevation)s?"
    pattern = rf"({lengths}( are)? in|units?( (in|of|for) {lengths})?\W+(are\W+)?)\s*(ft|feet|foot)\b"
    for line in lines[-2:]:  # a row of units with gaps, which cannot be matched with the columns
        words = line.strip("# ").split()
        units = {unit.symbol for word in words if (unit := find_unit(word, "length"))}
        if units == {"ft"} and all(map(is_unit, words)):
            return True
    return any(re.search(pattern, line, re.I) for line in lines[:100])


def depth_kind(column: Column) -> str | None:
    """`md`, `tvd` or `tvdss` by a column's heading, unit and description; None if they do not say."""
    words = re.sub(r"[\W_]+", " ", f"{column.name} {column.unit} {column.description}".casefold())
    joined = words.replace(" ", "")
    if re.search(r"(?<![a-z])(md(r?kb|rt|epth)?|mmd|ahd)\b", words) or re.search("measured|alonghole|depthmd", joined):
        return "md"
    if re.search(r"\b(m|ft)?(ss|b?msl|bsl)\b", words) or re.search("tvdss|sstvd|tvdmsl|subsea|sealevel|^elev", joined):
        return "tvdss"
    return "tvd" if re.search("tvd|vertical", joined) else None
