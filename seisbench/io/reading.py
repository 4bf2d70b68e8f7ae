"""The choices that a file may leave open, under one key for all problems: `problem.reading`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from seisbench.core.errors import InputError
from seisbench.core.settings import Count, SettingError, Settings


@dataclass(frozen=True)
class Reading(Settings):
    """Which part of a file to read, and what the file does not say of itself. Each reader uses those that apply.

    Parameters
    ----------
    inline, crossline, cdp
        Keep only the traces with this number.
    component
        Keep only the SEG-Y traces with this code in byte 29, such as 11 for pressure or 12 for vertical motion.
    header_bytes
        Where a SEG-Y trace header holds a word, as in `{"inline": 9}`; `"9:i2"` also gives the word's type.
    sample_format
        The encoding of the samples of a SEG-Y file whose header is wrong.
    start_time
        The time of the first sample in seconds, in place of the headers'.
    domain
        Whether the traces run in `time` or in `depth`, in place of what the file says.
    sources, receivers
        Geometry files, with a station number and its coordinates on each row.
    datum
        For shots on land, the elevation of the model's top in metres.
    vertical
        Whether a vertical coordinate such as `z` is a `depth` or an `elevation`.
    azimuth
        The compass direction of a section's +x in degrees, for dips that are given with their direction.
    well
        The name of one well, in a file that holds several.
    run
        One logging run of a LAS file or frame of a DLIS file, counted from 1.
    sheet
        The sheet of a workbook, by name or by number from 1.
    variable
        The array of a .npz or .mat file, or the column of values of an XYZ table.
    index
        One of the models that an array of three or four axes holds, counted from 1.
    columns
        New headings for a table's columns, each with the old heading or the number from 1: `{"twt_ms": 2}`. A list
        heads all the columns in order.
    decimal
        The decimal mark of a table, which settles what `1.200` and `1,200` mean.
    """

    inline: int | None = None
    crossline: int | None = None
    cdp: int | None = None
    component: int | None = None
    header_bytes: dict[str, int | str] | None = None
    sample_format: Literal["ibm", "ieee", "int32", "int16", "int8", "float64"] | None = None
    start_time: float | None = None
    domain: Literal["time", "depth"] | None = None
    sources: str | None = None
    receivers: str | None = None
    datum: float | None = None
    vertical: Literal["depth", "elevation"] | None = None
    azimuth: float | None = None
    well: str | int | None = None
    run: Count | None = None
    sheet: str | int | None = None
    variable: str | None = None
    index: Count | None = None
    columns: dict[str, int | str] | tuple[str, ...] | None = None
    decimal: Literal["point", "comma"] | None = None


UNSTATED = Reading()


def option(key: str, value: str) -> str:
    """How a message names a field of `Reading`, for a run and for `inspect`."""
    flag = value.strip("{}").replace(":", "=").replace(",", " ") if value.startswith("{") else value
    return f"problem.reading.{key}={value} (inspect: --{key.replace('_', '-')} {flag})"


@dataclass(frozen=True)
class ReadsFiles(Settings):
    """The base of a problem that reads a user's files.

    Parameters
    ----------
    reading
        Fields of `Reading` by name. Those that are None are not stated.
    """

    reading: dict[str, Any] | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        stated = {key: value for key, value in (self.reading or {}).items() if value is not None}
        object.__setattr__(self, "reading", stated or None)
        reading_of(stated)

    @property
    def choices(self) -> Reading:
        """`reading` as the readers take it."""
        return reading_of(self.reading or {})


def reading_of(stated: Mapping[str, Any]) -> Reading:
    """The `Reading` with these fields, or an error that names the key at fault."""
    known = [item.name for item in fields(Reading)]
    if unknown := stated.keys() - known:
        raise InputError(f"problem.reading.{min(unknown)} is no setting; there are {', '.join(known)}")
    try:
        return Reading(**stated)
    except SettingError as error:
        raise InputError(f"problem.reading.{error}") from None
