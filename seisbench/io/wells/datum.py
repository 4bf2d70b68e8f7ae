"""What the header of a well's file says about its depths."""

import re

from seisbench.io.tables.table import Column
from seisbench.io.tables.units import FOOT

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
    """Whether a title or comment says that depths are in feet."""
    return any(re.search(r"(depths?( are)? in|units?\W+(are\W+)?)\s*(ft|feet)\b", line, re.I) for line in lines[:100])


def depth_kind(column: Column) -> str | None:
    """`md`, `tvd` or `tvdss` by a column's heading, unit and description; None if they do not say."""
    words = re.sub(r"[\W_]+", " ", f"{column.name} {column.unit} {column.description}".casefold())
    joined = words.replace(" ", "")
    if re.search(r"(?<![a-z])(md(r?kb|rt|epth)?|mmd|ahd)\b", words) or re.search("measured|alonghole|depthmd", joined):
        return "md"
    if re.search(r"\b(m|ft)?(ss|b?msl|bsl)\b", words) or re.search("tvdss|sstvd|tvdmsl|subsea|sealevel|^elev", joined):
        return "tvdss"
    return "tvd" if re.search("tvd|vertical", joined) else None
