"""What the codes and the text of SEG-Y and SU headers say about the traces."""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError

_DEAD = (2, 3)
_AUXILIARY = (4, 5, 6, 7, 8)  # time break, uphole, sweep, timing, water break
_LATER_AUXILIARY = (-1, 9, 10, 18, 19, 20, 21, 22)  # others, gun signatures and vibrators; SU uses these otherwise
_COMPONENTS = (11, 12, 13, 14, 15, 16, 17)
_IN_DEPTH = re.compile(
    r"(domain|(vertical|z)[ -]axis)\W{0,20}depth|depth[ -](domain|section|volume|migrat|image|convert)|\bp?psdm\b"
    r"|(sampl\w+ (interval|rate)|(z|vertical)[ -]units?)[\s:=(]{1,20}[\d.]*\s*(m|ft|met(er|re)s|feet)\b"
)
_IN_TIME = re.compile(r"\b(to|in) time|time[ -](domain|convert|stretch)|domain\W{0,20}time|\btwt\b|\d ?ms(ec)?\b")


def sort_out(codes: NDArray[np.int64], segy: bool, notes: list[str]) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Which traces are dead, and which record no seismic data, by their identification codes (byte 29)."""
    dead, auxiliary = np.isin(codes, _DEAD), np.isin(codes, _AUXILIARY + _LATER_AUXILIARY * segy)
    if (dead | auxiliary).all():
        notes.append("WARNING: byte 29 marks every trace as dead or auxiliary, so it was ignored.")
        return np.zeros_like(dead), np.zeros_like(dead)
    if dead.any():
        notes.append(f"Byte 29 marks {dead.sum()} trace(s) as dead or dummy; they are read as zeros.")
    if auxiliary.any():
        notes.append(f"Left out {auxiliary.sum()} trace(s) that byte 29 marks as auxiliary, such as a sweep.")
    return dead, auxiliary


def components(codes: NDArray[np.int64]) -> list[int]:
    """The codes of the kinds of sensor among SEG-Y traces, such as 11 for pressure and 12 for vertical motion."""
    return np.intersect1d(codes, _COMPONENTS).tolist()


def runs_in_depth(head: bytes, codes: NDArray[np.int64]) -> bool:
    """Whether the trace codes or the text in the file header `head` say that samples are depths. SU has no `head`."""
    if np.isin(codes, (25,) if head else (30, 130)).all():
        return True
    text = " ".join(head[:3200].decode(encoding).lower() for encoding in ("latin-1", "cp037"))
    return bool(_IN_DEPTH.search(text) and not _IN_TIME.search(text))


def moved_words(
    path: Path, usual: dict[str, tuple[int, str]], moved: dict[str, int | str] | None
) -> dict[str, tuple[int, str]]:
    """The byte and type of each trace header word, with the user's choices in place of the `usual` ones."""
    words = dict(usual)
    for name, place in (moved or {}).items():
        if name not in usual:
            raise InputError(f"{path}: {name!r} is no trace header word; use {', '.join(usual)}.")
        parts = re.fullmatch(r"(\d{1,3})(?::([iu][24]))?", str(place))
        byte, kind = (int(parts[1]), parts[2] or usual[name][1]) if parts else (0, "i4")
        if not 1 <= byte <= 241 - int(kind[1]):
            raise InputError(
                f"{path}: {name} needs a byte within the 240 of a trace header, as 9 or 9:i2; not {place}."
            )
        words[name] = byte, kind
    return words
