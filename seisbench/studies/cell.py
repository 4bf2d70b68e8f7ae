"""One run of a study."""

import re
import zlib
from dataclasses import dataclass


@dataclass(frozen=True)
class Cell:
    """One run of a study: its value on each axis, its overrides, and its directory within the study's."""

    axes: dict[str, str]
    overrides: list[str]
    directory: str
    skip: str | None = None


def directory_of(axes: dict[str, str], owners: dict[str, dict[str, str]]) -> str:
    """Named after the values. One whose name an earlier cell has in `owners` gets a checksum as well."""
    name = "cells/" + "_".join(re.sub(r"[^\w+.-]", "-", value)[-48:] for value in axes.values())
    if list(owners.setdefault(name, axes).items()) == list(axes.items()):
        return name
    return f"{name}-{zlib.crc32(ascii(axes).encode()):08x}"
